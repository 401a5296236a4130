// Short forms for writing encodings. Each gives a truth value where its operands differ by a constant.

import {
  and,
  compare,
  constant,
  FALSE,
  not,
  or,
  relates,
  TRUE,
  type Constraint,
  type Relation,
  type Term,
} from '#logic';
import type { Fresh } from './fresh.js';

export type Operand = Term | bigint | number;

/** The addresses from `start` up to, and without, `end`. */
export interface Range {
  readonly start: Term;
  readonly end: Term;
}

export function equal(left: Operand, right: Operand): Constraint {
  return relate(left, '==', right);
}

/** `a <= b <= c …` */
export function atMost(...chain: Operand[]): Constraint {
  return and(chain.slice(1).map((right, index) => relate(chain[index]!, '<=', right)));
}

/** `a < b < c …` */
export function below(...chain: Operand[]): Constraint {
  return and(chain.slice(1).map((right, index) => relate(chain[index]!, '<', right)));
}

export function inside(address: Term, { start, end }: Range): Constraint {
  return and([atMost(start, address), below(address, end)]);
}

/** A term that is 1 where the condition holds and 0 elsewhere, once `definition` is asserted. */
export function indicator(condition: Constraint, fresh: Fresh): { term: Term; definition: Constraint } {
  const term = fresh.integer();
  return { term, definition: or([and([condition, equal(term, 1)]), and([not(condition), equal(term, 0)])]) };
}

function relate(leftOperand: Operand, relation: Relation, rightOperand: Operand): Constraint {
  const [left, right] = [asTerm(leftOperand), asTerm(rightOperand)];
  const sameVariables =
    left.summands.length === right.summands.length &&
    left.summands.every(
      ({ coefficient, factor }, index) =>
        right.summands[index]!.factor === factor && right.summands[index]!.coefficient === coefficient,
    );
  if (!sameVariables) return compare(left, relation, right);
  return relates(left.constant, relation, right.constant) ? TRUE : FALSE;
}

function asTerm(operand: Operand): Term {
  return typeof operand === 'object' ? operand : constant(BigInt(operand));
}
