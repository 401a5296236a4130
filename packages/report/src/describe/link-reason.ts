// Why a back link, a free link or a total is wrong, as a lower-case clause.

import {
  evaluate,
  isPassedOn,
  printAtom,
  type Defect,
  type Entailment,
  type Fault,
  type List,
  type Model,
  type Term,
} from '#logic';
import { listed } from '../basics/words.js';
import { brokenLinkOf, type BrokenLink } from './links.js';
import { namedAddress, numberIn, valued } from './names.js';

export function wrongNumber(
  query: Entailment,
  fault: Fault,
  { given, wanted }: Defect & { kind: 'number' },
  model: Model,
): string {
  const link = brokenLinkOf(query, fault, model)!;
  const { list, number, meaning, at, setter } = link;
  const digits = (value: bigint): string => numberIn(query, value);
  const address = namedAddress(at, query, model, list);
  const [subject, name] = [`the chunk at ${address}`, nameOf(link)];
  if (number.role === 'free link' && meaning && wanted !== undefined) {
    const lead = setter ? `the free chunk at ${digits(setter.start)} links to` : 'it starts at';
    return `the free list skips the free chunk at ${address}: ${lead} ${setter ? placeOf(given, link, query) : argumentOf(link, query, model)}`;
  }
  if (number.role === 'back link' && meaning && wanted !== undefined) {
    const says =
      meaning.by === 'size'
        ? `gives ${digits(wanted)} for the size of the chunk before it`
        : `points back to ${placeOf(wanted, link, query)}`;
    if (!setter) return `${subject} ${says}, but ${printAtom(list)} starts with ${argumentOf(link, query, model)}`;
    const isAdjacent = setter.start + setter.size === at;
    if (meaning.by === 'size' && isAdjacent)
      return `${subject} ${says}, but the chunk at ${digits(setter.start)} has ${sizeOf(link, query)}`;
    if (meaning.by === 'address')
      return `${subject} ${says}, but the ${isAdjacent ? 'chunk before it' : 'last chunk of its kind'} is at ${digits(setter.start)}`;
  }
  const needs = wanted === undefined ? 'allows no such chunk' : `needs ${name} = ${digits(wanted)} for it`;
  return `${subject} is reached with ${name} = ${digits(given)}, but ${list.layout.name} ${needs}`;
}

/** `undefined` unless one number is to blame, and its meaning is known. */
export function wrongEnding(query: Entailment, fault: Fault, model: Model): string | undefined {
  const link = brokenLinkOf(query, fault, model);
  if (link?.wanted === undefined) return undefined;
  const { list, number, meaning, given, wanted, setter } = link;
  const digits = (value: bigint): string => numberIn(query, value);
  const atom = printAtom(list);
  if (number.role === 'total') return wrongTotal(link, wanted, query, model);
  if (!meaning) return undefined;
  if (!setter) {
    const lacks = number.role === 'free link' ? 'has no free chunk' : `has no chunk that sets ${nameOf(link)}`;
    const isEmpty = evaluate(list.start, model.stack) === link.at;
    return `${atom} ${isEmpty ? 'is empty' : lacks}, so it hands on ${argumentOf(link, query, model)} as it is, and not ${digits(wanted)}`;
  }
  const start = namedAddress(setter.start, query, model, list);
  if (number.role === 'free link')
    return `the last free chunk of ${atom}, at ${start}, links to ${placeOf(given, link, query)}, but must link to ${placeOf(wanted, link, query)}`;
  if (setter.start + setter.size !== link.at) return undefined;
  return meaning.by === 'size'
    ? `the last chunk of ${atom}, at ${start}, has ${sizeOf(link, query)}, not ${digits(wanted)}`
    : `the last chunk of ${atom} is at ${start}, not at ${placeOf(wanted, link, query)}`;
}

/** Such as " with spare = 3", for the numbers with which a list reaches its end. */
export function withNumbers(query: Entailment, { atom, numbers = [] }: Fault & { kind: 'ending' }): string {
  const list = query.consequent.atoms[atom] as List;
  const values = numbers.map(
    (value, index) => `${nameOf({ list, number: list.layout.numbers[index]! })} = ${numberIn(query, value)}`,
  );
  return values.length > 0 ? ` with ${listed(values)}` : '';
}

/** A list may count its total down to 0, or up to an argument. */
function wrongTotal(link: BrokenLink, wanted: bigint, query: Entailment, model: Model): string | undefined {
  const { list, number, given } = link;
  const index = list.layout.numbers.indexOf(number);
  const changes = list.layout.cases.map(({ changes: all }) => all[index]!).filter((change) => !isPassedOn(change));
  const amounts = changes.flatMap((change) => (change === 'set' ? [] : [change]));
  const sign = amounts.every(({ perChunk, perCell }) => (perCell || perChunk) < 0n) ? -1n : 1n;
  const initial = evaluate(list.arguments[number.parameter] as Term, model.stack);
  const [actual, claimed] = [sign * (given - initial), sign * (wanted - initial)];
  const claim = sign < 0n && wanted === 0n ? argumentOf(link, query, model) : numberIn(query, claimed);
  return `the chunks of ${printAtom(list)} make a total of ${numberIn(query, actual)} for ${nameOf(link)}, not ${claim}`;
}

function nameOf({ list, number }: Pick<BrokenLink, 'list' | 'number'>): string {
  return list.layout.parameters[number.parameter]!.name;
}

function argumentOf({ list, number }: BrokenLink, query: Entailment, model: Model): string {
  return valued(list.arguments[number.parameter] as Term, query, model);
}

/** The address that a link's value stands for, and the value too where it is scaled or offset. */
function placeOf(value: bigint, link: BrokenLink, query: Entailment): string {
  const target = link.meaning?.targetOf(value, link.at);
  const stored = `${nameOf(link)} = ${numberIn(query, value)}`;
  return target === undefined ? stored : numberIn(query, target) + (target === value ? '' : ` (${stored})`);
}

/** The size of the chunk that set a back link, and the link too where that is scaled or offset. */
function sizeOf(link: BrokenLink, query: Entailment): string {
  const { size } = link.setter!;
  return `size ${numberIn(query, size)}${size === link.given ? '' : `, so ${nameOf(link)} = ${numberIn(query, link.given)}`}`;
}
