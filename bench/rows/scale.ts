// Generated queries of hundreds of atoms, on one warm worker.

import type { Solver } from '#solver';
import { contiguousRun, looseAtoms, unrelatedAtoms } from '../families.js';
import { readSlah } from '../inputs.js';
import { duration, inTurn, median, range, timeVerdict, within, withSolver, type Figure, type Row } from '../measure.js';

const RUNS = 3;
const LONG_RUN = 10_000;
const UNSIMPLIFIED = { simplify: false, timeoutMs: 10_000 };

export const run: Row = ({ baseline }) =>
  withSolver(1, (solver) =>
    inTurn([false, true], async (oversize) => {
      const work = `a shuffled run of 1,000 atoms folded into one list, ${oversize ? 'one chunk too big' : 'valid'}`;
      const [small, large] = [contiguousRun(100, oversize), contiguousRun(1000, oversize)];
      const [largeMs, smallMs] = [await timeText(solver, work, large), await timeText(solver, work, small)];
      const growth = largeMs / smallMs;
      return {
        work,
        measured: `${duration(largeMs)}: ${growth.toFixed(1)} times 100 atoms`,
        goal: { text: '1 s, 20 times', met: largeMs <= 1000 && growth <= 20 },
        unsimplified: baseline ? `${await timeUnsimplified(solver, work, small)} for 100 atoms` : undefined,
      };
    }),
  );

export const long: Row = () =>
  inOneSecond('a shuffled run of 10,000 atoms folded into one list', contiguousRun(LONG_RUN, false), false);

export const unrelated: Row = ({ baseline }) =>
  inOneSecond('200 unrelated atoms entailing themselves, some lists merged', unrelatedAtoms(200), baseline);

export const loose: Row = ({ baseline }) =>
  inOneSecond('satisfiability of 1,000 loosely constrained atoms', looseAtoms(1000), baseline);

function inOneSecond(work: string, text: string, baseline: boolean): Promise<Figure[]> {
  return withSolver(1, async (solver) => {
    const ms = await timeText(solver, work, text);
    const unsimplified = baseline ? await timeUnsimplified(solver, work, text) : undefined;
    return [{ work, measured: duration(ms), goal: within(1000, ms), unsimplified }];
  });
}

async function timeText(solver: Solver, work: string, text: string): Promise<number> {
  const subject = readSlah(work, text);
  await timeVerdict(solver, subject);
  return median(await inTurn(range(RUNS), () => timeVerdict(solver, subject)));
}

async function timeUnsimplified(solver: Solver, work: string, text: string): Promise<string> {
  return duration(await timeVerdict(solver, readSlah(work, text), UNSIMPLIFIED), UNSIMPLIFIED.timeoutMs);
}
