// The recogniser is not trusted. Here a list gets the layout of another, as if it had been misread.

import { describe, expect, test } from 'vitest';
import type { Query, SymbolicHeap } from '#logic';
import { queryOf } from '../../logic/test/source.js';
import { DEFAULT_OPTIONS, type Options } from '../src/api.js';
import { decide, loadZ3 } from '../src/engine.js';

const z3 = loadZ3();

/** The time limit only guards against hanging. */
function resultOf(query: Query, options: Partial<Options> = {}) {
  return decide(query, { ...DEFAULT_OPTIONS, timeoutMs: 120_000, ...options }, z3);
}

/** The query by the declaration, and the same with the layout that the list has once `mistake` is made in it. */
function misread(declaration: string, mistake: readonly [string, string], text: string): [right: Query, wrong: Query] {
  const [right, other] = [declaration, declaration.replace(...mistake)].map(
    (one) => queryOf(`${one}\n${text}`) as Query,
  );
  const swapped = (side: SymbolicHeap, from: SymbolicHeap): SymbolicHeap => ({
    ...side,
    atoms: side.atoms.map((atom, index) => {
      const twin = from.atoms[index];
      return atom.kind === 'list' && twin.kind === 'list' ? { ...atom, layout: twin.layout } : atom;
    }),
  });
  const wrong = { ...right, antecedent: swapped(right.antecedent, other.antecedent) };
  if (wrong.kind === 'entail' && other.kind === 'entail')
    wrong.consequent = swapped(wrong.consequent, other.consequent);
  return [right, wrong];
}

const SEESAW = `pred list(x, s, y) {
  x == y : emp | exists z. (s == -1 || s == 1) && z - x <= 4 + s : x |-> z - x * blk(x + 1, z) * list(z, -s, y)
}`;
const TAGGED = `pred list(x, s, y) {
  x == y : emp | exists z. -1 <= s <= 1 : x |-> (4 * (z - x) + s) * blk(x + 1, z) * list(z, 0, y)
}`;
const BOUNDED = 'pred list(x, y) { x == y : emp | exists z. 3 <= z - x <= 5 : chunk(x, z) * list(z, y) }';
const COUNTED = 'pred list(x, k, y) { x == y && k == 0 : emp | exists z. chunk(x, z) * list(z, k - 1, y) }';
const LINKED = `pred list(x, k, y, last) {
  x == y && k == last : emp | exists z. x |-> z - x * x + 1 |-> k * blk(x + 2, z) * list(z, z - x, y, last)
}`;

describe('a wrong model becomes unknown', () => {
  test.each([
    [
      'a state is taken as natural',
      TAGGED,
      ['-1 <= s', '0 <= s'],
      'entail { 0 |-> 7 * blk(1, 2) |= list(0, -1, 2) }',
      'valid',
    ],
    ['a bound is too low', BOUNDED, ['<= 5', '<= 4'], 'entail { chunk(0, 5) |= list(0, 5) }', 'valid'],
    ['a least size is too low', BOUNDED, ['3 <=', '2 <='], 'entail { list(a, b) |= b != a + 2 }', 'valid'],
    ['a total grows too fast', COUNTED, ['k - 1', 'k - 2'], 'sat { list(0, 2, 2) }', 'unsat'],
  ] as const)('where %s', (_, declaration, mistake, text, verdict) => {
    const [right, wrong] = misread(declaration, mistake, text);
    expect(resultOf(right, { crossCheck: true }).verdict).toBe(verdict);
    expect(resultOf(wrong, { simplify: false }).verdict).toBe('unknown');
    // The matcher reads the rules, and so may still get it right.
    expect([verdict, 'unknown']).toContain(resultOf(wrong).verdict);
  });
});

describe('a wrong proof becomes unknown under a cross-check', () => {
  test.each([
    ['a state is taken as natural', SEESAW, ['s == -1 || ', ''], 'entail { list(a, 1, b) |= b - a <= 5 }', 'invalid'],
    ['it is so in a sat query', SEESAW, ['s == -1 || ', ''], 'sat { list(0, 1, 6) }', 'sat'],
    ['a bound is too low', BOUNDED, ['<= 5', '<= 4'], 'entail { list(a, b) |= b != a + 5 }', 'invalid'],
    ['the empty rule asks too much', COUNTED, ['k == 0', 'k == 0 && 1 <= y'], 'sat { list(0, 0, 0) }', 'sat'],
    ['a total grows too fast', COUNTED, ['k - 1', 'k - 2'], 'entail { list(a, n, b) |= n % 2 == 0 }', 'invalid'],
    [
      'a link is another number',
      LINKED,
      ['z, z - x, y', 'z, z, y'],
      'entail { a < b : list(a, c, b, d) |= d == b }',
      'invalid',
    ],
  ] as const)('where %s', (_, declaration, mistake, text, verdict) => {
    const [right, wrong] = misread(declaration, mistake, text);
    expect(resultOf(right, { crossCheck: true }).verdict).toBe(verdict);
    expect(resultOf(wrong).verdict).toBe(verdict === 'sat' ? 'unsat' : 'valid');
    expect(resultOf(wrong, { crossCheck: true })).toMatchObject({
      verdict: 'unknown',
      reason: expect.stringContaining('the layout found for list is not what it declares'),
    });
  });
});
