import { expect, test } from 'vitest';
import { freeExistentials, printAtom, queryKey, withWitnesses, type Entailment } from '#logic';
import { queryOf } from './source.js';

const SIZED = 'pred sized(x) { exists s. x |-> s * blk(x + 1, x + s) }';

test('two uses of an abbreviation have existentials of their own', () => {
  const { antecedent, variables } = queryOf(`${SIZED} sat { sized(a) * sized(b) }`);
  expect(antecedent.atoms.map(printAtom)).toEqual(['a |-> s', 'blk(a + 1, a + s)', 'b |-> s₂', 'blk(b + 1, b + s₂)']);
  expect(variables).toEqual(['a', 'b']);
});

test('an existential captures neither an argument nor a variable that a predicate mentions', () => {
  const captures = queryOf(`${SIZED} sat { exists s. sized(s) }`);
  expect(captures.antecedent.atoms.map(printAtom)).toEqual(['s |-> s₂', 'blk(s + 1, s + s₂)']);
  const shadows = queryOf('pred cell(x) { x |-> n } sat { exists n. cell(n) }');
  expect(shadows.antecedent.atoms.map(printAtom)).toEqual(['n₂ |-> n']);
});

test.each([
  ['exists s. a |-> s + 1', { s: 8n }],
  ['exists s. a |-> (3 * s)', { s: 3n }],
  ['exists z, s. z == a + s : a |-> s', { s: 9n, z: 19n }],
  ['exists s, f. f <= 1 : a |-> (2 * s) + f', { s: 4n, f: 1n }],
  ['exists z, f. (f == 0 || f == 1) && (z - a) % 2 == 0 : a |-> z - a + f', { z: 18n, f: 1n }],
  ['exists z, s, f. z == a + s && f < 4 && (z - a) % 4 == 0 : a |-> s + f', { z: 18n, s: 8n, f: 1n }],
])('in %s, a cell that holds 9 determines the existentials', (consequent, values) => {
  const query = queryOf(`entail { a |-> 9 |= ${consequent} }`) as Entailment;
  const heap = [{ start: 10n, size: 1n, repeat: 1n, cells: new Map([[0n, 9n]]), moving: [] }];
  const { stack } = withWitnesses(query, { stack: new Map([['a', 10n]]), heap });
  expect(Object.fromEntries(stack)).toEqual({ a: 10n, ...values });
});

test.each([
  'exists m. hls(a, m) * hls(m, b)',
  'exists p. p |-> 0',
  'exists s, f. a |-> s + f',
  'exists s. s == 1 || s == 2 : blk(a, b)',
])('%s is not determined', (consequent) => {
  expect(freeExistentials(queryOf(`entail { blk(a, b) |= ${consequent} }`) as Entailment)).toContain(
    /exists (\w+)/.exec(consequent)![1],
  );
});

test('a key ignores where a query stands, and follows what its predicates mean', () => {
  const key = (least: number, gap = '') =>
    queryKey(
      queryOf(`${gap}pred chunk(x, y) { ${least} <= y - x : x |-> y - x * blk(x + 1, y) }
      pred list(x, y) { x == y : emp | exists z. chunk(x, z) * list(z, y) } sat { list(a, b) }`),
    );
  expect(key(3, '\n\n')).toBe(key(3));
  expect(key(4)).not.toBe(key(3));
});
