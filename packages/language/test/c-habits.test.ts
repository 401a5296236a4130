import { describe, expect, test } from 'vitest';
import { loadSpecification } from '#language';
import { check } from './check.js';

/** Checks a warning, which leaves the procedure to be decided. */
async function checkWarning(snippet, code, options) {
  const { specification } = await check(snippet, code, options);
  expect(specification.problems.map(({ severity }) => severity)).toEqual(['warning']);
  expect(specification.procedures[0].program).toBeDefined();
}

describe('a comparison with a constant that is no value', () => {
  const inTest = (word, test) =>
    `${word} const MOST = -16 << 2 fun less(t) = t - 1 proc f(n) { if (${test}) return 1; }`;

  test.each([
    ['word 32', 'n >= «MOST»', 'is negative', 'n >= 0xffffffc0'],
    ['word 32', '«-1» == n', 'is negative', '0xffffffff == n'],
    ['word 16', '0 < n <= «~0 - 8»', 'is negative', '0 < n <= 0xfff7'],
    ['word 8', 'n == 1 || !(n > «less(0)»)', 'is negative', 'n == 1 || !(n > 0xff)'],
    ['word 8', 'n < «256»', 'does not fit in 8 bits', undefined],
    ['', 'n != «-1»', 'is negative', undefined],
  ])('%s: %s', (word, test, message, mended) =>
    checkWarning(inTest(word, test), 'constant-out-of-range', { message, fixed: mended ? inTest(word, mended) : [] }),
  );

  test.each([
    ['word 8', '0 <= n <= 255'],
    ['word 8', 'n & ~7 == n + -1'],
    ['', 'n < 1 << 70'],
  ])('%s: %s is none', (word, test) => check(inTest(word, test)));

  test('a formula may have one', () => check('word 8 proc f(n) requires -1 < n < 256 { assert n < 256; }'));
});

describe('a leading zero', () => {
  const inCode = (value) => `proc f(p) { let x = p; x &= ${value}; }`;

  test.each([
    ['010', ['8', '10']],
    ['0777', ['0x1ff', '777']],
    ['009', ['9']],
  ])('%s in code', (digits, values) =>
    checkWarning(inCode(`«${digits}»`), 'leading-zero', { message: 'octal', fixed: values.map(inCode) }),
  );

  test.each(['0', '00', '007', '0x010', '100'])('%s is the same in C', (digits) => check(inCode(digits)));
  test('is decimal elsewhere', () => check('const A = 010 sat { A == 010 }'));
});

test.each([
  ['proc f(«void») { return 0; }', 'proc f() { return 0; }'],
  ['proc f(«void») { return void; }', []],
])('%s has a parameter', (snippet, fixed) => checkWarning(snippet, 'c-syntax', { message: 'a parameter', fixed }));

describe('a directive', () => {
  test.each([
    ['«#define» W 4 // cells', 'const W = 4 // cells'],
    ['«# define» SIZE(t, u) ((t) & ~7)', 'fun SIZE(t, u) = ((t) & ~7)'],
    [
      'const A = 1\n«#define» B (A)\r\n#define C 2\nsat { true }',
      'const A = 1\nconst B = (A)\r\nconst C = 2\nsat { true }',
    ],
    ['«#include» "heap.slah"', 'import "heap.slah"'],
    ['«#include» <stdlib.h>', []],
    ['«#define» GUARD', []],
    ['«#define» MASK 0777', []],
    ['«#define» LONG 1 + \\', []],
    ['«#ifdef» DEBUG', []],
    ['proc f() {\n«#define» W 4\n}', []],
  ])('%j', (snippet, fixed) => check(snippet, 'unexpected-character', { message: 'preprocessor', fixed }));

  test.each(['«#» define the heap', '«#» if it is empty', '«#»iffy'])('%s is a comment', (snippet) =>
    check(snippet, 'unexpected-character', { message: 'A comment starts' }),
  );
});

test.each([
  'const K = 4«;»',
  'var _a, _b«;;»',
  'fun f(x) = x«;» // note',
  'word 32«;»',
  'proc f()«;»',
  'proc f(p) ensures blk(p, p + 1)«;»',
  'proc f() {}«;»',
  'sat { true }«;»\nsat { true }',
])('%j ends without a semicolon', (snippet) =>
  check(snippet, 'syntax-error', { message: 'Only statements', fixed: snippet.replace(/«;+»/, '') }),
);

test.each([
  'proc f() { let a«[»4]; }',
  'proc f() { unsigned char a«[»4] = 0; }',
  'proc f(a«[»]) {}',
  'var a«[»4]',
  'const SIZES«[»2] = 1',
])('%s declares an array', (snippet) => check(snippet, 'c-syntax', { message: 'no arrays', fixed: [] }));

describe('a wildcard', () => {
  test.each([
    ['proc f(p) requires p |-> «_» {}', 'proc f(p) requires blk(p, p + 1) {}'],
    ['var p sat { p & ~7 |-> «_» * emp }', 'var p sat { blk(p & ~7, (p & ~7) + 1) * emp }'],
  ])('%s', async (snippet, fixed) => {
    await check(snippet, 'undeclared-name', { message: 'no wildcard', fixed });
    expect(loadSpecification(fixed).problems).toEqual([]);
  });

  test('as an argument', () => check('var p sat { hls(p, «_») }', 'undeclared-name', { message: '`exists v.`' }));
  test('may be declared', () => check('var p, _ sat { p |-> _ }'));
});
