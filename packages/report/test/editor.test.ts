import { describe, expect, test } from 'vitest';
import {
  causeRows,
  detailHtml,
  hoverMarkdown,
  orderTitle,
  preorderRows,
  sortedByCause,
  variableMarkdown,
  verdictTitle,
} from '#report';
import { summariseListing } from '../src/describe/listing.js';
import { decided, elementsOf, load, offByOne, orderOf, run } from './support.js';

const ORDER = 'b = t0 < t0 + 1 < t < e';

describe('lenses', () => {
  const listingOf = (verdicts, rest = {}) => ({
    preorders: [...verdicts].map((mark) => ({ order: [], verdict: { v: 'valid', i: 'invalid', u: 'unknown' }[mark] })),
    complete: true,
    allFailing: true,
    ...rest,
  });

  test('give the verdict, the count and an order', () => {
    const { claim, query, result } = offByOne();
    const preorders = [{ ...result, order: orderOf(query, ORDER) }, ...listingOf('v').preorders];
    const listing = listingOf('', { preorders });
    expect(verdictTitle(claim, result, listing)).toBe('✗ invalid · 1 of 2 preorders fail');
    expect(orderTitle(claim.query, listing, 0)).toBe(ORDER);
    const valid = { verdict: 'valid', vacuous: false };
    expect(verdictTitle(claim, valid, listingOf('vvvv'))).toBe('✓ valid · 4 preorders');
    expect(verdictTitle({ ...claim, expected: 'invalid' }, result)).toBe('✓ invalid, as claimed');
    expect(verdictTitle({ ...claim, expected: 'invalid' }, valid)).toBe('✗ valid, but claimed invalid');
  });

  test.each([
    ['v', {}, '1 preorder'],
    ['i', {}, '1 of 1 preorder fails'],
    ['iuv', {}, '1 of 3 preorders fail, 1 unknown'],
    ['vvv', { complete: false }, '3+ preorders (list cut off)'],
    ['ivv', { complete: false }, '1 of 3+ preorders fail (list cut off)'],
    ['iii', { complete: false, allFailing: false }, 'at least 3 preorders fail (list cut off)'],
    ['', { complete: false, stopped: { reason: 'time ran out' } }, 'no preorder listed (list cut off: time ran out)'],
  ])('count %s %o', (verdicts, rest, summary) => expect(summariseListing(listingOf(verdicts, rest))).toBe(summary));
});

