import { describe, expect, test } from 'vitest';
import { loadSmtlib, ScriptLoader } from '#smtlib';
import { expectError, HEADER, LIST, meaning } from './helpers.js';

describe('formulas', () => {
  test.each([
    ['(< 0 x y z)', 'sat { 0 < x && x < y && y < z }'],
    ['(distinct x y z)', 'sat { x != y && x != z && y != z }'],
    ['(= (- x) (- x y (- z 1)) -3)', 'sat { 0 - x == x - y - z + 1 && x - y - z + 1 == 0 - 3 }'],
    ['(= (* 2 (+ x 1) 3) (mod y 8))', 'sat { 6 * x + 6 == y % 8 }'],
    ['(=> (< x 1) (< y 1) (< z 1))', 'sat { !(x < 1) || !(y < 1) || z < 1 }'],
    ['(= (< x 1) (< y 1))', 'sat { x < 1 && y < 1 || !(x < 1) && !(y < 1) }'],
    ['(and true (or false (= x 1)))', 'sat { x == 1 }'],
    ['(or)', 'sat { false }'],
    ['(! (blk x y) :named body :weight (1 2))', 'sat { blk(x, y) }'],
    ['(tobool (ssep (pto x (c 1)) (blk y z)))', 'sat { x |-> 1 * blk(y, z) }'],
    ['(sep (_ emp Int D) (as emp Int) sep.emp)', 'sat { emp }'],
    ['(sep (and (< x y) (blk x y)) (pto z (c (field (c (* 2 x))))))', 'sat { x < y : blk(x, y) * z |-> (2 * x) }'],
    ['(let ((x y) (y x)) (blk x y))', 'sat { blk(y, x) }'],
    ['(sep (let ((x 1)) (pto x (c x))) (pto x (c 0)))', 'sat { 1 |-> 1 * x |-> 0 }'],
    ['(let ((a x)) (exists ((x Int)) (blk a x)))', 'sat { exists x_2. blk(x, x_2) }'],
    ['(let ((any (exists ((v Int)) (blk v y)))) (sep any any))', 'sat { exists v, v_2. blk(v, y) * blk(v_2, y) }'],
    ['(or (= x 1) (exists ((k Int)) (= x (* 2 k))))', 'sat { exists k. x == 1 || x == 2 * k }'],
    ['(and (blk x y) (not (= x y)))', 'sat { !(x == y) : blk(x, y) }'],
    ['(not (not (blk x y)))', 'sat { blk(x, y) }'],
    ['(and (not (blk x z)) (blk x y))', 'entail { blk(x, y) |= blk(x, z) }'],
    ['(not (=> (blk x y) (blk x z)))', 'entail { blk(x, y) |= blk(x, z) }'],
    ['(not (or (not (blk x y)) (blk x z)))', 'entail { blk(x, y) |= blk(x, z) }'],
    ['(exists ((a Int)) (and (blk x a) (not (blk y a))))', 'entail { blk(x, a) |= blk(y, a) }'],
    ['(and (sep true emp) (not (blk x y)))', 'entail { true |= blk(x, y) }'],
    ['(not (exists ((k Int)) (= x (* 2 k))))', 'entail { true |= exists k. x == 2 * k }'],
    ['(= (div (+ x 1) 8) (mod (div y 2) 4))', 'sat { (x + 1) / 8 == (y / 2) % 4 }'],
    ['(or (blk x y) (= x 1))', 'sat { blk(x, y) | x == 1 }'],
    ['(and (< x z) (sep (or emp (blk x y)) (blk y z)))', 'sat { x < z : blk(y, z) | x < z : blk(x, y) * blk(y, z) }'],
    ['(exists ((a Int)) (or (blk x a) (blk a y)))', 'sat { exists a. blk(x, a) | exists a. blk(a, y) }'],
    ['(and (or emp (blk x y)) (not (or emp (blk y z))))', 'entail { emp | blk(x, y) |= emp | blk(y, z) }'],
    ['(and emp (not (blk x y)) (not (blk y z)))', 'entail { emp |= blk(x, y) | blk(y, z) }'],
    ['(not (=> (or emp (blk x y)) (or (= x y) (blk x z))))', 'entail { emp | blk(x, y) |= x == y | blk(x, z) }'],
    ['(exists ((a Int)) (and (or emp (blk x a)) (not (blk y a))))', 'entail { emp | blk(x, a) |= blk(y, a) }'],
    ['(and (blk x z) (not (sep (blk x y) (< x y))))', 'entail { blk(x, z) |= x < y : blk(x, y) * true }'],
    ['(and emp (not (sep (sep true (blk x y)) emp)))', 'entail { emp |= blk(x, y) * true }'],
    ['(and emp (not (exists ((a Int)) (blk a y))))', 'entail { emp |= exists a. blk(a, y) }'],
  ])('%s', (formula, expected) => expect(meaning(`(assert ${formula}) (check-sat)`)).toBe(expected));

  test('a script may have a `div` of its own', () => {
    const commands = '(define-fun div ((a Int) (b Int)) Int (- a b)) (assert (= (div x y) 1)) (check-sat)';
    expect(meaning(commands)).toBe('sat { x - y == 1 }');
  });

  test('the checks of a series keep their alternatives, each with its own constraints', () => {
    const steps = Array.from({ length: 20 }, (_, index) => `(assert (< ${index} x)) (check-sat)`);
    const { claims } = loadSmtlib(`${HEADER} (assert (or (blk x y) (blk y z))) ${steps.join(' ')}`, '');
    expect(claims[5]).toMatchObject({ strengthensPrevious: true });
    expect(claims[5].query.antecedents.map(({ antecedent }) => antecedent.constraints.length)).toEqual([6, 6]);
  });

  test('against a negated heap, an antecedent that describes none is empty, with a warning', () => {
    const commands = '(assert (= x y)) (assert (not emp)) (check-sat)';
    expect(meaning(commands)).toBe('entail { x == y : emp |= emp }');
    expect(loadSmtlib(HEADER + commands, '').problems).toMatchObject([{ code: 'empty-heap-assumed' }]);
  });

  test.each([
    ['(«wand» (blk x y) (blk y z))', 'unsupported', '`wand`'],
    ['(«forall» ((a Int)) (< a x))', 'unsupported', '`forall`'],
    ['(= x («ite» true 1 2))', 'unsupported', '`ite`'],
    ['(= x «(as nil Int)»)', 'unsupported', 'nil'],
    ['(= x «1.5»)', 'unsupported', '`1.5`'],
    ['(and (blk x y) «(blk x z)»)', 'unsupported', 'second description'],
    ['(sep (blk x y) «(< x y)»)', 'unsupported', 'pure formula under `sep`'],
    ['(sep (blk x y) «(not (blk y z))»)', 'unsupported', 'under `sep`'],
    ['(or (blk x y) «(and (blk x z) (not (blk y z)))»)', 'unsupported', 'under `or`'],
    [`«(sep ${'(or (blk x y) emp) '.repeat(9)})»`, 'too-large', '256 alternatives'],
    ['«(=> (blk x y) (blk y z))»', 'unsupported', 'implication'],
    ['(= 1 (div x «y»))', 'non-linear-term', '`div`'],
    ['(= «(blk x y)» true)', 'unsupported', 'under `=`'],
    ['(= 1 «(* x y)»)', 'non-linear-term', '`*`'],
    ['(= 1 (mod x «0»))', 'non-linear-term', 'positive'],
    ['(pto x «1»)', 'wrong-sort', '(c …)'],
    ['«(+ x 1)»', 'wrong-sort', '`Bool`'],
    ['«(blk x)»', 'wrong-arity', 'takes 2 arguments'],
    ['(< x «w»)', 'undeclared-name', '`w`'],
  ])('%s is refused', (formula, code, words) => {
    expect(expectError(`(assert ${formula}) (check-sat)`, code, words).claims).toMatchObject([{ query: undefined }]);
  });
});

