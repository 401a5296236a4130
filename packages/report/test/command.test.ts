import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { problemText, queryText, reportJson, reportSarif, summaryText } from '#report';
import { decided, load, offByOne, orderOf, run } from './support.js';

const PLAIN = { colour: false };

function fileOf({ claim, result, sources }, rest = {}) {
  return { ...sources, problems: [], queries: [{ claim, result, ...rest }] };
}

function listed(example) {
  const { query, result } = example;
  const preorders = [
    { ...result, order: orderOf(query, 'b = t0 < t0 + 1 < t < e') },
    { verdict: 'valid', order: orderOf(query, 'b < t0 < t0 + 1 < t = e') },
  ];
  return { listing: { preorders, complete: true, allFailing: true } };
}

const problemAt = (start, end) => ({
  severity: 'error',
  code: 'undeclared-name',
  message: 'Not declared.',
  origin: { source: 'spec.slah', start, end },
});

const paged = () =>
  decided(
    `const BASE = 0x7fff00000000 const PAGE = 0x1000 entail paged {
  x == BASE + PAGE && u == 16 * PAGE : hls(BASE, x; PAGE) * x |-> u * blk(x + 1, x + u) |= hls(BASE, x + u; PAGE)
}`,
    { x: 0x7fff00001000, u: 0x10000 },
    [run(0x7fff00000000, [0x1000], { size: 0x1000 }), run(0x7fff00001000, [0x10000], { size: 0x10000 })],
  );

