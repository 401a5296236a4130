import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadSpecification } from '#language';
import {
  constant,
  evaluate,
  floorDivide,
  LIMITS,
  modulo,
  plain,
  plus,
  printAtom,
  printConstraint,
  printTerm,
  substitute,
  times,
  variable,
} from '#logic';
import { check } from './check.js';

const HEAD = 'var a, b const K = 12 fun f(x, y) = (x & ~K) + y / 3 fun g(x) = f(x, b) ^ 5';

function heapOf(formula, head = HEAD) {
  const { claims, problems } = loadSpecification(`${head} sat { ${formula} }`);
  expect(
    problems.filter(({ severity }) => severity === 'error'),
    formula,
  ).toEqual([]);
  return claims[0].query.antecedent;
}

const termOf = (text, head) => heapOf(`0 |-> (${text})`, head).atoms[0].value;

/** A term as text with the fewest parentheses, its precedence, and its value by the operators of `bigint`. */
const anyTerm = (() => {
  const f = (x, y) => (x & ~12n) + floorDivide(y, 3n);
  const word = (text, value) => ({ text, level: 0, value });
  const at = ({ text, level }, most) => (level > most ? `(${text})` : text);
  const number = (value) => word(`${value}`, () => value);
  const binary = (operator, level, apply, left, right) =>
    fc.tuple(left, right).map(([x, y]) => ({
      text: `${at(x, level)} ${operator} ${at(y, level - 1)}`,
      level,
      value: (stack) => apply(x.value(stack), y.value(stack)),
    }));
  const masks = fc.oneof(
    fc.bigInt(-70n, 70n).map(number),
    fc.constantFrom(
      word('K', () => 12n),
      word('~K', () => -13n),
      word('0xff00', () => 0xff00n),
      number(-(2n ** 64n)),
    ),
  );
  const [divisors, shifts] = [fc.bigInt(1n, 9n).map(number), fc.bigInt(0n, 5n).map(number)];
  const termOfDepth = (depth) => {
    if (depth === 0)
      return fc.constantFrom(...['a', 'b'].map((name) => word(name, (stack) => stack.get(name))), number(-5n));
    const term = termOfDepth(depth - 1);
    const bitwise = (...operation) => [binary(...operation, term, masks), binary(...operation, masks, term)];
    return fc.oneof(
      term,
      term.map((x) => word(`~${at(x, 0)}`, (stack) => ~x.value(stack))),
      term.map((x) => word(`-${at(x, 0)}`, (stack) => -x.value(stack))),
      term.map((x) => word(`g(${x.text})`, (stack) => f(x.value(stack), stack.get('b')) ^ 5n)),
      fc
        .tuple(term, term)
        .map(([x, y]) => word(`f(${x.text}, ${y.text})`, (stack) => f(x.value(stack), y.value(stack)))),
      binary('*', 1, (x, y) => x * y, masks, term),
      binary('/', 1, floorDivide, term, divisors),
      binary('%', 1, modulo, term, divisors),
      binary('+', 2, (x, y) => x + y, term, term),
      binary('-', 2, (x, y) => x - y, term, term),
      binary('<<', 3, (x, y) => x << y, term, shifts),
      binary('>>', 3, (x, y) => x >> y, term, shifts),
      ...bitwise('&', 4, (x, y) => x & y),
      ...bitwise('^', 5, (x, y) => x ^ y),
      ...bitwise('|', 6, (x, y) => x | y),
    );
  };
  return termOfDepth(3);
})();

const anyValue = fc.oneof(fc.bigInt(-300n, 300n), fc.bigInt(-(2n ** 70n), 2n ** 70n));
const anyStacks = fc.array(
  fc.record({ a: anyValue, b: anyValue }).map((each) => new Map(Object.entries(each))),
  { minLength: 4, maxLength: 4 },
);

test('the operators agree with those of bigint, in value and precedence', () => {
  const property = fc.property(anyTerm, anyStacks, ({ text, value }, stacks) => {
    const term = termOf(text);
    expect(stacks.map((stack) => evaluate(term, stack))).toEqual(stacks.map(value));
  });
  fc.assert(property, { seed: 15, numRuns: 300 });
});

