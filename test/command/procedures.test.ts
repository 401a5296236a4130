// What `slah check` and `slah convert` say about procedures.

import { expect, test } from 'vitest';
import { widthOf } from '#text';
import { checkJson, folderWith, HARD_QUERY, slah } from './run.js';

const LIBRARY = `proc put(p, v)
  requires 0 < v : blk(p, p + 1)
  ensures p |-> v
{
  *p = v;
}
proc take(n)
  ensures result == 0 : emp | result == 8 : blk(result, result + n)
`;

// Each `requires` has one model, so that no output hangs on which one the solver finds.
const FAILURES = `import "lib.slah"
word 8
proc overrun(p) forall n requires p == 3 && n == 7 : p |-> 4 * p + 1 |-> 0 ensures blk(p, p + 2) {
  let want = *p;
  p[want] = 1;
}
proc aside(p) requires p == 1 : p |-> 0 * p + 1 |-> 0 ensures blk(p, p + 2) {
  let i = 0;
  while (i < 2) invariant blk(p, p + 1) {
    p[i] = 5;
    i += 1;
  }
}
proc negative(a) requires a == 1 { return a - 2; }
proc overflow(a) requires a == 0xff { return a + 1; }
proc caller(p) requires p == 1 : p |-> 0 * p + 1 |-> 0 ensures blk(p, p + 2) {
  put(p, *p + 3);
  put(p + 1, *p - 3);
}
proc stuck(a) requires a == 2 {
  while (0 < a) invariant emp decreases a { }
}
proc early(a) requires a == 2 {
  while (a < 1) invariant a < 2 { }
}
proc claims(p) requires p == 1 : p |-> 2 { assert p |-> 3; }
proc leak(p) requires p == 1 : p |-> 2 { }
proc neither(p)
  requires p == 1 : p |-> 2
  ensures result == 0 : p |-> 0 | 0 < result : p |-> result
{
  return 3;
}
proc weak() {
  let i = 0;
  while (i < 1) invariant i <= 2 { i += 1; }
  assert i == 1;
}
proc unchecked() ensures blk(8, 9) {
  let p = take(1);
  *p = 1;
}
`;

const OTHERS = `import "lib.slah"
var x
sat first { x |-> 1 }
proc trusting() ensures result == 0 : emp | blk(result, result + 1) { return take(1); }
proc never(p) requires p < 2 && 3 < p { }
proc dead(p) requires p < 2 { if (p > 3) return 1; }
not proc right() { }
not proc known(p) requires p == 1 { *p = 0; }
entail last { x |-> 1 |= blk(x, x + 1) }
`;

const within = (text, env = {}) => ({
  cwd: folderWith({ 'a.slah': text, 'lib.slah': LIBRARY }),
  env: { COLUMNS: '', ...env },
});
const CHECK = ['check', '--timeout', '120', 'a.slah'];
const queriesOf = async (text, ...flags) => (await checkJson(['a.slah', ...flags], within(text))).files[0].queries;

test('each obligation fails with its reason, its state and its run', async () => {
  const { code, stdout } = await slah(CHECK, within(FAILURES));
  await expect(stdout).toMatchFileSnapshot('snapshots/failures.txt');
  expect(code).toBe(1);
});

test('procedures stand among the queries, with their warnings, hints and assumptions', async () => {
  const { code, stdout } = await slah(CHECK, within(OTHERS));
  await expect(stdout).toMatchFileSnapshot('snapshots/verdicts.txt');
  expect(code).toBe(1);
});

test('the text keeps within a narrow terminal, and a long run loses its middle', async () => {
  const long = 'proc long() { let i = 0; while (i < 60) invariant i <= 60 { i += 1; } assert i == 3; }';
  const { stdout } = await slah(CHECK, within(FAILURES + long, { COLUMNS: '50' }));
  expect(stdout.split('\n').filter((line) => widthOf(line) > 50)).toEqual([]);
  expect(stdout).toMatch(/i = 1\n[^]*⋯ 84 more steps\n[^]*i = 60\n/);
});

