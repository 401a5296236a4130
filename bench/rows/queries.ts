// Single queries of the benchmark, on one worker that has seen them all before.

import type { Entailment } from '#logic';
import { DEFAULT_OPTIONS, type Request, type Solver } from '#solver';
import { readBenchmark } from '../inputs.js';
import {
  duration,
  inTurn,
  median,
  Skipped,
  spread,
  timed,
  timeVerdict,
  withSolver,
  type Case,
  type Row,
} from '../measure.js';

const UNSIMPLIFIED = { simplify: false, timeoutMs: 5000 };
const PREORDERS = 50;

export const warm: Row = ({ folder, baseline, verbose }) =>
  withSolver(1, async (solver) => {
    const files = readBenchmark(folder);
    const pass = (request?: Request): Promise<number[]> => inTurn(files, (file) => timeVerdict(solver, file, request));
    await pass();
    const times = await pass();
    if (verbose) showSlowest(files, times);
    return [
      {
        work: `a warm query, of ${files.length}`,
        measured: spread(times),
        goal: { text: 'median 5 ms, worst 150 ms', met: median(times) <= 5 && Math.max(...times) <= 150 },
        unsimplified: baseline ? spread(await pass(UNSIMPLIFIED), UNSIMPLIFIED.timeoutMs) : undefined,
      },
    ];
  });

export const preorders: Row = ({ folder, baseline, verbose }) =>
  withSolver(1, async (solver) => {
    const files = readBenchmark(folder).filter(({ query }) => query.kind === 'entail');
    if (files.length === 0) throw new Skipped(`there is no entailment file in ${folder}`);
    await inTurn(files, (file) => timeVerdict(solver, file));
    const pass = (request?: Request): Promise<number[]> => inTurn(files, (file) => timeListing(solver, file, request));
    const times = await pass();
    if (verbose) showSlowest(files, times);
    return [
      {
        work: `the first ${PREORDERS} preorders of an entailment, of ${files.length}`,
        measured: spread(times, DEFAULT_OPTIONS.timeoutMs),
        goal: { text: 'median 300 ms', met: median(times) <= 300 },
        unsimplified: baseline ? spread(await pass(UNSIMPLIFIED), UNSIMPLIFIED.timeoutMs) : undefined,
      },
    ];
  });

async function timeListing(solver: Solver, { name, query, expected }: Case, request?: Request): Promise<number> {
  const { ms, value } = await timed(() => solver.listPreorders(query as Entailment, { ...request, limit: PREORDERS }));
  if (value.stopped?.cause === 'timeout') return Infinity;
  if (value.stopped) throw new Error(`the listing of ${name} stopped: ${value.stopped.reason}`);
  const verdict = value.preorders[0]?.verdict ?? 'valid';
  if (expected && verdict !== expected) throw new Error(`the first preorder of ${name} is ${verdict}`);
  return ms;
}

function showSlowest(cases: readonly Case[], times: readonly number[]): void {
  const slowest = [...times.entries()].sort(([, a], [, b]) => b - a).slice(0, 10);
  for (const [index, ms] of slowest)
    console.error(`${duration(ms, DEFAULT_OPTIONS.timeoutMs).padStart(10)}  ${cases[index]!.name}`);
}
