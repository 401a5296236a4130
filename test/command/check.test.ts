import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkJson, folderWith, HARD_QUERY, slah } from './run.js';

const HOLDS = 'var x, y\nsat some { x < y : hls(x, y) }\n';
const FAILS = 'var x\nentail big { x == 1 : x |-> 4 * blk(x + 1, x + 4) |= hls(x, x + 4; 3) }\n';
const FAULTY = 'var x\nsat broken { blk(x, w) }\nsat fine { emp }\n';
const MERGE = 'var a, b, c\nentail merge { a < b : hls(a, b) * hls(b, c) |= hls(a, c) }\n';

describe('exit codes', () => {
  test.each([
    [0, ['holds.slah']],
    [3, ['holds.slah', 'hard.slah']],
    [1, ['fails.slah', 'hard.slah']],
    [2, ['faulty.slah', 'fails.slah']],
    [2, ['missing.slah', 'holds.slah']],
  ])('%i for %s', async (code, paths) => {
    const cwd = folderWith({
      'holds.slah': HOLDS,
      'fails.slah': FAILS,
      'faulty.slah': FAULTY,
      'hard.slah': HARD_QUERY,
    });
    const report = await checkJson([...(paths.includes('hard.slah') ? ['--timeout', '1.5'] : []), ...paths], { cwd });
    expect(report.code).toBe(code);
    expect(report.files.map(({ path }) => path)).toEqual(paths);
    expect(report.files.at(-1).queries).toHaveLength(1);
  });
});

test('text shows the excerpt, the reason and the counter-model, in colour only on request', async () => {
  const cwd = folderWith({ 'a.slah': FAILS, 'b.slah': FAULTY });
  const { stdout, stderr } = await slah(['check', 'a.slah', 'b.slah'], { cwd });
  for (const part of ['a.slah:2:54', '^^^^^^^^^^^^^^^^', 'has size 4', 'x = 1', 'b.slah:2:21: error', '2 queries']) {
    expect(stdout).toContain(part);
  }
  expect(stdout + stderr).not.toContain('\x1b');
  expect((await slah(['check', 'b.slah'], { cwd, env: { FORCE_COLOR: '1', NO_COLOR: '' } })).stdout).toContain('\x1b[');
});

test('JSON has verdicts, models and diagnostics, and a faulty query stops no other', async () => {
  const report = await checkJson(['a.slah', 'b.slah'], { cwd: folderWith({ 'a.slah': FAILS, 'b.slah': FAULTY }) });
  const failing = { name: 'big', kind: 'entail', line: 2, verdict: 'invalid', holds: false, vacuous: false };
  expect(report).toMatchObject({
    version: 1,
    files: [
      { diagnostics: [], queries: [{ ...failing, model: { stack: { x: '1' } }, ms: expect.any(Number) }] },
      {
        diagnostics: [{ severity: 'error', code: 'undeclared-name', line: 2, column: 21 }],
        queries: [{ name: 'fine', verdict: 'sat', holds: true }],
      },
    ],
  });
  expect(report.files[0].queries[0].preorders).toBeUndefined();
});

test('SARIF places a failing query', async () => {
  const cwd = folderWith({ 'my specs/a.slah': FAILS + 'sat { emp }' });
  const { code, stdout } = await slah(['check', '--format=sarif', '.'], { cwd });
  const location = { artifactLocation: { uri: 'my%20specs/a.slah' }, region: { startLine: 2, startColumn: 54 } };
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    version: '2.1.0',
    runs: [{ results: [{ level: 'error', locations: [{ physicalLocation: location }] }] }],
  });
});

test('SARIF has what code scanning needs', async () => {
  const runOn = async (text) => {
    const cwd = folderWith({ 'real/a.slah': text });
    symlinkSync('real', join(cwd, 'link'), 'junction');
    return JSON.parse((await slah(['check', '--format=sarif', 'link/a.slah'], { cwd })).stdout).runs[0];
  };
  const { tool, results } = await runOn('sat { false }\nsat { false }\nsat { y < 1 }');
  const text = { text: expect.stringMatching(/\w+/) };
  expect(tool.driver.rules).toMatchObject(Array(2).fill({ shortDescription: text, fullDescription: text, help: text }));
  expect(results.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri)).toEqual(
    Array(3).fill('real/a.slah'),
  );

  const fingerprintsOf = (found) => found.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);
  const moved = await runOn('sat { emp }\n\n  sat{false}\nsat { false }\nsat { y < 1 }');
  expect(new Set(fingerprintsOf(results)).size).toBe(3);
  expect(fingerprintsOf(moved.results)).toEqual(fingerprintsOf(results));
});

