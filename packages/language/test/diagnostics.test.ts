import { describe, expect, test } from 'vitest';
import { loadSpecification } from '#language';
import { check } from './check.js';

describe('undeclared-name', () => {
  test('is declared in the `var` above, or changed to the nearest name', () =>
    check('var size\nsat { «szie» < 1 }', 'undeclared-name', {
      fixed: ['var size\nsat { size < 1 }', 'var size, szie\nsat { szie < 1 }'],
      decided: [false],
    }));
  test('gets a `var` above the comments of its query', () =>
    check('sat { emp } // one\r\n/** two */\r\nsat { «x» < 1 }', 'undeclared-name', {
      fixed: 'sat { emp } // one\r\nvar x\r\n/** two */\r\nsat { x < 1 }',
    }));
  test('can be declared along with all the others', () =>
    check(
      'var size\nsat { «low» < «high» } sat { «low» < «K» : «missing»() } const N = «K»',
      Array(6).fill('undeclared-name'),
      {
        fixed: ['low', 'low, high'].map(
          (names) => `var size, ${names}\nsat { low < high } sat { low < K : missing() } const N = K`,
        ),
      },
    ));
  test('may be near a parameter', () =>
    check('pred p(start) { «strt» |-> 1 }', 'undeclared-name', {
      fixed: ['pred p(start) { start |-> 1 }', 'var strt\npred p(start) { strt |-> 1 }'],
    }));
  test('of a predicate', () =>
    check('sat { «hsl»(1, 2; 3) }', 'undeclared-name', {
      fixed: ['sat { hls(1, 2; 3) }', 'pred hsl(x1, x2; v1) { emp }\nsat { hsl(1, 2; 3) }'],
    }));
  test('in a constant', () =>
    check('const A = «other»', 'undeclared-name', { fixed: 'const other = 0\nconst A = other' }));
  test('a constant is not offered as its own value', () =>
    check('const A = «B»', 'undeclared-name', { fixed: 'const B = 0\nconst A = B' }));
  test('in the other namespace', () => check('sat { «hls» < 1 }', 'undeclared-name', { message: 'is a predicate' }));
  test('an existential ends with its formula', () =>
    check('entail { exists z. z |-> 1 |= «z» |-> 1 }', 'undeclared-name'));
});

test.each([
  ['duplicate-name', 'var a, b, «a»'],
  ['duplicate-name', 'const a = 1 var «a»'],
  ['duplicate-name', 'var é, «e\u0301»'],
  ['duplicate-name', 'pred p() { emp } pred «p»() { emp }'],
  ['duplicate-name', 'pred p(x; «x») { emp }'],
  ['duplicate-name', 'sat { exists z, «z». emp }'],
  ['duplicate-name', 'sat q { emp } sat «q» { emp }'],
  ['reserved-name', 'pred «blk»(x, y) { emp } sat { blk(1, 2) }'],
  ['wrong-arity', 'sat { «blk(1)» }'],
  ['wrong-arity', 'sat { «blk(1, 2; 3)» }'],
  ['wrong-arity', 'sat { «hls(1, 2; 3, 4)» }'],
  ['non-linear-term', 'var a, b sat { 1 + «2 * a * (b + 1)» < 9 }'],
  ['non-linear-term', 'var a, b sat { a % «b» < 9 }'],
  ['bad-divisor', 'var a sat { a % «0» < 9 }'],
  ['bad-divisor', 'var a const N = 1 - 2 sat { a % «N» < 9 }'],
  ['variable-in-constant', 'var a const N = «a» + 1'],
  ['cyclic-constant', 'const N = 1 + «N»'],
  [['cyclic-constant', 'cyclic-constant'], 'const A = «B» const B = «A» const C = A'],
  [['mutual-recursion', 'mutual-recursion'], 'pred p(x) { «q(x)» }\n\npred q(x) { emp * «p(x)» }'],
  ['pure-rule', '/** doc */ pred p(x) { «x < 1» }'],
  ['misplaced-true', 'sat { emp * «true» }'],
  ['misplaced-true', 'pred p() { emp * true } entail { «p()» |= p() }'],
  ['consequent-only-variable', 'var a entail { emp |= «a |-> 1» }'],
  ['misused-bound', 'sat { 1 < «inf» }'],
  ['misused-bound', 'sat { hls(1, «inf») }'],
  ['misused-bound', 'sat { hls(1, 2; «inf» - 1) }'],
])('%s: %s', (codes, snippet) => check(snippet, codes));

