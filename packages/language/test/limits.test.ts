/** @module-tag long */

import { describe, expect, test } from 'vitest';
import { formatSource, loadSpecification } from '#language';
import { LIMITS } from '#logic';

const times = (count, make, separator) => Array.from({ length: count }, (_, index) => make(index)).join(separator);
const nest = (depth, before, core, after) => before.repeat(depth) + core + after.repeat(depth);
const codesOf = (text) => loadSpecification(`var a\n${text}`).problems.map(({ code }) => code);

describe('long is fine', () => {
  test('a sum of 10,000 terms', () => {
    const text = `var ${times(10_000, (n) => `x${n}`, ', ')} sat { ${times(10_000, (n) => `x${n}`, ' + ')} |-> 0 }`;
    expect(loadSpecification(text).claims[0].query.antecedent.atoms[0].address.summands).toHaveLength(10_000);
    expect(formatSource(text).text).toBe(`${text.replace(' sat', '\nsat')}\n`);
  });
  test.each([
    ['a conjunction', `sat { ${times(10_000, (n) => `(a < ${n})`, ' && ')} }`],
    ['a disjunction', `sat { ${times(10_000, (n) => `a == ${n}`, ' || ')} }`],
    ['a chain', `sat { ${times(10_000, String, ' < ')} }`],
    ['a heap', `sat { ${times(10_000, (n) => `a + ${n} |-> 0`, ' * ')} }`],
    ['a product', `sat { a${' * 1'.repeat(10_000)} == 0 }`],
    ['a number', `sat { a == ${'9'.repeat(100_000)} }`],
    ['a name', `var ${'é'.repeat(1_000_000)}`],
    ['a comment', `/* ${'x '.repeat(2_000_000)} */ sat { emp }`],
    ['a row of constants', `${times(20_000, (n) => `const c${n} = c${n + 1} + 1`, '\n')} const c20000 = 0`],
  ])('%s', (_, text) => expect(codesOf(text)).toEqual([]));
});

describe.each([
  ['parentheses in a term', (depth) => `sat { ${nest(depth, '1 + 1 * (', 'a', ')')} == 0 }`],
  ['parentheses in an argument', (depth) => `sat { blk(0, ${nest(depth, '1 + 1 * (', 'a', ')')}) }`],
  ['parentheses in a constraint', (depth) => `sat { ${nest(depth, 'a < 1 || a < 2 && (', 'a < 3', ')')} }`],
  ['parentheses that may open either', (depth) => `sat { ${nest(depth, '(', 'a', ')')} < 1 }`],
  ['negations', (depth) => `sat { ${'!'.repeat(depth)} a < 1 }`],
  ['signs', (depth) => `sat { ${'- '.repeat(depth)} a < 1 }`],
  ['remainders', (depth) => `sat { a${times(depth, (n) => ` % ${100_000 - n}`, '')} < 1 }`],
])('%s', (_, make) => {
  test('nest up to the limit', () => expect(codesOf(make(LIMITS.nesting))).toEqual([]));
  test('and no further', () => {
    expect(codesOf(make(LIMITS.nesting + 1))).toEqual(['too-deep']);
    expect(codesOf(make(50_000))).toEqual(['too-deep']);
  });
});

describe('deep parentheses', () => {
  const depth = LIMITS.nesting;
  test('keep their meaning', () => {
    const [{ query }] = loadSpecification(`var a sat { blk(0, ${nest(depth, '1 + 2 * (', 'a', ')')}) }`).claims;
    expect(query.antecedent.atoms[0].end).toEqual({
      constant: 2n ** 100n - 1n,
      summands: [{ coefficient: 2n ** 100n, factor: 'a' }],
    });
  });
  test.each([
    ['a stray token', nest(depth, '1 + 1 * (', '$', ')'), '$'],
    ['an undeclared name', nest(depth, '1 + 1 * (', 'b', ')'), 'b'],
    ['none closed', nest(depth, '1 + 1 * (', 'a', ''), '=='],
  ])('have their errors in place: %s', (_, term, marked) => {
    const text = `var a sat { 0 == ${term} == 0 }`;
    expect(loadSpecification(text).problems.map(({ origin }) => text.slice(origin.start, origin.end))).toEqual([
      marked,
    ]);
  });
});

describe('too large is an error', () => {
  test('constants that square one another', () => {
    expect(codesOf(`const c0 = 3 ${times(60, (n) => `const c${n + 1} = c${n} * c${n}`, '\n')}`)).toEqual(['too-large']);
  });
  test('forty abbreviations that each double', () => {
    const doubling = times(40, (n) => `pred p${n + 1}(x) { p${n}(x) * p${n}(x + 1) }`, '\n');
    expect(codesOf(`pred p0(x) { x |-> 0 } ${doubling} sat { p40(a) }`)).toEqual(['too-large']);
  });
  test.each([
    ['tokens', `sat { ${'1+'.repeat(500_000)}1 < 0 }`],
    ['declarations', 'sat{emp}'.repeat(100_001)],
  ])('a file of too many %s, of which nothing is decided', (_, text) => {
    expect(loadSpecification(`sat { emp } ${text}`)).toMatchObject({
      claims: [],
      problems: [{ code: 'file-too-large' }],
    });
  });
});
