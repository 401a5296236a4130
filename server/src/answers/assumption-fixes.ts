import {
  CodeActionKind,
  CodeActionTriggerKind,
  LSPErrorCodes,
  ResponseError,
  type CodeAction,
  type CodeActionParams,
} from 'vscode-languageserver';
import { and, isEntailment, printConstraint } from '#logic';
import type { Decided } from '../checking/assessment.js';
import type { Session } from '../session.js';
import { offsetsOf, touches, type File } from '../workspace/file.js';
import { diagnosticsOf } from './diagnostics.js';

/** The assumptions that mend an invalid entailment, the weakest first. They are searched for only now. */
export async function assumptionFixes(
  { editor, focus, language, scheduler, workspace }: Session,
  file: File,
  decided: Decided,
  { range, context }: CodeActionParams,
  signal: AbortSignal,
): Promise<CodeAction[]> {
  const { claim, key } = decided.entry;
  if (decided.state !== 'fails' || decided.result.verdict !== 'invalid' || !isEntailment(claim.query)) return [];
  const diagnostics = diagnosticsOf(editor, file, decided, focus.selectionOf(decided));
  // Editors ask whenever the cursor moves, which is reason enough to search only on the marked part.
  const isMarked = diagnostics.some((diagnostic) => touches(file, offsetsOf(file, diagnostic.range), range));
  if (context.triggerKind === CodeActionTriggerKind.Automatic && !isMarked) return [];

  const suggestions = await scheduler.suggest(key, claim.query, signal);
  await workspace.settled();
  if (workspace.file(file.uri) !== file)
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.');
  return suggestions
    .flatMap(({ assumptions, antecedents = [0] }): CodeAction[] => {
      const { Analyser } = language.analysis;
      const each = antecedents.map((index) => Analyser.addAssumptions(file.document, claim, assumptions, index));
      if (!each.every((edits) => edits !== undefined)) return [];
      // The cases of one predicate call give the same edits.
      const edits = new Map(each.flat().map((one) => [JSON.stringify(one.range), one]));
      const edit = editor.spellEdit({ changes: { [file.uri]: [...edits.values()] } });
      return [
        { title: `Assume ${printConstraint(and(assumptions))}`, kind: CodeActionKind.QuickFix, diagnostics, edit },
      ];
    })
    .map((action, index) => ({ ...action, isPreferred: index === 0 }));
}
