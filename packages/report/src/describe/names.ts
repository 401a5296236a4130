// Numbers of a model, in the user's names and radix.

import {
  addressTerms,
  evaluate,
  inRadix,
  ownerOf,
  plus,
  printNumber,
  printTerm,
  radixOf,
  startOf,
  type Addresses,
  type AnyQuery,
  type Atom,
  type Model,
  type Query,
  type Term,
} from '#logic';
import { rangeOf } from './memory.js';

export function numberIn(query: AnyQuery, value: bigint): string {
  return printNumber(value, radixOf(query));
}

/** Such as "rsz - 1 = 3" or "PAGE = 0x1000", and "3" for a numeral. */
export function valued(term: Term, query: Query, { stack }: Model): string {
  const text = printTerm(term);
  return /^\d\w*$/.test(text) ? text : `${text} = ${numberIn(query, evaluate(term, stack))}`;
}

/** Such as "t0 = 1". Of equal terms it takes the start of the cell's owner, which is `wanting` if the heap lacks it. */
export function namedAddress(address: bigint, query: Query, model: Model, wanting?: Atom): string {
  const owner = ownerOf(query.antecedent.atoms, model, address) ?? wanting;
  const offset = owner && address - rangeOf(owner, model).start;
  if (owner && offset === 0n) return valued(startOf(owner), query, model);
  const term =
    addressTerms(query).find((at) => evaluate(at, model.stack) === address) ??
    (owner && inRadix(plus(startOf(owner), offset!), radixOf(query)));
  return term ? valued(term, query, model) : numberIn(query, address);
}

/** Such as "4" or "2 … 4": the first and the last address. */
export function rangeWords(query: Query, { start, end }: Addresses): string {
  return end - start === 1n ? numberIn(query, start) : `${numberIn(query, start)} … ${numberIn(query, end - 1n)}`;
}

/** Such as "cell 4" or "cells 2 … 4". */
export function cellsWords(query: Query, range: Addresses): string {
  return `${range.end - range.start === 1n ? 'cell' : 'cells'} ${rangeWords(query, range)}`;
}
