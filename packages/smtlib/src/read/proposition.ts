// What a Boolean expression can mean. Each connective gives exactly its meaning, or refuses.

import { and, not, or, type Conjunct, type Constraint, type Origin, type WrittenAtom } from '#logic';
import { Refusal } from './refusal.js';

export type Proposition = Conjunction | Negation | Alternatives;

/** For some values of the existentials, the constraints and the heap hold, and `denied` does not. */
export interface Conjunction {
  readonly kind: 'conjunction';
  readonly existentials: readonly Local[];
  readonly constraints: readonly Conjunct[];
  /** `undefined` says nothing of the heap; `any` says outright that it may be anything. */
  readonly heap: readonly WrittenAtom[] | 'any' | undefined;
  /** The negated heap, which is an entailment's consequent. It has no `denied` of its own. */
  readonly denied: Conjunction | undefined;
  readonly origin: Origin;
}

/** The negation of a conjunction that has a heap or an existential. A negated constraint is just a constraint. */
export interface Negation {
  readonly kind: 'negation';
  readonly operand: Conjunction;
  readonly origin: Origin;
}

/** A disjunction of heaps, which only the rules of a predicate can be. */
export interface Alternatives {
  readonly kind: 'alternatives';
  readonly operands: readonly Conjunction[];
  readonly origin: Origin;
}

/** A parameter or existential. Terms use its `id`, which is unique in the file, until it gets a name. */
export interface Local {
  readonly id: string;
  readonly symbol: string;
  readonly origin: Origin;
}

export function pure(constraints: readonly Constraint[], origin: Origin): Conjunction {
  return { ...spatial(undefined, origin), constraints: constraints.map((constraint) => ({ constraint, origin })) };
}

export function spatial(heap: Conjunction['heap'], origin: Origin): Conjunction {
  return { kind: 'conjunction', existentials: [], constraints: [], heap, denied: undefined, origin };
}

export function conjoin(operands: readonly Proposition[], origin: Origin): Conjunction {
  const parts = operands.map(asConjunction);
  const [owner, secondOwner] = parts.filter(({ heap }) => Array.isArray(heap));
  if (secondOwner) {
    const message =
      'This is a second description of the same heap, and `and` between heaps is not supported. For disjoint parts of one heap, use `sep`.';
    throw new Refusal('unsupported', message, secondOwner.origin);
  }
  const [denier, secondDenier] = parts.filter(({ denied }) => denied);
  if (secondDenier) {
    const message = 'This is a second `not` around a heap or an `exists`. An entailment has one consequent.';
    throw new Refusal('unsupported', message, secondDenier.denied!.origin);
  }
  const heap = owner?.heap ?? parts.find((part) => part.heap)?.heap;
  return { ...gather(parts, origin), heap, denied: denier?.denied };
}

export function separate(operands: readonly Proposition[], origin: Origin): Conjunction {
  const parts = operands.map((operand) => asPositive(operand, '`sep`'));
  const atoms = parts.flatMap(({ heap }) => (typeof heap === 'object' ? heap : []));
  const open = parts.find(({ heap }) => typeof heap !== 'object');
  if (open && atoms.length > 0) {
    const message =
      'A pure formula under `sep` allows any further cells, which is not supported. If it owns none, put it beside the `sep`, under `and`.';
    throw new Refusal('unsupported', message, open.origin);
  }
  return { ...gather(parts, origin), heap: open ? 'any' : atoms };
}

export function disjoin(operands: readonly Proposition[], origin: Origin): Proposition {
  if (operands.length === 1) return operands[0]!;
  if (operands.some(({ kind }) => kind === 'negation')) {
    const opposites = operands.map((operand) => negate(operand, operand.origin));
    return negate(conjoin(opposites, origin), origin);
  }
  const parts = operands.flatMap((operand) =>
    operand.kind === 'alternatives' ? operand.operands : [asPositive(operand, '`or`')],
  );
  if (parts.some(({ heap }) => heap)) return { kind: 'alternatives', operands: parts, origin };
  return { ...pure([or(parts.map(constraintOf))], origin), existentials: parts.flatMap((part) => part.existentials) };
}

export function negate(operand: Proposition, origin: Origin): Proposition {
  if (operand.kind === 'negation') return operand.operand;
  const conjunction = asConjunction(operand);
  return isConstraint(conjunction)
    ? pure([not(constraintOf(conjunction))], origin)
    : { kind: 'negation', operand: conjunction, origin };
}

export function quantify(locals: readonly Local[], body: Proposition, origin: Origin): Proposition {
  const bind = (part: Conjunction): Conjunction => ({ ...part, existentials: [...locals, ...part.existentials] });
  if (body.kind === 'alternatives') return { ...body, operands: body.operands.map(bind) };
  return { ...bind(asConjunction(body)), origin };
}

export function asConjunction(proposition: Proposition): Conjunction {
  const { origin } = proposition;
  if (proposition.kind === 'conjunction') return proposition;
  if (proposition.kind === 'negation' && !proposition.operand.denied) {
    return { ...spatial(undefined, origin), denied: proposition.operand };
  }
  const message =
    proposition.kind === 'alternatives'
      ? '`or` between heaps is supported only between the two rules of a `define-fun-rec`.'
      : 'An implication (`=>`, or `or` with `not`) between heaps is supported only as `(assert (not (=> ANTECEDENT CONSEQUENT)))`.';
  throw new Refusal('unsupported', message, origin);
}

/** Refuses a negated heap, for a `place` where none may stand. */
export function asPositive(proposition: Proposition, place: string): Conjunction {
  const conjunction = asConjunction(proposition);
  if (!conjunction.denied) return conjunction;
  throw new Refusal(
    'unsupported',
    `\`not\` around a heap or an \`exists\` is not supported under ${place}.`,
    proposition.origin,
  );
}

export function isConstraint(proposition: Proposition): proposition is Conjunction & { heap: undefined } {
  return (
    proposition.kind === 'conjunction' &&
    proposition.existentials.length === 0 &&
    !proposition.heap &&
    !proposition.denied
  );
}

export function constraintOf({ constraints }: Conjunction): Constraint {
  return and(constraints.map(({ constraint }) => constraint));
}

export function atomsOf({ heap }: Conjunction): readonly WrittenAtom[] {
  return typeof heap === 'object' ? heap : [];
}

function gather(parts: readonly Conjunction[], origin: Origin): Conjunction {
  return {
    ...spatial(undefined, origin),
    existentials: parts.flatMap(({ existentials }) => existentials),
    constraints: parts.flatMap(({ constraints }) => constraints),
  };
}
