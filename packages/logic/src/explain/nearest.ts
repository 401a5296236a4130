// Chooses values to show for free existentials when none makes the formula true: those that make much of it true.

import { walkingEffort } from '../check/breach.js';
import { freshWitnesses } from '../check/step.js';
import { Walk } from '../check/walk.js';
import { findWitness } from '../check/witness.js';
import type { Constraint } from '../constraint.js';
import { applyRule } from '../definition.js';
import { atMost, equal } from '../formulas.js';
import type { Model } from '../model.js';
import { unlessTooHard } from '../presburger/effort.js';
import { System } from '../presburger/system.js';
import { freeExistentials, spanOf, termsOfAtom, type Consequent, type List, type SymbolicHeap } from '../query.js';
import { constant, evaluate, substitute, termVariables, variable, type Stack, type Substitution } from '../term.js';

/** The model has the values of the determined existentials already. */
export function withNearestWitnesses(alternative: Consequent, model: Model): Model {
  const existentials = freeExistentials(alternative);
  if (existentials.length === 0) return model;
  const { consequent } = alternative;
  let kept: SymbolicHeap = { ...consequent, existentials, constraints: [], atoms: [], hasRest: true };
  let stack: Stack = new Map([...model.stack, ...existentials.map((name) => [name, 0n] as const)]);
  const keep = (change: Partial<SymbolicHeap>): boolean => {
    const found = unlessTooHard(() => findWitness({ ...kept, ...change }, model));
    if (found) [kept, stack] = [{ ...kept, ...change }, found];
    return found !== undefined;
  };
  const keepConstraints = (): void => {
    for (const conjunct of consequent.constraints) keep({ constraints: [...kept.constraints, conjunct] });
  };

  // Where the atoms can all hold, a constraint is to blame. Where they cannot, the constraints say which values are meant.
  const atomsHold = keep({ atoms: consequent.atoms, hasRest: consequent.hasRest });
  keepConstraints();
  if (atomsHold) return { stack, heap: model.heap };
  const lists = consequent.atoms.filter(({ kind }) => kind === 'list');
  const asBlocks = consequent.atoms.map((atom): SymbolicHeap['atoms'][number] =>
    atom.kind === 'points-to'
      ? { kind: 'block', ...spanOf(atom), origin: atom.origin }
      : atom.kind === 'list'
        ? { kind: 'block', ...spanOf(atom), span: 'span', origin: atom.origin }
        : atom,
  );
  const isPlaced = keep({ atoms: asBlocks, hasRest: consequent.hasRest });
  for (const atom of [...consequent.atoms.filter((other) => !lists.includes(other)), ...lists]) {
    const index = consequent.atoms.indexOf(atom);
    if (keep({ atoms: isPlaced ? kept.atoms.with(index, atom) : [...kept.atoms, atom] }) || atom.kind !== 'list')
      continue;
    const values = unlessTooHard(() => farthestValues(atom, existentials, { stack, heap: model.heap })) ?? [];
    for (const constraint of values) keep({ constraints: [...kept.constraints, { constraint, origin: atom.origin }] });
  }
  return { stack, heap: model.heap };
}

/** For a list that is false: values of the existentials with which it gets farthest, and there breaks its empty rule least. */
function farthestValues(list: List, existentials: readonly string[], { stack, heap }: Model): Constraint[] {
  const ends = termVariables(list.start, termVariables(list.end));
  const mentioned = termsOfAtom(list).reduce((names, term) => termVariables(term, names), new Set<string>());
  const open = existentials.filter((name) => mentioned.has(name) && !ends.has(name));
  if (open.length === 0) return [];
  const outer: Substitution = (name) => (open.includes(name) ? undefined : constant(stack.get(name)!));
  const course = {
    definition: list.definition,
    heap,
    outer,
    limit: evaluate(list.end, stack),
    effort: walkingEffort(),
  };
  const values = list.arguments.map((value) => (value === 'inf' ? value : substitute(value, outer)));
  const naturals = System.of(open.map((name) => atMost(0, variable(name))));
  const walk = new Walk({ values, system: naturals }, evaluate(list.start, stack), course);
  if (!walk.endings().next().done) return [];
  const call = walk.farthest.calls[0]!;
  let { system } = call;
  for (const rule of list.definition.rules.filter(({ next }) => !next)) {
    for (const wish of applyRule(rule, call.values, freshWitnesses(rule), outer).constraints)
      if (system.allows(wish)) system = system.with([wish]);
  }
  const solution = system.solution();
  return solution ? open.map((name) => equal(variable(name), solution.get(name)!)) : [];
}
