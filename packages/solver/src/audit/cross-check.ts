// What `--cross-check` adds to a verdict, besides the second engine: the proof of each layout, and what is left shared.

import { sidesOf, type List, type Query, type Unknown, type Verdict } from '#logic';
import type { Deadline } from '../basics/deadline.js';
import { isPaperAtom } from '../preorders/paper.js';
import type { Z3 } from '../z3/z3.js';
import { findLayoutFlaw } from './layout-proof.js';

/** A worker remembers so many proofs, so that a file's queries share them. */
const MOST_PROOFS = 1000;
const flaws = new Map<string, string | undefined>();

/** `undefined` once the layouts of all the query's lists are proved. */
export function auditLayouts(query: Query, z3: Z3, deadline: Deadline): Unknown | undefined {
  for (const list of listsOf(query)) {
    const key = `${list.definition.key} ${list.layout.key} ${list.arguments.map((value) => value === 'inf').join()}`;
    if (flaws.size >= MOST_PROOFS) flaws.clear();
    if (!flaws.has(key)) flaws.set(key, findLayoutFlaw(list, z3, deadline));
    const flaw = flaws.get(key);
    if (!flaw) continue;
    const reason = `internal error: the layout found for ${list.layout.name} is not what it declares: ${flaw}`;
    return { verdict: 'unknown', cause: 'internal', reason };
  }
  return undefined;
}

/** Why the second engine is no independent opinion on this verdict, if it is not. A checked model needs none. */
export function sharedReasoning(query: Query, verdict: Verdict): string | undefined {
  if (verdict === 'unsat') return 'both engines decide satisfiability by the same summaries';
  if (verdict !== 'valid' || query.kind === 'sat') return undefined;
  const other = listsOf(query).find((list) => !isPaperAtom(list));
  if (other) return `the paper's rules do not know ${other.layout.name}, so both engines search its faults alike`;
  return query.consequent.existentials.length > 0
    ? "the paper's rules know no existentials in a consequent, so both engines search its faults alike"
    : undefined;
}

function listsOf(query: Query): List[] {
  return sidesOf(query).flatMap(({ atoms }) => atoms.filter((atom) => atom.kind === 'list'));
}
