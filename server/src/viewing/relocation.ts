// Follows the places in a procedure through edits, so that an outdated run stays beside its statements.

import type { Origin } from '#logic';
import type { Assessment, Verified } from '../checking/assessment.js';
import { contains, type File, type Span } from '../workspace/file.js';

/**
 * Gives where a place in an earlier text of a procedure is now. Lines that have not changed keep their columns. A place
 * on a changed line goes to that line's end, and one on a line that is gone is lost.
 */
export function relocation(earlier: Verified, file: File, { entry }: Assessment): (place: Origin) => Span | undefined {
  const [then, now] = [earlier.entry.claim.origin, entry.claim.origin];
  if (earlier.entry === entry) return (place) => (place.source === now.source ? place : undefined);
  const before = linesOf(earlier.entry.text, then.start);
  const after = linesOf(file.text.getText().slice(now.start, now.end), now.start);
  const partners = pairLines(before, after);
  const move = (offset: number): number | undefined => {
    const line = before.findLast(({ start }) => start <= offset)!;
    const partner = partners.get(line);
    return partner && partner.start + (partner.text === line.text ? offset - line.start : partner.text.length);
  };
  return (place) => {
    const [start, end] = contains(then, place) ? [move(place.start), move(place.end)] : [];
    return start === undefined || end === undefined ? undefined : { start, end };
  };
}

/** Without its indentation. */
interface Line {
  readonly text: string;
  readonly start: number;
}

function linesOf(text: string, start: number): Line[] {
  return [...text.matchAll(/\S(.*\S)?/g)].map((match) => ({ text: match[0], start: start + match.index }));
}

/** Equal lines are paired from both ends. Those between are paired in order if they are equally many, or else by their text. */
function pairLines(before: readonly Line[], after: readonly Line[]): Map<Line, Line | undefined> {
  const [old, fresh] = [[...before], [...after]];
  const partners = new Map<Line, Line | undefined>();
  while (old.length > 0 && old[0]!.text === fresh[0]?.text) partners.set(old.shift()!, fresh.shift());
  while (old.length > 0 && old.at(-1)!.text === fresh.at(-1)?.text) partners.set(old.pop()!, fresh.pop());
  for (const [index, line] of old.entries())
    partners.set(line, old.length === fresh.length ? fresh[index] : fresh.find(({ text }) => text === line.text));
  return partners;
}
