// The integer solver, projection and elimination, against brute force and Z3.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  and,
  asConstraint,
  atMost,
  bitAnd,
  bitOr,
  bitXor,
  compare,
  complement,
  constant,
  evaluate,
  fewValuesOf,
  holds,
  literalHolds,
  multiple,
  natural,
  not,
  or,
  plus,
  printConstraint,
  printTerm,
  quotient,
  remainder,
  substituteConstraint,
  sum,
  System,
  termVariables,
  times,
  unlessTooHard,
  variable,
  witnessTerms,
  zero,
  type Constraint,
  type Stack,
  type Term,
} from '#logic';
import { eliminate } from '../../packages/logic/src/linear/eliminate.js';
import { Rejection } from '../../packages/logic/src/rejection.js';
import { Deadline } from '../../packages/solver/src/basics/deadline.js';
import { solveByZ3 } from '../../packages/solver/src/z3/session.js';
import { forAll, TEST_OPTIONS } from './campaign.js';
import { weighted } from './choices.js';
import { z3 } from './engines.js';

const NAMES = ['a', 'b', 'c'];
const REACH = 4n;

const integers = (most: number) => fc.integer({ min: -most, max: most }).map(BigInt);
const divisors = fc.integer({ min: 2, max: 6 }).map(BigInt);

function linearTerms(names: readonly string[]): fc.Arbitrary<Term> {
  const coefficients = fc.oneof(fc.constant(0n), integers(1), integers(7));
  return fc
    .tuple(integers(12), ...names.map(() => coefficients))
    .map(([rest, ...scales]) =>
      sum([constant(rest), ...scales.map((scale, index) => times(scale, variable(names[index])))]),
    );
}

function constraints(names: readonly string[]): fc.Arbitrary<Constraint> {
  const linear = linearTerms(names);
  const terms = fc
    .tuple(weighted({ linear: 6, quotient: 1, remainder: 1 }), linear, linear, divisors)
    .map(
      ([kind, first, second, by]) =>
        ({ linear: first, quotient: sum([quotient(first, by), second]), remainder: remainder(first, by) })[kind],
    );
  const comparisons = fc
    .tuple(terms, weighted({ '<=': 4, '<': 2, '>=': 2, '>': 1, '==': 2, '!=': 1 }), integers(3))
    .map(([left, relation, right]) => compare(left, relation, constant(right)));
  return fc
    .tuple(weighted({ plain: 4, or: 2, nand: 1, nested: 1 }), comparisons, comparisons, comparisons)
    .map(
      ([kind, a, b, c]) => ({ plain: a, or: or([a, b]), nand: not(and([a, b])), nested: or([and([a, b]), c]) })[kind],
    );
}

function stacksOver(names: readonly string[], reach: bigint): Stack[] {
  const values = Array.from({ length: Number(2n * reach + 1n) }, (_, index) => BigInt(index) - reach);
  return names.reduce<Stack[]>(
    (stacks, name) => stacks.flatMap((stack) => values.map((value) => new Map(stack).set(name, value))),
    [new Map()],
  );
}

const STACKS = stacksOver(NAMES, REACH);
const BOX = NAMES.map((name) => atMost(-REACH, variable(name), REACH));

const print = (some: readonly Constraint[]) => some.map(printConstraint).join('\n');

