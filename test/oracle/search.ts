// Backtracking over the unknowns of one rule. What its atoms do to memory is up to the caller.
//
// As in a logic program, an argument of a call may be left open, and then comes back with each value that the callee
// gives it. So what a list hands on at its end is never guessed.

import { slotsOf, soleUnknown, solveFor, valueOf, type Condition, type Expression, type Frame } from './arithmetic.js';
import { inputsOf, slotsOfAtom, type Call, type Definition, type Owner, type Rule, type RuleAtom } from './rules.js';

export type Step =
  | { readonly kind: 'check'; readonly condition: Condition }
  | { readonly kind: 'own'; readonly atom: Owner }
  | { readonly kind: 'call'; readonly atom: Call; readonly outputs: readonly Output[] }
  /** Gives the unknown the value that makes `expression` equal the cell at `address`, or else 0. */
  | (Unknown & { readonly kind: 'solve'; readonly expression: Expression; readonly address?: Expression })
  | (Unknown & { readonly kind: 'guess' });

/** A parameter may be negative, and a variable may not. */
interface Unknown {
  readonly slot: number;
  readonly signed?: boolean;
}

/** An argument that is left open. It has no `unknown` if an earlier one of the same call gives that a value. */
interface Output {
  readonly index: number;
  readonly unknown: Unknown | undefined;
}

/** Goes on with the search, and returns true to end it. */
export type Continuation = () => boolean;

export interface World {
  /** The largest value to guess. */
  readonly limit: number;
  readonly budget: Budget;
  own(atom: Owner, frame: Frame, next: Continuation): boolean;
  /** Calls `next` for each way in which the call can own cells, with values for the `open` arguments too. */
  call(callee: Definition, values: Frame, open: readonly number[], next: (values: Frame) => boolean): boolean;
  read(address: number): number | undefined;
}

export class TooLarge extends Error {}

export class Budget {
  constructor(private steps: number) {}

  spend(): void {
    if (--this.steps < 0) throw new TooLarge();
  }
}

/** No generated list has a state below this. */
const LEAST_PARAMETER = -2;

const plans = new WeakMap<Rule, Map<string, Step[]>>();

/** The search for a rule's existentials, and for its `open` parameters. */
export function stepsOf(rule: Rule, canRead: boolean, open: readonly number[] = []): Step[] {
  if (!plans.has(rule)) plans.set(rule, new Map());
  const [known, key] = [plans.get(rule)!, `${canRead} ${open}`];
  if (!known.has(key))
    known.set(key, planSearch(rule, [...rule.existentials.map(({ slot }) => slot), ...open], canRead, open));
  return known.get(key)!;
}

/** Orders the work so that each test comes as early as it can, and a value is guessed only if nothing gives it. */
export function planSearch(
  rule: Pick<Rule, 'conditions' | 'atoms'>,
  unknowns: readonly number[],
  canRead: boolean,
  signed: readonly number[] = [],
): Step[] {
  const steps: Step[] = [];
  const mentioned = [...rule.conditions.flatMap(({ slots }) => slots), ...rule.atoms.flatMap(slotsOfAtom)];
  const known = new Set(mentioned.filter((slot) => !unknowns.includes(slot)));
  const openIn = (slots: readonly number[]) => [...new Set(slots.filter((slot) => !known.has(slot)))];
  const settle = (slot: number): Unknown => (known.add(slot), { slot, signed: signed.includes(slot) });
  const conditions = new Set(rule.conditions);
  const atoms = new Set(rule.atoms);

  /** What must have values before the atom can be tried. */
  const needs = (atom: RuleAtom): number[] => {
    if (atom.kind !== 'call') return openIn(slotsOfAtom(atom));
    const inputs = inputsOf(atom.callee);
    const given = atom.arguments.filter((value, index) => inputs.has(index) || soleUnknown(value, known) === undefined);
    return openIn(given.flatMap(slotsOf));
  };
  /** The recursive call comes last, so that the chunk before it is known to own a cell. */
  const isDue = (atom: RuleAtom) =>
    atom.kind !== 'call' || atoms.size === 1 || !atom.callee.rules.includes(rule as Rule);

  for (;;) {
    for (const condition of conditions) {
      if (openIn(condition.slots).length === 0 && conditions.delete(condition))
        steps.push({ kind: 'check', condition });
    }
    for (const atom of atoms) {
      if (atom.kind !== 'call' && needs(atom).length === 0 && atoms.delete(atom)) steps.push({ kind: 'own', atom });
    }
    const solving = solvingStep(rule.conditions, canRead ? rule.atoms : [], known);
    const [nearest] = [...atoms].filter(isDue).sort((a, b) => needs(a).length - needs(b).length);
    if (solving) steps.push({ ...solving, ...settle(solving.slot) });
    else if (nearest?.kind === 'call' && needs(nearest).length === 0) {
      const open = [...nearest.arguments.keys()].filter(
        (index) => openIn(slotsOf(nearest.arguments[index])).length > 0,
      );
      const outputs = open.map((index) => {
        const slot = soleUnknown(nearest.arguments[index], known);
        return { index, unknown: slot === undefined ? undefined : settle(slot) };
      });
      atoms.delete(nearest);
      steps.push({ kind: 'call', atom: nearest, outputs });
    } else {
      // One that a constraint is about has fewer good values.
      const candidates = nearest ? needs(nearest) : openIn(unknowns);
      const isTested = (slot: number) => [...conditions].some(({ slots }) => openIn(slots).join() === `${slot}`);
      if (candidates.length === 0) return steps;
      steps.push({ kind: 'guess', ...settle(candidates.find(isTested) ?? candidates[0]) });
    }
  }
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
  world.budget.spend();
  for (let index = from; index < steps.length; index++) {
    const step = steps[index];
    if (step.kind === 'check') {
      if (!step.condition.holds(frame)) return false;
    } else if (step.kind === 'solve') {
      const target = step.address ? world.read(valueOf(step.address, frame)) : 0;
      if (target === undefined || !solve(step, step.expression, target, frame)) return false;
    } else if (step.kind === 'own') {
      return world.own(step.atom, frame, () => search(steps, frame, world, found, index + 1));
    } else if (step.kind === 'call') {
      return call(step, frame, world, () => search(steps, frame, world, found, index + 1));
    } else {
      for (let value = step.signed ? LEAST_PARAMETER : 0; value <= world.limit; value++) {
        frame[step.slot] = value;
        if (search(steps, frame, world, found, index + 1)) return true;
      }
      return false;
    }
  }
  return found();
}

function call({ atom, outputs }: Step & { kind: 'call' }, frame: Frame, world: World, next: Continuation): boolean {
  const open = outputs.map(({ index }) => index);
  const given = atom.arguments.map((value, index) => (open.includes(index) ? NaN : valueOf(value, frame)));
  const agrees = (values: Frame) =>
    outputs.every(({ index, unknown }) =>
      unknown
        ? solve(unknown, atom.arguments[index], values[index], frame)
        : valueOf(atom.arguments[index], frame) === values[index],
    );
  return world.call(atom.callee, given, open, (values) => agrees(values) && next());
}

function solve({ slot, signed }: Unknown, expression: Expression, target: number, frame: Frame): boolean {
  const value = solveFor(slot, expression, target, frame);
  frame[slot] = value;
  return Number.isInteger(value) && (signed || value >= 0);
}
