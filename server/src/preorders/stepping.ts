// Which failing preorder comes next.

import type { Position } from 'vscode-languageserver';
import type { Preorder } from '#logic';
import { assess, failingPreorders, type Decided } from '../checking/assessment.js';
import type { Session } from '../session.js';
import { entryAt, type Entry, type File } from '../workspace/file.js';

export type Direction = 1 | -1;

export interface Step {
  readonly decided: Decided;
  /** `undefined` where the query has no failing preorder listed, but only the fault of its verdict. */
  readonly preorder: Preorder | undefined;
}

/**
 * Goes to the selected counter-model of the query `start`, or past it if its fault has frames already.
 * Of the queries that are meant to be invalid, only the one that it starts in is visited.
 */
export function findStep(
  { focus, scheduler }: Session,
  file: File,
  start: Entry | Position | undefined,
  direction: Direction,
): Step | undefined {
  const here = start && 'line' in start ? entryAt(file, start) : (start ?? focus.within(file)?.entry);
  const steps = file.entries.flatMap((entry): Step[] => {
    const decided = assess(entry, scheduler);
    if (!decided.result || decided.result.verdict !== 'invalid') return [];
    if (decided.state !== 'fails' && entry !== here) return [];
    const failing = failingPreorders(decided);
    return (failing.length > 0 ? failing : [undefined]).map((preorder) => ({ decided, preorder }));
  });

  const first = steps.findIndex(({ decided }) => decided.entry === here);
  if (first >= 0) {
    const { decided } = steps[first]!;
    const { index = 0 } = focus.selectionOf(decided);
    const isFramed = focus.inFrames()?.assessment.entry === here && (focus.rowOf(decided) ?? 0) === index;
    return steps.at((first + index + (isFramed ? direction : 0)) % steps.length);
  }
  const offset = here?.claim.origin.start ?? (start && 'line' in start ? file.text.offsetAt(start) : 0);
  return direction === 1
    ? (steps.find(({ decided }) => decided.entry.claim.origin.start >= offset) ?? steps[0])
    : (steps.findLast(({ decided }) => decided.entry.claim.origin.start <= offset) ?? steps.at(-1));
}
