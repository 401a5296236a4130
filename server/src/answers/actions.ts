import {
  CodeAction,
  CodeActionKind,
  CodeActionTriggerKind,
  LSPErrorCodes,
  ResponseError,
  TextEdit,
  type CodeActionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { and, printConstraint } from '#logic';
import { lineEndOf } from '#text';
import { assess, type Decided } from '../checking/assessment.js';
import type { Session } from '../session.js';
import { entryAt, offsetsOf, touches, type File } from '../workspace/file.js';
import { diagnosticsOf } from './diagnostics.js';
import { writeModelQuery } from './model-query.js';

/** The language's quick fixes, the assumptions that mend an entailment, and the insertion of a model. */
export async function actionsAt(
  session: Session,
  file: File,
  params: CodeActionParams,
  signal: AbortSignal,
): Promise<CodeAction[]> {
  const { only } = params.context;
  const wants = (kind = ''): boolean => !only || only.some((asked) => `${kind}.`.startsWith(asked && `${asked}.`));
  const fixes = await languageFixes(session, file, params);
  const entry =
    entryAt(file, params.range.start) ?? file.entries.find(({ claim }) => touches(file, claim.origin, params.range));
  const assessment = entry && assess(entry, session.scheduler);
  const insertions = assessment?.result ? insertModel(session, file, assessment) : [];
  const assumptions =
    assessment?.result && wants(CodeActionKind.QuickFix)
      ? await addAssumptions(session, file, assessment, params, signal)
      : [];
  return [...fixes, ...assumptions, ...insertions].filter(({ kind }) => wants(kind));
}

async function languageFixes(
  { editor, language }: Session,
  file: File,
  params: CodeActionParams,
): Promise<CodeAction[]> {
  const fixes = (await language.lsp.CodeActionProvider?.getCodeActions(file.document, params)) ?? [];
  return fixes.filter(CodeAction.is).map((fix) => ({ ...fix, edit: fix.edit && editor.spellEdit(fix.edit) }));
}

async function addAssumptions(
  session: Session,
  file: File,
  decided: Decided,
  { range, context }: CodeActionParams,
  signal: AbortSignal,
): Promise<CodeAction[]> {
  const { claim, key } = decided.entry;
  if (decided.state !== 'fails' || decided.result.verdict !== 'invalid' || claim.query.kind !== 'entail') return [];
  const [finding] = diagnosticsOf(session.editor, file, decided);
  // Editors ask whenever the cursor moves, which is reason enough to search only on the marked part.
  const isMarked = finding && touches(file, offsetsOf(file, finding.range), range);
  if (context.triggerKind === CodeActionTriggerKind.Automatic && !isMarked) return [];

  const suggestions = await session.scheduler.suggest(key, claim.query, signal);
  await session.workspace.settled();
  if (session.workspace.file(file.uri) !== file)
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.');
  return suggestions
    .flatMap(({ assumptions }): CodeAction[] => {
      const edits = session.language.analysis.Analyser.addAssumptions(file.document, claim, assumptions);
      if (!edits) return [];
      const title = `Assume ${printConstraint(and(assumptions))}`;
      return [
        { title, kind: CodeActionKind.QuickFix, diagnostics: finding && [finding], edit: editOf(session, file, edits) },
      ];
    })
    .map((action, index) => ({ ...action, isPreferred: index === 0 }));
}

function insertModel(session: Session, file: File, decided: Decided): CodeAction[] {
  const found = session.focus.shownFor(decided);
  if (!('model' in found)) return [];
  const { claim } = decided.entry;
  const noun = claim.kind === 'sat' ? 'model' : 'counter-model';
  const lines = writeModelQuery({
    name: unusedName(file, claim.name, noun.replace('-', '_')),
    query: claim.query,
    found,
    declared: new Set(session.language.analysis.Analyser.variablesInScope(file.document)),
  });
  const text = file.text.getText();
  // A comment at the end of the query's line stays there.
  const comment = /^[ \t]*\/\/.*/.exec(text.slice(claim.origin.end))?.[0] ?? '';
  const position = file.text.positionAt(claim.origin.end + comment.length);
  const edit = editOf(session, file, [TextEdit.insert(position, ['', '', ...lines].join(lineEndOf(text)))]);
  const kind = decided.state === 'fails' ? CodeActionKind.QuickFix : CodeActionKind.Refactor;
  return [{ title: `Insert the ${noun} as a sat query`, kind, edit }];
}

function unusedName(file: File, stem: string | undefined, suffix: string): string {
  const used = new Set(file.entries.map(({ claim }) => claim.name));
  // Primes may only end a name.
  const base = stem === undefined ? suffix : `${stem.replace(/['′]+$/u, '')}_${suffix}`;
  let name = base;
  for (let count = 2; used.has(name); count++) name = `${base}_${count}`;
  return name;
}

function editOf({ editor }: Session, file: File, edits: TextEdit[]): WorkspaceEdit {
  return editor.spellEdit({ changes: { [file.uri]: edits } });
}