describe('text', () => {
  test("keeps constants' names, and gives large numbers in hexadecimal where the query does", () => {
    const file = fileOf(paged());
    const text = queryText(file.queries[0], file, PLAIN);
    expect(text).toContain('the chunk at x = 0x7fff00001000 has size 0x10000, above the bound PAGE = 0x1000');
    expect(text).toContain('hls(BASE, x; PAGE)');
    expect(text).not.toMatch(/\b\d{4}/);
  });

  test("gives a list's own limits by their names", () => {
    const chunk = 'exists z. LEAST <= z - x && (z - x) % STEP == 0 : chunk(x, z) * wide(z, y)';
    const declarations = `const LEAST = 8 const STEP = 4 pred wide(x, y) { x == y : emp | ${chunk} }`;
    const reasonFor = (size) => {
      const text = `entail { chunk(x, y) |= wide(x, y) } ${declarations}`;
      return reportJson([fileOf(decided(text, { x: 0, y: size }, [run(0, [size], { size })]))]).files[0].queries[0]
        .reason;
    };
    expect(reasonFor(4)).toContain('has size 4, below the least size LEAST = 8');
    expect(reasonFor(9)).toContain('has size 9, which is not a multiple of STEP = 4');
  });

  test.each([50, 80, 100])('keeps within %i columns, and loses no number', (width) => {
    const file = fileOf(paged());
    const text = queryText(file.queries[0], file, { ...PLAIN, width });
    expect(Math.max(...text.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(width);
    for (const part of ['0x7fff00001001 … 0x7fff00010fff', '✗ cell 0x7fff00001000', '^^^'])
      expect(text).toContain(part);
  });

  test('shows a failure with its source, its counter-model and its preorders', () => {
    const example = offByOne();
    const file = fileOf(example, listed(example));
    expect(queryText(file.queries[0], file, PLAIN)).toMatchInlineSnapshot(`
      "spec.slah:3:6: ✗ step: invalid · 1 of 2 preorders fail
        error: the chunk at t0 = 1 has size 4, above the bound rsz - 1 = 3
        2 |   sz <= rsz : hls(b, t0; rsz - 1) * t0 |-> sz * blk(t0 + 1, t) * hls(t, e)
          |                                     --------- t0 |-> sz owns the cell 1
          |                                                 -------------- blk(t0 + 1, t) owns the cells 2 … 4
        3 |   |= inv(t)
          |      ^^^^^^
        counter-model:
          sz = 4, rsz = 4, b = 1, t0 = 1, t = 5, e = 7
          address  contents                            owner
          1        4                                   t0 |-> sz       ✗ cell 1
          2 … 4    3 cells: all 0                      blk(t0 + 1, t)
          5 … 6    chunk of size 2: [5] = 2, others 0  hls(t, e)
        preorders:
          ✗ b = t0 < t0 + 1 < t < e
            the chunk at t0 = 1 has size 4, above the bound rsz - 1 = 3
          ✓ b < t0 < t0 + 1 < t = e

      "
    `);
  });

  test('gives a query that holds one line, unless models are asked for', () => {
    const file = fileOf(decided('sat one { x |-> 7 }', { x: 1 }, [run(1, [7])]));
    expect(queryText(file.queries[0], file, PLAIN)).toBe('spec.slah:1:5: ✓ one: sat\n');
    expect(queryText(file.queries[0], file, { ...PLAIN, models: true })).toContain('x |-> 7');
  });

  test('differs with colour only by the colour', () => {
    const file = fileOf(offByOne());
    const coloured = queryText(file.queries[0], file, { colour: true });
    expect(coloured).not.toBe(queryText(file.queries[0], file, PLAIN));
    expect(stripVTControlCharacters(coloured)).toBe(queryText(file.queries[0], file, PLAIN));
  });

  test('underlines the right columns after tabs and wide characters', () => {
    const { sources } = load('\t/* 堆𝑥 */ sat { emp }');
    const [, source, underline] = problemText(problemAt(11, 14), sources, PLAIN).split('\n');
    expect([source, underline]).toEqual(['  1 |     /* 堆𝑥 */ sat { emp }', '    |               ^^^']);
  });

  test('keeps only the surroundings of a mark in a very long line', () => {
    const { sources } = load(`${' '.repeat(5000)}sat { emp }${' '.repeat(5000)}`);
    const [heading, source, underline] = problemText(problemAt(5000, 5003), sources, PLAIN).split('\n');
    expect(heading).toBe('spec.slah:1:5001: error: Not declared. [undeclared-name]');
    expect(source.length).toBeLessThanOrEqual(120);
    expect(source.indexOf('sat')).toBe(underline.indexOf('^'));
  });

  test('sums up', () => {
    const files = [fileOf(offByOne()), { ...fileOf(decided('sat { emp }', {})), problems: [problemAt(0, 1)] }];
    expect(summaryText(files, PLAIN)).toBe('2 queries: 1 holds, 1 fails; 1 error\n');
    expect(summaryText([], PLAIN)).toBe('no queries\n');
  });
});

describe('JSON', () => {
  test('follows the contract', () => {
    const example = offByOne();
    const file = { ...fileOf(example, listed(example)), problems: [problemAt(16, 18)] };
    const evidence = {
      verdict: 'invalid',
      reason: 'the chunk at t0 = 1 has size 4, above the bound rsz - 1 = 3',
      model: {
        stack: { b: '1', t0: '1', sz: '4', rsz: '4', t: '5', e: '7' },
        heap: [
          { start: '1', size: '4', repeat: '1', cells: { 0: '4' } },
          { start: '5', size: '2', repeat: '1', cells: { 0: '2' } },
        ],
      },
    };
    const list = [
      { order: [['b', 't0'], ['t0 + 1'], ['t'], ['e']], ...evidence },
      { order: [['b'], ['t0'], ['t0 + 1'], ['t', 'e']], verdict: 'valid' },
    ];
    const query = { name: 'step', kind: 'entail', line: 1, holds: false, vacuous: false, ms: 1, ...evidence };
    const diagnostic = { severity: 'error', code: 'undeclared-name', message: 'Not declared.', line: 2, column: 3 };
    expect(JSON.parse(JSON.stringify(reportJson([file])))).toEqual({
      version: 1,
      files: [
        { path: 'spec.slah', diagnostics: [diagnostic], queries: [{ ...query, preorders: { complete: true, list } }] },
      ],
    });
  });

  test('has moving cells, and no existential of the consequent', () => {
    const text = 'entail { linked(x, y) |= exists s. s == y + 1 : linked(x, s) }';
    const file = fileOf(decided(text, { x: 0, y: 6 }, [run(0, [0, 3, 0], { repeat: 2, moving: [1] })]));
    expect(reportJson([file]).files[0].queries[0].model).toEqual({
      stack: { x: '0', y: '6' },
      heap: [{ start: '0', size: '3', repeat: '2', cells: { 1: '3' }, moving: ['1'] }],
    });
  });

  test('has decimal numbers, whatever the query has', () => {
    const example = paged();
    const preorders = [{ ...example.result, order: orderOf(example.query, 'BASE < x < x + 1 < x + u') }];
    const [query] = reportJson([fileOf(example, { listing: { preorders, complete: true } })]).files[0].queries;
    expect(query.model.stack).toEqual({ x: '140733193392128', u: '65536' });
    const [{ order, writtenOrder }] = query.preorders.list;
    expect([order[0], writtenOrder[0]]).toEqual([['140733193388032'], ['BASE']]);
  });

  test('keeps a variable called __proto__', () => {
    const file = fileOf(decided('var __proto__ sat { __proto__ == 2 }', { ['__proto__']: 2 }));
    expect(JSON.stringify(reportJson([file]))).toContain('"stack":{"__proto__":"2"}');
  });
});

describe('SARIF', () => {
  test('has a result for each problem and each failing query', () => {
    const files = [{ ...fileOf(offByOne()), problems: [problemAt(0, 6)] }, fileOf(decided('sat { emp }', {}))];
    const { version, runs } = reportSarif(files, '1.2.3');
    const [{ tool, results }] = runs;
    expect([version, tool.driver.version]).toEqual(['2.1.0', '1.2.3']);
    expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual([
      'undeclared-name',
      'invalid-entailment',
    ]);
    expect(results[1]).toMatchObject({
      level: 'error',
      message: { text: 'step: the chunk at t0 = 1 has size 4, above the bound rsz - 1 = 3' },
      locations: [{ physicalLocation: { region: { startLine: 3, startColumn: 6, endLine: 3, endColumn: 12 } } }],
      relatedLocations: [{ id: 0 }, { id: 1 }],
    });
  });

  test.each([
    ['my specs/100% #堆.slah', 'my%20specs/100%25%20%23%E5%A0%86.slah'],
    ['/specs/a.slah', 'file:///specs/a.slah'],
    ['C:\\specs\\a b.slah', 'file:///C:/specs/a%20b.slah'],
  ])('gives %s as a URI', (path, uri) => {
    const file = { path, sourceOf: () => undefined, problems: [problemAt(0, 0)], queries: [] };
    expect(reportSarif([file], '1').runs[0].results[0].locations[0].physicalLocation.artifactLocation).toEqual({ uri });
  });
});
