// The bundled worker, with the real engines and Z3.

import { copyFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { loadSpecification } from '#language';
import { checkModel, printConstraint } from '#logic';
import { WatchedZ3 } from '../../src/host/watched-z3.js';
import { start, temporaryFolder } from './harness.js';

const workerPath = fileURLToPath(new URL('../../../../dist/worker.cjs', import.meta.url));

function read(source) {
  return loadSpecification(`var a, b, c, v\n${source}`).claims[0].query;
}

const invalid = read('entail { hls(a, b) * hls(b, c) |= blk(a, c) }');

it('answers every kind of request', async () => {
  const { solver } = start({ workerPath, sliceMs: 1 });
  const result = await solver.decide(invalid);
  expect(result.verdict).toBe('invalid');
  expect(checkModel(invalid, result.model)).toBe(true);

  const { preorders, complete } = await solver.listPreorders(invalid, { limit: 10 });
  expect(preorders.map(({ verdict }) => verdict)).toEqual(['invalid', 'valid', 'valid', 'valid']);
  expect(complete).toBe(true);
  expect(await solver.explain(invalid, preorders[1].order)).toMatchObject({ matches: [{ atom: 0 }] });

  const suggestions = await solver.suggest(read('entail { hls(a, b) |= blk(a, b) }'));
  expect(suggestions[0].assumptions.map(printConstraint)).toEqual(['a < b']);
  expect(await solver.findConflict(read('sat { 0 < c : hls(a, a + 1) }'))).toEqual({
    parts: [{ side: 'antecedent', kind: 'atom', index: 0 }],
    minimal: true,
  });
});

it('gives up on a query at its time limit, and answers the next', async () => {
  const { solver } = start({ workerPath, overrunMs: undefined });
  const cells = Array.from({ length: 40 }, (_, index) => `p${index}`);
  const pigeonholes = read(`var ${cells}
    sat { ${cells.map((cell) => `${cell} < 39`).join(' && ')} : ${cells.map((cell) => `${cell} |-> 0`).join(' * ')} }`);
  const results = await Promise.all([
    solver.decide(pigeonholes, { timeoutMs: 200, simplify: false }),
    solver.decide(invalid),
  ]);
  expect(results).toMatchObject([{ verdict: 'unknown', cause: 'timeout' }, { verdict: 'invalid' }]);
});

it('loads Z3 only for a query that needs it, and says so when it is not there', async () => {
  const alone = join(temporaryFolder(), 'worker.cjs');
  copyFileSync(workerPath.replace('.cjs', '.bundle.cjs'), alone);
  const { solver } = start({ workerPath: alone });
  expect(await solver.decide(invalid)).toMatchObject({ verdict: 'invalid' });
  expect(await solver.decide(invalid, { simplify: false })).toMatchObject({
    cause: 'crash',
    reason: expect.stringMatching(/^the solver could not start: .*z3-built/),
  });
  expect(await solver.decide(invalid)).toMatchObject({ verdict: 'invalid' });
});

it.each([
  ['is missing', (path) => rmSync(path)],
  ['is of another bundle', (path) => copyFileSync(workerPath.replace('worker.cjs', 'language.bytecode'), path)],
])('runs where its bytecode %s', async (_, spoil) => {
  const folder = temporaryFolder();
  for (const name of ['worker.cjs', 'worker.bundle.cjs', 'worker.bytecode'])
    copyFileSync(workerPath.replace('worker.cjs', name), join(folder, name));
  spoil(join(folder, 'worker.bytecode'));
  const { solver } = start({ workerPath: join(folder, 'worker.cjs') });
  expect(await solver.decide(invalid)).toMatchObject({ verdict: 'invalid' });
});

it("remembers Z3's peak of memory, and that a command failed", () => {
  let bytes = 0;
  const z3 = new WatchedZ3(() => ({ run: (commands) => `${(bytes = JSON.parse(commands))}`, memory: () => bytes }));
  for (const commands of ['10', '90', '20']) z3.run(commands);
  expect(z3).toMatchObject({ peakBytes: 90, hasFailed: false });
  expect(() => z3.run('(')).toThrow();
  expect(z3.hasFailed).toBe(true);
});