describe('hovers', () => {
  const tableOf = ({ claim, result }) =>
    hoverMarkdown(claim, result)
      .split('\n')
      .filter((line) => line.startsWith('| '))
      .slice(2)
      .map((line) => line.slice(2, -2).replace(/[\\`]|&emsp;/g, ''));

  test('show the reason, every variable, and the heap with its owners and its failing cell', () => {
    const example = offByOne();
    const markdown = hoverMarkdown(example.claim, example.result);
    expect(markdown).toContain('**✗ invalid**: the chunk at t0 = 1 has size 4, above the bound rsz - 1 = 3');
    expect(markdown).toContain('**Counter-model** `sz = 4` `rsz = 4` `b = 1` `t0 = 1` `t = 5` `e = 7`\n');
    expect(tableOf(example)).toEqual([
      '1 | 4 | t0 |-> sz **✗ cell 1**',
      '2 … 4 | 3 cells: all 0 | blk(t0 + 1, t)',
      '5 … 6 | chunk of size 2: [5] = 2, others 0 | hls(t, e)',
    ]);
  });

  test('give a billion cells one row, even with the failing cell among them', () => {
    const text = 'entail { blk(x, y) |= blk(x, z) * z |-> 1 * blk(z + 1, y) }';
    const example = decided(text, { x: 0, z: 500, y: 1e9 }, [run(0, [], { size: 1e9 })]);
    expect(tableOf(example)).toEqual(['0 … 999999999 | 1000000000 cells: all 0 | blk(x, y) **✗ cell 500**']);
  });

  test('give a billion chunks one row, also where each stores the next address', () => {
    const example = decided('sat { linked(x, y) }', { x: 0, y: 3e9 }, [
      run(0, [1, 3, 0], { repeat: 1e9, moving: [1] }),
    ]);
    expect(tableOf(example)).toEqual([
      '0 … 2999999999 | 1000000000 chunks of size 3, starting with [0] = 1, [1] = 3, others 0 | linked(x, y)',
    ]);
  });

  test('show a cell that the heap lacks', () => {
    const example = decided('entail { x |-> 0 |= blk(x, x + 2) }', { x: 1 }, [run(1, [0])]);
    expect(tableOf(example)).toEqual(['1 | 0 | x |-> 0', '2 | not in the heap |  **✗ cell 2**']);
  });

  test('keep the failing row of a long heap', () => {
    const cells = (last) => Array.from({ length: 200 }, (_, index) => `${index} |-> ${index === 199 ? last : 0}`);
    const text = `entail { ${cells(0).join(' * ')} |= ${cells(1).join(' * ')} }`;
    const table = tableOf(decided(text, {}, [run(0, [], { size: 200 })]));
    expect([table[0], table.at(-1)]).toEqual(['⋯ 160 more rows |  | ', '199 | 0 | 199 |-> 0 **✗ cell 199**']);
  });

  test('have a drawing in the colours of the theme', () => {
    const { claim, result } = offByOne();
    const [light, dark] = ['light', 'dark'].map((drawing) => hoverMarkdown(claim, result, { drawing }));
    const svg = Buffer.from(/^!\[.*?\]\(data:image\/svg\+xml;base64,(.*?)\)/m.exec(light)[1], 'base64').toString();
    expect(elementsOf(svg).map(({ text }) => text)).toContain('✗ hls(b, t; rsz - 1)');
    expect(dark).not.toBe(light);
  });

  test('say nothing that the error beside them or their own drawing says', () => {
    const { claim, query, result } = offByOne();
    const shown = { ...result, order: orderOf(query, ORDER) };
    const textOf = (options) =>
      hoverMarkdown(claim, shown, { drawing: 'dark', place: '2 of 4', ...options })
        .replace(/!\[.*?\)/, '(drawing)')
        .replaceAll('\u00a0', ' ')
        .split('  \n');
    const rest = ['(drawing)', 'sz = 4, rsz = 4, b = 1, t0 = 1, t = 5, e = 7'];
    expect(textOf({ isBesideError: true })).toEqual(rest);
    expect(textOf()).toEqual([
      '**✗ invalid** (2 of 4): the chunk at t0 = 1 has size 4, above the bound rsz - 1 = 3',
      ...rest,
    ]);
  });

  test('of many values, give first those that bear on the fault', () => {
    const names = Array.from({ length: 30 }, (_, index) => `n${index}`);
    const text = `var ${names} entail { ${names.join(' == ')} : x |-> u |= x |-> 1 }`;
    const { claim, result } = decided(text, Object.fromEntries([...names, 'x', 'u'].map((name) => [name, 0])), [
      run(0, [0]),
    ]);
    expect(hoverMarkdown(claim, result, { drawing: 'dark' })).toMatch(/\nx\s=\s0, u\s=\s0, n0.* and \d+ more$/);
  });

  test("tell a variable's value", () => {
    expect(variableMarkdown(offByOne().query, 't', 5n, '2 of 4')).toBe('`t = 5` in the counter-model (2 of 4)');
  });
});

describe('the view', () => {
  const listingOf = (preorders) => ({ preorders, complete: false, allFailing: false });

  test('has a row for a preorder', () => {
    const { query, result } = offByOne();
    expect(preorderRows(query, listingOf([{ ...result, order: orderOf(query, ORDER) }]))).toEqual([
      {
        order: ORDER,
        brief: ORDER,
        verdict: 'invalid',
        reason: 'the chunk at t0 = 1 has size 4, above the bound rsz - 1 = 3',
      },
    ]);
  });

  test('keeps of long orders the stretch in which they differ', () => {
    const atoms = Array.from({ length: 12 }, (_, index) => `hls(x + ${index}, x + ${index + 1})`).join(' * ');
    const { query } = load(`entail { ${atoms} * hls(y, y) |= emp }`);
    const terms = ['x', ...Array.from({ length: 12 }, (_, index) => `x + ${index + 1}`)].join(' < ');
    const orders = ['x + 6 = y <', 'x + 6 < y <'].map((middle) => orderOf(query, terms.replace('x + 6 <', middle)));
    const rows = preorderRows(query, listingOf(orders.map((order) => ({ verdict: 'valid', order }))));
    expect(rows.map(({ brief }) => brief)).toEqual(['… x + 6 = y …', '… x + 6 < y …']);
  });

  test('groups failing preorders by cause, and says what those of one cause share', () => {
    const text = 'entail { hls(x, y; 4) * hls(y, z; 4) * hls(z, e; 2) |= hls(x, e; 3) }';
    const cases = [
      ['x < y = z = e', [0, 4, 4, 4], [4, 0, 0, 0]],
      ['x = y < z = e', [0, 0, 4, 4], [4, 0, 0, 0]],
      ['x < y < z < e', [0, 4, 6, 8], [4, 0, 0, 0, 2, 0, 2, 0]],
      ['x < y < z < e', [0, 2, 6, 8], [2, 0, 4, 0, 0, 0, 2, 0]],
    ].map(([order, [x, y, z, e], cells]) => {
      const { query, result } = decided(text, { x, y, z, e }, [run(0, cells)]);
      return { ...result, order: orderOf(query, order) };
    });
    const { query } = load(text);
    const listing = sortedByCause(query, listingOf(cases));
    expect(listing.preorders).toEqual([cases[0], cases[2], cases[1], cases[3]]);
    expect(causeRows(query, listing)).toEqual([
      { cause: 'hls(x, e; 3) finds too large a chunk in hls(x, y; 4)', shared: ['x < y'], first: 0, count: 2 },
      { cause: 'hls(x, e; 3) finds too large a chunk in hls(y, z; 4)', shared: ['y < z'], first: 2, count: 2 },
    ]);
  });

  test('is never blank: it gives a conflict, or says what the verdict means', () => {
    const { claim } = load('sat { y < x && u > 3 : blk(x, y) }');
    const parts = ['constraint', 'atom'].map((kind) => ({ side: 'antecedent', kind, index: 0 }));
    const textsOf = (options) =>
      elementsOf(detailHtml(claim, { verdict: 'unsat' }, options))
        .filter(({ tag }) => tag === 'p' || tag === 'li')
        .map(({ text }) => text);
    expect(textsOf()).toEqual(['✗the formula has no model']);
    expect(textsOf({ conflict: { parts, minimal: true } }).slice(1)).toEqual([
      'These cannot hold together:',
      'y < x',
      'blk(x, y)',
    ]);
  });

  test('words the derivation, with each atom leading to its source', () => {
    const { claim, query } = load('entail { blk(x, z) * hls(z, e) |= blk(x, y) * blk(y, z) }');
    const order = orderOf(query, 'x < y < z = e');
    const [[x], [y]] = order;
    const derivation = {
      dropped: [{ side: 'antecedent', kind: 'atom', index: 1 }],
      obligations: [{ statement: 'both sides cover the same cells', outcome: 'holds' }],
      matches: [
        {
          atom: 0,
          faces: [{ atom: 0, from: x, to: y, splitAtStart: false, splitAtEnd: true }],
          method: 'rules',
          obligations: [{ statement: 'x < y', outcome: 'fails' }],
        },
      ],
    };
    const steps = elementsOf(detailHtml(claim, { verdict: 'valid', order }, { derivation })).filter(
      ({ tag }) => tag === 'li',
    );
    expect(steps.map(({ text }) => text)).toEqual([
      '·in the antecedent, hls(z, e) is empty',
      '✓both sides cover the same cells',
      '✗blk(x, y) faces the part of blk(x, z) up to y✗it does not follow that x < y',
      '✗it does not follow that x < y',
    ]);
    const mentions = steps[2].children[1].children.filter(({ tag }) => tag === 'code');
    expect(mentions.map((code) => `${code['data-side']} ${code['data-index']}`)).toEqual([
      'consequent 0',
      'antecedent 0',
    ]);
  });
});
