import type { Constraint } from './constraint.js';
import type { Bound } from './declaration.js';
import { printConstraint, printTerm } from './print.js';
import { antecedentsOf, sidesOf, type AnyQuery, type Atom, type SymbolicHeap } from './query.js';
import { plainConstraint, termsOfQuery } from './spelling.js';
import { plain, spellingKey } from './term.js';

const keys = new WeakMap<AnyQuery, string>();
const originals = new WeakMap<AnyQuery, AnyQuery>();

/** Notes that a query differs from another only in its origins. An edit moves all later queries, which then keep their keys. */
export function movedFrom(original: AnyQuery, moved: AnyQuery): AnyQuery {
  originals.set(moved, original);
  return moved;
}

/** Equal for two queries exactly when a result of one serves the other. Origins do not count, but spellings do. */
export function queryKey(query: AnyQuery): string {
  const original = originals.get(query) ?? query;
  if (!keys.has(original)) keys.set(original, makeKey(original));
  return keys.get(original)!;
}

function makeKey(query: AnyQuery): string {
  const layouts = new Map<string, number>();
  const sides = sidesOf(query).map((side) => heapKey(side, layouts));
  // Preorders, derivations and suggestions quote the query's terms.
  const spellings = termsOfQuery(query).flatMap((term, index) =>
    term.spelling ? `${index} ${spellingKey(term)}` : [],
  );
  return [
    ...antecedentsOf(query).map(({ variables }) => variables.join()),
    ...sides,
    ...layouts.keys(),
    ...spellings,
  ].join('\n');
}

/** Equal for two constraints only if they mean the same. */
export function constraintKey(constraint: Constraint): string {
  return printConstraint(plainConstraint(constraint));
}

function heapKey(
  { existentials, constraints, atoms, spatial, hasRest }: SymbolicHeap,
  layouts: Map<string, number>,
): string {
  const pure = constraints.map(({ constraint }) => constraintKey(constraint));
  return `${existentials.join()}.${pure.join(';')}:${spatial ? atoms.map((atom) => atomKey(atom, layouts)).join(';') : 'any'}${hasRest ? ' true' : ''}`;
}

function atomKey(atom: Atom, layouts: Map<string, number>): string {
  const list = (terms: readonly Bound[]): string =>
    terms.map((term) => (term === 'inf' ? '∞' : printTerm(plain(term)))).join();
  if (atom.kind === 'points-to') return `cell ${list([atom.address, atom.value])}`;
  if (atom.kind === 'block') return `${atom.span ?? 'blk'}: ${list([atom.start, atom.end])}`;
  // The name counts, as derivations quote it.
  const layout = `${atom.layout.name} ${atom.layout.key} ${atom.definition.key}`;
  if (!layouts.has(layout)) layouts.set(layout, layouts.size);
  return `list ${layouts.get(layout)} ${list(atom.arguments)}`;
}
