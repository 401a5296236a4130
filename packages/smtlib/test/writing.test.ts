import { expect, test } from 'vitest';
import { loadSpecification } from '#language';
import { loadSmtlib, printSmtlib, respond } from '#smtlib';
import { HEADER, meaning } from './helpers.js';

function toSmtlib(text) {
  const { predicates, claims, problems } = loadSpecification(text);
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return printSmtlib(predicates, claims);
}

test('a query becomes a file that declares all it needs', () => {
  expect(toSmtlib("var b, e'  not entail fold { chunk(b, e'; 4) |= hls(b, e') }")).toMatchInlineSnapshot(`
    "(set-logic QF_SLAH)
    (declare-datatypes ((Cell 0)) (((make-cell (cell-value Int)))))
    (declare-heap (Int Cell))

    ; In QF_SLAH, constants and existentials are natural numbers.
    (declare-const b Int)
    (declare-const |e'| Int)

    (define-fun chunk ((x Int) (y Int) (v Int)) Bool
      (and (<= 2 (- y x)) (<= (- y x) v) (sep (pto x (make-cell (- y x))) (blk (+ x 1) y))))

    (define-fun chunk-unbounded ((x Int) (y Int)) Bool
      (and (<= 2 (- y x)) (sep (pto x (make-cell (- y x))) (blk (+ x 1) y))))

    (define-fun-rec hls-unbounded ((x Int) (y Int)) Bool
      (or
        (and (= x y) (_ emp Int Cell))
        (exists ((z Int)) (sep (chunk-unbounded x z) (hls-unbounded z y)))))

    (set-info :name fold)
    (set-info :status sat)
    (assert (chunk b |e'| 4))
    (assert (not (hls-unbounded b |e'|)))
    (check-sat)
    "
  `);
});

test.each([
  'sat { true }',
  'not sat none { false : emp }',
  'entail { x == y |= hls(x, y) }',
  'entail { blk(x, y) |= x < y }',
  'entail { true |= true }',
  'sat { (x % 2 == 1 || !(x < y)) && y - 2 * x != 0 - 1 : x |-> (3 * y) }',
  'entail { exists m. hls(x, m; y) * hls(m, y) |= exists s. x |-> s * blk(x + 1, x + s) }',
  'sat a { blk(x, y) } not entail b { emp |= chunk(x, y; 3) }',
  'pred own() { x |-> 1 } sat { own() }',
  'entail { x < y | span(x, y) |= x == y | exists m. x |-> m * true }',
  'sat { x / 8 == y % 2 : emp | x < y }',
  'pred either(a) { a |-> 0 | a |-> 1 * true } entail { blk(x, y) |= either(x) }',
  'pred shifted(p, q) { p == q : emp | exists z. p - 1 |-> z - p * blk(p, z - 1) * shifted(z, q) } sat { shifted(x, y) }',
])('%s comes back unchanged', (text) => expect(meaning(toSmtlib(`var x, y ${text}`), '')).toBe(text));

test('masks and shifts go by way of remainders and quotients', () => {
  expect(meaning(toSmtlib('var x, y  sat { x & ~7 == y >> 2 }'), '')).toBe('sat { x - x % 8 == y / 4 }');
});

test('a bound that is inf drops out, also where it is passed on or shadowed', () => {
  const text = `var x  pred p(a; v, w) { (a < v || a == 1) && a <= w : hls(a, 9; v) }
    pred q(a; v) { exists v. a <= v : emp }  sat { p(x; inf, 3) * q(x) }`;
  expect(meaning(toSmtlib(text), '')).toBe(
    'pred p_unbounded(a, w) { a <= w : hls(a, 9) } pred q_unbounded(a) { exists v. a <= v : emp } sat { p_unbounded(x, 3) * q_unbounded(x) }',
  );
});

test("names clash neither with SMT-LIB's words nor with one another", () => {
  const text =
    'var and, and_2, let, p, t₀  pred p(p) { p |-> and }  pred sep() { emp }  sat { and_2 < let : p(p) * sep() * t₀ |-> 0 }';
  expect(meaning(toSmtlib(text), '')).toBe(
    'pred p(p_2) { p_2 |-> and_3 } pred sep_2() { emp } sat { and_2 < let_2 : p(p_2) * sep_2() * t₀ |-> 0 }',
  );
});

test('a model gives every constant under its own symbol', () => {
  const { requests } = loadSmtlib(`${HEADER}(declare-const |a b| D) (check-sat) (get-model)`, '');
  const stack = new Map(Object.entries({ x: 1n, a_b: 7n }));
  const heap = [{ start: 1n, size: 2n, repeat: 3n, cells: new Map([[0n, 2n]]), moving: [] }];
  expect(respond(requests[1], { verdict: 'sat', model: { stack, heap } }).text).toMatchInlineSnapshot(`
    "(
      (define-fun x () Int 1)
      (define-fun y () Int 0)
      (define-fun z () Int 0)
      (define-fun |a b| () D (c 7))
      ; cells 1 to 2: 1 |-> 2, the rest 0; 3 copies in a row
    )"
  `);
});
