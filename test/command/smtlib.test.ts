import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BENCHMARKS, checkJson, COMMAND, folderWith, HARD_QUERY, ROOT, slah } from './run.js';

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
    const result = await slah(['solve', '-'], {
      input: '(set-logic QF_SLAH) (check-sat)\n(assert (wand emp emp))\n(check-sat)',
    });
    expect(result).toMatchObject({ code: 2, stdout: 'sat\nunknown\n' });
    expect(result.stderr).toContain('<stdin>:2:10: error: `wand` is not supported');
  });

  test.each([
    ['(assert (pto p 1)) (check-sat-assuming (false)) (check-sat)', 0, ['unsat', 'sat']],
    ['(assert (! (> p 8) :named large)) (assert (not large)) (check-sat)', 0, ['unsat']],
    [
      '(assert false) (check-sat) (reset) (set-logic QF_SLAH) (declare-heap (Int Int)) (check-sat)',
      0,
      ['unsat', 'sat'],
    ],
    [
      '(assert (= p 2)) (check-sat) (get-value (|p| (- p ; five\n 5) (< p 3)))',
      0,
      ['sat', '((|p| 2) ((- p 5) (- 3)) ((< p 3) true))'],
    ],
    [
      '(assert false) (check-sat) (get-model) (echo "a ""b""")',
      0,
      ['unsat', /^\(error "There is no model/, '"a ""b"""'],
    ],
    ['(get-info :name) (get-info :version)', 0, ['(:name "slah")', /^\(:version "\d/]],
    [
      '(get-model) (get-unsat-core) (check-sat-assuming (q)) (check-sat)',
      2,
      [/^\(error /, 'unsupported', 'unknown', 'sat'],
    ],
    [
      '(set-option :print-success true) (assert q) (check-sat) (exit)',
      2,
      ['success', /^\(error /, 'unknown', 'success'],
    ],
    [`${'(assert q) '.repeat(101)} (check-sat) (get-model)`, 2, ['unknown', /^\(error /]],
  ])('prints a line for each command that asks for one: %#', async (commands, code, lines) => {
    const input = `(set-logic QF_SLAH) (declare-heap (Int Int)) (declare-const p Int) ${commands}`;
    const result = await slah(['solve', '-'], { input });
    const expected = lines.map((line) => (typeof line === 'string' ? line : expect.stringMatching(line)));
    expect([result.code, result.stdout.split('\n')]).toEqual([code, [...expected, '']]);
  });

  test('warns that a script without a logic gets natural numbers', async () => {
    const result = await slah(['solve', '-'], { input: '(declare-const d Int) (assert (< d 0)) (check-sat)' });
    expect(result).toMatchObject({ code: 0, stdout: 'unsat\n', stderr: expect.stringContaining('natural numbers') });
  });

  test('answers while its input is open, and ends at exit', async () => {
    const child = spawn(process.execPath, [COMMAND, 'solve', '-']);
    onTestFinished(() => void child.kill());
    const ask = async (bytes) => {
      child.stdin.write(bytes);
      return `${await once(child.stdout, 'data')}`;
    };
    const start = Buffer.from('\uFEFF(set-logic QF_SLAH) (declare-const é Int) (check-sat) (assert (< é');
    expect(await ask(start.subarray(0, -1))).toBe('sat\n');
    expect(await ask(Buffer.concat([start.subarray(-1), Buffer.from(' 0)) (check-sat)')]))).toBe('unsat\n');
    child.stdin.write('(exit)');
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  test('reads UTF-16 from a pipe', async () => {
    const input = Buffer.from('\uFEFF(set-logic QF_SLAH) (check-sat)', 'utf16le');
    expect(await slah(['solve', '-'], { input })).toMatchObject({ code: 0, stdout: 'sat\n' });
  });

  test('answers 5,000 pairs of assert and check-sat', { tags: ['long'] }, async () => {
    const pair = (_, index) => `(declare-const v${index} Int) (assert (< v${index} (- 4321 ${index}))) (check-sat)`;
    const input = `(set-logic QF_SLAH) ${Array.from({ length: 5000 }, pair).join('\n')}`;
    const stdout = 'sat\n'.repeat(4321) + 'unsat\n'.repeat(679);
    expect(await slah(['solve', '-'], { input })).toMatchObject({ code: 0, stdout });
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

test('the status of an SL-COMP file is that of its last check-sat', async () => {
  const input = `(set-logic QF_SLAH) (set-info :status unsat) (declare-heap (Int Int)) (check-sat)
    (declare-const a Int) (assert (pto a 1)) (assert (not (blk a (+ a 1)))) (check-sat)`;
  expect(await checkJson(['-'], { input })).toMatchObject({ code: 0, files: [{ diagnostics: [] }] });
});

test('an entailment whose antecedent grows turns valid and then vacuous, with a counter-model until then', async () => {
  const pairs = Array.from({ length: 40 }, (_, index) => `(assert (< ${index} x)) (check-sat)`).join('\n');
  const input = `(set-logic QF_SLAH) (declare-const x Int)
    (assert (and (<= x 30) (blk 0 x))) (assert (not (and (< 10 x) (blk 0 x)))) ${pairs}`;
  const [{ queries }] = (await checkJson(['-'], { input })).files;
  const expected = [...Array(10).fill('invalid'), ...Array(20).fill('valid'), ...Array(10).fill('vacuous')];
  expect(queries.map(({ verdict, vacuous }) => (vacuous ? 'vacuous' : verdict))).toEqual(expected);
  for (const [index, { model }] of queries.slice(0, 10).entries()) {
    expect(index < Number(model.stack.x) && Number(model.stack.x) <= 10).toBe(true);
  }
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

  test('every case still holds as .smt2, and as .slah again', { tags: ['long'] }, async () => {
    const converted = await conversionsOf(slahFilesIn('test/cases'));
    const { code, files } = await checkJson(['.'], { cwd: folderWith(converted) });
    expect(files.flatMap(({ queries }) => queries).length).toBeGreaterThan(100);
    expect(files.flatMap(({ queries }) => queries.filter(({ holds }) => !holds))).toEqual([]);
    expect(code).toBe(0);
  });

  test('every example of queries converts to text that is formatted, and that a further round leaves alone', async () => {
    const converted = await conversionsOf([
      join(ROOT, 'examples/first-steps.slah'),
      ...slahFilesIn('examples/queries'),
    ]);
    for (const [name, text] of Object.entries(converted).filter(([name]) => name.endsWith('.slah'))) {
      expect((await format(text)).text, name).toBe(text);
      expect((await convert((await convert(text)).text)).text.match(/^(not )?(sat|entail) [^]*/m)?.[0]).toBe(
        text.match(/^(not )?(sat|entail) [^]*/m)?.[0],
      );
    }
  });
});

describe("the paper's benchmark", () => {
  const folder = join(BENCHMARKS ?? '', 'compspen');

  test('gets the expected answers directly, as .slah, and as .smt2 again', { tags: ['long'] }, async ({ skip }) => {
    skip(!BENCHMARKS || !existsSync(join(folder, 'expected.tsv')), 'SLAH_BENCHMARKS has no compspen/expected.tsv');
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

function slahFilesIn(folder) {
  const names = readdirSync(join(ROOT, folder)).filter((name) => name.endsWith('.slah'));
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
