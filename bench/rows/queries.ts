// Single queries of the benchmark, on one worker that has seen them all before.

import type { Entailment } from '#logic';
import { DEFAULT_OPTIONS, type Request, type Solver } from '#solver';
import { readBenchmark, readSlahFile } from '../inputs.js';
import {
  inTurn,
  median,
  showSlowest,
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
const EXTENSIONS = ['bits', 'consequents', 'layouts', 'links'];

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
        goal: { text: 'median 5 ms, worst 16 ms', met: median(times) <= 5 && Math.max(...times) <= 16 },
        unsimplified: baseline ? spread(await pass(UNSIMPLIFIED), UNSIMPLIFIED.timeoutMs) : undefined,
      },
    ];
  });

export const extensions: Row = ({ verbose }) =>
  withSolver(1, async (solver) => {
    const cases = EXTENSIONS.flatMap((name) => readSlahFile(`test/cases/${name}.slah`));
    const pass = (): Promise<number[]> => inTurn(cases, (one) => timeVerdict(solver, one));
    await pass();
    const times = await pass();
    if (verbose) showSlowest(cases, times);
    return [
      {
        work: `a warm query with masks, alternatives, links or real layouts, of ${cases.length}`,
        measured: spread(times),
        goal: { text: 'median 5 ms, worst 200 ms', met: median(times) <= 5 && Math.max(...times) <= 200 },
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
