// The preorder in which a model puts the ends of a query's atoms.

import { slotsOf, solveFor, valueOf, type Expression, type Frame } from './arithmetic.js';
import { Undecided } from './match.js';
import { ANY, type Memory } from './memory.js';
import { endsOf, type Definition, type Rule } from './rules.js';
import { solvingStep } from './search.js';

/** The start and the end of each atom, as written. */
export function addressesOf(formula: Rule): Expression[] {
  return formula.atoms.flatMap((atom) =>
    atom.kind === 'call' ? endParameters(atom.callee).map((slot) => atom.arguments[slot]) : endsOf(atom),
  );
}

/** Names a preorder by the rank of each address: the values 7, 9, 7, 8 give "0 2 0 1". */
export function orderKey(values: readonly number[]): string {
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  return values.map((value) => distinct.indexOf(value)).join(' ');
}

/**
 * Gives a function that extends a stack with those existentials of a consequent that its addresses need. Each takes the
 * value that determines it, rounded down, whether or not the consequent holds. A cell that the heap lacks reads as 0.
 * There is no such function where only several cells and constraints together determine an address.
 */
export function witnessesOf(
  consequent: Rule,
  variableCount: number,
): ((stack: Frame, heap: Memory) => Frame | Undecided) | undefined {
  const known = new Set(Array(variableCount).keys());
  const needed = new Set(addressesOf(consequent).flatMap(slotsOf));
  const steps: NonNullable<ReturnType<typeof solvingStep>>[] = [];
  for (let step; (step = solvingStep(consequent.conditions, consequent.atoms, known)); known.add(step.slot)) {
    steps.push(step);
  }
  if (![...needed].every((slot) => known.has(slot))) return undefined;
  for (const { slot, expression, address } of steps.toReversed()) {
    if (needed.has(slot)) [expression, address ?? expression].flatMap(slotsOf).forEach((used) => needed.add(used));
  }
  const neededSteps = steps.filter(({ slot }) => needed.has(slot));
  return (stack, heap) => {
    const frame = [...stack];
    for (const { slot, expression, address } of neededSteps) {
      const target = address ? (heap.values[valueOf(address, frame)] ?? 0) : 0;
      if (target === ANY) return new Undecided(valueOf(address!, frame));
      frame[slot] = Math.floor(solveFor(slot, expression, target, frame));
    }
    return frame;
  };
}

/** A list starts at the parameter from which its cells are addressed. The empty rule ties its end to that one. */
function endParameters({ rules }: Definition): [start: number, end: number] {
  const empty = rules.find(({ atoms }) => atoms.length === 0)!;
  const step = rules.find(({ atoms }) => atoms.length > 0)!;
  const start = step.atoms
    .flatMap((atom) => (atom.kind === 'cell' ? slotsOf(atom.address) : []))
    .find((used) => !step.existentials.some(({ slot }) => slot === used))!;
  const end = empty.conditions.find(({ slots }) => slots.includes(start))!.slots.find((slot) => slot !== start)!;
  return [start, end];
}