describe('declarations', () => {
  test.each([
    '(declare-datatype |a cell| ((mk (v Int)))) (declare-heap (Int |a cell|))',
    '(declare-datatypes () ((T (mk (v Int))))) (declare-heap (Int T))',
    '(define-sort Loc () Int) (declare-datatypes ((T 0)) (((mk (v Loc))))) (declare-heap (Loc T))',
    '(declare-heap (Int Int)) (define-fun mk ((n Int)) Int n)',
  ])('%s', (header) => {
    expect(meaning('(declare-fun v () Int) (assert (pto v (mk 2))) (check-sat)', header)).toBe('sat { v |-> 2 }');
  });

  test('a definition that is no heap is written out, and captures nothing', () => {
    const commands = `(define-fun two () Int 2) (define-fun above ((a Int)) Bool (> a (+ x two)))
      (define-fun both ((p Bool) (q Bool)) Bool (and p q))
      (assert (exists ((x Int)) (both (above x) (blk x y)))) (check-sat)`;
    expect(meaning(commands)).toBe('sat { exists x_2. x_2 > x + 2 : blk(x_2, y) }');
  });

  test('a constant that only the consequent mentions earns no warning', () => {
    const commands = '(define-fun p () Bool (blk x y)) (assert emp) (assert (not p)) (check-sat)';
    expect(loadSmtlib(HEADER + commands, '').problems).toEqual([]);
  });

  test('a definition that is a heap is an abbreviation', () => {
    expect(meaning('(define-fun upto ((?x Int)) Bool (blk x ?x)) (assert (upto 3)) (check-sat)')).toBe(
      'pred upto(x_2) { blk(x, x_2) } sat { upto(3) }',
    );
  });

  test('symbols become distinct names, and valid names stay', () => {
    const symbols = ['?a', 'a', '|a b|', 'a-b', 'var', 'var_', '|1|', '+', "|é'|", 'and'];
    const commands = symbols.map((symbol) => `(declare-const ${symbol} Int) (assert (> ${symbol} 0))`).join('');
    const [{ query }] = loadSmtlib(`${commands} (assert (> |a| 1)) (check-sat)`, '').claims;
    expect(query.variables).toEqual(['a_2', 'a', 'a_b', 'a_b_2', 'var__2', 'var_', 'v1', 'v', "é'", 'and']);
  });

  test.each([
    ['(declare-datatype P ((p (a Int) «(b Int)»))) (assert (pto x (p 1 2)))', 'unsupported', 'several fields'],
    ['(declare-datatype P ((p (a Int)) «(q)»))', 'unsupported', 'several constructors'],
    ['(declare-datatype P ((p (next «P»))))', 'unsupported', 'sort `P`'],
    ['«(declare-sort Loc 0)» (declare-const a Loc)', 'unsupported', '`declare-sort`'],
    ['(declare-fun f «(Int)» Int)', 'unsupported', 'with parameters'],
    ['(declare-const b «Bool»)', 'unsupported', '`Bool`'],
    ['(declare-const «x» Int)', 'duplicate-name', '`x`'],
    ['(define-fun «blk» ((a Int) (b Int)) Bool emp)', 'duplicate-name', '`blk`'],
    ['(define-fun p ((a Int)) Bool («p» a))', 'undeclared-name', '`p`'],
    ['(define-fun-rec p ((a Int)) Bool (or «(= a 0)» (sep (blk a 1) (p 1))))', 'unsupported', 'describe its heap'],
  ])('%s is refused', (commands, code, words) => void expectError(commands + '(check-sat)', code, words));

  test('files that repeat a definition keep their own origins', () => {
    const faulty = '(define-fun-rec p ((a Int)) Bool (p a))';
    const misplaced = '(define-fun p () Bool (sep (blk y x) true)) (assert p)';
    for (const source of ['one', 'two']) {
      for (const commands of [faulty, misplaced]) {
        expect(loadSmtlib(`${HEADER}${commands} (check-sat)`, source).problems).toMatchObject([{ origin: { source } }]);
      }
    }
  });

  test('the recogniser judges recursive predicates', () => {
    const { problems } = loadSmtlib(
      `${HEADER}(define-funs-rec ((p ((a Int)) Bool) (q ((a Int)) Bool)) ((or emp (q a)) (or emp (p a)))) (check-sat)`,
      '',
    );
    expect(problems.map(({ code }) => code)).toEqual(['mutual-recursion', 'mutual-recursion']);
  });
});

