// Finds the user's predicates that only name a few cells, such as a chunk, so that a state can be told in those words.

import type { Formula, PredicateLookup } from '../declaration.js';
import { parameterVariable } from '../definition.js';
import type { Abbreviation } from '../program.js';
import { variable } from '../term.js';
import { expandAll, toSymbolicHeap } from './heaps.js';
import { callsOf, type CheckedPredicate, type CheckedPredicates } from './predicates.js';

const known = new WeakMap<CheckedPredicate, Abbreviation | undefined>();

/** Of the predicates that the formulas use, also through others. The formulas have been expanded without a fault. */
export function abbreviationsIn(
  formulas: readonly Formula[],
  predicates: PredicateLookup,
  checked: CheckedPredicates,
): Abbreviation[] {
  const used = new Set(callsOf(formulas).map(({ predicate }) => predicate));
  for (const id of used) for (const { predicate } of callsOf(predicates.get(id)!.rules)) used.add(predicate);
  return [...used].flatMap((id) => {
    const outcome = checked.get(id)!;
    if (!known.has(outcome)) known.set(outcome, abbreviationOf(id, predicates, checked));
    return known.get(outcome) ?? [];
  });
}

function abbreviationOf(id: string, predicates: PredicateLookup, checked: CheckedPredicates): Abbreviation | undefined {
  const { name, parameters: declared, rules, origin } = predicates.get(id)!;
  const { variables, list } = checked.get(id)!.meaning!;
  if (list || rules.length > 1) return undefined;
  const parameters = declared.map((_, index) => parameterVariable(index));
  const call = { kind: 'call', predicate: id, arguments: parameters.map(variable), bounds: [], origin } as const;
  const formula = { variables: [], existentials: [], constraints: [], atoms: [call], origin };
  const [only, other] = expandAll([formula], new Map(), variables, predicates, checked);
  const { existentials, constraints, atoms, hasRest } = toSymbolicHeap(formula, only!.expansion, checked);
  const cells = atoms.filter((atom) => atom.kind !== 'list');
  if (other || hasRest || existentials.length > 0 || cells.length < Math.max(2, atoms.length)) return undefined;
  return { name, parameters, constraints: constraints.map(({ constraint }) => constraint), atoms: cells };
}
