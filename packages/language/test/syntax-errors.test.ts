import { describe, expect, test } from 'vitest';
import { loadSpecification } from '#language';
import { check } from './check.js';

const inQuery = (body) => `var a, b, p, i, v\n${/\|=|⊢/.test(body) ? 'entail' : 'sat'} { ${body} }`;

describe('mistakes in a formula have a fix that mends them', () => {
  test.each([
    ['missing-colon', 'a < b «hls»(a, b)', 'a < b : hls(a, b)'],
    ['missing-colon', 'a < b «a» + 1 |-> v', 'a < b : a + 1 |-> v'],
    ['missing-colon', 'a < 1 «emp» |= emp', 'a < 1 : emp |= emp'],
    ['missing-colon', 'a < b «&&» blk(a, b)', 'a < b : blk(a, b)'],
    ['missing-colon', 'a < b «&&» a + (2 * i) |-> v', 'a < b : a + (2 * i) |-> v'],
    ['missing-colon', 'a < b «∧» emp', 'a < b : emp'],
    ['missing-colon', 'a < b «*» blk(a, b)', 'a < b : blk(a, b)'],
    ['missing-colon', 'a < b «*» a |-> v', 'a < b : a |-> v'],
    ['missing-colon', '(a < b) «*» a |-> v', '(a < b) : a |-> v'],
    ['missing-colon', 'a < b«,» emp', 'a < b: emp'],
    ['wrong-separator', 'a |-> 1 «&&» b |-> 2', 'a |-> 1 * b |-> 2'],
    ['wrong-separator', 'a < b : blk(a, b) «∧» hls(b, p)', 'a < b : blk(a, b) * hls(b, p)'],
    ['wrong-separator', 'blk(a, b)«,» emp', 'blk(a, b) * emp'],
    ['wrong-separator', 'blk(a, b) «blk»(b, p)', 'blk(a, b) * blk(b, p)'],
    ['wrong-separator', 'a < b «*» b < p : emp', 'a < b && b < p : emp'],
    ['wrong-separator', 'a < b + 1 «*» 0 < p', 'a < b + 1 && 0 < p'],
    ['wrong-separator', 'a == 2 «*» b == 3', 'a == 2 && b == 3'],
    ['wrong-separator', '(a < b) «*» (b < p)', '(a < b) && (b < p)'],
    ['wrong-separator', 'a < b «and» b < p', 'a < b && b < p'],
    ['wrong-separator', 'a < b «or» b < p', 'a < b || b < p'],
    ['wrong-separator', 'a < b «/\\» b < p', 'a < b && b < p'],
    ['wrong-separator', 'a < b «b» < p', 'a < b && b < p'],
    ['missing-colon', 'a < b «&&» blk(a, b) * p |-> v', 'a < b : blk(a, b) * p |-> v'],
    ['missing-colon', 'a < b «&&» hls(a, b; v)', 'a < b : hls(a, b; v)'],
    ['missing-colon', 'a < 2 * b «*» blk(a, b) * hls(b, p)', 'a < 2 * b : blk(a, b) * hls(b, p)'],
    ['missing-colon', 'a < b «*» blk(a, b) * p |-> v', 'a < b : blk(a, b) * p |-> v'],
    ['missing-colon', 'a < b «&» blk(a, b)', 'a < b : blk(a, b)'],
    ['missing-colon', 'emp || (a | 1) < b «emp»', 'emp || (a | 1) < b : emp'],
    ['wrong-separator', 'a == b «||» blk(a, b)', 'a == b | blk(a, b)'],
    ['wrong-separator', 'a < b «&» b < p', 'a < b && b < p'],
    ['wrong-separator', 'a == 1 «&» b == 2', 'a == 1 && b == 2'],
    ['wrong-separator', 'a < 5 «&» b < 7', 'a < 5 && b < 7'],
    ['wrong-separator', 'a < b «&» (b < p)', 'a < b && (b < p)'],
    ['wrong-separator', '(a < b) «&» (b < p)', '(a < b) && (b < p)'],
    ['wrong-separator', '(a == 1 «|» b == 2)', '(a == 1 || b == 2)'],
    ['wrong-separator', 'a |-> 1 «&» b |-> 2', 'a |-> 1 * b |-> 2'],
    ['wrong-separator', 'a |-> 1 «&» blk(b, p)', 'a |-> 1 * blk(b, p)'],
    ['wrong-separator', 'blk(a, b) «&» hls(b, p)', 'blk(a, b) * hls(b, p)'],
    ['wrong-separator', 'blk(a, b) «&» emp', 'blk(a, b) * emp'],
    ['wrong-separator', 'a «&&» 1 == 0', 'a & 1 == 0'],
    ['wrong-separator', 'a == b «&&» ~7 : emp', 'a == b & ~7 : emp'],
    ['wrong-separator', 'p |-> (a «||» 1)', 'p |-> (a | 1)'],
    ['unparenthesised-or', 'a «|» 1 == b', '(a | 1) == b'],
    ['unparenthesised-or', 'b == a + 2 «|» 1 : emp', 'b == (a + 2 | 1) : emp'],
    ['unparenthesised-or', 'b == a «|» 2 * 4 && 0 < b', 'b == (a | 2 * 4) && 0 < b'],
    ['unparenthesised-or', 'p |-> v «|» 2 * blk(a, b)', 'p |-> (v | 2) * blk(a, b)'],
    ['unparenthesised-or', 'p |-> v «|» 2', 'p |-> (v | 2)'],
    ['unparenthesised-or', 'emp * p «|» 1 |-> v', 'emp * (p | 1) |-> v'],
    ['unparenthesised-product', 'p |-> «~a / 2 * 4»', 'p |-> (~a / 2 * 4)'],
    ['unexpected-character', '(a«|-»8) == b', '(a| -8) == b'],
    ['wrong-arrow', 'a «->» v', 'a |-> v'],
    ['wrong-arrow', 'a «|-» v', 'a |-> v'],
    ['wrong-arrow', 'a «->» v * b |-> v', 'a |-> v * b |-> v'],
    ['wrong-arrow', 'a < b : emp * a + 1 «→» v |= true', 'a < b : emp * a + 1 |-> v |= true'],
    ['wrong-arrow', 'blk(a, b) «⊢» blk(a, b)', 'blk(a, b) |= blk(a, b)'],
    ['unparenthesised-product', 'p + «2 * i» |-> v', 'p + (2 * i) |-> v'],
    ['unparenthesised-product', 'a |-> v * p + «i * 8» |-> v', 'a |-> v * p + (i * 8) |-> v'],
    ['unparenthesised-product', 'p + «i * 2 * 4» |-> v * emp', 'p + (i * 2 * 4) |-> v * emp'],
    ['unparenthesised-product', 'p |-> «2 * i»', 'p |-> (2 * i)'],
    ['unparenthesised-product', 'p |-> «2 * (i + 1)» * a |-> v', 'p |-> (2 * (i + 1)) * a |-> v'],
    ['unparenthesised-product', 'p |-> «(a + b) % 2 * 4»', 'p |-> ((a + b) % 2 * 4)'],
    ['unparenthesised-product', 'p + «2 * i» % 8 |-> v', 'p + (2 * i) % 8 |-> v'],
    ['unexpected-character', 'a «=<» b', 'a <= b'],
    ['unexpected-character', 'a «=>» b', 'a >= b'],
    ['unexpected-character', '«~»(a < b)', '!(a < b)'],
    ['syntax-error', '«not» (a < b)', '! (a < b)'],
    ['syntax-error', 'blk(a «b»)', 'blk(a, b)'],
    ['syntax-error', '(a < b «:» emp', '(a < b) : emp'],
    ['syntax-error', 'exists z «z» |-> 1', 'exists z. z |-> 1'],
    ['syntax-error', 'exists z«:» z |-> 1', 'exists z. z |-> 1'],
    ['syntax-error', 'a < 2«b»', 'a < 2 * b'],
  ])('%s: %s', async (code, broken, mended) => {
    await check(inQuery(broken), code, { fixed: inQuery(mended) });
    await check(inQuery(mended));
  });
});

