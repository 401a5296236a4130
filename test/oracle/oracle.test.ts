// The oracle is itself judged by the generated cases, whose answers come from another enumeration.

import { expect, test } from 'vitest';
import type { Model } from '#logic';
import { caseFiles, claimsIn, readCaseFile } from '../cases/case-files.js';
import { readQueries, readQuery } from './files.js';
import { judge, listPreorders, satisfies, TooLarge } from './oracle.js';

const BOUNDS = { limit: 16, budget: Infinity };

test.each(caseFiles('test/cases/generated'))('finds the verdicts and preorder counts of %s', (path) => {
  const found = readQueries(readCaseFile(path).text).map(({ written, predicates }) => {
    const fails = [...listPreorders(written, predicates, BOUNDS)!.values()];
    const verdict = judge(written, predicates, BOUNDS).valid ? 'valid' : 'invalid';
    return { verdict, preorders: fails.length, failing: fails.filter(Boolean).length };
  });
  expect(found).toEqual(claimsIn(path).map(({ expected, counts }) => ({ verdict: expected, ...counts })));
});

test('finds the verdicts of the cases with existentials', () => {
  const path = 'test/cases/existentials.slah';
  const valid = readQueries(readCaseFile(path).text).map(
    ({ written, predicates }) => judge(written, predicates, { ...BOUNDS, limit: 9 }).valid,
  );
  expect(valid).toEqual(claimsIn(path).map(({ expected }) => expected === 'valid'));
});

test.each([
  ['a / 2 == 1 && ~a & 1 == 0 |= a == 3', true],
  ['(a - 3) / 2 == -1 |= a == 1', false],
  ['a == 1 : emp | a == 2 : emp |= a <= 2', true],
  ['a == 1 : emp | a == 3 : emp |= a <= 2', false],
  ['hls(a, b) |= span(a, b)', true],
  ['hls(a, b) |= a == b : emp | chunk(a, b)', false],
  ['blk(a, a + 1) |= a |-> 0 | exists c. 0 < c : a |-> c', true],
  ['a < b : hls(a, b) |= exists m. chunk(m, b) * true', true],
  ['a < b : hls(a, b) |= blk(a + 2, a + 3) * true', false],
  ['a < b : hls(a, b) |= exists m, n. 0 < n : counted(a, m, n) * hls(m, b)', true],
  ['counted(a, b, 3) |= a + 6 <= b', true],
  ['counted(a, b, c) |= c < 4', false],
])('judges %s', (entailment, valid) => {
  const { written, predicates } = readQuery(`
    pred counted(x, y, n) { x == y && n == 0 : emp | exists z. chunk(x, z) * counted(z, y, n - 1) }
    var a, b, c entail { ${entailment} }`);
  expect(judge(written, predicates, { ...BOUNDS, limit: 8 })).toEqual({ satisfiable: true, valid });
});

test('orders an existential by the cell that determines it, which is 0 if the heap lacks it', () => {
  const orders = (text: string) => {
    const { written, predicates } = readQuery(text);
    return Object.fromEntries(listPreorders(written, predicates, BOUNDS)!);
  };
  // The ranks are those of 1, 3, then 1, 2, 2, z.
  expect(orders('entail { blk(1, 3) |= exists z. 1 |-> z * blk(2, z) }')).toEqual({
    '1 3 1 2 2 0': true,
    '0 2 0 1 1 0': true,
    '0 2 0 1 1 1': true,
    '0 2 0 1 1 2': false,
    '0 2 0 1 1 3': true,
  });
  expect(orders('entail { emp |= exists z. 1 |-> z * blk(2, z) }')).toEqual({ '1 2 2 0': true });
});

test('judges a formula in a model', () => {
  const pairs = { start: 1n, size: 2n, repeat: 3n, cells: new Map([[0n, 2n]]), moving: [] };
  const model: Model = { stack: new Map([['a', 1n]]), heap: [pairs] };
  const holds = (formula: string) => {
    const { written, predicates } = readQuery(`var a sat { ${formula} }`);
    return satisfies(model, written.antecedents, predicates);
  };
  const truths = ['hls(a, 7; 2)', 'exists m. hls(a, m) * chunk(m, 7)', 'a |-> 2 * 2 |-> 0 * blk(3, 7)', 'a == 1'];
  const falsehoods = ['hls(a, 7; 1)', 'hls(a, 5)', 'hls(a, 9)', 'hls(a, 4) * hls(4, 7)', 'blk(a, 7) * a |-> 2', 'emp'];
  expect([...truths, ...falsehoods].filter(holds)).toEqual(truths);
});

test('gives up past its budget', () => {
  const { written, predicates } = readQuery('var a, b entail { hls(a, b) |= hls(a, b) }');
  expect(() => judge(written, predicates, { limit: 30, budget: 1000 })).toThrow(TooLarge);
});
