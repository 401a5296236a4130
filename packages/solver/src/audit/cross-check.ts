// Proves the layout of each list in a query, once for all the queries that use it.

import { sidesOf, type AnyQuery, type List, type Unknown } from '#logic';
import type { Deadline } from '../basics/deadline.js';
import type { Z3 } from '../z3/z3.js';
import { findLayoutFlaw } from './layout-proof.js';

/** A worker remembers so many proofs, so that a file's queries share them. */
const MOST_PROOFS = 1000;
const flaws = new Map<string, string | undefined>();

/** `undefined` once the layouts of all the lists are proved. */
export function auditLists(lists: readonly List[], z3: Z3, deadline: Deadline): Unknown | undefined {
  for (const list of lists) {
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

export function listsOf(query: AnyQuery): List[] {
  return sidesOf(query).flatMap(({ atoms }) => atoms.filter((atom) => atom.kind === 'list'));
}