test('a printed term parses back to the same meaning, wherever it stands', () => {
  const anyChange = fc.constantFrom(
    (term) => term,
    plain,
    (term) => plus(term, 1n),
    (term) => times(-1n, term),
    (term) => times(3n, term),
    (term) => substitute(term, (name) => (name === 'a' ? termOf('b | 3') : undefined)),
    (term) => substitute(term, (name) => (name === 'b' ? plus(variable('a'), 1n) : undefined)),
  );
  const property = fc.property(anyTerm, anyChange, anyStacks, ({ text }, change, stacks) => {
    const term = change(termOf(text));
    const comparison = printConstraint({ kind: 'compare', left: term, relation: '<', right: term });
    const atoms = [
      { kind: 'points-to', address: term, value: term },
      { kind: 'block', start: term, end: term },
    ];
    const {
      constraints: [{ constraint }],
      atoms: [cell, block],
    } = heapOf(`${comparison} : ${atoms.map(printAtom).join(' * ')}`);
    for (const read of [constraint.left, constraint.right, cell.address, cell.value, block.start]) {
      for (const stack of stacks) expect(evaluate(read, stack)).toBe(evaluate(term, stack));
    }
  });
  fc.assert(property, { seed: 16, numRuns: 200 });
});

test.each([
  ['a & 7', 'a % 8'],
  ['a & ~7', 'a - a % 8'],
  ['a & 6', 'a % 8 - a % 2'],
  ['a ^ 1 ^ 1', 'a'],
  ['f(20, 7)', '18'],
])('%s is %s', (text, lowered) => expect(printTerm(plain(termOf(text)))).toBe(lowered));

describe('a function', () => {
  test('prints as its call, also through a predicate', () => {
    const { atoms } = heapOf('p(a + 1)', `${HEAD} pred p(x) { g(x) |-> f(x | 1, K) + 1 }`);
    expect(atoms.map(printAtom)).toEqual(['g(a + 1) |-> f((a + 1) | 1, K) + 1']);
  });

  test('no longer prints so once a variable of its body is replaced', () => {
    const term = termOf('h(b)', 'var b fun h(x) = x + b');
    expect(printTerm(substitute(term, () => constant(2n)))).toBe('4');
  });

  test.each([
    ['', 'exists n. h(n) |-> n', 'n₂ + n'],
    ['pred p(n) { h(n) |-> n }', 'p(7)', 'n + 7'],
    ['fun k(n) = h(n)', 'k(7) |-> 0', 'n + 7'],
  ])("mentions the file's variable, whatever is in scope at the call: %s %s", (more, formula, address) => {
    const { atoms } = heapOf(formula, `var n fun h(x) = x + n ${more}`);
    expect(printTerm(plain(atoms[0].address))).toBe(address);
  });

  const files = {
    'base.slah': 'var n fun h(x) = x + n',
    'lib.slah': 'import "base.slah" fun k(x) = 2 * h(x) pred p(x) { k(x) |-> 0 }',
  };

  test('keeps the variables of its own file when it is imported', async () => {
    const { specification } = await check('import "lib.slah" var n sat { k(n) |-> 0 * p(1) }', [], { files });
    const { variables, antecedent } = specification.claims[0].query;
    expect(variables).toEqual(['n', 'n_base']);
    expect(antecedent.atoms.map(({ address }) => printTerm(plain(address)))).toEqual([
      '2 * n + 2 * n_base',
      '2 * n_base + 2',
    ]);
  });

  test('is not passed on by an import', () =>
    check('import "lib.slah" sat { «h»(1) < 1 }', 'undeclared-name', { files }));

  test('can be declared by a fix', () =>
    check('sat { «half»(1, 2) < 1 }', 'undeclared-name', { fixed: 'fun half(x1, x2) = 0\nsat { half(1, 2) < 1 }' }));

  test('may define a constant', () =>
    expect(termOf('N', 'const N = up(5) fun up(n) = (n + 7) & ~7').constant).toBe(8n));
});

