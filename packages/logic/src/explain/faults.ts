// Puts what the checker found into terms that a person can act on. No verdict rests on the wording, or on which fault is named.

import { findBreach, type Breach } from '../check/breach.js';
import { findWitness } from '../check/witness.js';
import { constraintVariables, holds, type Constraint } from '../constraint.js';
import type { Fault } from '../fault.js';
import { floorDivide } from '../integers.js';
import { readCell, type Model } from '../model.js';
import { endOf, startOf, type Atom, type Consequent, type List, type Part, type SymbolicHeap } from '../query.js';
import type { Invalid } from '../result.js';
import { evaluate } from '../term.js';
import { explainHalt } from './defect.js';
import { withNearestWitnesses } from './nearest.js';

/** Why the formula is false, if it is. The stack gives its existentials too. */
export function findFault(formula: SymbolicHeap, model: Model): Fault | undefined {
  const breach = findBreach(formula, model);
  return breach && explain(breach, formula, model);
}

/** The verdict that a model of the antecedent proves, if the checker finds every alternative of the consequent false. */
export function refutation(consequents: readonly Consequent[], given: Model): Invalid | undefined {
  const attempts = consequents.map((one) => ({ ...one, model: withWitnesses(one, given) }));
  if (attempts.some(({ consequent, model }) => isTrue(consequent, model))) return undefined;
  const failures = attempts.map((attempt, index) => {
    const model = withNearestWitnesses(attempt, attempt.model);
    return { consequent: index, model, fault: faultOf(attempt, model) };
  });
  if (failures.length === 1) return { verdict: 'invalid', model: failures[0]!.model, fault: failures[0]!.fault };
  const distances = failures.map(({ model }, index) => distanceOf(consequents[index]!.consequent, model));
  const nearest = failures[distances.indexOf(Math.min(...distances))]!;
  return { verdict: 'invalid', ...nearest, others: failures.filter((failure) => failure !== nearest) };
}

/** The model with the values of the consequent's determined existentials. */
export function withWitnesses({ witnesses }: Pick<Consequent, 'witnesses'>, model: Model): Model {
  if (witnesses.length === 0) return model;
  const stack = stackWithReads(witnesses, model);
  for (const { kind, variable } of witnesses) if (kind === 'read') stack.delete(variable);
  return { stack, heap: model.heap };
}

function stackWithReads(witnesses: Consequent['witnesses'], model: Model): Map<string, bigint> {
  const stack = new Map(model.stack);
  for (const witness of witnesses) {
    const value =
      witness.kind === 'read'
        ? (readCell(model.heap, evaluate(witness.address, stack)) ?? 0n)
        : floorDivide(evaluate(witness.value, stack), witness.divisor);
    stack.set(witness.variable, value);
  }
  return stack;
}

/** The values that the stack has for the existentials are tried first, which spares most searches. */
function isTrue(formula: SymbolicHeap, model: Model): boolean {
  const hasValues = formula.existentials.every((name) => (model.stack.get(name) ?? -1n) >= 0n);
  if (hasValues && !findBreach(formula, model)) return true;
  return formula.existentials.length > 0 && findWitness(formula, model) !== undefined;
}

function faultOf({ consequent, witnesses }: Consequent, model: Model): Fault {
  const withReads = stackWithReads(witnesses, model);
  // A cell that was not there to be read explains more than what follows from reading 0.
  for (const witness of witnesses) {
    if (witness.kind !== 'read') {
      if (model.stack.get(witness.variable)! < 0n)
        return { kind: 'witness', variable: witness.variable, by: witness.by };
      // A value that was rounded is no solution, and whatever is false of it only follows from that.
      const isRounded = evaluate(witness.value, withReads) % witness.divisor !== 0n;
      const unsolved = isRounded ? faultOfPart(consequent, witness.by, model) : undefined;
      if (unsolved) return unsolved;
      continue;
    }
    const address = evaluate(witness.address, model.stack);
    if (address >= 0n && readCell(model.heap, address) === undefined)
      return { kind: 'missing', atom: witness.by.index, address };
  }
  return findFault(consequent, model)!;
}

/** For a constraint or a points-to atom. */
function faultOfPart(
  { constraints, atoms }: SymbolicHeap,
  { kind, index }: Part,
  { stack, heap }: Model,
): Fault | undefined {
  if (kind === 'constraint')
    return holds(constraints[index]!.constraint, stack) ? undefined : { kind, constraint: index };
  const atom = atoms[index]!;
  if (atom.kind !== 'points-to') return undefined;
  const address = evaluate(atom.address, stack);
  const actual = readCell(heap, address);
  const differs = actual !== undefined && actual !== evaluate(atom.value, stack);
  return differs ? { kind: 'value', atom: index, address, actual } : undefined;
}

/**
 * A false equation without existentials, such as `result == 0`, says that another alternative is meant. A constraint with one may
 * be false only because a cell is wrong, so it counts no more than that. Of two that are as far, the longer is nearer.
 */
function distanceOf(formula: SymbolicHeap, model: Model): number {
  const weightOf = (constraint: Constraint): number => {
    const names = constraintVariables(constraint);
    if (formula.existentials.some((name) => names.has(name))) return 2;
    return constraint.kind === 'compare' && constraint.relation === '==' ? 8 : 4;
  };
  const [worst = 0, second = 0] = formula.constraints
    .flatMap(({ constraint }) => (holds(constraint, model.stack) ? [] : [weightOf(constraint)]))
    .sort((a, b) => b - a);
  const breach = findBreach({ ...formula, constraints: [] }, model);
  const spatial = !breach ? 0 : breach.kind === 'value' || breach.kind === 'halt' ? 2 : 3;
  return worst + second + spatial + 1 / (2 + formula.constraints.length + formula.atoms.length);
}

function explain(breach: Breach, { atoms }: SymbolicHeap, model: Model): Fault {
  return breach.kind === 'halt'
    ? { ...explainHalt(atoms[breach.atom] as List, breach, model), atom: breach.atom }
    : breach;
}

/** The atom that owns an address in the model. */
export function ownerOf(atoms: readonly Atom[], { stack }: Model, address: bigint): Atom | undefined {
  return atoms.find((atom) => evaluate(startOf(atom), stack) <= address && address < evaluate(endOf(atom), stack));
}