describe('bounds', () => {
  const body = (formula) => `pred p(x; v, w) { ${formula} }`;
  test.each(['x <= v : emp', '1 < x < (v) || w >= x : emp', 'x <= v >= 2 : hls(x, 9; w)'])('%s is allowed', (formula) =>
    check(body(formula)),
  );
  test.each([
    '«v» <= x : emp',
    'x == «v» : emp',
    'x <= «v» <= 9 : emp',
    '«v» <= w : emp',
    'x <= «v» + 1 : emp',
    '!(1 < 2 && x <= «v») : emp',
    'x |-> «v»',
    'hls(x, «v»)',
    'hls(x, 9; «v» - 1)',
  ])('%s is not', (formula) => check(body(formula), 'misused-bound'));
  test('an existential of the same name is no bound', () => check(body('exists v. x |-> v')));
  test('a bound after a comma gets its semicolon', () =>
    check(body('«hls(x, 9 /* end */, v)»'), 'wrong-arity', { fixed: body('hls(x, 9 /* end */; v)') }));
  test('a semicolon too early is moved', () =>
    check(body('«hls(x; 9, 3)»'), 'wrong-arity', { fixed: body('hls(x, 9; 3)') }));
  test('a `;` where there are no bounds', () =>
    check(body('«blk(x; 9)»'), 'wrong-arity', { message: 'has no bounds', fixed: body('blk(x, 9)') }));
});

test('a product in the middle of an ordered chain is no mistake', () => check('var i, n sat { 0 <= 2 * i < n }'));

describe('a query that uses something faulty says so, and the others go on', () => {
  const others = '\nsat { emp }';
  const decided = [false, true];
  test.each([
    ['syntax-error', 'pred hls(x, y) { x |-> «}» sat { «hls»(1, 2) }'],
    ['undeclared-name', 'pred p(x) { x |-> «y» } pred q(x) { p(x) } sat { «q»(1) }'],
    ['pure-rule', 'pred q(x) { p(x) } pred p(x) { «x < 1» } sat { «q»(1) }'],
    ['cyclic-constant', 'const A = «A» const B = A pred p(x) { x |-> B } sat { «p»(1) }'],
    ['duplicate-name', 'const A = 1 const «A» = 2 sat { «A» == 1 }'],
    ['duplicate-name', 'pred p() { emp } pred «p»() { 1 |-> 1 } sat { «p»() }'],
  ])('%s: %s', (code, snippet) => check(snippet + others, [code, 'faulty-dependency'], { decided }));

  test('by naming the culprit', async () => {
    const { specification } = await check('pred p() { «true» } pred q() { p() } sat { «q»() }', [
      'pure-rule',
      'faulty-dependency',
    ]);
    expect(specification.problems[1].message).toBe(
      'This query is not checked, as `q` uses `p`, whose declaration has an error.',
    );
  });
});

test("the recogniser's errors stand on the offending part", () => {
  const text =
    'var a\npred l(x, y) { x == y : emp | exists z. x |-> z - x * blk(x + 2, z) * l(z, y) }\nsat { l(a, 9) }';
  const { problems } = loadSpecification(text);
  expect(problems.map(({ origin }) => text.slice(origin.start, origin.end))).toEqual(['blk(x + 2, z)', 'l']);
});

describe('hints', () => {
  test('an unused variable can be removed', () =>
    check('var a, «b», _c\nsat { exists b. a < b }', 'unused-variable', {
      fixed: 'var a, _c\nsat { exists b. a < b }',
    }));
  test('so can the last of a list', () =>
    check('var a, «b» pred p() { a |-> 1 }', 'unused-variable', { fixed: 'var a pred p() { a |-> 1 }' }));
  test('parameters and existentials', () =>
    check('pred p(x, «y»; «v») { exists «z». x |-> 1 }', ['unused-parameter', 'unused-parameter', 'unused-variable']));
  test('none where a syntax error hides the rest', async () => {
    const { document } = await check('var a sat { «<» a }', 'syntax-error');
    expect(document.diagnostics).toHaveLength(1);
  });
});