test.each([
  [
    'non-linear-term',
    'sat { a / «(b + 1)» < 1 }',
    '`/` divides by a positive constant, and `(b + 1)` is not constant.',
  ],
  ['non-linear-term', 'sat { 1 << «b» < a }', '`<<` shifts by a constant, and `b` is not constant.'],
  ['non-linear-term', 'sat { a & 1 & «~b» < 1 }', 'both `a` and `~b` are variable'],
  ['non-linear-term', 'fun f(x, y) = x | «y»', 'both `x` and `y` are variable'],
  ['bad-divisor', 'const Z = 0 sat { a / «Z» < 1 }', '`Z` is zero'],
  ['bad-divisor', 'sat { a / «-2» < 1 }', '`-2` is negative'],
  ['bad-shift', 'sat { a >> «1 - 2» < 1 }', '`1 - 2` is negative'],
  ['too-large', 'sat { a >> «99999999999999999999» < 1 }', '`>> 99999999999999999999` goes past the limit'],
  ['too-large', 'sat { «a << 60000 << 60000» < 1 }', 'goes past the limit'],
  ['too-large', 'const M = (1 << 60000) / 3 sat { «a & M» < 1 }', 'With `a & M`'],
  ['recursive-function', 'fun f(x) = 1 + «f»(x - 1)', '`f` calls itself'],
  [['recursive-function', 'cyclic-constant'], 'fun f(x) = x + «N» const N = «f»(1)', 'by way of `N`'],
  ['wrong-arity', 'fun f(x) = x sat { «f(a, b)» < 1 }', '`f(x)` takes 1 argument, not 2.'],
  ['misused-bound', 'fun f(x) = x pred p(x; v) { x <= f(«v») : emp }', '`v` is a bound'],
  ['misused-bound', 'pred p(x; v) { x <= «v» & ~7 : emp }', '`v` is a bound'],
  ['misused-bound', 'sat { hls(a, b; «inf» >> 1) }', '`inf`'],
  ['variable-in-constant', 'fun f(x) = x + a const N = «f»(1)', '`f` uses the variable `a`'],
  ['misplaced-call', 'fun f(x) = x sat { «f»(a) }', '`f` is a function'],
  ['misplaced-call', 'sat { «hls»(a, b) * a < b }', 'all its constraints first'],
  ['misplaced-call', 'fun f(x) = «p»(x) pred p(x) { emp }', '`p` is a predicate'],
  ['duplicate-name', 'pred f(x) { emp } fun «f»(x) = x', 'already a predicate'],
  ['duplicate-name', 'fun f(x, «x») = x', 'already a parameter'],
  ['reserved-name', 'fun «blk»(x) = x', 'built in'],
  ['undeclared-name', 'fun f(x) = x sat { «f» < 1 }', '`f` is a function'],
  ['undeclared-name', 'sat { «a»(1) < 1 }', 'not a function'],
  [['bad-divisor', 'faulty-dependency'], 'fun f(x) = x / «0» sat { «f»(a) < 1 }', 'is zero'],
  [
    'consequent-only-variable',
    'fun f(x) = x + b entail { 0 < a |= exists b. b < «f(a)» }',
    'make it a parameter of `f`',
  ],
  ['unused-parameter', 'fun f(«x») = a + b', '`x` is never used'],
])('%s: %s', (code, snippet, message) => check(`var a, b ${snippet}`, code, { message }));

describe('terms that blow up are refused', () => {
  const codesOf = (text) => loadSpecification(`var a ${text}`).problems.map(({ code }) => code);
  const tower = (first, next) =>
    Array.from({ length: 200 }, (_, n) => `fun f${n}(x) = ${n === 0 ? first : next.replaceAll('@', `f${n - 1}`)}`).join(
      ' ',
    );

  test.each([
    [tower('2 * x', '@(@(x))'), 'too-large'],
    [tower('x ^ 5', '@(x) + @(x + 1) % 3'), 'too-large'],
    [tower('x / 3', '@(x) / 3'), 'too-deep'],
    [`sat { ${'('.repeat(50)}a${' ^ 0x55) + 1'.repeat(50)} < 1 }`, 'too-large'],
    [`sat { a${' >> 1'.repeat(LIMITS.nesting + 1)} < 1 }`, 'too-deep'],
  ])('case %#', (text, code) => expect(codesOf(text)).toEqual([code]));

  test.each([
    ['1 | 1 ^ 1 & 1 + 1 * (', ')'],
    ['1 | 1 ^ 1 & 1 + 1 * f(', ')'],
    ['~', ''],
  ])('%s nests up to the limit', (open, close) => {
    const codesAt = (depth) => codesOf(`fun f(x) = x const N = ${open.repeat(depth)}1${close.repeat(depth)}`);
    expect([LIMITS.nesting, LIMITS.nesting + 1].map(codesAt)).toEqual([[], ['too-deep']]);
  });
});
