// Shows that parts of a conflict are needed, without asking the solver (model rotation, after Belov and Marques-Silva).
//
// Values that satisfy all parts of a conflict but one prove that this one is needed. Now change one variable so that it
// holds. Some other part must break, and if only one does, that one is needed too, and the step repeats from there. In a
// ring such as `a < b && b < c && c < a`, one model leads all the way round.

import {
  atomVariables,
  constraintVariables,
  evaluate,
  holds,
  minus,
  overlay,
  type Constraint,
  type Part,
  type Stack,
  type SymbolicHeap,
  type Term,
  type Values,
} from '#logic';

/**
 * `stack` is from a model of the conflict without the parts `leftOut`. Gives the parts that it shows to be needed,
 * besides those that are `known` to be.
 */
export function neededParts(
  antecedent: SymbolicHeap,
  conflict: readonly Part[],
  leftOut: ReadonlySet<Part>,
  stack: Stack,
  known: ReadonlySet<Part>,
): Set<Part> {
  const current = new Map(stack);
  const values: Values = { get: (name) => current.get(name) ?? 0n };
  const constraintOf = ({ kind, index }: Part): Constraint | undefined =>
    kind === 'constraint' ? antecedent.constraints[index]!.constraint : undefined;
  // An atom's truth depends on the heap too, so one that was left out, or whose variable changes, counts as broken.
  const mayBeBroken = (part: Part): boolean => part.kind === 'atom' || !holds(constraintOf(part)!, values);

  const first = onlyOne(leftOut, mayBeBroken);
  if (!first) return new Set();
  const needed = new Set([first]);
  const users = partsByVariable(antecedent, conflict);

  // A depth-first search, with its own stack, as a ring may be 25,000 constraints long.
  const steps: { readonly changes: Change[]; readonly undo?: Change }[] = [
    { changes: changesToSatisfy(constraintOf(first), values) },
  ];
  for (let step = steps.at(-1); step; step = steps.at(-1)) {
    const change = step.changes.pop();
    if (!change) {
      if (step.undo) current.set(step.undo.name, step.undo.value);
      steps.pop();
      continue;
    }
    const undo = { name: change.name, value: values.get(change.name)! };
    current.set(change.name, change.value);
    const broken = onlyOne(users.get(change.name)!, mayBeBroken);
    const isNew = broken !== undefined && !needed.has(broken) && !known.has(broken);
    if (isNew) needed.add(broken);
    steps.push({ changes: isNew ? changesToSatisfy(constraintOf(broken), values) : [], undo });
  }
  return needed;
}

interface Change {
  readonly name: string;
  readonly value: bigint;
}

/** Moves one variable to where the two sides of a comparison meet, or just beside it. Variables stay natural numbers. */
function changesToSatisfy(constraint: Constraint | undefined, values: Values): Change[] {
  if (!constraint) return [];
  const changes = comparisonDifferences(constraint).flatMap((difference) => {
    const excess = evaluate(difference, values);
    return difference.summands.flatMap(({ coefficient, factor: name }) => {
      if (typeof name !== 'string') return [];
      const meeting = values.get(name)! - excess / coefficient;
      // The last is tried first.
      return [meeting + 1n, meeting - 1n, meeting].map((value) => ({ name, value }));
    });
  });
  return changes
    .slice(-MOST_CHANGES)
    .filter(({ name, value }) => value >= 0n && holds(constraint, overlay(new Map([[name, value]]), values)));
}

/** Keeps the work for a long constraint linear. */
const MOST_CHANGES = 24;

/** The left side less the right side, of each comparison. */
function comparisonDifferences(constraint: Constraint): Term[] {
  if (constraint.kind === 'compare') return [minus(constraint.left, constraint.right)];
  return (constraint.kind === 'not' ? [constraint.operand] : constraint.operands).flatMap(comparisonDifferences);
}

function partsByVariable({ constraints, atoms }: SymbolicHeap, parts: readonly Part[]): Map<string, Part[]> {
  const users = new Map<string, Part[]>();
  for (const part of parts) {
    const { kind, index } = part;
    for (const name of kind === 'atom'
      ? atomVariables(atoms[index]!)
      : constraintVariables(constraints[index]!.constraint)) {
      if (!users.has(name)) users.set(name, []);
      users.get(name)!.push(part);
    }
  }
  return users;
}

function onlyOne(parts: Iterable<Part>, test: (part: Part) => boolean): Part | undefined {
  let found: Part | undefined;
  for (const part of parts) {
    if (!test(part)) continue;
    if (found) return undefined;
    found = part;
  }
  return found;
}
