// Numbers of a model, in the user's names.

import {
  addressTerms,
  evaluate,
  isConstant,
  plus,
  printTerm,
  startOf,
  type Atom,
  type Model,
  type Query,
  type Term,
} from '#logic';
import { cellRange, overlaps, ownersOf, rangeOf, type Range } from './memory.js';

/** Such as "rsz - 1 = 3", or "3" for a constant. */
export function valued(term: Term, { stack }: Model): string {
  return isConstant(term) ? printTerm(term) : `${printTerm(term)} = ${evaluate(term, stack)}`;
}

/** Such as "t0 = 1". Of equal terms it takes the start of the cell's owner, which is `wanting` if the heap lacks it. */
export function namedAddress(address: bigint, query: Query, model: Model, wanting?: Atom): string {
  const owner = ownersOf(query.antecedent, model).find((range) => overlaps(range, cellRange(address)))?.atom ?? wanting;
  const offset = owner ? address - rangeOf(owner, model).start : undefined;
  const fromOwner = owner && plus(startOf(owner), offset!);
  const term =
    offset === 0n ? fromOwner : (addressTerms(query).find((at) => evaluate(at, model.stack) === address) ?? fromOwner);
  return term ? valued(term, model) : `${address}`;
}

/** Such as "4" or "2 … 4": the first and the last address. */
export function rangeWords({ start, end }: Range): string {
  return end - start === 1n ? `${start}` : `${start} … ${end - 1n}`;
}
