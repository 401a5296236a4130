import { describe, expect, test } from 'vitest';
import { detailHtml, hoverMarkdown, lensTitles, preorderRow, variableMarkdown } from '#report';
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

  test('give the verdict, the count and the first failing order', () => {
    const { claim, query, result } = offByOne();
    const preorders = [{ ...result, order: orderOf(query, ORDER) }, ...listingOf('v').preorders];
    const listing = listingOf('', { preorders });
    expect(lensTitles(claim, result, listing)).toEqual({
      summary: '✗ invalid · 1 of 2 preorders fail',
      firstFailing: ORDER,
    });
    const valid = { verdict: 'valid', vacuous: false };
    expect(lensTitles(claim, valid, listingOf('vvvv'))).toEqual({ summary: '✓ valid · 4 preorders' });
    expect(lensTitles({ ...claim, expected: 'invalid' }, result).summary).toBe('✓ invalid, as claimed');
    expect(lensTitles({ ...claim, expected: 'invalid' }, valid).summary).toBe('✗ valid, but claimed invalid');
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

  test('put the drawing above the text, in the colours of the theme', () => {
    const { claim, result } = offByOne();
    const [light, dark] = ['light', 'dark'].map((drawing) => hoverMarkdown(claim, result, { drawing }));
    const svg = Buffer.from(/^!\[.*?\]\(data:image\/svg\+xml;base64,(.*?)\)\n/.exec(light)[1], 'base64').toString();
    expect(elementsOf(svg).map(({ text }) => text)).toContain('✗ hls(b, t; rsz - 1)');
    expect(dark).not.toBe(light);
  });

  test("tell a variable's value", () => {
    const { result } = offByOne();
    expect(variableMarkdown('t', result)).toBe('`t = 5` in the counter-model');
    expect(variableMarkdown('x', result)).toBeUndefined();
  });
});

describe('the view', () => {
  test('has a row for a preorder', () => {
    const { query, result } = offByOne();
    expect(preorderRow(query, { ...result, order: orderOf(query, ORDER) })).toEqual({
      order: ORDER,
      verdict: 'invalid',
      reason: 'the chunk at t0 = 1 has size 4, above the bound rsz - 1 = 3',
    });
  });

  test('words the derivation, with each atom leading to its source', () => {
    const { query } = load('entail { blk(x, z) * hls(z, e) |= blk(x, y) * blk(y, z) }');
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
    const steps = elementsOf(detailHtml(query, { verdict: 'valid', order }, derivation)).filter(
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
