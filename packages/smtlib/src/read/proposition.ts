// What a Boolean expression can mean. Each connective gives exactly its meaning, or refuses.

import { and, flatMap, LIMITS, not, or, type Conjunct, type Constraint, type Origin, type WrittenAtom } from '#logic';
import { Refusal } from './refusal.js';

export type Proposition = Positive | Negation;

export type Positive = Conjunction | Alternatives;

/** For some values of the existentials, the constraints and the heap hold, and none of `denied` does. */
export interface Conjunction {
  readonly kind: 'conjunction';
  readonly existentials: readonly Local[];
  readonly constraints: readonly Conjunct[];
  /** `undefined` says nothing of the heap; `any` says outright that it may be anything. */
  readonly heap: readonly WrittenAtom[] | 'any' | undefined;
  /** A pure formula under the `sep` of its atoms, which owns any further cells. */
  readonly rest?: Origin;
  /** The negated heaps, which are the alternatives of an entailment's consequent. They deny nothing themselves. */
  readonly denied: readonly Conjunction[];
  readonly origin: Origin;
}

/** The negation of a formula that has a heap or an existential. A negated constraint is just a constraint. */
export interface Negation {
  readonly kind: 'negation';
  readonly operand: Positive;
  readonly origin: Origin;
}

/** A disjunction of heaps. All its operands deny the same. */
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

/** Told before so many copies of the parts are made, and may refuse that. */
export type Spending = (copies: number, parts: readonly Conjunction[], origin: Origin) => void;

export function pure(constraints: readonly Constraint[], origin: Origin): Conjunction {
  const conjuncts = constraints.map((constraint) => ({ constraint, origin }));
  return { kind: 'conjunction', existentials: NONE, constraints: conjuncts, heap: undefined, denied: NONE, origin };
}

export function spatial(heap: Conjunction['heap'], origin: Origin): Conjunction {
  return { kind: 'conjunction', existentials: NONE, constraints: NONE, heap, denied: NONE, origin };
}

const NONE: readonly never[] = [];

export function conjoin(operands: readonly Proposition[], origin: Origin, spend: Spending): Positive {
  return distribute(operands.map(casesOf), origin, spend, (parts) => {
    const [owner, secondOwner] = parts.filter(({ heap }) => Array.isArray(heap));
    if (secondOwner) {
      const message =
        'This is a second description of the same heap, and `and` between heaps is not supported. For disjoint parts of one heap, use `sep`.';
      throw new Refusal('unsupported', message, secondOwner.origin);
    }
    const heap = owner?.heap ?? parts.find((part) => part.heap)?.heap;
    return { ...gather(parts, origin), heap, rest: owner?.rest, denied: flatMap(parts, ({ denied }) => denied) };
  });
}

export function separate(operands: readonly Proposition[], origin: Origin, spend: Spending): Positive {
  const choices = operands.map((operand) => undeniedCases(operand, '`sep`'));
  return distribute(choices, origin, spend, (parts) => {
    const atoms = flatMap(parts, atomsOf);
    const open = parts.find(({ heap, rest }) => typeof heap !== 'object' || rest);
    if (open && atoms.length === 0) return { ...gather(parts, origin), heap: 'any' };
    return { ...gather(parts, origin), heap: atoms, rest: open && (open.rest ?? open.origin) };
  });
}

export function disjoin(operands: readonly Proposition[], origin: Origin, spend: Spending): Proposition {
  if (operands.length === 1) return operands[0]!;
  if (operands.some(({ kind }) => kind === 'negation')) {
    const opposites = operands.map((operand) => negate(operand, operand.origin));
    return negate(conjoin(opposites, origin, spend), origin);
  }
  const parts = operands.flatMap((operand) => undeniedCases(operand, '`or`'));
  if (parts.some(({ heap }) => heap)) {
    checkAlternatives(parts.length, origin);
    return { kind: 'alternatives', operands: parts, origin };
  }
  return { ...pure([or(parts.map(constraintOf))], origin), existentials: parts.flatMap((part) => part.existentials) };
}

export function negate(operand: Proposition, origin: Origin): Proposition {
  if (operand.kind === 'negation') return operand.operand;
  return isConstraint(operand) ? pure([not(constraintOf(operand))], origin) : { kind: 'negation', operand, origin };
}

export function quantify(locals: readonly Local[], body: Proposition, origin: Origin): Proposition {
  const bound = casesOf(body).map((part) => ({ ...part, existentials: [...locals, ...part.existentials] }));
  return bound.length > 1 ? { kind: 'alternatives', operands: bound, origin } : { ...bound[0]!, origin };
}

/** The proposition holds where one of these does. */
export function casesOf(proposition: Proposition): readonly Conjunction[] {
  if (proposition.kind !== 'negation') return proposition.kind === 'conjunction' ? [proposition] : proposition.operands;
  const { operand, origin } = proposition;
  const denied = casesOf(operand);
  if (!denies(operand)) return [{ ...spatial(undefined, origin), denied }];
  const message =
    'An implication (`=>`, or `or` with `not`) between heaps is supported only as `(assert (not (=> ANTECEDENT CONSEQUENT)))`.';
  throw new Refusal('unsupported', message, origin);
}

export function denies(proposition: Proposition): boolean {
  return proposition.kind === 'negation' || casesOf(proposition)[0]!.denied.length > 0;
}

/** Refuses a negated heap, for a `place` where none may stand. */
export function undeniedCases(proposition: Proposition, place: string): readonly Conjunction[] {
  const cases = casesOf(proposition);
  if (!denies(proposition)) return cases;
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
    proposition.denied.length === 0
  );
}

export function constraintOf({ constraints }: Conjunction): Constraint {
  return and(constraints.map(({ constraint }) => constraint));
}

export function atomsOf({ heap }: Conjunction): readonly WrittenAtom[] {
  return typeof heap === 'object' ? heap : [];
}

/** Combines one case of each operand, in every way. */
function distribute(
  choices: readonly (readonly Conjunction[])[],
  origin: Origin,
  spend: Spending,
  combine: (parts: readonly Conjunction[]) => Conjunction,
): Positive {
  const count = choices.reduce((product, { length }) => product * length, 1);
  if (count === 1) return combine(choices.map((cases) => cases[0]!));
  checkAlternatives(count, origin);
  spend(count, choices.flat(), origin);
  const operands = Array.from({ length: count }, (_, index) => {
    // The index is read as a numeral with a digit for each operand.
    let weight = count;
    return combine(choices.map((cases) => cases[Math.floor(index / (weight /= cases.length)) % cases.length]!));
  });
  return { kind: 'alternatives', operands, origin };
}

function checkAlternatives(count: number, origin: Origin): void {
  if (count <= LIMITS.alternatives) return;
  throw new Refusal('too-large', `This makes more than ${LIMITS.alternatives} alternatives.`, origin);
}

function gather(parts: readonly Conjunction[], origin: Origin): Conjunction {
  return {
    ...spatial(undefined, origin),
    existentials: flatMap(parts, ({ existentials }) => existentials),
    constraints: flatMap(parts, ({ constraints }) => constraints),
  };
}
