import { CodeActionKind, TextEdit, type CodeAction, type Position } from 'vscode-languageserver';
import { caseOf, obligationOf } from '#logic';
import { choiceOf } from '#report';
import { lineEndOf } from '#text';
import type { Decided, Settled, Verified } from '../checking/assessment.js';
import type { Session } from '../session.js';
import { failureAt } from '../viewing/places.js';
import type { File } from '../workspace/file.js';
import { writeModelQuery } from './model-query.js';

/** The action that puts the model that is shown below its query. */
export function modelInsertion(session: Session, file: File, decided: Decided): CodeAction[] {
  const found = session.focus.selectionOf(decided).shown;
  if (!('model' in found)) return [];
  const { claim } = decided.entry;
  const noun = claim.kind === 'sat' ? 'model' : 'counter-model';
  const lines = writeModelQuery({
    name: unusedName(file, claim.name, noun.replace('-', '_')),
    query: caseOf(claim.query, choiceOf(found)),
    found,
    declared: new Set(session.language.analysis.Analyser.variablesInScope(file.document)),
    constants: session.language.analysis.Analyser.constantsInScope(file.document),
  });
  return [insertionBelow(session, file, decided, `Insert the ${noun} as a sat query`, lines)];
}

/** The action that puts the obligation that fails at the position, or else the selected one, below its procedure. */
export function obligationInsertion(
  session: Session,
  file: File,
  verified: Verified,
  position: Position,
): CodeAction[] {
  const failure = failureAt(session.focus, file, verified, position);
  if (!failure) return [];
  const { name, program } = verified.entry.claim;
  const lines = session.language.analysis.Analyser.writeEntailment(
    file.document,
    unusedName(file, name, failure.breakdown.obligation),
    obligationOf(program, failure),
  );
  return lines
    ? [insertionBelow(session, file, verified, 'Insert the failing obligation as an entail query', lines)]
    : [];
}

function insertionBelow(
  session: Session,
  file: File,
  { entry: { claim }, state }: Settled,
  title: string,
  lines: readonly string[],
): CodeAction {
  const text = file.text.getText();
  // A comment at the end of the query's line stays there.
  const comment = /^[ \t]*\/\/.*/.exec(text.slice(claim.origin.end))?.[0] ?? '';
  const position = file.text.positionAt(claim.origin.end + comment.length);
  const insertion = TextEdit.insert(position, ['', '', ...lines].join(lineEndOf(text)));
  const edit = session.editor.spellEdit({ changes: { [file.uri]: [insertion] } });
  return { title, kind: state === 'fails' ? CodeActionKind.QuickFix : CodeActionKind.Refactor, edit };
}

function unusedName(file: File, stem: string | undefined, suffix: string): string {
  const used = new Set(file.entries.map(({ claim }) => claim.name));
  // Primes may only end a name.
  const base = stem === undefined ? suffix : `${stem.replace(/['′]+$/u, '')}_${suffix}`;
  let name = base;
  for (let count = 2; used.has(name); count++) name = `${base}_${count}`;
  return name;
}