test('a system has the solutions that brute force finds, however it was built up', TEST_OPTIONS, () => {
  const inputs = fc.tuple(
    fc.array(fc.tuple(constraints(NAMES), fc.boolean()), { minLength: 2, maxLength: 9, size: 'max' }),
    linearTerms(NAMES),
  );
  const tally = forAll(
    inputs,
    400,
    ([steps]) => print(steps.map(([constraint]) => constraint)),
    ([steps, term], tally) => {
      let [system, solutions] = [System.of(BOX), STACKS];
      for (const [constraint, isAsked] of steps) {
        const left = solutions.filter((stack) => holds(constraint, stack));
        if (isAsked)
          expect([system.allows(constraint), system.implies(constraint)]).toEqual([
            left.length > 0,
            left.length === solutions.length,
          ]);
        [system, solutions] = [system.with([constraint]), left];
      }
      const solution = system.solution();
      tally.add(solution ? 'solvable' : 'unsolvable');
      expect(solution !== undefined).toBe(solutions.length > 0);
      if (!solution) return;
      expect(holds(and([...BOX, ...steps.map(([constraint]) => constraint)]), solution)).toBe(true);
      const values = new Set(solutions.map((stack) => evaluate(term, stack)));
      const few = fewValuesOf(term, system, 3);
      expect(few && new Set(few)).toEqual(values.size <= 3 ? values : undefined);
    },
  );
  for (const label of ['solvable', 'unsolvable']) tally.demand(label, 80);
});

test('a system of masks has the solutions that brute force finds', TEST_OPTIONS, () => {
  const names = ['a', 'b'];
  const [stacks, box] = [stacksOver(names, 17n), names.map((name) => atMost(-17n, variable(name), 17n))];
  const operations = [
    bitAnd,
    bitOr,
    bitXor,
    (term, value) => plus(term, value),
    (term, value) => plus(times(-1n, term), value),
    (term, value) => times(1n << (value & 3n), term),
    (term, value) => quotient(term, 2n << (value & 3n)),
    (term, value) => remainder(term, 2n + (value & 7n)),
  ];
  const variables = fc.constantFrom(...names.map(variable));
  const chains = fc
    .tuple(variables, fc.array(fc.tuple(fc.constantFrom(...operations), integers(24)), { maxLength: 3, size: 'max' }))
    .map(([first, steps]) => steps.reduce((term, [operation, value]) => operation(term, value), first));
  const terms = fc.oneof(chains, chains, fc.tuple(chains, chains).map(sum), integers(16).map(constant));
  const comparisons = fc.tuple(terms, weighted({ '<=': 2, '==': 3, '!=': 1 }), terms).map((parts) => compare(...parts));
  // Limits within a choice make digits that hold only there.
  const limits = fc
    .tuple(variables, integers(16), fc.constantFrom(0n, 1n, 3n, 4n, 7n, 8n, 15n))
    .map(([name, low, width]) => atMost(low, name, low + width));
  const limited = fc.tuple(limits, comparisons).map(and);
  const parts = fc.oneof(comparisons, limited, fc.array(limited, { minLength: 2, maxLength: 3 }).map(or));
  const inputs = fc.tuple(fc.array(parts, { minLength: 1, maxLength: 4, size: 'max' }), terms);
  const tally = forAll(
    inputs,
    300,
    ([some, term]) => `${print(some)}\n${printTerm(term)}`,
    ([some, term], tally) => {
      const system = System.of([...box, ...some]);
      const solutions = stacks.filter((stack) => holds(and(some), stack));
      const answer = unlessTooHard(() => ({ solution: system.solution(), few: fewValuesOf(term, system, 6) }));
      tally.add(!answer ? 'too hard' : answer.solution ? 'solvable' : 'unsolvable');
      if (!answer) return;
      expect(answer.solution !== undefined).toBe(solutions.length > 0);
      if (!answer.solution) return;
      expect(holds(and([...box, ...some]), answer.solution)).toBe(true);
      const values = new Set(solutions.map((stack) => evaluate(term, stack)));
      expect(answer.few && new Set(answer.few)).toEqual(values.size <= 6 ? values : undefined);
      const divisor = system.divisorOf(term);
      expect([...values].filter((value) => (divisor === 0n ? value : value % divisor) !== 0n)).toEqual([]);
    },
  );
  for (const label of ['solvable', 'unsolvable']) tally.demand(label, 50);
});

