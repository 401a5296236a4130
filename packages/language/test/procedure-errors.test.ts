import { describe, expect, test } from 'vitest';
import { loadSpecification } from '#language';
import { LIMITS } from '#logic';
import { check } from './check.js';

const CONTEXT = 'var b const N = 1 const SIZE = 1 fun size(t) = t & ~1 proc f(a) requires a < 1';
const inBody = (statements) => `${CONTEXT}\nproc main(p) forall n {\n  let i = 0;\n  ${statements}\n}`;

describe('a mistake in a statement has a fix that mends it', () => {
  test.each([
    ['c-syntax', 'i«++»;', 'i += 1;'],
    ['c-syntax', '«++»p[1];', 'p[1] += 1;'],
    ['c-syntax', '(*p)«--»;', '(*p) -= 1;'],
    ['c-syntax', '«--»i;', 'i -= 1;'],
    ['c-syntax', 'i = p«->size» + 1;', 'i = p[SIZE] + 1;'],
    ['c-syntax', 'p«.size» = 1;', 'p[SIZE] = 1;'],
    ['c-syntax', 'i «*=» N + 1;', 'i = i * (N + 1);'],
    ['c-syntax', 'p[1] «<<=» 2;', 'p[1] = p[1] << 2;'],
    ['c-syntax', '«size_t» x = 1; i = x;', 'let x = 1; i = x;'],
    ['c-syntax', '«const struct chunk *»x = p;', 'let x = p;'],
    ['c-syntax', '«unsigned long» x;', 'let x = 0;'],
    ['c-syntax', '«var» x = 1;', 'let x = 1;'],
    ['c-syntax', '«let» x;', 'let x = 0;'],
    ['c-syntax', 'i = «(char *)» p;', 'i = p;'],
    ['c-syntax', 'return «(size_t)»(p + 1);', 'return (p + 1);'],
    ['c-syntax', '*«(struct chunk **)» p = 0;', '*p = 0;'],
    ['c-syntax', 'if (p == «NULL») return;', 'if (p == 0) return;'],
    ['c-syntax', 'i = 1«UL» << 2;', 'i = 1 << 2;'],
    ['c-syntax', 'return «true»;', 'return 1;'],
    ['assignment-in-condition', 'if (i «=» 0) return;', 'if (i == 0) return;'],
    ['missing-comparison', 'if («*p & 1») return;', 'if (*p & 1 != 0) return;'],
    ['missing-comparison', 'if (!«p» || i < 1) return;', 'if (p == 0 || i < 1) return;'],
    ['missing-comparison', 'while («1») invariant emp {}', 'while (true) invariant emp {}'],
    ['missing-invariant', '«while (i < 1)» { i += 1; }', 'while (i < 1) invariant emp { i += 1; }'],
    ['missing-invariant', 'while (i < 1) «invarient» emp {}', 'while (i < 1) invariant emp {}'],
    ['misplaced-clause', 'while (i < 1) decreases n «invariant» emp {}', 'while (i < 1) invariant emp decreases n {}'],
    ['syntax-error', 'while (i < 1) invariant emp«;» {}', 'while (i < 1) invariant emp {}'],
    ['missing-colon', 'while (i < 1) invariant i < 2 «&&» p |-> 1 {}', 'while (i < 1) invariant i < 2 : p |-> 1 {}'],
    ['wrong-separator', 'assert p |-> 1 «&&» b |-> 2;', 'assert p |-> 1 * b |-> 2;'],
    ['missing-semicolon', 'i = «1»\n  i = 2;', 'i = 1;\n  i = 2;'],
    ['missing-semicolon', 'i = «1»\n  *p = 2;', 'i = 1;\n  *p = 2;'],
    ['missing-semicolon', 'assert i < «1»\n  i = 2;', 'assert i < 1;\n  i = 2;'],
    ['missing-semicolon', 'return «i»', 'return i;'],
    ['syntax-error', 'i «==» 1;', 'i = 1;'],
    ['syntax-error', 'if (i < 1 «{» i = 2; }', 'if (i < 1) { i = 2; }'],
    ['misplaced-call', '«hls»(p, b);', 'assert hls(p, b);'],
    ['undeclared-name', '«fresh» = 1;', 'let fresh = 1;'],
  ])('%s: %s', async (code, broken, mended) => {
    const { specification } = await check(inBody(broken), code, { fixed: inBody(mended) });
    expect(specification.procedures).toMatchObject([{ name: 'main', program: undefined }]);
    expect(loadSpecification(inBody(mended)).problems).toEqual([]);
  });
});

