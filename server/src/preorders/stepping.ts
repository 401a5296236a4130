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
 * Goes on from the selected preorder if that is in the query `start`, and else from that query or position.
 * Of the queries that are meant to be invalid, only the one that it starts in is visited.
 */
export function findStep(
  { focus, scheduler }: Session,
  file: File,
  start: Entry | Position | undefined,
  direction: Direction,
): Step | undefined {
  const focused = focus.resolve();
  const chosen = focused?.file === file ? focused.assessment.entry : undefined;
  const here = start && 'line' in start ? entryAt(file, start) : (start ?? chosen);
  const steps = file.entries.flatMap((entry): Step[] => {
    const decided = assess(entry, scheduler);
    if (!decided.result || decided.result.verdict !== 'invalid') return [];
    if (decided.state !== 'fails' && entry !== here) return [];
    const failing = failingPreorders(decided);
    return (failing.length > 0 ? failing : [undefined]).map((preorder) => ({ decided, preorder }));
  });

  const current = steps.findIndex(
    ({ decided, preorder }) => decided.entry === here && here === chosen && preorder === focused?.selected?.preorder,
  );
  if (current >= 0) return steps.at((current + direction) % steps.length);
  const offset = here?.claim.origin.start ?? (start && 'line' in start ? file.text.offsetAt(start) : 0);
  return direction === 1
    ? (steps.find(({ decided }) => decided.entry.claim.origin.start >= offset) ?? steps[0])
    : (steps.findLast(({ decided }) => decided.entry.claim.origin.start <= offset) ?? steps.at(-1));
}