test('the JSON has each failure with its starting state and its steps', async () => {
  const queries = await queriesOf(FAILURES);
  const failureOf = (wanted) => queries.find(({ name }) => name === wanted).failures[0];
  const reason = '`p[want]` writes cell 7, but the procedure owns only 3 … 4';
  const step = { column: 3, procedure: 'overrun', depth: 0, writes: {} };
  expect(queries[0]).toEqual({
    ...{ name: 'overrun', kind: 'proc', line: 3, verdict: 'invalid', holds: false, vacuous: false, reason },
    ...{ ms: expect.any(Number), obligations: expect.any(Number), assumes: [] },
    failures: [
      {
        ...{ obligation: 'access', line: 5, column: 3, reason, fromEntry: true },
        model: {
          stack: { p: '3', n: '7' },
          heap: [expect.objectContaining({ start: '3', cells: { 0: '4' } }), expect.objectContaining({ start: '4' })],
        },
        trace: [
          { ...step, line: 4, sets: { want: '4' }, reads: ['3'] },
          { ...step, line: 5, sets: {}, reads: [] },
        ],
      },
    ],
  });
  expect(failureOf('caller')).toMatchObject({
    obligation: 'requires',
    clause: { path: 'lib.slah', line: 2, column: 12 },
    trace: [{ path: 'lib.slah', line: 5, procedure: 'put', depth: 1, writes: { 1: '3' } }, { line: 17 }, { line: 18 }],
  });
  expect(failureOf('leak')).toMatchObject({ obligation: 'ensures', line: 27, column: 42 });
  expect(failureOf('weak')).toMatchObject({
    fromEntry: false,
    start: { kind: 'loop', line: 36 },
    model: { stack: { i: '2' } },
  });
});

test("the JSON spells names as the code does, and has the variables of a procedure's callees", async () => {
  const [, { failures }] = await queriesOf(`var g
    proc inner() { return g; }
    proc outer(a) requires a == 0 { if (a > 0) { let t = 1; } else { let t = 2; inner(); *t = 0; } }`);
  expect(Object.keys(failures[0].model.stack)).toEqual(['g', 'a']);
  expect(failures[0].trace[1].sets).toEqual({ t: '2' });
});

test('the JSON says what is assumed, vacuous and unreachable, and takes the flags of queries', async () => {
  const [, trusting, never, dead, right, known] = await queriesOf(OTHERS, '--explain', '--cross-check', '--trace');
  expect(trusting).toMatchObject({ holds: true, assumes: ['take'], shared: expect.any(String) });
  expect(trusting.trace.length).toBeGreaterThan(0);
  expect(never).toMatchObject({ verdict: 'valid', vacuous: true });
  expect(dead.unreachable).toEqual([{ line: 6, column: 42 }]);
  expect([right.holds, known.holds]).toEqual([false, true]);
  expect(known.failures[0]).toMatchObject({
    entailment: expect.stringMatching(/ \|= blk\(.*\) \* true$/),
    preorders: { complete: true, list: [{ verdict: 'invalid', derivation: expect.any(Array) }] },
  });
});

test('a procedure that runs out of time is unknown', async () => {
  const [, names, constraint] = /^var (.*)\n.*\{ (.*) \}/.exec(HARD_QUERY);
  const text = `proc hard(${names}) {\n  assert !(${constraint});\n}`;
  const { code, files } = await checkJson(['--timeout', '1', 'a.slah'], within(text));
  expect(files[0].queries[0]).toMatchObject({ verdict: 'unknown', holds: false, reason: expect.any(String) });
  expect(code).toBe(3);
});

test('SARIF has a failure at its statement, with the run as a code flow', async () => {
  const { stdout } = await slah([...CHECK, '--format', 'sarif'], within(FAILURES + OTHERS.replace(/^import.*/, '')));
  const [{ results }] = JSON.parse(stdout).runs;
  const placeOf = ({ physicalLocation: { artifactLocation, region } }) =>
    `${artifactLocation.uri}:${region.startLine}:${region.startColumn}`;
  expect(new Set(results.map(({ ruleId, level }) => `${level} ${ruleId}`))).toEqual(
    new Set([
      'error failed-obligation',
      'warning vacuous-procedure',
      'note unreachable-statement',
      'error unexpectedly-verified',
    ]),
  );
  const { locations, codeFlows } = results.find(({ message }) => message.text.startsWith('caller:'));
  expect(locations.map(placeOf)).toEqual(['a.slah:18:3']);
  expect(
    codeFlows[0].threadFlows[0].locations.map(({ location, nestingLevel }) => [placeOf(location), nestingLevel]),
  ).toEqual([
    ['a.slah:17:3', 0],
    ['lib.slah:5:3', 1],
    ['a.slah:18:3', 0],
  ]);
});

test('convert says that it leaves procedures out', async () => {
  const all = await slah(['convert', 'a.slah'], within(OTHERS));
  expect(all.stderr).toContain('a.slah:4:1: warning: SMT-LIB has no procedures, so those of this file are left out.');
  expect([all.code, all.stdout.match(/\(check-sat\)/g).length]).toEqual([0, 2]);
  const one = await slah(['convert', '--query', 'dead', 'a.slah'], within(OTHERS));
  expect([one.code, one.stdout]).toEqual([2, '']);
  expect(one.stderr).toContain('`dead` is a procedure, and only queries can be converted.');
});
