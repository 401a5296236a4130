import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { createGate, MOCK_WORKER, start, temporaryFolder, until, workerThat } from './harness.js';

describe('a worker that fails', () => {
  it.each([
    ['exit', 'crash', 'the solver stopped with exit code 7'],
    ['trap', 'crash', 'Z3 crashed: unreachable'],
    ['abort', 'crash', 'the solver ran out of memory'],
    ['hoard', 'crash', 'the solver ran out of memory'],
    ['throw', 'internal', 'internal error: a bug'],
  ])('by %s costs one query', async (act, cause, reason) => {
    const { solver, census } = start({ heapMb: 32 });
    const results = await Promise.all([solver.decide({}), solver.decide({ act }), solver.decide({})]);
    expect(results).toMatchObject([
      { verdict: 'unsat' },
      { verdict: 'unknown', cause, reason, ms: expect.any(Number) },
      { verdict: 'unsat' },
    ]);
    expect(census).toMatchObject({ started: 2, most: 1 });
  });

  it('by overrunning its limit costs one query', async () => {
    const { solver } = start({ overrunMs: 0 });
    const results = await Promise.all([solver.decide({ act: 'spin' }, { timeoutMs: 20 }), solver.decide({})]);
    expect(results).toMatchObject([
      { verdict: 'unknown', cause: 'timeout', reason: 'the time limit of 0.02 s ran out' },
      { verdict: 'unsat' },
    ]);
  });

  it('leaves a listing what it had, to be continued', async () => {
    const { solver } = start();
    const from = await solver.listPreorders({ act: 'exit', fromSlice: 2 }, { limit: 5 });
    expect(from).toMatchObject({ preorders: { length: 2 }, complete: false, stopped: { cause: 'crash' } });
    const continued = await solver.listPreorders({}, { limit: 5, from });
    expect(continued.preorders).toHaveLength(5);
    expect(continued.stopped).toBeUndefined();
  });

  it('leaves help unknown or empty', async () => {
    const { solver } = start();
    const query = { act: 'exit', variables: [], antecedent: { constraints: [], atoms: [] } };
    expect(await solver.explain(query, [])).toMatchObject({ verdict: 'unknown', cause: 'crash' });
    expect(await solver.suggest(query)).toEqual([]);
  });
});

it('ends a listing whose slices together pass the time limit', async () => {
  const listing = await start().solver.listPreorders({}, { limit: Infinity, timeoutMs: 5 });
  expect(listing).toMatchObject({ complete: false, stopped: { cause: 'timeout' } });
});

it('answers unknown for a query that cannot be copied', async () => {
  const { solver, census } = start();
  expect(await solver.decide({ act: () => {} })).toMatchObject({ verdict: 'unknown', cause: 'internal' });
  expect(await solver.decide({})).toMatchObject({ verdict: 'unsat' });
  expect(census.started).toBe(1);
});

it.each([{ peakBytes: 65 * 2 ** 20 }, { hasFailed: true }])('replaces a worker that reports %o', async (report) => {
  const { solver } = start({ recycleMb: 64 });
  const [before, during, after] = await Promise.all([{}, report, {}].map((query) => solver.decide(query)));
  expect(during).toMatchObject({ verdict: 'unsat', threadId: before.threadId });
  expect(after.threadId).not.toBe(before.threadId);
});

describe('a worker that cannot start', () => {
  it.each([
    ['is missing', () => ({ workerPath: join(temporaryFolder(), 'absent.cjs') }), /Cannot find module/],
    ['has no valid path', () => ({ workerPath: 'worker.cjs' }), /absolute path/],
    ['throws', () => ({ workerPath: workerThat('throws') }), /: no WebAssembly here/],
    ['hangs', () => ({ workerPath: workerThat('hangs'), startMs: 20 }), /time limit/],
  ])('as it %s is tried once for all the waiting queries', async (_, setup, reason) => {
    const { solver, census } = start({ workers: 2, backlogMs: 0, ...setup() });
    for (const round of [1, 2]) {
      for (const result of await Promise.all(Array.from({ length: 30 }, () => solver.decide({})))) {
        expect(result).toMatchObject({
          verdict: 'unknown',
          cause: 'crash',
          reason: expect.stringMatching(/^the solver could not start/),
        });
        expect(result.reason).toMatch(reason);
      }
      await until(() => census.alive() === 0);
      expect(census.started).toBeLessThanOrEqual(round);
    }
  });

  it('or stay is not started in a loop', async () => {
    const { solver, census } = start({ workerPath: workerThat('quits') });
    await until(() => census.started === 1 && census.alive() === 0);
    expect(await solver.decide({})).toMatchObject({ verdict: 'unknown', cause: 'crash' });
    await until(() => census.started === 3 && census.alive() === 0);
  });
});

describe('disposing', () => {
  it('rejects all work, and ends every worker', async () => {
    const { solver, census } = start({ workers: 2, backlogMs: 0 });
    const gate = createGate();
    const settled = Promise.allSettled([1, 2, 3].map(() => solver.decide({ ...gate.query, act: 'spin' })));
    await gate.reached(2);
    gate.open();
    await Promise.all([solver.dispose(), solver.dispose()]);
    expect(await settled).toMatchObject(Array(3).fill({ reason: { message: 'the solver was disposed of' } }));
    await expect(solver.decide({})).rejects.toThrow('disposed of');
    expect(census.alive()).toBe(0);
  });
});

describe('a process', () => {
  async function outputOf(program) {
    const outfile = join(temporaryFolder(), 'program.mjs');
    const contents = `import { createSolver } from '#solver';
      const solver = createSolver({ workerPath: ${JSON.stringify(MOCK_WORKER)} }); ${program}`;
    const options = { bundle: true, platform: 'node', format: 'esm', metafile: true };
    const { metafile } = await build({ ...options, stdin: { contents, resolveDir: import.meta.dirname }, outfile });
    const { stdout } = await promisify(execFile)(process.execPath, [outfile], { timeout: 120_000 });
    return { stdout, sources: Object.keys(metafile.inputs) };
  }

  it('ends with a solver that it never used, and has loaded no engine', async () => {
    const { stdout, sources } = await outputOf('');
    expect(stdout).toBe('');
    expect(sources.filter((path) => /solver\/src\/(?!host|repair|api|index)|z3/.test(path))).toEqual([]);
  });

  it('waits for its answers, shows nothing that a worker prints, and ends without disposing', async () => {
    const { stdout } = await outputOf(`
      for (const act of ['print', 'exit', 'print']) console.log((await solver.decide({ act })).verdict);`);
    expect(stdout).toBe('unsat\nunknown\nunsat\n');
  });
});
