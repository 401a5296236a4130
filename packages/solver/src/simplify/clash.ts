// A shortcut to `unsat`: two atoms that must own cells cannot start or end at the same term, as atoms are disjoint.

import { endOf, isFalse, minus, startOf, termKey, type SymbolicHeap } from '#logic';

/** Whether a formula evidently has no model: a constraint is false, or two atoms that own cells share a first or last one. */
export function hasClash({ constraints, atoms }: SymbolicHeap): boolean {
  const cells = atoms.flatMap((atom) =>
    atom.kind === 'list' ? [] : [...new Set([startOf(atom), minus(endOf(atom), 1n)].map(termKey))],
  );
  return new Set(cells).size < cells.length || constraints.some(({ constraint }) => isFalse(constraint));
}
