// Whole runs of `slah check`, start-up included.

import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import type { Query, Verdict } from '#logic';
import { readBenchmark, readSlahFile, readSmtlibFile, type BenchmarkFile } from '../inputs.js';
import {
  checkVerdict,
  COMMAND,
  duration,
  median,
  range,
  Skipped,
  timed,
  timeVerdict,
  total,
  within,
  withSolver,
  type Figure,
  type Row,
  type Setup,
} from '../measure.js';

const RUNS = 5;
const PAPER_EXAMPLES = 'test/cases/paper.slah';
const UNSIMPLIFIED_LIMIT_MS = 5000;

export const entailments: Row = (setup) => checkAll(setup, 'entail', 150);
export const satisfiability: Row = (setup) => checkAll(setup, 'sat', 100);

export const cold: Row = async () => {
  const cases = readSlahFile(PAPER_EXAMPLES);
  const ms = timeCheck([PAPER_EXAMPLES], ([file]) =>
    cases.forEach((subject, index) => checkVerdict(subject, file!.queries[index]!)),
  );
  return [{ work: "`slah check` of the paper's examples, cold", measured: duration(ms), goal: within(1000, ms) }];
};

async function checkAll({ folder, baseline }: Setup, kind: Query['kind'], speedUp: number): Promise<Figure[]> {
  const noun = kind === 'sat' ? 'satisfiability' : 'entailment';
  const files = readBenchmark(folder).filter(({ query }) => query.kind === kind);
  if (files.length === 0) throw new Skipped(`there is no ${noun} file in ${folder}`);
  const ms = timeCheck(
    files.map(({ name }) => name),
    (reports) => {
      const byPath = new Map(reports.map(({ path, queries }) => [resolve(path), queries[0]!]));
      for (const file of files) checkVerdict(file, byPath.get(resolve(file.name))!);
    },
  );
  const figure = {
    work: `one \`slah check\` of ${files.length} ${noun} files`,
    measured: duration(ms),
    unsimplified: baseline ? await timeUnsimplified(files) : undefined,
  };
  const compspenMs = 1000 * total(files.map(({ compspenSeconds }) => compspenSeconds ?? NaN));
  if (Number.isNaN(compspenMs)) return [figure];
  const ratio = compspenMs / ms;
  const measured = `${figure.measured}: ${Math.floor(ratio)} times faster than CompSPEN+ (${duration(compspenMs)})`;
  return [{ ...figure, measured, goal: { text: `${speedUp} times`, met: ratio >= speedUp } }];
}

interface FileReport {
  readonly path: string;
  readonly queries: readonly { readonly verdict: Verdict; readonly reason?: string }[];
}

function timeCheck(paths: readonly string[], verify: (reports: readonly FileReport[]) => void): number {
  const times = range(RUNS).map(() => {
    const start = performance.now();
    const { stdout, stderr } = spawnSync(process.execPath, [COMMAND, 'check', '--format', 'json', ...paths], {
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    const ms = performance.now() - start;
    if (!stdout) throw new Error(`the command failed: ${stderr}`);
    verify((JSON.parse(stdout) as { files: FileReport[] }).files);
    return ms;
  });
  return median(times);
}

/** The command has no such switch, so this does its work here: start a solver, read the files, decide them all. */
async function timeUnsimplified(files: readonly BenchmarkFile[]): Promise<string> {
  const request = { simplify: false, timeoutMs: UNSIMPLIFIED_LIMIT_MS };
  const { ms, value } = await timed(() =>
    withSolver(undefined, (solver) =>
      Promise.all(
        files.map((file) => timeVerdict(solver, { ...file, query: readSmtlibFile(file.name).query }, request)),
      ),
    ),
  );
  const cutOff = value.filter((time) => time === Infinity).length;
  return cutOff === 0 ? duration(ms) : `${duration(ms)}, ${cutOff} cut off at ${duration(UNSIMPLIFIED_LIMIT_MS)}`;
}
