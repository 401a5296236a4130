import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadSpecification } from '#language';
import {
  constant,
  evaluate,
  inRadix,
  keepingNames,
  limitOf,
  minus,
  plain,
  plus,
  printAtom,
  printNumber,
  printTerm,
  queryKey,
  radixOf,
  substitute,
  termKey,
  variable,
  without,
} from '#logic';

const DECLARATIONS = 'var a, b const BASE = 0x7f00 const HDR = 2 const NONE = 0 const DOWN = 0 - 3';
const queryOf = (text) => loadSpecification(text).claims[0].query!;
const atomsOf = (formula, more = '') => queryOf(`${DECLARATIONS} ${more} sat { ${formula} }`).antecedent.atoms;
const termOf = (text) => atomsOf(`blk(${text}, 0)`)[0].start;

test.each([
  'BASE',
  'BASE + a - HDR',
  'a + 16 * HDR + 1',
  'a * BASE * 2',
  '(a + HDR) % BASE',
  'a - 0xFF',
  '0 - HDR',
  'a + DOWN',
  'HDR * (a - 1)',
])('%s prints as it was written', (text) => {
  expect(printTerm(termOf(text))).toBe(text);
});

test('a spelling survives sums, abbreviations and substitution', () => {
  expect(printTerm(plus(termOf('BASE'), 1n))).toBe('BASE + 1');
  expect(printTerm(minus(termOf('BASE + a'), termOf('BASE')))).toBe('a');
  const atoms = atomsOf('p(BASE + 1, a + b)', 'pred p(x, n) { x |-> (n * HDR) * blk(x + HDR, 2 * x + x % 4) }');
  expect(atoms.map(printAtom)).toEqual([
    'BASE + 1 |-> ((a + b) * HDR)',
    'blk(BASE + HDR + 1, 2 * BASE + (BASE + 1) % 4 + 2)',
  ]);
  expect(printTerm(substitute(termOf('b + a * NONE'), () => variable('c')))).toBe('c');
});

test('what is printed reads back as the same term, whatever was done to it', () => {
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'b', 'BASE', 'HDR', 'NONE', 'DOWN', '0x1f', '3'),
      fc.tuple(tie('term'), fc.constantFrom('+', '-'), tie('term')).map(([x, sign, y]) => `(${x} ${sign} ${y})`),
      fc.tuple(tie('term'), fc.constantFrom('* DOWN', '* 2', '% HDR', '% 5')).map(([x, by]) => `(${x} ${by})`),
    ),
  }));
  const stack = new Map(Object.entries({ a: 1009n, b: 77n }));
  const property = fc.property(term, term, (first, second) => {
    const [one, other] = [termOf(first), termOf(second)];
    const replaced = substitute(one, (name) => (name === 'a' ? other : undefined));
    expect(termKey(replaced)).toBe(
      termKey(substitute(plain(one), (name) => (name === 'a' ? plain(other) : undefined))),
    );
    for (const made of [replaced, minus(one, other), inRadix(one, 16), { ...one, ...without(one, 'b'), constant: 9n }])
      expect(evaluate(termOf(printTerm(made)), stack)).toBe(evaluate(made, stack));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a term without names or hexadecimal carries nothing', () => {
  expect(termOf('2 * a + b % 3 + 1')).not.toHaveProperty('spelling');
});

test('a phrase that doubles at each call is given up', () => {
  const levels = Array.from({ length: 60 }, (_, level) => `pred p${level + 1}(x) { p${level}(x * HDR - HDR * x + x) }`);
  const [atom] = atomsOf('p60(a)', `pred p0(x) { x |-> 0 } ${levels.join(' ')}`);
  expect(termKey(atom.address)).toBe(termKey(variable('a')));
  expect(printAtom(atom).length).toBeLessThan(5000);
});

test('a result is not kept once a constant has another name, value or radix', () => {
  const keys = ['A = 4096', 'B = 4096', 'A = 0x1000', 'A = 4097'].map((definition) =>
    queryKey(queryOf(`const ${definition} sat { ${definition[0]} |-> 0 }`)),
  );
  expect(new Set(keys).size).toBe(4);
});

test('large numbers are hexadecimal where the query or one of its constants is', () => {
  expect(
    ['a |-> HDR', 'a |-> BASE', 'a |-> 0x1'].map((atom) => radixOf(queryOf(`${DECLARATIONS} sat { ${atom} }`))),
  ).toEqual([10, 16, 16]);
  expect([255n, 256n, -4096n].map((value) => printNumber(value, 16))).toEqual(['255', '0x100', '-0x1000']);
  expect(printTerm(inRadix(minus(variable('a'), constant(4096n)), 16))).toBe('a - 0x1000');
});

test('a name that means something else where the text goes gives way to its value', () => {
  expect(printTerm(keepingNames(termOf('BASE + a * HDR'), (name) => name === 'BASE'))).toBe('BASE + 2 * a');
});

test("a layout has the same key however its numbers are spelt, and remembers its limits' names", () => {
  const [named, unnamed] = [
    ['BASE', 'HDR'],
    ['32512', '2'],
  ].map(([most, step]) => {
    const chunk = `exists s. s <= ${most} && s % ${step} == 0 : x |-> s * blk(x + 1, x + s) * l(x + s, y)`;
    return atomsOf('l(a, b)', `pred l(x, y) { x == y : emp | ${chunk} }`)[0].layout;
  });
  expect(named.key).toBe(unnamed.key);
  expect([32512n, 2n, 3n].map((value) => printTerm(limitOf([named], value)))).toEqual(['BASE', 'HDR', '3']);
});
