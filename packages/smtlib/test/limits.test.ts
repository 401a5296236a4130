/** @module-tag long */

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadSpecification } from '#language';
import { loadSmtlib, smtlibToSlah } from '#smtlib';
import { HEADER, LIST } from './helpers.js';

const repeat = (count, piece) => Array.from({ length: count }, (_, index) => piece(index)).join('');
const nest = (count, opening, core) => repeat(count, opening) + core + ')'.repeat(count);
const load = (commands) => loadSmtlib(`${HEADER}${commands} (check-sat)`, 'a.smt2');

test('long chains are not deep', () => {
  const queryOf = (formula) => load(`(assert ${formula})`).claims[0].query.antecedent;
  expect(queryOf(nest(10_000, (index) => `(sep (pto ${index} (c 0)) `, 'emp')).atoms).toHaveLength(10_000);
  expect(queryOf(nest(10_000, (index) => `(and (< ${index} x) `, 'true')).constraints).toHaveLength(10_000);
  const totalOf = (formula) => queryOf(formula).constraints[0].constraint.right.constant;
  expect(totalOf(`(= y ${nest(10_000, () => '(+ 1 ', 'x')})`)).toBe(10_000n);
  expect(totalOf(`(= y ${'(- '.repeat(10_000)}x${' 1)'.repeat(10_000)})`)).toBe(-10_000n);
  expect(totalOf(nest(10_000, () => '(let ((x (+ x 1))) ', '(= y x)'))).toBe(10_000n);
});

const chainOf = (count, sort, first, next) =>
  `(define-fun f0 ((a Int)) ${sort} ${first})` +
  repeat(count, (index) => `(define-fun f${index + 1} ((a Int)) ${sort} ${next.replaceAll('f', `f${index}`)})`);

test.each([
  ['parentheses', '('.repeat(1_000_000), 'too-deep'],
  ['negations', `(assert ${nest(5000, () => '(not ', 'true')})`, 'too-deep'],
  [
    'depth through let',
    `(assert (let ((p (< x y))) ${nest(5000, () => '(let ((p (not (or p (< y z))))) ', 'p')}))`,
    'too-deep',
  ],
  ['remainders through let', `(assert ${nest(5000, () => '(let ((x (mod (+ x y) 7))) ', '(= x 1)')})`, 'too-deep'],
  ['a chain of macros', `${chainOf(500, 'Int', 'a', '(f a)')} (assert (= 1 (f500 x)))`, 'too-deep'],
  ['doubling by let', `(assert (let ((p (< x y))) ${nest(40, () => '(let ((p (and p p))) ', 'p')}))`, 'too-large'],
  ['doubling by =', `(assert ${nest(40, () => '(= (< x y) ', '(< y z)')})`, 'too-large'],
  ['squaring', `(assert (let ((n 3)) ${nest(60, () => '(let ((n (* n n))) ', '(= x n)')}))`, 'too-large'],
  ['doubling macros', `${chainOf(40, 'Int', 'a', '(+ (f a) (f 1))')} (assert (= 1 (f40 x)))`, 'too-large'],
  ['doubling heaps', `${chainOf(40, 'Bool', '(blk a x)', '(sep (f a) (f 1))')} (assert (f40 x))`, 'too-large'],
  ['distinct', `(assert (distinct ${repeat(10_000, (index) => `${index} `)}))`, 'too-large'],
])('%s past the limit is one error', (_, commands, code) => {
  const { problems, claims } = load(commands);
  expect(problems.map((problem) => problem.code)).toEqual([code]);
  expect(claims.filter(({ query }) => query)).toEqual([]);
});

test('the queries of a series are those that each check-sat has by itself', () => {
  const step = (index) =>
    `(declare-const v${index} Int) (assert (and (< x v${index}) (small ${index}) low)) (check-sat)`;
  const text = `${HEADER}${LIST}(define-fun small ((a Int)) Bool (< a z))
    (assert (! (< y 9) :named low)) (assert (list x y 4)) (assert (not (blk x y))) ${repeat(20, step)}`;
  const [series, alone] = ['models', 'formulas'].map((output) => loadSmtlib(text, '', output).claims);
  expect(series.filter(({ strengthensPrevious }) => strengthensPrevious)).toHaveLength(19);
  expect(series.map(({ query }) => query)).toEqual(alone.map(({ query }) => ({ ...query, radix: 10 })));
});

test.each([
  ['formulas', (index) => `(assert (< ${index} x)) (check-sat)`],
  ['models', (index) => `(declare-const v${index} Int) (assert (< 0 v${index})) (check-sat)`],
  ['verdicts', (index) => `(assert (< ${index} x)) (push) (assert (< x y)) (check-sat) (pop)`],
])('queries whose %s would take quadratic work are refused before any is made', (output, step) => {
  const { problems, claims } = loadSmtlib(HEADER + repeat(5000, step), '', output);
  expect(problems).toMatchObject([{ code: 'too-large' }]);
  expect(claims.map(({ query }) => query)).toEqual(Array(5000).fill(undefined));
});

test('a file that is no SMT-LIB gives a bounded number of errors', () => {
  expect(loadSmtlib('word '.repeat(10_000), '').problems).toHaveLength(101);
});

test('any mutation gives queries or errors, and what is accepted converts to valid .slah', () => {
  const sample = `${HEADER}${LIST}(define-fun next ((a Int)) Int (+ a (* 2 1))) (push 1) (set-info :status sat)
    (assert (let ((e (next y))) (and (=> (< x y) (distinct z 0)) (sep (pto x (c (mod z 2))) (list (+ x 1) e 4)))))
    (assert (not (! (exists ((|s s| Int)) (sep (pto x (c |s s|)) (blk (+ x 1) y))) :named goal)))
    (check-sat) (get-model) (pop 1) (assert (hck x y z)) (check-sat)`;
  const tokens = sample.match(/[()]|\|[^|]*\||[^\s()]+/g);
  const place = fc.noBias(fc.nat(tokens.length - 1));
  const odd = fc.constantFrom('', '()', '"', '|', '\u2028', '#x1', '__proto__', 'exit', 'or', 'Bool', '(not emp)');
  const token = fc.noBias(fc.constantFrom(...tokens.filter((text) => !'()'.includes(text))));
  const edits = fc.array(fc.tuple(place, fc.oneof(token, token, odd)), { minLength: 1, maxLength: 3 });
  let accepted = 0;
  const property = fc.property(edits, fc.boolean(), (changes, keepParentheses) => {
    const mutated = [...tokens];
    for (const [index, text] of changes) if (!keepParentheses || !'()'.includes(tokens[index])) mutated[index] = text;
    const text = mutated.join(' ');
    const { problems, claims } = loadSmtlib(text, 'a.smt2');
    for (const { origin } of problems) expect(origin.start < origin.end && origin.end <= text.length).toBe(true);
    if (problems.some(({ severity }) => severity === 'error')) return;
    accepted++;
    const converted = loadSpecification(smtlibToSlah(text, 'a.smt2').text);
    expect(converted.claims.map(({ query }) => query.kind)).toEqual(claims.map(({ query }) => query.kind));
  });
  fc.assert(property, { seed: 5, numRuns: 600 });
  expect(accepted).toBeGreaterThan(40);
});