describe('a mistake in a statement says what to write', () => {
  test.each([
    ['not-assignable', '«p» += 1;', 'Copy it to a local'],
    ['not-assignable', '«b» = 1;', 'in a cell'],
    ['not-assignable', '«N» = 1;', 'is a constant'],
    ['not-assignable', '«size(p)» = 1;', 'Only a local or a cell'],
    ['c-syntax', '«for» (i = 0; i < 1; i++) { *p = 0; }', 'Write `let i = 0; while'],
    ['c-syntax', '«do» { i += 1; } while (i < 1);', '`while (true)'],
    ['c-syntax', '«switch» (i) { case 1: break; }', '`if (x == 1)'],
    ['c-syntax', '«goto» out;', 'Use `break`'],
    ['c-syntax', '«out»: return;', 'no label'],
    ['c-syntax', 'i = «sizeof»(size_t);', 'sizes count cells'],
    ['c-syntax', 'i = «sizeof»(struct chunk);', 'sizes count cells'],
    ['c-syntax', 'i = «(size_t)» *p;', 'no types or casts'],
    ['c-syntax', 'f(«&»i);', 'is `p + i`'],
    ['c-syntax', 'i = p «?» 1 : 2;', 'no `?:`'],
    ['c-syntax', 'i = p < 1 «?» 1 : 2;', 'no `?:`'],
    ['c-syntax', 'i = p «<» 1;', 'A condition is no value'],
    ['c-syntax', '*p«++» = 0;', 'a statement of its own'],
    ['c-syntax', 'return «--»i;', 'a statement of its own'],
    ['c-syntax', 'i = p «=» 0;', 'An assignment has no value'],
    ['assignment-in-condition', 'if ((i «=» *p) != 0) return;', 'a statement before it'],
    ['missing-invariant', '«while (i < 1)» i += 1;', 'in braces'],
    ['misplaced-clause', 'while (i < 1) { «invariant» emp; }', "between a loop's condition"],
    ['misplaced-call', 'i = «f»(p) + 1;', 'Call it first'],
    ['misplaced-call', 'if («f»(p) == 0) return;', 'Call it first'],
    ['misplaced-call', 'assert «f»(p);', 'only a statement can call it'],
    ['misplaced-call', '«size»(p);', 'only gives a number'],
    ['read-in-formula', 'assert «*p» == 1;', 'with `|->`'],
    ['read-in-formula', 'while (i < 1) invariant emp decreases «p[1]» {}', 'reads memory'],
    ['forall-in-code', 'i = «n»;', 'only formulas'],
    ['out-of-scope', 'return «result»;', 'only `ensures`'],
    ['out-of-scope', 'if (i < 1) { let x = 1; } return «x»;', 'only in the block'],
    ['out-of-scope', 'let x = «x»;', 'before its `let`'],
    ['duplicate-name', 'let «i» = 1;', 'a local of this block'],
    ['duplicate-name', 'let «p» = 1;', 'a parameter'],
    ['misplaced-jump', 'if (i < 1) «break;»', 'in a loop'],
    ['wrong-arity', '«f(p, 1)»;', '`f(a)` takes 1 argument'],
    ['non-linear-term', 'i &= «p»;', 'needs a constant'],
    ['syntax-error', '«*p»;', 'does nothing'],
    ['syntax-error', '«else» i = 1;', 'follows no `if`'],
    ['misplaced-true', 'while (i < 1) invariant p |-> 1 * «true» {}', 'exactly which cells'],
  ])('%s: %s', (code, snippet, message) => check(inBody(snippet), code, { message }));
});

