import type { Bound } from './declaration.js';
import { printConstraint, printTerm } from './print.js';
import type { Atom, Query, SymbolicHeap } from './query.js';

/** Equal for two queries exactly when a result of one serves the other. Origins do not count. */
export function queryKey(query: Query): string {
  const layouts = new Map<string, number>();
  const sides = query.kind === 'sat' ? [query.antecedent] : [query.antecedent, query.consequent];
  return [query.variables.join(), ...sides.map((side) => heapKey(side, layouts)), ...layouts.keys()].join('\n');
}

function heapKey({ existentials, constraints, atoms, spatial }: SymbolicHeap, layouts: Map<string, number>): string {
  const pure = constraints.map(({ constraint }) => printConstraint(constraint));
  return `${existentials.join()}.${pure.join(';')}:${spatial ? atoms.map((atom) => atomKey(atom, layouts)).join(';') : 'any'}`;
}

function atomKey(atom: Atom, layouts: Map<string, number>): string {
  const list = (terms: readonly Bound[]): string =>
    terms.map((term) => (term === 'inf' ? '∞' : printTerm(term))).join();
  if (atom.kind === 'points-to') return `cell ${list([atom.address, atom.value])}`;
  if (atom.kind === 'block') return `block ${list([atom.start, atom.end])}`;
  // The name counts, as derivations quote it.
  const layout = `${atom.layout.name} ${atom.layout.key}`;
  if (!layouts.has(layout)) layouts.set(layout, layouts.size);
  return `list ${layouts.get(layout)} ${list(atom.arguments)}`;
}