describe('mistakes around formulas', () => {
  test.each([
    ['wrong-arrow', 'entail { emp «|-» emp }', 'entail { emp |= emp }'],
    ['wrong-arrow', 'entail { 1 < 2 «->» emp }', 'entail { 1 < 2 |= emp }'],
    ['wrong-arrow', 'entail { 1 |-> 2 «=>» emp }', 'entail { 1 |-> 2 |= emp }'],
    ['keyword-as-name', 'var a, «sat», b', 'var a, sat_, b'],
    ['keyword-as-name', 'const «inf» = 1', 'const inf_ = 1'],
    ['keyword-as-name', 'pred p(«var») { var |-> 1 }', 'pred p(var_) { var_ |-> 1 }'],
    ['keyword-as-name', 'sat «sat» { emp }', 'sat sat_ { emp }'],
    ['keyword-as-name', 'sat { exists «emp». 1 |-> emp }', 'sat { exists emp_. 1 |-> emp_ }'],
    ['syntax-error', 'sat { emp «|=» emp }', 'entail { emp |= emp }'],
    ['syntax-error', 'sat { «emp»\nsat b { emp }', 'sat { emp }\nsat b { emp }'],
    ['wrong-separator', 'const N = 1 «||» 2', 'const N = 1 | 2'],
    ['syntax-error', 'fun f(a «b») = a + b', 'fun f(a, b) = a + b'],
    ['unparenthesised-product', 'fun f(a) = a sat { «2 * f(1)» |-> 0 }', 'fun f(a) = a sat { (2 * f(1)) |-> 0 }'],
    ['syntax-error', 'var a «b»', 'var a, b'],
    ['syntax-error', 'const N = 1«;»', 'const N = 1'],
    ['syntax-error', 'const N «==» 1', 'const N = 1'],
    ['unexpected-character', 'var a\n«#» note', 'var a\n// note'],
  ])('%s: %s', async (code, broken, mended) => {
    await check(broken, code, { fixed: mended });
    await check(mended);
  });
});

