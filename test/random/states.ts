// Ways to hand a state from chunk to chunk, some spelt oddly on purpose.

import { difference, operand } from './text.js';

export interface StateRule {
  readonly needsFlag: boolean;
  /** The states that matter. The first is the usual one to start and end in. */
  readonly values: readonly number[];
  /** What a chunk asks of the state `s`, its flag `f`, the next state `n`, and its size beyond the least. */
  readonly constraint?: (s: string, f: string, n: string, extra: string) => string;
  /** The next state, where it is a term and no variable of its own. */
  readonly next?: (s: string, f: string) => string;
}

const flagAsNext = { needsFlag: true, values: [1, 0], next: (_: string, f: string) => f };

export const STATE_RULES: readonly StateRule[] = [
  // No two free chunks are adjacent.
  { ...flagAsNext, constraint: (s, f) => `(${s} == 1 || ${f} == 1)` },
  { ...flagAsNext, constraint: (s, f) => `${s} + ${f} >= 1` },
  { ...flagAsNext, constraint: (s, f) => `${s} <= 1 && !(${s} == 0 && ${f} == 0)` },
  { needsFlag: true, values: [0, 1], constraint: (s, f) => `${s} <= ${f}`, next: (_, f) => `1 - ${f}` },
  {
    needsFlag: true,
    values: [3, 2],
    constraint: (s, f, n) => `(${s} == 3 && ${f} == 0 && ${n} == 2 || ${f} == 1 && ${n} == 3)`,
  },
  // The state is only the last flag.
  flagAsNext,
  // Flags alternate.
  { ...flagAsNext, constraint: (s, f) => `${s} != ${f}` },
  // Used chunks, and then free ones.
  { ...flagAsNext, constraint: (s, f) => `${f} <= ${s}` },
  // At most two chunks are used.
  { needsFlag: true, values: [0, 1, 2], constraint: (s, f) => `${s} + ${f} <= 2`, next: (s, f) => `${s} + ${f}` },
  // The chunks are counted: modulo 2, modulo 3, and down to none.
  { needsFlag: false, values: [0, 1], constraint: (s, _, n) => `${s} + ${n} == 1` },
  { needsFlag: false, values: [0, 1, 2], constraint: (s) => `${s} < 3`, next: (s) => `(${s} + 1) % 3` },
  { needsFlag: false, values: [2, 1, 0], constraint: (s) => `0 < ${s} <= 2`, next: (s) => `${s} - 1` },
  // The state says whether there has been a chunk.
  { needsFlag: false, values: [1, 0], next: () => '1' },
  // More states may start a list than any chunk hands on.
  { ...flagAsNext, constraint: (s, f) => `${s} <= 3 + ${f}` },
  // Some states are negative.
  { needsFlag: true, values: [1, -1], constraint: (s, f) => `0 <= ${s} + ${f}`, next: (_, f) => `2 * ${f} - 1` },
  {
    needsFlag: true,
    values: [0, -1],
    constraint: (s, f) => `(${f} == 0 && ${s} == 0 || ${f} == 1 && ${s} <= 1 && ${operand(s)} % 2 == 1)`,
    next: (_, f) => `${f} - 1`,
  },
  // The state bounds the size, or the size chooses the state.
  {
    needsFlag: false,
    values: [1, -1],
    constraint: (s, _, __, extra) => `(${s} == -1 || ${s} == 1) && ${extra} <= 1 + ${s}`,
    next: (s) => difference('0', s),
  },
  { ...flagAsNext, constraint: (s, _, __, extra) => `${s} <= 1 && ${extra} <= 2 * ${s}` },
  {
    needsFlag: false,
    values: [0, 1],
    constraint: (s, _, n, extra) => `(${extra} == 0 && ${n} == 0 || 0 < ${extra} && ${s} == 0 && ${n} == 1)`,
  },
];
