// Which failing preorder comes next.

import type { Position } from 'vscode-languageserver';
import type { Failure, Preorder } from '#logic';
import { assess, failingPreorders, type Decided, type Verified } from '../checking/assessment.js';
import { failuresOf } from '../checking/failures.js';
import type { Session } from '../session.js';
import { entryAt, type Entry, type File } from '../workspace/file.js';
import type { Focus } from './focus.js';

export type Direction = 1 | -1;

/** A place at which the keys for failing preorders stop. */
export interface Stop {
  readonly entry: Entry;
  /** The query, or the failing obligation of a procedure if that is decided invalid. */
  readonly decided: Decided | undefined;
  /** `undefined` where the query has no failing preorder listed, but only the fault of its verdict. */
  readonly preorder: Preorder | undefined;
  readonly within?: { readonly verified: Verified; readonly failure: Failure };
}

/**
 * Goes to the selected counter-model of the query or procedure `start`, or past it if its fault has frames already.
 * Of those that are meant to be invalid, only the one that it starts in is visited.
 */
export function findStop(
  { focus, scheduler }: Session,
  file: File,
  start: Entry | Position | undefined,
  direction: Direction,
): Stop | undefined {
  const here = start && 'line' in start ? entryAt(file, start) : (start ?? focus.within(file)?.entry);
  const stops = file.entries.flatMap((entry): Stop[] => {
    const assessment = assess(entry, scheduler);
    if (assessment.state !== 'fails' && entry !== here) return [];
    if (assessment.verification) return stopsOfProcedure(focus, assessment);
    return assessment.result && assessment.result.verdict === 'invalid' ? stopsOf(entry, assessment) : [];
  });

  const first = stops.findIndex(
    ({ entry, within }) => entry === here && within?.failure === (within && focus.failureOf(within.verified)?.failure),
  );
  if (first >= 0) {
    const { decided, within } = stops[first]!;
    const index = (decided && focus.selectionOf(decided).index) ?? 0;
    const isShown =
      !decided ||
      ((focus.rowOf(decided) ?? 0) === index && (!within || focus.failureOf(within.verified)!.shownObligation));
    const isFramed = focus.inFrames()?.assessment.entry === here && isShown;
    return stops.at((first + index + (isFramed ? direction : 0)) % stops.length);
  }
  const offset = here?.claim.origin.start ?? (start && 'line' in start ? file.text.offsetAt(start) : 0);
  return direction === 1
    ? (stops.find(({ entry }) => entry.claim.origin.start >= offset) ?? stops[0])
    : (stops.findLast(({ entry }) => entry.claim.origin.start <= offset) ?? stops.at(-1));
}

function stopsOf(entry: Entry, decided: Decided | undefined): Stop[] {
  const failing = decided ? failingPreorders(decided) : [];
  return (failing.length > 0 ? failing : [undefined]).map((preorder) => ({ entry, decided, preorder }));
}

function stopsOfProcedure(focus: Focus, verified: Verified): Stop[] {
  return failuresOf(verified).flatMap((failure, index) => {
    const { obligation } = focus.failureOf(verified, index)!;
    const decided = obligation?.result.verdict === 'invalid' ? obligation : undefined;
    return stopsOf(verified.entry, decided).map((stop) => ({ ...stop, within: { verified, failure } }));
  });
}
