// A shortcut: proves easy consequences of a conjunction without a solver. It never says that something does not follow.
//
// It only adds up inequalities that are known: two of any shape, or a chain of bounds on differences, such as `x < y` and
// `y + 2 <= z`. One model of the conjunction guides it, as what is false there cannot follow.

import {
  conjunctsOf,
  constant,
  evaluate,
  flatMap,
  isEvidentlyNatural,
  linearPart,
  literalKey,
  literalsOf,
  mapComparisons,
  minus,
  negationNormalForm,
  plus,
  reduce,
  termKey,
  times,
  TRUE,
  variable,
  without,
  type Constraint,
  type Literal,
  type Term,
  type Values,
} from '#logic';
import { asDifference } from '../numeric/difference.js';

/** The bounds that one search for a chain may look at. Past that the solver is quicker. */
const MOST_STEPS = 20_000;
/** The known terms that are tried for each variable, so that a variable in thousands of them costs no more than another. */
const MOST_CANDIDATES = 8;

export class Facts {
  /** By linear form, the least constant with which it is known to be natural. */
  private readonly bounds = new Map<string, bigint>();
  private readonly congruences = new Set<string>();
  /** From `y` to each `x` with `x - y` bounded below, with the room that the model leaves that bound. */
  private readonly edges = new Map<string, { target: string; room: bigint }[]>();
  /** By variable, the natural terms that are no differences. */
  private readonly others = new Map<string, Term[]>();

  /** `model` satisfies the constraints, and its variables are natural. Constraints on other variables are ignored. */
  constructor(
    constraints: readonly Constraint[],
    readonly model: Values,
  ) {
    for (const conjunct of flatMap(constraints, conjunctsOf)) {
      if (conjunct.kind !== 'compare' || conjunct.relation === '!=') continue;
      const literal = reduce(literalsOf(conjunct)[0]!);
      if (typeof literal === 'boolean' || !hasValue(literal.term, model)) continue;
      if (literal.kind === 'multiple') this.congruences.add(literalKey(literal));
      else this.learn(literal.term);
      if (literal.kind === 'zero') this.learn(times(-1n, literal.term));
    }
  }

  /** The constraint without the comparisons that evidently hold. */
  leftToProve(constraint: Constraint): Constraint {
    return mapComparisons(negationNormalForm(constraint), (comparison) =>
      literalsOf(comparison).some((literal) => this.imply(literal)) ? TRUE : comparison,
    );
  }

  imply(given: Literal): boolean {
    const literal = reduce(given);
    if (typeof literal === 'boolean') return literal;
    if (literal.kind === 'multiple') return this.congruences.has(literalKey(literal));
    return this.isNatural(literal.term) && (literal.kind === 'natural' || this.isNatural(times(-1n, literal.term)));
  }

  private learn(term: Term): void {
    const form = termKey(linearPart(term));
    if ((this.bounds.get(form) ?? term.constant + 1n) <= term.constant) return;
    this.bounds.set(form, term.constant);
    const difference = asDifference(term);
    if (difference) append(this.edges, difference.low, { target: difference.high, room: evaluate(term, this.model) });
    else for (const { factor } of term.summands) if (typeof factor === 'string') append(this.others, factor, term);
  }

  /** By itself, or as a sum of a known natural term and one that is natural by itself. */
  private isNatural(term: Term): boolean {
    if (this.isPlainlyNatural(term)) return true;
    return term.summands.some(({ coefficient, factor }) => {
      if (typeof factor !== 'string') return false;
      const side = times(coefficient > 0n ? 1n : -1n, variable(factor));
      const bound = this.bounds.get(termKey(side));
      if (
        bound !== undefined &&
        this.isPlainlyNatural(
          plus(without(term, factor), constant(coefficient > 0n ? -coefficient * bound : coefficient * bound)),
        )
      )
        return true;
      return (this.others.get(factor) ?? [])
        .slice(0, MOST_CANDIDATES)
        .some((known) => this.isPlainlyNatural(minus(term, known)));
    });
  }

  private isPlainlyNatural(term: Term): boolean {
    if (isEvidentlyNatural(term)) return true;
    const room = evaluate(term, this.model);
    if (room < 0n) return false;
    if ((this.bounds.get(termKey(linearPart(term))) ?? term.constant + 1n) <= term.constant) return true;
    const difference = asDifference(term);
    return difference !== undefined && this.hasPath(difference.low, difference.high, room);
  }

  /** Difference bounds add up along a path, to one at least as strong as wanted if they leave the model no more room. */
  private hasPath(from: string, to: string, room: bigint): boolean {
    const roomLeft = new Map([[from, room]]);
    const queue = new Set([from]);
    let steps = 0;
    for (const node of queue) {
      queue.delete(node);
      for (const edge of this.edges.get(node) ?? []) {
        const left = roomLeft.get(node)! - edge.room;
        if (++steps > MOST_STEPS) return false;
        if (left <= (roomLeft.get(edge.target) ?? -1n)) continue;
        if (edge.target === to) return true;
        roomLeft.set(edge.target, left);
        queue.add(edge.target);
      }
    }
    return false;
  }
}

function hasValue({ summands }: Term, model: Values): boolean {
  return summands.every(({ factor }) =>
    typeof factor === 'string' ? model.get(factor) !== undefined : hasValue(factor.dividend, model),
  );
}

function append<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
