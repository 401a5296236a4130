// The functions that every file has.

import {
  and,
  compare,
  constant,
  isConstant,
  not,
  or,
  quotient,
  remainder,
  sum,
  times,
  type Constraint,
  type Origin,
  type Relation,
  type Term,
} from '#logic';
import type { Budget } from './budget.js';
import { conjoin, constraintOf, disjoin, isConstraint, negate, pure, separate, spatial } from './proposition.js';
import { Refusal, type Arity } from './refusal.js';
import {
  asProposition,
  asTerm,
  BOOL,
  INT,
  measure,
  numeric,
  sortOf,
  spendingOf,
  type Sort,
  type Value,
} from './value.js';

export interface Operator {
  readonly arity: Arity;
  /** Operands that apply an operator of the same family are merged first, so that a long chain is not deep. */
  readonly family?: 'and' | 'or' | 'sep' | 'sum';
  /** A script may declare a function of its own under this name. */
  readonly mayBeRedeclared?: boolean;
  readonly apply: (operands: readonly Value[], application: Application) => Value;
}

export interface Application {
  readonly origin: Origin;
  readonly budget: Budget;
  /** What `declare-heap` says that cells hold. */
  readonly cellSort: Sort | undefined;
}

const SEPARATION: Operator = {
  arity: [1, Infinity],
  family: 'sep',
  apply: connective(separate),
};

/** The operands of `-` arrive with their signs. */
const SUM: Operator = {
  arity: [1, Infinity],
  family: 'sum',
  apply: (operands, { origin }) => numeric(sum(integers(operands)), origin),
};

export const OPERATORS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ['+', SUM],
  ['-', SUM],
  ['*', { arity: [1, Infinity], apply: multiply }],
  ['mod', { arity: [2, 2], apply: division('mod', remainder) }],
  ['div', { arity: [2, 2], apply: division('div', quotient), mayBeRedeclared: true }],
  ['=', { arity: [2, Infinity], apply: chain('==') }],
  ['<', { arity: [2, Infinity], apply: chain('<') }],
  ['<=', { arity: [2, Infinity], apply: chain('<=') }],
  ['>', { arity: [2, Infinity], apply: chain('>') }],
  ['>=', { arity: [2, Infinity], apply: chain('>=') }],
  ['distinct', { arity: [2, Infinity], apply: distinct }],
  ['not', { arity: [1, 1], apply: ([operand], { origin }) => negate(asProposition(operand!), origin) }],
  ['and', { arity: [0, Infinity], family: 'and', apply: connective(conjoin) }],
  ['or', { arity: [0, Infinity], family: 'or', apply: connective(disjoin) }],
  ['=>', { arity: [2, Infinity], apply: imply }],
  ['sep', SEPARATION],
  ['ssep', SEPARATION],
  ['tobool', { arity: [1, 1], apply: ([operand]) => asProposition(operand!) }],
  ['pto', { arity: [2, 2], apply: pointsTo }],
  ['blk', { arity: [2, 2], apply: block }],
]);

function integers(values: readonly Value[]): Term[] {
  return values.map((value) => asTerm(value));
}

function multiply(operands: readonly Value[], { origin, budget }: Application): Value {
  const product = integers(operands).reduce((left, right) => {
    const [scale, term] = isConstant(left) ? [left, right] : [right, left];
    if (!isConstant(scale)) {
      throw new Refusal('non-linear-term', 'All factors of `*` but one must be constants.', origin);
    }
    budget.spend(scale.constant.toString(2).length * (1 + term.summands.length), origin);
    return times(scale.constant, term);
  }, constant(1n));
  return numeric(product, origin);
}

function division(name: string, divide: typeof remainder): Operator['apply'] {
  return (operands, { origin }) => {
    const [dividend, divisor] = integers(operands) as [Term, Term];
    if (isConstant(divisor) && divisor.constant > 0n) return numeric(divide(dividend, divisor.constant), origin);
    throw new Refusal(
      'non-linear-term',
      `The divisor of \`${name}\` must be a positive constant.`,
      operands[1]!.origin,
    );
  };
}

function connective(connect: typeof disjoin): Operator['apply'] {
  return (operands, { origin, budget }) => connect(operands.map(asProposition), origin, spendingOf(budget));
}

function chain(relation: Relation): Operator['apply'] {
  return (operands, { origin, budget }) =>
    pure(
      operands.slice(1).map((right, index) => relate(operands[index]!, relation, right, budget)),
      origin,
    );
}

function distinct(operands: readonly Value[], { origin, budget }: Application): Value {
  budget.spend(operands.length * operands.reduce((total, operand) => total + measure(operand).size, 0), origin);
  return pure(
    operands.flatMap((left, index) => operands.slice(index + 1).map((right) => relate(left, '!=', right, budget))),
    origin,
  );
}

function relate(left: Value, relation: Relation, right: Value, budget: Budget): Constraint {
  const sort = relation === '==' || relation === '!=' ? sortOf(left) : INT;
  if (sort !== BOOL) return compare(asTerm(left, sort), relation, asTerm(right, sort));
  const both = [left, right].map(asProposition).map((side) => {
    if (!isConstraint(side)) {
      throw new Refusal('unsupported', 'A heap or an `exists` under `=` or `distinct` is not supported.', side.origin);
    }
    budget.spend(2 * measure(side).size, side.origin);
    return constraintOf(side);
  });
  const alike = or([and(both), and(both.map(not))]);
  return relation === '==' ? alike : not(alike);
}

function imply(operands: readonly Value[], { origin, budget }: Application): Value {
  const premises = operands.map(asProposition);
  const conclusion = premises.pop()!;
  return disjoin(
    [...premises.map((premise) => negate(premise, premise.origin)), conclusion],
    origin,
    spendingOf(budget),
  );
}

function pointsTo([address, content]: readonly Value[], { origin, cellSort }: Application): Value {
  const sort = cellSort ?? (content!.kind === 'numeric' ? content!.sort : INT);
  return spatial([{ kind: 'points-to', address: asTerm(address!), value: asTerm(content!, sort), origin }], origin);
}

function block([start, end]: readonly Value[], { origin }: Application): Value {
  return spatial([{ kind: 'block', start: asTerm(start!), end: asTerm(end!), origin }], origin);
}
