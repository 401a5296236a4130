// Procedures, on one worker that has seen them all before.

import { readFileSync } from 'node:fs';
import { loadSpecification } from '#language';
import type { ProcedureClaim } from '#logic';
import type { Solver } from '#solver';
import { branches, calls, scatteredStores, stores } from '../families.js';
import { filesIn } from '../inputs.js';
import {
  checkVerdict,
  duration,
  inTurn,
  median,
  range,
  showSlowest,
  spread,
  timed,
  withSolver,
  type Row,
} from '../measure.js';

const FOLDERS = ['test/cases', 'examples'];
const RUNS = 9;

export const procedures: Row = ({ verbose }) =>
  withSolver(1, async (solver) => {
    const paths = FOLDERS.flatMap((folder) => filesIn(folder, '.slah'));
    const claims = paths.flatMap((path) => proceduresIn(readFileSync(path, 'utf8'), path));
    const pass = (): Promise<number[]> => inTurn(claims, (claim) => timeVerification(solver, claim));
    await pass();
    const times = await pass();
    if (verbose) showSlowest(claims, times);
    return [
      {
        work: `a procedure of the cases and examples, of ${claims.length}`,
        measured: spread(times),
        goal: { text: 'median 100 ms, worst 1 s', met: median(times) <= 100 && Math.max(...times) <= 1000 },
      },
    ];
  });

export const straight: Row = () =>
  withSolver(1, (solver) => {
    const time = async (text: string): Promise<number> => {
      const [claim] = proceduresIn(text, 'generated.slah');
      return median(await inTurn(range(RUNS), () => timeVerification(solver, claim!)));
    };
    const families = [
      { family: stores, count: 100, what: 'stores' },
      { family: branches, count: 20, what: '`if`s in a row' },
      { family: scatteredStores, count: 100, what: 'stores at indices in no known order' },
      { family: calls, count: 20, what: '`if`s that each make a call' },
    ];
    return inTurn(families, async ({ family, count, what }) => {
      const [largeMs, smallMs] = [await time(family(count)), await time(family(count / 10))];
      return {
        work: `a procedure of ${count} ${what}`,
        measured: `${duration(largeMs)}: ${(largeMs / smallMs).toFixed(1)} times ${count / 10}`,
        goal: { text: '1 s, 20 times', met: largeMs <= 1000 && largeMs <= 20 * smallMs },
      };
    });
  });

function proceduresIn(text: string, path: string): ProcedureClaim[] {
  return loadSpecification(text, path).procedures.map(({ program, ...claim }) => {
    if (!program) throw new Error(`${path}: ${claim.name} has an error`);
    return { ...claim, program, name: `${path} ${claim.name}` };
  });
}

/** With the search for runs from the entry. */
async function timeVerification(solver: Solver, claim: ProcedureClaim): Promise<number> {
  const { ms, value } = await timed(() => solver.verify(claim.program!));
  checkVerdict(claim, value);
  return ms;
}
