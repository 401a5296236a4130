// Turns the alternatives of a formula, as written, into symbolic heaps.

import type { Formula, PredicateLookup, WrittenAtom } from '../declaration.js';
import { extentOf } from '../definition.js';
import { LIMITS } from '../limits.js';
import type { Atom, SymbolicHeap } from '../query.js';
import type { Term } from '../term.js';
import { expand, nameSupply, tooManyAlternatives, type Expansion } from './expand.js';
import type { CheckedPredicates } from './predicates.js';

/** The existentials get names that are not `taken`. Each written alternative has its own, so two may share a name. */
export function expandAll(
  formulas: readonly Formula[],
  scope: ReadonlyMap<string, Term>,
  taken: Iterable<string>,
  predicates: PredicateLookup,
  checked: CheckedPredicates,
): { formula: Formula; expansion: Expansion }[] {
  const isRecursive = (id: string): boolean => checked.get(id)?.meaning?.list !== undefined;
  const all: { formula: Formula; expansion: Expansion }[] = [];
  for (const formula of formulas) {
    const expansions = expand(formula, scope, { predicates, isRecursive, freshName: nameSupply(taken) });
    if (all.push(...expansions.map((expansion) => ({ formula, expansion }))) > LIMITS.alternatives)
      throw tooManyAlternatives(formula.origin);
  }
  return all;
}

export function toSymbolicHeap(
  formula: Formula,
  { existentials, constraints, atoms, rest }: Expansion,
  checked: CheckedPredicates,
): SymbolicHeap {
  return {
    existentials: existentials.map(({ name }) => name),
    constraints,
    atoms: atoms.map((atom) => toAtom(atom, checked)),
    spatial: formula.atoms !== undefined,
    ...(rest && { hasRest: true }),
    origin: formula.origin,
  };
}

function toAtom(atom: WrittenAtom, checked: CheckedPredicates): Atom {
  if (atom.kind !== 'call') return atom;
  const { definition, layout } = checked.get(atom.predicate)!.meaning!.list!;
  const values = [...atom.arguments, ...atom.bounds];
  const { start, end } = extentOf(definition, values);
  return { kind: 'list', definition, layout, start, end, arguments: values, origin: atom.origin };
}
