import type { CodeLens, Command } from 'vscode-languageserver';
import { orderTitle, runTitle } from '#report';
import { assess, isSettled, type Decided } from '../checking/assessment.js';
import { titleOf } from '../checking/title.js';
import { COMMANDS, type Target } from '../protocol.js';
import type { Session } from '../session.js';
import { rangeOf, type Entry, type File } from '../workspace/file.js';

/** Every query and procedure has a lens in every state, so that lines do not jump while the user types. */
export function lensesOf(session: Session, file: File): CodeLens[] {
  return file.entries.flatMap((entry) => {
    const { start } = rangeOf(file, entry.claim.origin);
    return commandsOf(session, file, entry).map((command) => ({ range: { start, end: start }, command }));
  });
}

function commandsOf({ editor, focus, scheduler }: Session, file: File, entry: Entry): Command[] {
  const target: Target = { uri: editor.spell(file.uri), query: entry.id };
  const lens = (title: string, command: string): Command => ({ title, command, arguments: [target] });
  const assessment = assess(entry, scheduler);
  if (!isSettled(assessment)) {
    const waiting = lens(titleOf(assessment), COMMANDS.check);
    return assessment.state === 'running' ? [waiting, lens('stop', COMMANDS.stop)] : [waiting];
  }
  if (assessment.state === 'unknown') return [lens(titleOf(assessment), COMMANDS.check)];
  const goTo = assessment.verification ? COMMANDS.goToStep : COMMANDS.goToPreorder;
  const verdict = lens(titleOf(assessment), editor.extended ? COMMANDS.openView : goTo);
  const placed = (place: string | undefined, title: string): string => (place ? `${place}: ${title}` : title);
  const order = (decided: Decided): Command[] => {
    const { index, place } = focus.selectionOf(decided);
    if (index === undefined || !decided.listing) return [];
    return [lens(placed(place, orderTitle(decided.entry.claim.query, decided.listing, index)), COMMANDS.goToPreorder)];
  };
  if (!assessment.verification) return [verdict, ...order(assessment)];
  const selection = focus.failureOf(assessment);
  if (selection?.shownObligation) return [verdict, ...order(selection.shownObligation)];
  if (!selection || assessment.state !== 'fails') return [verdict];
  return [verdict, lens(placed(selection.place, runTitle(assessment.entry.claim.program, selection.failure)), goTo)];
}
