// Proves the layout of each list in a query, once for all the queries that use it.

import { memo, sidesOf, type AnyQuery, type List, type Unknown } from '#logic';
import type { Deadline } from '../basics/deadline.js';
import type { Z3 } from '../z3/z3.js';
import { findLayoutFlaw } from './layout-proof.js';

/** A worker remembers its proofs, so that a file's queries share them. */
const flaws = memo<string | undefined>(1000);

/** `undefined` once the layouts of all the lists are proved. */
export function auditLists(lists: readonly List[], z3: Z3, deadline: Deadline): Unknown | undefined {
  for (const list of lists) {
    const key = `${list.definition.key} ${list.layout.key} ${list.arguments.map((value) => value === 'inf').join()}`;
    const flaw = flaws(key, () => findLayoutFlaw(list, z3, deadline));
    if (!flaw) continue;
    const reason = `internal error: the layout found for ${list.layout.name} is not what it declares: ${flaw}`;
    return { verdict: 'unknown', cause: 'internal', reason };
  }
  return undefined;
}

export function listsOf(query: AnyQuery): List[] {
  return sidesOf(query).flatMap(({ atoms }) => atoms.filter((atom) => atom.kind === 'list'));
}
