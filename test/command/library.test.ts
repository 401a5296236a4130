import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, HARD_QUERY, ROOT } from './run.js';

const library = createRequire(import.meta.url)(join(ROOT, 'dist', 'library.cjs'));
const { check, convert, format } = library;

test('the exports are few', () => expect(Object.keys(library).sort()).toEqual(['check', 'convert', 'format']));

test('check reads imports beside the path, and lists preorders', async () => {
  const path = join(folderWith({ 'cell.slah': 'pred cell(a) { blk(a, a + 1) }' }), 'unsaved.slah');
  const file = await check('\uFEFFimport "cell.slah" var x entail { x |-> 1 |= cell(x) }', { path, preorders: 3 });
  expect(file).toMatchObject({ path, diagnostics: [], queries: [{ verdict: 'valid', preorders: { complete: true } }] });
});

test('faulty text gives diagnostics', async () => {
  for (const work of [check, convert, format]) {
    expect((await work('\nsat {')).diagnostics).toMatchObject([{ severity: 'error', line: 2 }]);
    expect((await work(' '.repeat(9 * 2 ** 20))).diagnostics).toMatchObject([{ code: 'file-too-large' }]);
  }
});

test("the host's WebAssembly still refuses an invalid module", async () => {
  await check('sat { emp }');
  // One function, whose body adds two numbers that it does not have.
  const invalid = Buffer.from('0061736d01000000' + '010401600000' + '03020100' + '0a050103006a0b', 'hex');
  await expect(WebAssembly.compile(invalid)).rejects.toThrow(/Compiling function/);
});

test('faulty options reject', async () => {
  for (const options of [{ timeout: 0 }, { preorders: 1.5 }, { engine: 'other' }]) {
    await expect(check('', options)).rejects.toThrow(RangeError);
  }
});

test('a signal stops a check, and the next one works', async () => {
  const signal = AbortSignal.timeout(300);
  await expect(check(HARD_QUERY, { timeout: 1000, signal })).rejects.toMatchObject({ name: 'TimeoutError' });
  expect((await check('(check-sat)')).queries).toMatchObject([{ verdict: 'sat' }]);
});
