// Backtracking over the unknowns of one rule. What its atoms do to memory is up to the caller.

import { slotsOf, soleUnknown, solveFor, valueOf, type Condition, type Expression, type Frame } from './arithmetic.js';
import { endsOf, slotsOfAtom, type Rule, type RuleAtom } from './rules.js';

export type Step =
  | { readonly kind: 'check'; readonly condition: Condition }
  | { readonly kind: 'own'; readonly atom: RuleAtom }
  /** Gives `slot` the value that makes `expression` equal the cell at `address`, or else 0. */
  | { readonly kind: 'solve'; readonly slot: number; readonly expression: Expression; readonly address?: Expression }
  | { readonly kind: 'guess'; readonly slot: number };

/** Goes on with the search, and returns true to end it. */
export type Continuation = () => boolean;

export interface World {
  /** The largest value to guess. */
  readonly limit: number;
  /** Calls `next` once for each way in which the atom can own cells. */
  own(atom: RuleAtom, frame: Frame, next: Continuation): boolean;
  read(address: number): number | undefined;
}

/** The search for a rule's existentials. Fields are guessed before addresses, as they have fewer good values. */
export function stepsOf(rule: Rule, canRead: boolean): Step[] {
  const plans = canRead ? readingPlans : guessingPlans;
  if (!plans.has(rule)) {
    const addresses = rule.atoms.flatMap((atom) => (atom.kind === 'call' ? [] : endsOf(atom).flatMap(slotsOf)));
    const slots = rule.existentials.map(({ slot }) => slot);
    slots.sort((a, b) => Number(addresses.includes(a)) - Number(addresses.includes(b)));
    plans.set(rule, planSearch(rule, slots, canRead));
  }
  return plans.get(rule)!;
}

const readingPlans = new WeakMap<Rule, Step[]>();
const guessingPlans = new WeakMap<Rule, Step[]>();

/** Orders the work so that each test comes as early as it can, and a value is guessed only if nothing gives it. */
export function planSearch(
  { conditions, atoms }: { readonly conditions: readonly Condition[]; readonly atoms: readonly RuleAtom[] },
  unknowns: readonly number[],
  canRead: boolean,
): Step[] {
  const steps: Step[] = [];
  const mentioned = [...conditions.flatMap(({ slots }) => slots), ...atoms.flatMap(slotsOfAtom)];
  const known = new Set(mentioned.filter((slot) => !unknowns.includes(slot)));
  const isKnown = (slot: number) => known.has(slot);
  const waitingConditions = new Set(conditions);
  const waitingAtoms = new Set(atoms.filter(({ kind }) => kind !== 'call'));
  for (;;) {
    for (const condition of waitingConditions) {
      if (condition.slots.every(isKnown) && waitingConditions.delete(condition))
        steps.push({ kind: 'check', condition });
    }
    for (const atom of waitingAtoms) {
      if (slotsOfAtom(atom).every(isKnown) && waitingAtoms.delete(atom)) steps.push({ kind: 'own', atom });
    }
    const open = unknowns.filter((slot) => !known.has(slot));
    if (open.length === 0) break;
    const step = solvingStep(conditions, canRead ? atoms : [], known) ?? { kind: 'guess', slot: open[0] };
    steps.push(step);
    known.add(step.slot);
  }
  return [...steps, ...atoms.filter(({ kind }) => kind === 'call').map((atom): Step => ({ kind: 'own', atom }))];
}

/** The first equation, or else the first cell at a known address, that has one unknown. */
export function solvingStep(
  conditions: readonly Condition[],
  atoms: readonly RuleAtom[],
  known: ReadonlySet<number>,
): (Step & { kind: 'solve' }) | undefined {
  for (const { zero } of conditions) {
    const slot = zero && soleUnknown(zero, known);
    if (slot !== undefined) return { kind: 'solve', slot, expression: zero! };
  }
  for (const atom of atoms) {
    if (atom.kind !== 'cell' || !atom.value || !slotsOf(atom.address).every((slot) => known.has(slot))) continue;
    const slot = soleUnknown(atom.value, known);
    if (slot !== undefined) return { kind: 'solve', slot, expression: atom.value, address: atom.address };
  }
  return undefined;
}

/** Calls `found` for each solution, which is then in `frame`, until it returns true. */
export function search(steps: readonly Step[], frame: Frame, world: World, found: Continuation, from = 0): boolean {
  for (let index = from; index < steps.length; index++) {
    const step = steps[index];
    if (step.kind === 'check') {
      if (!step.condition.holds(frame)) return false;
    } else if (step.kind === 'solve') {
      const target = step.address ? world.read(valueOf(step.address, frame)) : 0;
      if (target === undefined) return false;
      const value = solveFor(step.slot, step.expression, target, frame);
      if (value < 0 || !Number.isInteger(value)) return false;
      frame[step.slot] = value;
    } else if (step.kind === 'own') {
      return world.own(step.atom, frame, () => search(steps, frame, world, found, index + 1));
    } else {
      for (let value = 0; value <= world.limit; value++) {
        frame[step.slot] = value;
        if (search(steps, frame, world, found, index + 1)) return true;
      }
      return false;
    }
  }
  return found();
}