describe('a mistake in a head', () => {
  test.each([
    ['c-syntax', '«static void *f(size_t n, char **p)» { return n; }', 'proc f(n, p) { return n; }'],
    ['c-syntax', '«int f(void)» {}', 'proc f() {}'],
    ['c-syntax', '«proc f(size_t n)» {}', 'proc f(n) {}'],
    [
      'misplaced-clause',
      'proc f() ensures emp «forall» n requires n < 1 {}',
      'proc f() forall n requires n < 1 ensures emp {}',
    ],
    [
      'missing-colon',
      'proc f(p) requires 0 < p «blk»(p, 9) ensures emp {}',
      'proc f(p) requires 0 < p : blk(p, 9) ensures emp {}',
    ],
    ['wrong-separator', 'proc f(p) requires 0 < p ensures emp«,» emp', 'proc f(p) requires 0 < p ensures emp * emp'],
    ['missing-body', '«not» proc f()', ' proc f()'],
    ['misplaced-clause', 'proc f() requires emp «requires» emp {}', []],
    ['misplaced-clause', 'proc f() «invariant» emp {}', []],
    ['out-of-scope', 'proc f() ensures «x» == 1 { let x = 1; }', []],
    ['out-of-scope', 'proc f() requires «result» == 1', []],
    ['duplicate-name', 'proc f(«result») ensures result == 1', []],
    ['duplicate-name', 'proc f(a) forall «a»', []],
    ['duplicate-name', 'pred f() { emp } proc «f»() {}', []],
    ['reserved-name', 'proc «blk»() {}', []],
    ['read-in-formula', 'fun f(p) = «p[1]»', []],
    ['bad-word', 'word 8 «word 8»', []],
    ['bad-word', 'word «0»', []],
    ['bad-word', 'word «99999999999999999999»', []],
  ])('%s: %s', (code, snippet, fixed) => check(snippet, code, { fixed }));
});

test.each([
  ['i«++»; «++»i; i = «$»;', ['c-syntax', 'c-syntax', 'unexpected-character']],
  ['i = «1»\n  i«++»;\n  «p» = 1;', ['missing-semicolon', 'c-syntax', 'not-assignable']],
  ['if («p») { i = «;» «b» = 1; } else i«++»;', ['missing-comparison', 'syntax-error', 'not-assignable', 'c-syntax']],
  ['«while (i < 1)» { i«++»; }', ['missing-invariant', 'c-syntax']],
  ['if (i < 1) { «++»i; «--»i; }', ['c-syntax', 'c-syntax']],
  ['f(p«;»\n  i = «other»;', ['syntax-error', 'undeclared-name']],
  ['«while (i < 1)» i += 1; i = «$»;', ['missing-invariant', 'unexpected-character']],
])('no error of %j hides the next', (snippet, codes) => check(inBody(snippet), codes));

test.each([
  ['proc a() { b(); } proc b() { a(); c(); } proc c() { $ } proc d() {}', 'unexpected-character', '`b` uses `c`'],
  ['proc a() { b(); } proc b() requires c() pred c() { x |-> 1 } proc d() {}', 'undeclared-name', '`b` uses `c`'],
  ['proc a() {} proc b() {} word 0', 'bad-word', "the file's `word`"],
])('%s waits for what it uses', (text, code, message) => {
  const { procedures, problems } = loadSpecification(text);
  expect(problems.map((problem) => problem.code).at(-1)).toBe(code);
  expect(problems[0]).toMatchObject({ code: 'faulty-dependency', message: expect.stringContaining(message) });
  expect(procedures.map(({ name, program }) => (program !== undefined) === (name === 'd'))).not.toContain(false);
});

test('an error in a contract hides none in the body', () =>
  check('proc f(p) ensures emp «requires» emp { «p» = 1; }', ['misplaced-clause', 'not-assignable']));

test('unused names get hints', () =>
  check('proc f(«a», b, _c) forall «n» { let «x» = b; }', ['unused-parameter', 'unused-variable', 'unused-variable']));

describe('size', () => {
  const codesOf = (body) => loadSpecification(`proc f(p) { let i = 0; ${body} }`).problems.map(({ code }) => code);

  test.each([
    ['if (i < 1) {', '}'],
    ['if (i < 1) i = 1; else ', ''],
    ['while (i < 1) invariant emp {', '}'],
  ])('%s nests up to the limit', (open, close) => {
    const codesAt = (depth) => codesOf(`${open.repeat(depth)}i = 0;${close.repeat(depth)}`);
    expect([LIMITS.nesting, LIMITS.nesting + 1, 2000].map(codesAt)).toEqual([[], ['too-deep'], ['too-deep']]);
  });

  test('a body and a row of indices may be long', () =>
    expect(codesOf(`${'i += 1; '.repeat(3000)}return p${'[1]'.repeat(3000)};`)).toEqual([]));

  test('the operands within functions count towards the limit only in code', () => {
    const doubling = [...Array(20).keys()].map((n) => `fun f${n + 1}(x) = 0 * f${n}(2 * x) + 0 * f${n}(2 * x + 1)`);
    const { problems } = loadSpecification(`fun f0(x) = x / 3 ${doubling.join(' ')} proc p(a) { return f20(a); }`);
    expect(problems).toMatchObject([{ code: 'too-large', message: expect.stringContaining('f20(a)') }]);
  });
});