test('a sat query that fails shows the parts that conflict', async () => {
  const { stdout } = await slah(['check', '-'], { input: 'var x, y\nsat { x < 1 && y < 9 && x > 2 }' });
  expect(stdout.match(/-----/g)).toHaveLength(2);
});

describe('preorders', () => {
  const preordersOf = async (...flags) =>
    (await checkJson([...flags, '-'], { input: MERGE })).files[0].queries[0].preorders;

  test('are listed up to N', async () => {
    const { complete, list } = await preordersOf('--preorders', '5');
    expect(complete).toBe(true);
    expect(list.map(({ order }) => order.map((equal) => equal.join('=')).join('<')).sort()).toEqual(['a<b<c', 'a<b=c']);
    expect(await preordersOf('--preorders', '1')).toMatchObject({ complete: false, list: [{ verdict: 'valid' }] });
  });

  test('--explain adds derivations', async () => {
    const { list } = await preordersOf('--explain');
    expect(list.map(({ derivation }) => derivation.length > 0)).toEqual([true, true]);
  });

  test.each([['--engine=preorders'], ['--cross-check']])('%s gives the same verdicts', async (flag) => {
    const { files } = await checkJson([flag, '-'], { input: `${MERGE}entail { blk(a, b) |= hls(a, b) }` });
    expect(files[0].queries.map(({ verdict }) => verdict)).toEqual(['valid', 'invalid']);
  });
});

describe('paths', () => {
  test('folders are searched in order, each file once, past cycles and hidden entries', async () => {
    const names = ['z.slah', 'a/b.SMT2', 'a/notes.txt', '.git/c.slah', 'node_modules/d.slah', 'a/a.slah'];
    const cwd = folderWith(Object.fromEntries(names.map((name) => [name, ''])));
    symlinkSync(cwd, join(cwd, 'a', 'loop'), 'junction');
    const { code, files } = await checkJson(['z.slah', '.'], { cwd });
    expect(files.map(({ path }) => path)).toEqual(['z.slah', join('a', 'a.slah'), join('a', 'b.SMT2')]);
    expect(code).toBe(0);
  });

  test('a folder without files is faulty', async () => {
    const { code, files } = await checkJson(['.'], { cwd: folderWith() });
    expect([code, files[0].diagnostics[0].code]).toEqual([2, 'missing-file']);
  });

  test('hundreds of files stay in order', async () => {
    const names = Array.from({ length: 250 }, (_, index) => `${1000 + index}.smt2`);
    const texts = names.map((name, index) => [name, `(assert (< ${index % 2} 1)) (check-sat)`]);
    const { files } = await checkJson(['.'], { cwd: folderWith(Object.fromEntries(texts)) });
    expect(files.map(({ path, queries }) => [path, queries[0].verdict])).toEqual(
      names.map((name, index) => [name, index % 2 ? 'unsat' : 'sat']),
    );
  });
});

test('files as people save them give the same result at the same place, also when imported', async () => {
  const text =
    'import "lib é.slah"\n/* é */ entail { x ↦ 4 * blk(x + 1, x + 4) ⊨ small(x) }\n/* 𝑥 */ sat { w < 1 }\nvar x';
  const library = Buffer.from('// caf\xe9\r\npred small(a) { hls(a, a + 4; 3) }', 'latin1');
  const variants = {
    'plain.slah': text,
    'bom #1.slah': `\uFEFF${text}`,
    'crlf 100%.slah': text.replaceAll('\n', '\r\n'),
    '十六.slah': Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'big-endian.slah': Buffer.from(text, 'utf16le').swap16(),
    'no-break.slah': text.replaceAll(' { ', '\u00a0{\u00a0'),
  };
  const { files } = await checkJson(Object.keys(variants), { cwd: folderWith({ ...variants, 'lib é.slah': library }) });
  const expected = { diagnostics: [{ line: 3, column: 16 }], queries: [{ line: 2, verdict: 'invalid' }] };
  expect(files).toMatchObject(Object.keys(variants).map((path) => ({ path, ...expected })));
});
