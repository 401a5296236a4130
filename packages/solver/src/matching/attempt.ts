// What one try at matching has settled so far: terms for unknowns, conditions on the heap's variables, and taken pieces.
//
// Every condition is true of the solution that guides the try. So whatever is proved under the conditions covers at least
// that solution, and the search moves on.

import {
  absolute,
  and,
  coefficientOf,
  conjunctsOf,
  constant,
  constraintVariables,
  evaluate,
  fewValuesOf,
  foldConstants,
  holds,
  isTrue,
  literalsOf,
  minus,
  plus,
  reduce,
  substitute,
  substituteConstraint,
  System,
  termVariables,
  times,
  variable,
  without,
  witnessTerms,
  zero,
  type Constraint,
  type Term,
  type Values,
} from '#logic';
import { UndoableMap } from '../basics/undoable-map.js';
import type { Piece } from '../heaps/piece.js';

/** A constraint that still has unknowns. A guess only steers the try, and is no condition of the proof. */
interface Pending {
  readonly constraint: Constraint;
  readonly isGuess: boolean;
}

export class Attempt {
  /** The pieces that atoms have taken, each with the parts of it that they left. */
  readonly taken = new UndoableMap<Piece, readonly Piece[]>();
  /** Some unknown has got a value that nothing forced. */
  hasGuessed = false;
  /** Addresses of cells that it took from blocks. The heap must be cut there before the match counts. */
  postponed: readonly Term[] = [];
  /** The blocks that it has taken a part of, each with all its parts. */
  divided: readonly { readonly piece: Piece; readonly into: readonly Piece[] }[] = [];
  readonly conditions: Constraint[] = [];
  private readonly bindings = new UndoableMap<string, Term>();
  private pending: readonly Pending[] = [];
  private readonly systems = {
    all: new WeakMap<readonly Pending[], System>(),
    determining: new WeakMap<readonly Pending[], System>(),
  };
  private unknowns = 0;

  constructor(readonly values: Values) {}

  newUnknown(): Term {
    return variable(`?${this.unknowns++}`);
  }

  /** Keeps what the step did only if it succeeds. */
  try(step: () => boolean): boolean {
    const { hasGuessed, postponed, divided, pending } = this;
    const conditions = this.conditions.length;
    const bindings = this.bindings.size;
    const taken = this.taken.size;
    if (step()) return true;
    this.hasGuessed = hasGuessed;
    this.postponed = postponed;
    this.divided = divided;
    this.pending = pending;
    this.conditions.length = conditions;
    this.bindings.truncate(bindings);
    this.taken.truncate(taken);
    return false;
  }

  /** The term with all the unknowns replaced that have been settled. */
  resolve(term: Term): Term {
    return isOpen(term) ? substitute(term, this.resolveName) : term;
  }

  /** Under the guiding solution, if the unknowns leave it one value by equations alone. */
  valueOf(term: Term): bigint | undefined {
    const resolved = this.resolve(term);
    return isOpen(resolved)
      ? this.system('determining').fixedValue(substitute(resolved, this.guide))
      : evaluate(resolved, this.values);
  }

  /** Makes the constraint a part of the proof. False if the guiding solution rules it out at once. */
  require(constraint: Constraint, isGuess = false): boolean {
    for (const written of conjunctsOf(constraint)) {
      const conjunct = hasUnknowns(written) ? foldConstants(substituteConstraint(written, this.resolveName)) : written;
      if (!hasUnknowns(conjunct)) {
        if (!holds(conjunct, this.values)) return false;
        if (!isGuess && !isTrue(conjunct)) this.conditions.push(conjunct);
      } else if (conjunct.kind === 'and') {
        if (!this.require(conjunct, isGuess)) return false;
      } else if (isGuess || !this.bind(conjunct)) this.pending = [...this.pending, { constraint: conjunct, isGuess }];
      else if (!this.reconsider()) return false;
    }
    return true;
  }

  /** The values that the term may have under the guiding solution, if equations and constant bounds leave it at most `most`. */
  fewValuesOf(term: Term, most: number): bigint[] | undefined {
    return fewValuesOf(substitute(this.resolve(term), this.guide), this.system('determining'), most);
  }