describe('the words', () => {
  test.each([
    ['sat { «}»', 'syntax-error', 'Expected a constraint or an atom, but found `}`.'],
    ['sat { 1 «}»', 'syntax-error', 'Expected a comparison, such as `==` or `<`, but found `}`.'],
    ['sat { 1 < «}»', 'syntax-error', 'Expected a number, a name or `(`, but found `}`.'],
    ['sat { emp * «}»', 'syntax-error', 'Expected an atom, such as'],
    ['sat { emp * «false» }', 'syntax-error', 'Expected an atom, such as'],
    ['entail { emp «}»', 'syntax-error', 'Expected `|=` and a consequent, but found `}`.'],
    ['pred «p»', 'syntax-error', 'Expected `(`, but the declaration ends here.'],
    ['not «foo» { emp }', 'syntax-error', 'Expected `sat`, `entail` or `proc` after `not`, but found `foo`.'],
    ['«lemma» x { emp }', 'syntax-error', 'Expected a declaration, such as'],
    ['import «layouts»', 'syntax-error', 'Expected a path in double quotes'],
    ['import «"a.slah»', 'unclosed-string', 'no closing quote'],
    ['var a\n«/*» sat { emp }', 'unclosed-comment', 'no closing `*/`'],
    ['sat { 1 < 2 && «exists» z. emp }', 'syntax-error', 'at the very start of a formula'],
    ['sat { emp «:» 1 < 2 }', 'wrong-separator', 'all its constraints first'],
    ['sat { emp «&&» 1 < 2 }', 'wrong-separator', 'all its constraints first'],
    ['sat { emp * 1 «<» 2 }', 'wrong-separator', 'all its constraints first'],
    ['sat { 1 < 2 : «(»blk(1, 2) * emp) }', 'syntax-error', 'Atoms take no parentheses'],
    ['sat { emp * «(»(1 + 1) |-> 2) }', 'syntax-error', 'Atoms take no parentheses'],
    ['sat { 1 < 2 «=>» 2 < 3 }', 'unexpected-character', 'There is no implication'],
    ['sat { (1 < 2) «==>» 2 < 3 }', 'unexpected-character', 'There is no implication'],
    ['sat { «(»blk(1, 2) * blk(2, 3)) }', 'syntax-error', 'Atoms take no parentheses'],
    ['sat { «(»hls(1, 2; 3)) }', 'syntax-error', 'Atoms take no parentheses'],
    ['sat { 1 < 2 «&&» used(1) }', 'missing-colon', 'If `used` is a function, compare its value'],
    ['var a sat { a == a «||» 1 }', 'wrong-separator', 'write `|` inside parentheses'],
    ['var a sat { a < 1 && a «}»', 'syntax-error', 'Expected a comparison'],
    ['fun f(x) «{» x }', 'syntax-error', 'Expected `=` and the value of the function'],
    ['fun f(x) = x & 1 «==» 0', 'c-syntax', 'has no condition or `?:`'],
    ['fun f(x) = x «?» 1 : 2', 'c-syntax', 'has no condition or `?:`'],
    ['sat { 1 < f(«}»', 'syntax-error', 'Expected an argument or `)`'],
    ['sat { «😀» }', 'unexpected-character', '`😀` has no meaning here.'],
    ['sat { «\u001b» }', 'unexpected-character', 'The character U+001B has no meaning here.'],
  ])('%s', (snippet, code, message) => check(snippet, code, { message }));
});

