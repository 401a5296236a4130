import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkJson, folderWith, HARD_QUERY, ROOT, slah } from './run.js';

const { convert, format } = createRequire(import.meta.url)(join(ROOT, 'dist', 'library.cjs'));

const SCRIPT = `(set-logic QF_SLAH) (declare-heap (Int Int)) (declare-const ?x Int)
(assert (and (= ?x 3) (pto ?x 7)))
(check-sat) (get-model)
(push 1) (assert (not (blk 3 4))) (set-info :status sat) (check-sat) (pop 1)
(assert (not (pto 3 8))) (check-sat)`;

describe('solve', () => {
  test('answers each check-sat and get-model, whatever the status says', async () => {
    const stdout = 'sat\n(\n  (define-fun ?x () Int 3)\n  ; cell 3: 3 |-> 7\n)\nunsat\nsat\n';
    expect(await slah(['solve', '-'], { input: SCRIPT })).toMatchObject({ code: 0, stdout, stderr: '' });
  });

  test('an error is placed, and its check-sat is unknown', async () => {
    const result = await slah(['solve', '-'], { input: '(check-sat)\n(assert (wand emp emp))\n(check-sat)' });
    expect(result).toMatchObject({ code: 2, stdout: 'sat\nunknown\n' });
    expect(result.stderr).toContain('<stdin>:2:10: error: `wand` is not supported');
  });

  test('running out of time is unknown, and no error', async () => {
    const input = (await convert(HARD_QUERY)).text;
    expect(await slah(['solve', '--timeout', '0.2', '-'], { input })).toMatchObject({ code: 0, stdout: 'unknown\n' });
  });
});

test('check holds a query to its status, if it has one', async () => {
  const { code, files } = await checkJson(['-'], { input: SCRIPT });
  expect(code).toBe(1);
  expect(files[0].queries).toMatchObject([
    { kind: 'sat', line: 3, verdict: 'sat', holds: true },
    { kind: 'entail', line: 4, verdict: 'valid', holds: false },
    { kind: 'entail', line: 5, verdict: 'invalid', holds: true },
  ]);
});

describe('convert', () => {
  test('goes both ways, and can select a query', async () => {
    const input = 'var x\nsat one { x |-> 1 }\nsat two { x |-> 2 }';
    const { stdout } = await slah(['convert', '--query', 'two', '-'], { input });
    expect(await slah(['convert', '-'], { input: stdout })).toMatchObject({
      code: 0,
      stdout: 'var x\n\nsat two { x |-> 2 }\n',
    });
    expect(await slah(['convert', '--query', 'three', '-'], { input })).toMatchObject({ code: 2, stdout: '' });
  });

  test.each(['sat { x < 1 }', '(assert (< x 1))'])('prints nothing for the faulty %s', async (input) => {
    expect(await slah(['convert', '-'], { input })).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining('`x`'),
    });
  });

  test('every case still holds as .smt2, and as .slah again', async () => {
    const converted = await conversionsOf(slahFilesIn('test/cases'));
    const { code, files } = await checkJson(['.'], { cwd: folderWith(converted) });
    expect(files.flatMap(({ queries }) => queries).length).toBeGreaterThan(100);
    expect(files.flatMap(({ queries }) => queries.filter(({ holds }) => !holds))).toEqual([]);
    expect(code).toBe(0);
  });

  test('every example converts to text that is formatted, and that a further round leaves alone', async () => {
    const converted = await conversionsOf(slahFilesIn('examples', { recursive: true }));
    for (const [name, text] of Object.entries(converted).filter(([name]) => name.endsWith('.slah'))) {
      expect((await format(text)).text, name).toBe(text);
      expect((await convert((await convert(text)).text)).text.match(/^(not )?(sat|entail) [^]*/m)?.[0]).toBe(
        text.match(/^(not )?(sat|entail) [^]*/m)?.[0],
      );
    }
  });
});

describe("the paper's benchmark", () => {
  const folder = join(ROOT, '..', 'shared', 'benchmarks', 'compspen');

  test('gets the expected answers directly, as .slah, and as .smt2 again', async ({ skip }) => {
    skip(!existsSync(folder), '../shared/benchmarks is absent');
    const rows = readFileSync(join(folder, 'expected.tsv'), 'utf8').trim().split('\n').slice(1);
    const [paths, answers] = [0, 1].map((column) => rows.map((row) => row.split('\t')[column]));
    const converted = await conversionsOf(paths.map((path) => join(folder, path)));
    const expectAnswers = async (operands, cwd) => {
      const { files } = await checkJson(operands, { cwd });
      const said = files.map(({ queries }) =>
        queries.map(({ verdict }) => ({ valid: 'unsat', invalid: 'sat' })[verdict] ?? verdict),
      );
      expect(paths.map((path, index) => `${path} ${said[index]}`)).toEqual(
        paths.map((path, index) => `${path} ${answers[index]}`),
      );
    };
    await expectAnswers(paths, folder);
    const cwd = folderWith(converted);
    for (const extension of ['slah', 'smt2'])
      await expectAnswers(
        paths.map((_, index) => `${index}.${extension}`),
        cwd,
      );
  });
});

function slahFilesIn(folder, options) {
  const names = readdirSync(join(ROOT, folder), options).filter((name) => name.endsWith('.slah'));
  return names.map((name) => join(ROOT, folder, name));
}

/** Each file in the other language and back, under its index. */
async function conversionsOf(paths) {
  const files = {};
  for (const [index, path] of paths.entries()) {
    const there = await convert(readFileSync(path, 'utf8'), { path });
    const [other, same] = path.endsWith('.slah') ? ['smt2', 'slah'] : ['slah', 'smt2'];
    expect(there.text, path).toBeDefined();
    files[`${index}.${other}`] = there.text;
    files[`${index}.${same}`] = (await convert(there.text, { path: `a.${other}` })).text;
  }
  return files;
}