  /** The terms without unknowns that some inequality puts above this one. */
  upperBoundsOf(term: Term): Term[] {
    const resolved = this.resolve(term);
    return this.pending
      .flatMap(({ constraint }) =>
        constraint.kind === 'compare' && constraint.relation !== '!=' ? literalsOf(constraint) : [],
      )
      .flatMap((literal) => (literal.kind === 'natural' ? [plus(literal.term, resolved)] : []))
      .filter((most) => !isOpen(most));
  }

  /** Whether the unknowns can have values under the guiding solution. */
  get isSolvable(): boolean {
    return this.system('all').solution() !== undefined;
  }

  /** Gives terms to all the unknowns that something is asked of, or that the `wanted` terms have. */
  settle(wanted: readonly Term[] = []): boolean {
    const asked = and(this.pending.filter(({ isGuess }) => !isGuess).map(({ constraint }) => constraint));
    const names = constraintVariables(asked);
    for (const term of wanted) termVariables(this.resolve(term), names);
    const unknowns = [...names].filter(isUnknown);
    if (unknowns.length === 0) return true;
    const solution = this.system('all').solution();
    if (!solution) return false;
    const both = { get: (name: string) => (isUnknown(name) ? solution : this.values).get(name) };
    for (const [name, term] of witnessTerms(asked, unknowns, both)) this.bindings.set(name, term);
    this.pending = [];
    return this.require(asked);
  }

  /** What is asked of the unknowns, with the guiding solution's values for the other variables. */
  private system(part: 'all' | 'determining'): System {
    let system = this.systems[part].get(this.pending);
    if (!system) {
      const constraints = this.pending
        .map(({ constraint }) => constraint)
        .filter((one) => part === 'all' || canDetermine(one));
      system = System.of(constraints.map((constraint) => substituteConstraint(constraint, this.guide)));
      this.systems[part].set(this.pending, system);
    }
    return system;
  }

  private readonly resolveName = (name: string): Term | undefined => {
    const term = this.bindings.get(name);
    return term && this.resolve(term);
  };

  private readonly guide = (name: string): Term | undefined =>
    isUnknown(name) ? undefined : constant(this.values.get(name)!);

  /** Solves an equation for one of its unknowns, if that takes no division. */
  private bind(constraint: Constraint): boolean {
    if (constraint.kind !== 'compare' || constraint.relation !== '==') return false;
    const equation = reduce(zero(minus(constraint.left, constraint.right)));
    if (typeof equation === 'boolean') return false;
    const { term } = equation;
    const name = term.summands.findLast(
      ({ coefficient, factor }) =>
        typeof factor === 'string' &&
        isUnknown(factor) &&
        absolute(coefficient) === 1n &&
        !termVariables(without(term, factor)).has(factor),
    )?.factor;
    if (typeof name !== 'string') return false;
    this.bindings.set(name, times(-coefficientOf(term, name), without(term, name)));
    return true;
  }

  private reconsider(): boolean {
    const { pending } = this;
    this.pending = [];
    return pending.every(({ constraint, isGuess }) => this.require(constraint, isGuess));
  }
}

/** An inequality with the heap's variables may leave an unknown one value in the guiding solution, but only by chance. */
function canDetermine(constraint: Constraint): boolean {
  return (
    constraint.kind !== 'compare' ||
    constraint.relation === '==' ||
    [...constraintVariables(constraint)].every(isUnknown)
  );
}

function isUnknown(name: string): boolean {
  return name[0] === '?';
}

/** It has an unknown. */
export function isOpen({ summands }: Term): boolean {
  return summands.some(({ factor }) => (typeof factor === 'string' ? isUnknown(factor) : isOpen(factor.dividend)));
}

function hasUnknowns(constraint: Constraint): boolean {
  if (constraint.kind === 'compare') return isOpen(constraint.left) || isOpen(constraint.right);
  return constraint.kind === 'not' ? hasUnknowns(constraint.operand) : constraint.operands.some(hasUnknowns);
}