test('an unbounded system has a solution where Z3 finds one', TEST_OPTIONS, () => {
  const inputs = fc.array(constraints([...NAMES, 'd']), { minLength: 8, maxLength: 16, size: 'max' });
  const tally = forAll(inputs, 80, print, (some, tally) => {
    const answer = unlessTooHard(() => ({ solution: System.of(some).solution() }));
    tally.add(!answer ? 'too hard' : answer.solution ? 'solvable' : 'unsolvable');
    if (answer?.solution) expect(holds(and(some), answer.solution)).toBe(true);
    // The time limit only guards against hanging.
    else if (answer) expect(solveByZ3(some, { z3, deadline: new Deadline(120_000) })).toBeUndefined();
  });
  for (const label of ['solvable', 'unsolvable']) tally.demand(label, 12);
});

test('the terms for unknowns have no unknown, and serve in the solution that they came from', TEST_OPTIONS, () => {
  const names = [...NAMES, 'd'];
  const inputs = fc.tuple(
    fc.array(constraints(names), { minLength: 1, maxLength: 5 }),
    fc.tuple(...names.map(() => integers(9))),
    fc.integer({ min: 1, max: 3 }),
  );
  const show = ([some, values, count]: [Constraint[], bigint[], number]) =>
    `${print(some)}\n${values}, ${count} unknown`;
  forAll(inputs, 600, show, ([some, values, count]) => {
    const solution = new Map(names.map((name, index) => [name, values[index]]));
    const constraint = and(some.map((one) => (holds(one, solution) ? one : not(one))));
    const unknowns = names.slice(0, count);
    const terms = witnessTerms(constraint, unknowns, solution);
    const mentioned = [...terms.values()].flatMap((term) => [...termVariables(term)]);
    expect(mentioned.filter((name) => !names.slice(count).includes(name))).toEqual([]);
    expect(
      holds(
        substituteConstraint(constraint, (name) => terms.get(name)),
        solution,
      ),
    ).toBe(true);
  });
});

test('elimination keeps exactly the values for which the hidden variables have some', TEST_OPTIONS, () => {
  const literals = fc
    .tuple(weighted({ natural: 6, zero: 1, multiple: 2 }), linearTerms(NAMES), divisors)
    .map(
      ([kind, term, modulus]) =>
        ({ natural: natural(term), zero: zero(term), multiple: multiple(term, modulus) })[kind],
    );
  const inputs = fc.tuple(fc.array(literals, { minLength: 1, maxLength: 4 }), fc.integer({ min: 1, max: 2 }));
  const tally = forAll(
    inputs,
    300,
    ([cube, count]) => `${printConstraint(asConstraint(cube))}, ${count} hidden`,
    ([cube, count], tally) => {
      let cubes;
      try {
        cubes = eliminate(cube, NAMES.slice(0, count));
      } catch (error) {
        if (error instanceof Rejection) return tally.add('too many cases');
        throw error;
      }
      const system = System.of([asConstraint(cube)]);
      for (const stack of stacksOver(NAMES.slice(count), count === 1 ? 2n : 8n)) {
        const hasValues = system.allows(and([...stack].map(([name, value]) => atMost(value, variable(name), value))));
        tally.add(hasValues ? 'kept' : 'dropped');
        expect(cubes.some((one) => one.every((literal) => literalHolds(literal, stack)))).toBe(hasValues);
      }
    },
  );
  for (const label of ['kept', 'dropped']) tally.demand(label, 500);
});

// The oracle reads terms after these have become remainders, and so cannot judge them.
test("bit operations are those of two's complement", TEST_OPTIONS, () => {
  forAll(fc.tuple(integers(300), integers(300)), 500, String, ([value, mask]) => {
    const term = variable('a');
    const terms = [bitAnd(term, mask), bitOr(term, mask), bitXor(term, mask), complement(term)];
    expect(terms.map((one) => evaluate(one, new Map([['a', value]])))).toEqual([
      value & mask,
      value | mask,
      value ^ mask,
      ~value,
    ]);
  });
});
