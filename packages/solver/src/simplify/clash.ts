// A shortcut to `unsat`: two atoms that must own cells cannot start or end at the same term, as atoms are disjoint.

import { flatMap, isFalse, minus, startOf, termKey, type SymbolicHeap } from '#logic';

/** Whether a formula evidently has no model: a constraint is false, or two atoms that own cells share a first or last one. */
export function hasClash({ constraints, atoms }: SymbolicHeap): boolean {
  const cells = flatMap(atoms, (atom) => {
    if (atom.kind === 'list') return [];
    const first = termKey(startOf(atom));
    const last = atom.kind === 'block' ? termKey(minus(atom.end, 1n)) : first;
    return first === last ? [first] : [first, last];
  });
  return new Set(cells).size < cells.length || constraints.some(({ constraint }) => isFalse(constraint));
}
