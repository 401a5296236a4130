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
  withSolver,
  type Figure,
  type Row,
  type Setup,
} from '../measure.js';

const RUNS = 5;
const PAPER_EXAMPLES = 'test/cases/paper.slah';
const UNSIMPLIFIED_LIMIT_MS = 5000;

export const entailments: Row = (setup) => checkAll(setup, 'entail', 700);
export const satisfiability: Row = (setup) => checkAll(setup, 'sat', 300);

export const cold: Row = async () => {
  const cases = readSlahFile(PAPER_EXAMPLES);
  const ms = timeCheck([PAPER_EXAMPLES], ([file]) =>
    cases.forEach((subject, index) => checkVerdict(subject, file!.queries[index]!)),
  );
  const ratio = ms / median(range(RUNS).map(() => timeProcess(['-e', '0']).ms));
  const measured = `${duration(ms)}: ${ratio.toFixed(1)} times \`node -e 0\``;
  return [
    { work: "`slah check` of the paper's examples, cold", measured, goal: { text: '2.5 times', met: ratio <= 2.5 } },
  ];
};

/** As CompSPEN+ is run. */
export const single: Row = async ({ folder }) => {
  const files = readBenchmark(folder).filter(({ compspenSeconds }) => compspenSeconds !== undefined);
  if (files.length === 0) throw new Skipped(`there are no times of CompSPEN+ in ${folder}`);
  const middle = files.toSorted((a, b) => a.compspenSeconds! - b.compspenSeconds!)[files.length >> 1]!;
  const ms = timeCheck([middle.name], ([file]) => checkVerdict(middle, file!.queries[0]!));
  const measured = `${duration(ms)}, against ${duration(1000 * middle.compspenSeconds!)} for CompSPEN+`;
  return [{ work: '`slah check` of one file, cold: that with the median time of CompSPEN+', measured }];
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
    const { ms, stdout, stderr } = timeProcess([COMMAND, 'check', '--format', 'json', ...paths]);
    if (!stdout) throw new Error(`the command failed: ${stderr}`);
    verify((JSON.parse(stdout) as { files: FileReport[] }).files);
    return ms;
  });
  return median(times);
}

function timeProcess(operands: readonly string[]): { ms: number; stdout: string; stderr: string } {
  const start = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, operands, { encoding: 'utf8', maxBuffer: Infinity });
  return { ms: performance.now() - start, stdout, stderr };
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
