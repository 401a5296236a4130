import {
  CodeActionKind,
  CodeActionTriggerKind,
  LSPErrorCodes,
  ResponseError,
  type CodeAction,
  type CodeActionParams,
  type Diagnostic,
} from 'vscode-languageserver';
import { and, isEntailment, printConstraint } from '#logic';
import type { Decided, Verified } from '../checking/assessment.js';
import { originOfSite } from '../checking/failures.js';
import type { Session } from '../session.js';
import { offsetsOf, touches, type File } from '../workspace/file.js';
import { diagnosticsOf } from './diagnostics.js';

/** The assumptions that mend an invalid entailment, the weakest first. They are searched for only now. */
export async function assumptionFixes(
  session: Session,
  file: File,
  decided: Decided,
  params: CodeActionParams,
  signal: AbortSignal,
): Promise<CodeAction[]> {
  const { editor, language, scheduler } = session;
  const { claim, key } = decided.entry;
  if (decided.state !== 'fails' || decided.result.verdict !== 'invalid' || !isEntailment(claim.query)) return [];
  const diagnostics = diagnosticsOf(session, file, decided);
  const { query } = claim;
  const suggestions = await search(session, file, diagnostics, params, () => scheduler.suggest(key, query, signal));
  return suggestions
    .flatMap(({ assumptions, antecedents = [0] }): CodeAction[] => {
      const edits = language.analysis.Analyser.addAssumptions(file.document, claim, assumptions, antecedents);
      if (!edits) return [];
      const edit = editor.spellEdit({ changes: { [file.uri]: edits } });
      return [
        { title: `Assume ${printConstraint(and(assumptions))}`, kind: CodeActionKind.QuickFix, diagnostics, edit },
      ];
    })
    .map((action, index) => ({ ...action, isPreferred: index === 0 }));
}

/** Likewise the constraints for `requires` or for an invariant with which a procedure verifies. */
export async function mendFixes(
  session: Session,
  file: File,
  verified: Verified,
  params: CodeActionParams,
  signal: AbortSignal,
): Promise<CodeAction[]> {
  const { editor, language, scheduler } = session;
  const { entry, state, verification } = verified;
  if (state !== 'fails' || verification.verdict !== 'invalid') return [];
  const diagnostics = diagnosticsOf(session, file, verified);
  const mends = await search(session, file, diagnostics, params, () => scheduler.verifier.mend(entry, signal));
  return mends
    .flatMap((mend): CodeAction[] => {
      const written = language.analysis.Analyser.mendProcedure(file.document, entry.claim.program, mend);
      if (!written) return [];
      const line = (site: number): number => file.text.positionAt(originOfSite(entry, site).start).line + 1;
      const title =
        mend.loop === undefined
          ? `Require ${written.text}`
          : `Add ${written.text} to the invariant of the loop at line ${line(mend.loop)}`;
      const edit = editor.spellEdit({ changes: { [file.uri]: written.edits } });
      return [{ title, kind: CodeActionKind.QuickFix, diagnostics, edit }];
    })
    .map((action, index) => ({ ...action, isPreferred: index === 0 }));
}

async function search<Fix>(
  { workspace }: Session,
  file: File,
  diagnostics: readonly Diagnostic[],
  { range, context }: CodeActionParams,
  find: () => Promise<readonly Fix[]>,
): Promise<readonly Fix[]> {
  // Editors ask whenever the cursor moves, which is reason enough to search only on the marked part.
  const isMarked = diagnostics.some((diagnostic) => touches(file, offsetsOf(file, diagnostic.range), range));
  if (context.triggerKind === CodeActionTriggerKind.Automatic && !isMarked) return [];
  const fixes = await find();
  await workspace.settled();
  if (workspace.file(file.uri) !== file)
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.');
  return fixes;
}