describe('commands', () => {
  test('push and pop scope assertions and declarations, and a status is for one check-sat', () => {
    const commands = `(set-option :produce-models true) (set-info :source |a ( ; "|) (set-info :note "a ""b"" )")
      (assert (blk x y)) ; a comment with ( and |
      (push 2) (declare-const a Int) (assert (= x a)) (set-info :status unsat) (check-sat)
      (pop) (declare-const a Int) (assert (not (blk x a))) (set-info :status sat) (set-info :name second) (check-sat)
      (pop 1) (check-sat) (get-model) (exit) (check-sat) )))`;
    expect(meaning(commands)).toBe(
      'not sat { x == a : blk(x, y) } not entail second { blk(x, y) |= blk(x, a) } sat { blk(x, y) }',
    );
    const { claims, requests } = loadSmtlib(HEADER + commands, '');
    expect(claims.map(({ expected }) => expected)).toEqual(['unsat', 'invalid', undefined]);
    expect(requests[3].constants.map(({ symbol }) => symbol)).toEqual(['x', 'y', 'z']);
  });

  test.each([
    ['(check-sat) (push 1) (assert «w») (check-sat) (pop 1) (check-sat)', 'undeclared-name', [true, false, true]],
    ['(check-sat) «(asert false)» (check-sat)', 'unsupported', [true, false]],
    ['(check-sat) «(pop 1)» (check-sat)', 'syntax-error', [true, false]],
    ['(check-sat) «(get-proof)» (check-sat)', 'unsupported', [true, true]],
    ['(check-sat) «(»assert (< x y) (check-sat)', 'syntax-error', [true]],
    ['(check-sat) (assert (< x y))«)» (check-sat)', 'syntax-error', [true, false]],
    ['(check-sat) (assert «|»x) (check-sat)', 'syntax-error', [true]],
    [
      '(assert (blk x y)) (check-sat) (assert «(blk y z)») (check-sat) (check-sat)',
      'unsupported',
      [true, false, false],
    ],
  ])('an error leaves only the queries that it cannot affect: %s', (commands, code, usable) => {
    expect(expectError(commands, code, '').claims.map(({ query }) => query !== undefined)).toEqual(usable);
  });

  test('another logic has no queries', () => {
    const { claims } = expectError('(set-logic «QF_SHLS») (check-sat)', 'unsupported', '`QF_SHLS`', '');
    expect(claims).toMatchObject([{ query: undefined }]);
  });

  test.each(['', '; a comment', '(assert true)', '(declare-const a Int)', '(exit) (check-sat)'])(
    'there is a warning that %j has no check-sat',
    (text) => expect(loadSmtlib(text, '').problems).toMatchObject([{ severity: 'warning', code: 'no-check-sat' }]),
  );

  test.each([
    ['(declare-const a Int) (assert (< a 0)) (check-sat) (check-sat)', ['no-logic']],
    ['(set-logic QF_SLAH) (check-sat) (reset) (check-sat)', ['no-logic']],
    ['(set-logic QF_SLAH) (check-sat) (reset-assertions) (check-sat)', []],
    ['(set-logic QF_SLAH) (declare-heap (Int Int)) (declare-heap (Int Int)) (check-sat)', []],
    [`${HEADER} (declare-heap (Int Int)) (check-sat)`, ['unsupported']],
    [`${HEADER} (push) (assert false) (reset) ${HEADER} (check-sat)`, []],
    [
      `(set-option :global-declarations true) ${HEADER} (push) (declare-const a Int) (pop) (assert (< a x)) (check-sat)`,
      [],
    ],
    [`${HEADER} (push) (assert (! (< x 1) :named a)) (pop) (assert a) (check-sat)`, ['undeclared-name']],
    [`${HEADER} (assert (! (xor true true) :named a)) (assert a) (check-sat)`, ['unsupported']],
  ])('the problems of %s', (text, codes) => {
    expect(loadSmtlib(text, '').problems.map(({ code }) => code)).toEqual(codes);
  });

  test.each([
    ['(set-info :status unsat) (check-sat) (assert false) (check-sat) (check-sat)', [undefined, 'unsat', undefined]],
    ['(set-info :status sat) (check-sat) (assert false) (set-info :status unsat) (check-sat)', ['sat', 'unsat']],
    ['(set-info :status sat) (assert true) (check-sat) (assert false) (check-sat)', ['sat', undefined]],
    ['(set-info :status sat) (check-sat) (reset) (assert false) (check-sat)', ['sat', undefined]],
  ])('a status passes over a check-sat of nothing, if the next has none: %s', (commands, statuses) => {
    expect(loadSmtlib(HEADER + commands, '').claims.map(({ expected }) => expected)).toEqual(statuses);
  });

  test('a named term can be used, and an assumption lasts for one check', () => {
    const commands = '(assert (! (> x 8) :named large)) (check-sat-assuming ((not large) (< y 1))) (check-sat)';
    expect(meaning(commands)).toBe('sat { x > 8 && !(x > 8) && y < 1 } sat { x > 8 }');
  });

  test.each([
    ['(assert (exists ((a Int)) (! (< a 1) :named p))) (assert «p»)', 'unsupported', ':named'],
    ['(assert (! (< x 1) :named p)) (assert (! (< y 1) :named p)) (assert «p»)', 'unsupported', ':named'],
    ['(assert («is_int» x))', 'unsupported', 'not supported'],
    ['(assert («bvult» x y))', 'unsupported', 'not supported'],
    ['(assert (= 1 («str.len» x)))', 'unsupported', 'not supported'],
    ['(declare-const r «Real»)', 'unsupported', '`Real` is not supported'],
    ['(declare-datatypes ((A 0) (B 0)) (((a (f «B»))) ((b (g Int)))))', 'unsupported', 'not supported'],
    ['(declare-const r «Itn»)', 'undeclared-name', 'not declared'],
  ])('only what SMT-LIB does not know is undeclared: %s', (commands, code, words) => {
    expectError(`${commands} (check-sat)`, code, words);
  });
});

