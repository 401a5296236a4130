import { CodeAction, CodeActionKind, type CodeActionParams } from 'vscode-languageserver';
import { assess } from '../checking/assessment.js';
import type { Session } from '../session.js';
import { entryAt, touches, type File } from '../workspace/file.js';
import { assumptionFixes, mendFixes } from './assumption-fixes.js';
import { modelInsertion, obligationInsertion } from './model-insertion.js';

/** The language's quick fixes, the assumptions that mend an entailment or a procedure, and the insertion of a model or an obligation. */
export async function actionsAt(
  session: Session,
  file: File,
  params: CodeActionParams,
  signal: AbortSignal,
): Promise<CodeAction[]> {
  const { range, context } = params;
  const isWanted = (kind = ''): boolean =>
    context.only?.some((asked) => asked === CodeActionKind.Empty || `${kind}.`.startsWith(`${asked}.`)) ?? true;
  const actions = await languageFixes(session, file, params);
  const entry = entryAt(file, range.start) ?? file.entries.find(({ claim }) => touches(file, claim.origin, range));
  const assessment = entry && assess(entry, session.scheduler);
  if (assessment?.result) {
    const insertion = modelInsertion(session, file, assessment);
    if (isWanted(CodeActionKind.QuickFix))
      actions.push(...(await assumptionFixes(session, file, assessment, params, signal)));
    actions.push(...insertion);
  } else if (assessment?.verification) {
    const insertion = obligationInsertion(session, file, assessment, range.start);
    if (isWanted(CodeActionKind.QuickFix))
      actions.push(...(await mendFixes(session, file, assessment, params, signal)));
    actions.push(...insertion);
  }
  return actions.filter(({ kind }) => isWanted(kind));
}

async function languageFixes(
  { editor, language }: Session,
  file: File,
  params: CodeActionParams,
): Promise<CodeAction[]> {
  const fixes = (await language.lsp.CodeActionProvider?.getCodeActions(file.document, params)) ?? [];
  return fixes.filter(CodeAction.is).map((fix) => ({ ...fix, edit: fix.edit && editor.spellEdit(fix.edit) }));
}
