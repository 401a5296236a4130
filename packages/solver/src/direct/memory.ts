// Gives terms to the cells that a goal reads.
//
// A read has a variable for its value. That equals the value of any points-to atom, shown cell or other read at the same
// address, as it does in every heap. Elsewhere it is free. In a block or a chunk's body that is exact, since the antecedent
// allows any value there. In a segment, which is only summarised, it allows more than the antecedent does, and never less.

import {
  and,
  atMost,
  below,
  equal,
  implies,
  inside,
  not,
  or,
  plus,
  spanOf,
  sum,
  times,
  TRUE,
  variable,
  type Atom,
  type Constraint,
  type Content,
  type Entailment,
  type List,
  type PointsTo,
  type Run,
  type Term,
  type Values,
  type Witness,
} from '#logic';
import { plainRun } from '../abstraction/atoms.js';
import type { Fresh } from '../basics/fresh.js';
import { openList, type OpenList, type Plan } from './opening.js';

export interface Read extends Content {
  /** Only then does the goal depend on the read. */
  readonly active: Constraint;
}

export class Memory {
  readonly lists: readonly OpenList[];
  readonly pointers: readonly PointsTo[];
  readonly reads: Read[] = [];
  private readonly atoms: ReadonlyMap<number, Atom>;
  private readonly opened = new Map<number, OpenList>();
  private readonly constraints: Constraint[] = [];

  /** Opens the lists among the atoms at `indices`, and gives the consequent's existentials their values. */
  constructor(
    query: Entailment,
    indices: readonly number[],
    plan: Plan,
    walker: List | undefined,
    readonly fresh: Fresh,
  ) {
    this.atoms = new Map(indices.map((index) => [index, query.antecedent.atoms[index]!]));
    for (const [index, atom] of this.atoms) {
      if (atom.kind === 'list' && plan.length > 1) this.opened.set(index, openList(atom, plan, walker, fresh));
    }
    this.lists = [...this.opened.values()];
    this.pointers = [...this.atoms.values()].filter((atom) => atom.kind === 'points-to');
    for (const { constraint } of this.lists) this.add(constraint);
    for (const witness of query.witnesses) this.define(witness);
  }

  get constraint(): Constraint {
    return and(this.constraints);
  }

  add(constraint: Constraint): void {
    this.constraints.push(constraint);
  }

  /** It agrees with points-to atoms, shown chunks and other reads, and is free elsewhere. */
  read(address: Term, active: Constraint = TRUE, value: Term = this.fresh.integer()): Read {
    const agrees = (other: Content, guard: Constraint): Constraint =>
      implies(and([guard, equal(address, other.address)]), equal(value, other.value));
    this.add(atMost(0, value));
    for (const other of [...this.pointers, ...this.reads]) this.add(agrees(other, TRUE));
    for (const { cells, present } of this.lists.flatMap(({ chunks }) => chunks))
      for (const cell of cells) this.add(agrees(cell, present));
    const read = { address, value, active };
    this.reads.push(read);
    return read;
  }

  /** The read falls in no segment of these lists, so that its value is exact. */
  isShown({ address, active }: Read, lists: readonly OpenList[] = this.lists): Constraint {
    return implies(
      active,
      not(or(lists.flatMap(({ segments }) => segments.map((segment) => inside(address, segment))))),
    );
  }

  /** At least `least` of the conditions hold. */
  atLeast(least: number, conditions: readonly Constraint[]): Constraint {
    if (least <= 1) return least <= 0 ? TRUE : or(conditions);
    const indicators = conditions.map((condition) => this.fresh.indicator(condition));
    for (const { definition } of indicators) this.add(definition);
    return atMost(least, sum(indicators.map(({ term }) => term)));
  }

  fill(index: number, values: Values): Run[] | undefined {
    const atom = this.atoms.get(index);
    return atom?.kind === 'block'
      ? plainRun(atom, values, this.reads)
      : this.opened.get(index)?.fill(values, this.reads);
  }

  private define(witness: Witness): void {
    const value = variable(witness.variable);
    if (witness.kind === 'quotient') {
      const scaled = times(witness.divisor, value);
      this.add(
        witness.divisor === 1n
          ? equal(value, witness.value)
          : and([atMost(scaled, witness.value), below(witness.value, plus(scaled, witness.divisor))]),
      );
      return;
    }
    const owned = or([...this.atoms.values()].map((atom) => inside(witness.address, spanOf(atom))));
    this.add(this.isShown(this.read(witness.address, TRUE, value)));
    this.add(or([owned, equal(value, 0)]));
  }
}
