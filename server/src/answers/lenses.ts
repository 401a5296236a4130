import type { CodeLens, Command } from 'vscode-languageserver';
import { orderTitle } from '#report';
import { assess } from '../checking/assessment.js';
import { titleOf } from '../checking/title.js';
import { COMMANDS, type Target } from '../protocol.js';
import type { Session } from '../session.js';
import { rangeOf, type Entry, type File } from '../workspace/file.js';

/** Every query has a lens in every state, so that lines do not jump while the user types. */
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
  if (!assessment.result) {
    const waiting = lens(titleOf(assessment), COMMANDS.check);
    return assessment.state === 'running' ? [waiting, lens('stop', COMMANDS.stop)] : [waiting];
  }
  if (assessment.state === 'unknown') return [lens(titleOf(assessment), COMMANDS.check)];
  const verdict = lens(titleOf(assessment), editor.extended ? COMMANDS.openView : COMMANDS.goToPreorder);
  const { index, place } = focus.selectionOf(assessment);
  if (index === undefined || !assessment.listing) return [verdict];
  const order = orderTitle(assessment.entry.claim.query, assessment.listing, index);
  return [verdict, lens(place ? `${place}: ${order}` : order, COMMANDS.goToPreorder)];
}