describe('a script that arrives in pieces', () => {
  test('means the same wherever it is cut', () => {
    const text = `${HEADER}${LIST}; (check-sat)
      (echo "a ""b"" (") (declare-const |a b| Int) (assert (list x |a b| 120)) (check-sat) ) (check-sat) word`;
    const loader = new ScriptLoader('a.smt2', 'verdicts');
    const pieces = [...[...text].map((character) => loader.load(character, false)), loader.load('', true)];
    const whole = loadSmtlib(text, 'a.smt2');
    expect(whole.claims).toHaveLength(2);
    for (const field of ['claims', 'requests', 'problems']) {
      expect(pieces.flatMap((piece) => piece[field])).toEqual(whole[field]);
    }
  });

  test('keeps a late constant apart from one that took its name', () => {
    const loader = new ScriptLoader('', 'verdicts');
    loader.load('(declare-const ?a Int)', false);
    const { claims } = loader.load('(declare-const a Int) (assert (< ?a a)) (check-sat)', true);
    expect(claims[0].query.variables).toEqual(['a', 'a_2']);
  });
});

describe("the prelude's predicates", () => {
  const query = '(assert (hck x y 4)) (assert (not (list x y z))) (check-sat)';

  test('are found under any name', () => {
    expect(meaning(LIST + query)).toBe('entail { chunk(x, y; 4) |= hls(x, y; z) }');
  });

  test('are found in any order and spelling, and without a bound', () => {
    const list = `(define-fun-rec l ((to Int) (from Int)) Bool (or
      (exists ((s Int)) (and (> s 1) (sep (l to (+ from s)) (blk (+ from 1) (+ from s)) (pto from (c s)))))
      (and emp (= to from))))`;
    expect(meaning(`${list} (assert (l y x)) (check-sat)`)).toBe('sat { hls(x, y) }');
  });

  test.each([
    ['(<= 2', '(<= 3'],
    ['(<= 2 (- ?y ?x) ?v)', '(< 1 (- ?y ?x) ?v)'],
    ['(<= 2', '(= (mod (- ?y ?x) 2) 0) (<= 2'],
    ['(<= 2', '(< z 9) (<= 2'],
    ['(c (- ?y ?x))', '(c ?y)'],
  ])('are not taken for one with %s changed to %s', (from, to) => {
    expect(meaning(LIST.replace(from, to) + query)).toContain('entail { hck(x, y, 4) |= list(x, y, z) }');
  });

  test('are not taken for an abbreviation that says more', () => {
    const abbreviation = LIST.slice(0, LIST.indexOf('(define-fun-rec')).replace('(<= 2', '(< 0 ?x) (<= 2');
    expect(meaning(`${abbreviation} (assert (hck x y 4)) (check-sat)`)).toContain('sat { hck(x, y, 4) }');
  });

  test('are not shadowed by a predicate of the same name', () => {
    const commands = `${LIST} (define-fun hls ((a Int)) Bool (list a 9 4)) (assert (hls x)) (check-sat)`;
    expect(meaning(commands)).toBe('pred hls_2(a) { hls(a, 9; 4) } sat { hls_2(x) }');
  });
});
