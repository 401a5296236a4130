// The commands that declare sorts.

import { Refusal } from './refusal.js';
import { declareFunction } from './definitions.js';
import type { Signature } from './signature.js';
import { headOf, itemsOf, shortForm, symbolOf, type Expression, type List } from './syntax.js';
import { BOOL, INT, type Sort } from './value.js';

export function defineSort(command: List, signature: Signature): void {
  const [, name, parameters, sort] = itemsOf(command, '(define-sort NAME () SORT)', 4);
  if (itemsOf(parameters!, '()').length > 0) throw parametric(parameters!);
  signature.declareSort(symbolOf(name!), signature.sortOf(sort!));
}

export function declareDatatype(command: List, signature: Signature): void {
  const [, name, constructors] = itemsOf(command, '(declare-datatype NAME ((CONSTRUCTOR (FIELD Int))))', 3);
  declareRecord(name!, constructorsOf(constructors!), signature);
}

export function declareDatatypes(command: List, signature: Signature): void {
  const [, first, second] = itemsOf(command, '(declare-datatypes ((NAME 0)) (((CONSTRUCTOR (FIELD Int)))))', 3);
  const sorts = itemsOf(first!, '((NAME 0) …)');
  const bodies = itemsOf(second!, '(((CONSTRUCTOR (FIELD Int))) …)', sorts.length || undefined);
  for (const [index, body] of bodies.entries()) {
    if (sorts.length === 0) {
      // Before SMT-LIB 2.6, a name stood in front of its constructors.
      const [name = body, ...constructors] = itemsOf(body, '(NAME (CONSTRUCTOR (FIELD Int)))');
      declareRecord(name, constructors, signature);
    } else {
      const [name, arity] = itemsOf(sorts[index]!, '(NAME 0)', 2);
      if (shortForm(arity!) !== '0') throw parametric(arity!);
      declareRecord(name!, constructorsOf(body), signature);
    }
  }
}

export function declareHeap(command: List, signature: Signature): void {
  const [, pair = command, second] = command.items;
  const secondKind = (place: Expression): Refusal =>
    new Refusal('unsupported', 'A `declare-heap` with a second kind of cell is not supported.', place.origin);
  if (second) throw secondKind(second);
  const [addresses, cells] = itemsOf(pair, '(declare-heap (Int SORT))', 2) as [Expression, Expression];
  if (signature.sortOf(addresses) !== INT) {
    const message = `Addresses of the sort \`${shortForm(addresses)}\` are not supported: they are \`Int\`.`;
    throw new Refusal('unsupported', message, addresses.origin);
  }
  const sort = signature.sortOf(cells);
  if (sort === BOOL) throw new Refusal('unsupported', 'Cells of the sort `Bool` are not supported.', cells.origin);
  if (!signature.cellSort) signature.declareCells(sort);
  else if (signature.cellSort !== sort) throw secondKind(command);
}

function constructorsOf(body: Expression): readonly Expression[] {
  if (headOf(body) === 'par') throw parametric(body);
  return itemsOf(body, '((CONSTRUCTOR (FIELD Int)))');
}

function declareRecord(name: Expression, constructors: readonly Expression[], signature: Signature): void {
  const refuse = (what: string, place: Expression): Refusal =>
    new Refusal(
      'unsupported',
      `The datatype \`${shortForm(name)}\` has ${what}, which is not supported. A cell is a record with one \`Int\` field.`,
      place.origin,
    );
  const [only, another] = constructors;
  if (!only || another) throw refuse(only ? 'several constructors' : 'no constructor', another ?? name);
  const [constructor, field, secondField] = only.kind === 'list' ? only.items : [];
  if (!field || secondField) throw refuse(field ? 'several fields' : 'no field', secondField ?? only);
  const [selector, fieldSort] = itemsOf(field, '(FIELD Int)', 2) as [Expression, Expression];
  if (signature.findSort(fieldSort) !== INT) {
    throw refuse(`a field of the sort \`${shortForm(fieldSort)}\``, fieldSort);
  }
  const record: Sort = { name: shortForm(name), recordConstructor: symbolOf(constructor!).text };
  signature.declareSort(symbolOf(name), record);
  declareFunction(symbolOf(constructor!), { kind: 'cast', from: INT, to: record }, signature);
  declareFunction(symbolOf(selector), { kind: 'cast', from: record, to: INT }, signature);
}

function parametric(place: Expression): Refusal {
  return new Refusal('unsupported', 'Sorts with parameters are not supported.', place.origin);
}
