// Which failing preorder comes next.

import type { Position } from 'vscode-languageserver';
import type { Failure, Preorder } from '#logic';
import { assess, failingPreorders, type Decided, type Verified } from '../checking/assessment.js';
import { failuresOf } from '../checking/failures.js';
import type { Session } from '../session.js';
import { entryAt, type Entry, type File } from '../workspace/file.js';
import type { Focus } from './focus.js';

export type Direction = 1 | -1;

export interface Step {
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
export function findStep(
  { focus, scheduler }: Session,
  file: File,
  start: Entry | Position | undefined,
  direction: Direction,
): Step | undefined {
  const here = start && 'line' in start ? entryAt(file, start) : (start ?? focus.within(file)?.entry);
  const steps = file.entries.flatMap((entry): Step[] => {
    const assessment = assess(entry, scheduler);
    if (assessment.state !== 'fails' && entry !== here) return [];
    if (assessment.verification) return stepsOfProcedure(focus, assessment);
    return assessment.result && assessment.result.verdict === 'invalid' ? stepsOf(entry, assessment) : [];
  });

  const first = steps.findIndex(
    ({ entry, within }) => entry === here && within?.failure === (within && focus.failureOf(within.verified)?.failure),
  );
  if (first >= 0) {
    const { decided, within } = steps[first]!;
    const index = (decided && focus.selectionOf(decided).index) ?? 0;
    const isShown =
      !decided ||
      ((focus.rowOf(decided) ?? 0) === index && (!within || focus.failureOf(within.verified)!.shownObligation));
    const isFramed = focus.inFrames()?.assessment.entry === here && isShown;
    return steps.at((first + index + (isFramed ? direction : 0)) % steps.length);
  }
  const offset = here?.claim.origin.start ?? (start && 'line' in start ? file.text.offsetAt(start) : 0);
  return direction === 1
    ? (steps.find(({ entry }) => entry.claim.origin.start >= offset) ?? steps[0])
    : (steps.findLast(({ entry }) => entry.claim.origin.start <= offset) ?? steps.at(-1));
}

function stepsOf(entry: Entry, decided: Decided | undefined): Step[] {
  const failing = decided ? failingPreorders(decided) : [];
  return (failing.length > 0 ? failing : [undefined]).map((preorder) => ({ entry, decided, preorder }));
}

function stepsOfProcedure(focus: Focus, verified: Verified): Step[] {
  return failuresOf(verified).flatMap((failure, index) => {
    const { obligation } = focus.failureOf(verified, index)!;
    const decided = obligation?.result.verdict === 'invalid' ? obligation : undefined;
    return stepsOf(verified.entry, decided).map((step) => ({ ...step, within: { verified, failure } }));
  });
}