describe('a broken declaration stays alone', () => {
  test.each([
    'sat broken { a |-> }',
    'sat broken { (((a < b',
    'entail broken { a |-> 1 |=',
    'sat broken a |-> 1 }',
    'sat broken { { } }',
    'sat broken { "a }',
    'not',
    'sat',
    'ent',
    'pred p(x { emp }',
    'const = 3',
    '}',
    '$%^',
  ])('%s', (broken) => {
    for (const before of ['var a, b\nsat before { a < b }', 'sat before { a < b }\nvar a, b']) {
      const { claims, problems } = loadSpecification(`${before}\n${broken}\nnot entail after { a < b |= emp }`);
      expect(problems).toHaveLength(1);
      expect(claims.filter(({ query }) => query).map(({ name }) => name)).toEqual(['before', 'after']);
    }
  });

  test('a broken query is still a claim', async () => {
    const { specification } = await check('not entail q { «}»', 'syntax-error');
    expect(specification.claims).toMatchObject([{ name: 'q', kind: 'entail', expected: 'invalid', query: undefined }]);
  });

  test('a mistyped `not` does not leave the opposite claim', () =>
    check('«nto» sat { emp }', 'syntax-error', { decided: [false] }));

  test('the names of a broken `var` are known, but not used', () =>
    check('var a «b», c\nsat { «c» < b } sat { emp }', ['syntax-error', 'faulty-dependency'], {
      decided: [false, true],
    }));
});

describe('each formula of a declaration has its own error', () => {
  test.each([
    ['entail { 1 «->» 2 |= 1 < 2 «emp» }', ['wrong-arrow', 'missing-colon']],
    ['entail { emp «&&» emp |= «}»', ['wrong-separator', 'syntax-error']],
    ['entail { blk(1, 2 «|=» emp «,» emp }', ['syntax-error', 'wrong-separator']],
    ['pred p(x) { x |-> «|» emp | x «$» (1 | 2) | x «->» 1 }', ['syntax-error', 'unexpected-character', 'wrong-arrow']],
  ])('%s', (snippet, codes) => check(snippet, codes));

  test.each([
    ['entail { 1 «$» 2 |- emp }', 'unexpected-character'],
    ['pred p(x) { x «|» -> 1 }', 'syntax-error'],
    ['sat { 1 < «|=» emp }', 'syntax-error'],
  ])('but one mistake has one: %s', (snippet, code) => check(snippet, code));
});

describe('a declaration that ends too soon is not used', () => {
  test('and its early brace can be removed', () =>
    check('entail { emp |= emp } «*» 1 |-> 2 }', 'syntax-error', {
      message: 'The `}` before `*` ends the declaration',
      fixed: 'entail { emp |= emp  * 1 |-> 2 }',
      decided: [false],
    }));

  test.each([
    'entail { emp |= emp }\n  // more\n  «*» 1 |-> 2\n}',
    'entail { emp |= emp } «∗» 1 |-> 2',
    'entail { emp |= emp } «1» |-> 2 }',
    'sat { 1 < 2 } «:» emp }',
    'sat { 1 < 2 }«}» && 2 < 1 }',
  ])('%j', (snippet) => check(`${snippet}\nsat { emp }`, 'syntax-error', { decided: [false, true] }));

  test('a predicate', () =>
    check('pred p() { emp } «*» 1 |-> 2 } sat { «p»() }', ['syntax-error', 'faulty-dependency'], { decided: [false] }));

  test('a constant', () =>
    check('const N = 4\n  «\\/» 2\nsat { «N» == 4 }', ['unexpected-character', 'faulty-dependency'], {
      decided: [false],
    }));

  test.each(['sat { emp }«;»', 'sat { emp }\n«-»----\nvar a'])('but %j is whole', (snippet) =>
    check(snippet, 'syntax-error', { decided: [true] }),
  );
});
