// Where in a segment a witness is likely to lie. No proof rests on this, as it only chooses among exact splits.

import {
  absolute,
  coefficientOf,
  endsOf,
  minus,
  termVariables,
  times,
  without,
  type Layout,
  type SymbolicHeap,
  type Term,
} from '#logic';

/** The first chunk of a case, or its last. */
export interface Hunch {
  readonly index: number;
  readonly isLast: boolean;
}

/** `undefined` stands for the segment's own ends. The two ends of a free list are likelier than those. */
export function hunchesFor({ cases, numbers }: Layout): (Hunch | undefined)[] {
  const indices = cases.length > 1 ? [...cases.keys()] : [];
  const isFree = (index: number): boolean =>
    numbers.some(({ role }, number) => role === 'free link' && cases[index]!.changes[number] === 'set');
  return [
    ...indices.filter(isFree).flatMap((index) => [false, true].map((isLast) => ({ index, isLast }))),
    undefined,
    ...indices.filter((index) => !isFree(index)).map((index) => ({ index, isLast: false })),
  ];
}

/**
 * The terms without existentials that a constraint compares one with: as written, such as `a` in `x + 8 <= a`, and then solved
 * for it. Only an existential that by itself says where an atom lies counts, as the bound of a size is no address.
 */
export function boundsOfExistentials({ existentials, constraints, atoms }: SymbolicHeap): Term[] {
  const openIn = (term: Term): string[] => [...termVariables(term)].filter((name) => existentials.includes(name));
  const addresses = endsOf(atoms)
    .map(openIn)
    .flatMap((names) => (names.length === 1 ? names : []));
  return constraints.flatMap(({ constraint }) => {
    if (constraint.kind !== 'compare') return [];
    const difference = minus(constraint.left, constraint.right);
    const [name, other] = openIn(difference);
    if (name === undefined || other !== undefined || !addresses.includes(name)) return [];
    const coefficient = coefficientOf(difference, name);
    const solved = absolute(coefficient) === 1n ? [times(-coefficient, without(difference, name))] : [];
    const sides = [constraint.left, constraint.right];
    const isAlone = sides.some((side) => termVariables(side).size === 1 && termVariables(side).has(name));
    return [...(isAlone ? sides : []), ...solved].filter((term) => openIn(term).length === 0);
  });
}
