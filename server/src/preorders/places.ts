// Where a procedure's failures and the steps of their runs lie in the text.

import type { Position } from 'vscode-languageserver';
import type { Failure, Origin } from '#logic';
import { describeFailure, runOf, type FailureDescription } from '#report';
import type { Assessment, Verified } from '../checking/assessment.js';
import { failuresOf } from '../checking/failures.js';
import { contains, rangeOf, type File, type Span } from '../workspace/file.js';
import type { Focus } from './focus.js';

const descriptions = new WeakMap<Failure, FailureDescription>();

export function descriptionOf({ entry }: Verified, failure: Failure): FailureDescription {
  if (!descriptions.has(failure)) descriptions.set(failure, describeFailure(entry.claim.program, failure));
  return descriptions.get(failure)!;
}

/** What is at fault: the expression or the statement, and the part of the procedure's own clause that fails. */
export function faultsOf(verified: Verified, failure: Failure): Origin[] {
  const { origin, clause } = descriptionOf(verified, failure);
  return clause && contains(verified.entry.claim.origin, clause.origin) && !contains(origin, clause.origin)
    ? [origin, clause.origin]
    : [origin];
}

/** Where the failure's error stands. A closing brace is too small to be seen, so the clause takes its place. */
export function errorOf(verified: Verified, failure: Failure): Origin {
  const { main, procedures } = verified.entry.claim.program;
  return faultsOf(verified, failure).at(failure.site === procedures.get(main)!.end ? -1 : 0)!;
}

export function marksOf(verified: Verified, failure: Failure): Origin[] {
  return [...faultsOf(verified, failure), descriptionOf(verified, failure).statement];
}

/** A failure that has a mark at the position, or else on its line. The selected one is preferred, and stands in for none. */
export function failureAt(focus: Focus, file: File, verified: Verified, position: Position): Failure | undefined {
  const offset = file.text.offsetAt(position);
  const isAt = ({ start, end }: Span): boolean => start <= offset && offset <= end;
  const isOnLine = (span: Span): boolean => rangeOf(file, span).start.line === position.line;
  const near =
    [isAt, isOnLine]
      .map((isNear) => failuresOf(verified).filter((failure) => marksOf(verified, failure).some(isNear)))
      .find(({ length }) => length > 0) ?? [];
  const selected = focus.failureOf(verified)?.failure;
  return near.find((failure) => failure === selected) ?? near[0] ?? selected;
}

export function chooseFailureAt(focus: Focus, file: File, verified: Verified, position: Position): void {
  const failure = failureAt(focus, file, verified, position);
  if (failure) focus.choose(verified, failure);
}

/** A step in another file stands at the call that leads there. */
export function placeOfStep(verified: Verified, failure: Failure, step: number): Origin {
  const { program, nameOrigin } = verified.entry.claim;
  const line = runOf(program, failure)
    .lines.slice(0, step)
    .findLast(({ origin }) => origin.source === nameOrigin.source);
  return line?.origin ?? descriptionOf(verified, failure).start.origin ?? nameOrigin;
}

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
