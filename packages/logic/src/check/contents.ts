// What a concrete heap says of cells whose addresses or values have unknowns.

import { and, FALSE, implies, not, or, type Constraint } from '../constraint.js';
import type { Content, Range } from '../definition.js';
import { equal, inside } from '../formulas.js';
import { endOfRun, readCell, type Heap, type Run } from '../model.js';
import type { System } from '../presburger/system.js';
import { constant, minus, plus, remainder } from '../term.js';

export function rangeOfRun(run: Run): Range {
  return { start: constant(run.start), end: constant(endOfRun(run)) };
}

/** If the cell lies in the run, it holds what the run has there. The formula grows with the pattern, not the repeats. */
export function agreesWith(run: Run, { address, value }: Content): Constraint {
  const distance = minus(address, run.start);
  const offset = run.repeat === 1n ? distance : remainder(distance, run.size);
  const listed = [...new Set([...run.cells.keys(), ...run.moving])].map((place) => {
    const first = run.cells.get(place) ?? 0n;
    const held = run.moving.includes(place) ? plus(distance, first - place) : constant(first);
    return { isHere: equal(offset, place), held };
  });
  return implies(
    inside(address, rangeOfRun(run)),
    or([
      ...listed.map(({ isHere, held }) => and([isHere, equal(value, held)])),
      and([equal(value, 0), ...listed.map(({ isHere }) => not(isHere))]),
    ]),
  );
}

/** Reads each cell whose address the system fixes, which may fix more. `unread` are the others. */
export function readFixedCells(
  cells: readonly Content[],
  given: System,
  heap: Heap,
): { system: System; unread: readonly Content[] } {
  let [system, unread] = [given, cells];
  for (;;) {
    const reads: Constraint[] = [];
    unread = unread.filter(({ address, value }) => {
      const fixed = system.fixedValue(address);
      if (fixed === undefined) return true;
      const held = readCell(heap, fixed);
      reads.push(held === undefined ? FALSE : equal(value, held));
      return false;
    });
    if (reads.length === 0) return { system, unread };
    system = system.with(reads);
  }
}
