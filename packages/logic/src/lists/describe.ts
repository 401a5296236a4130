// A layout in words, for people.

import {
  and,
  compare,
  foldConstants,
  isFalse,
  isTrue,
  mapTerms,
  substituteConstraint,
  type Constraint,
} from '../constraint.js';
import { parameterVariable, passing } from '../definition.js';
import { minimum } from '../integers.js';
import {
  addressIn,
  cellVariable,
  hasState,
  isPassedOn,
  namedOffsets,
  SIZE,
  START,
  STATE,
  type ChunkCase,
  type HandedNumber,
  type Layout,
} from '../layout.js';
import { solveEquations } from '../linear/equations.js';
import { equationsOf, mentions, reduce, substituteLiteral, toConstraint, type Literal } from '../literal.js';
import { unlessTooHard } from '../presburger/effort.js';
import { pruned } from '../presburger/pruning.js';
import { System } from '../presburger/system.js';
import { printConstraint, printTerm } from '../print.js';
import { inWordsOf, limitOf } from '../spelling.js';
import {
  asVariable,
  constant,
  isEvidentlyNatural,
  minus,
  plus,
  remainder,
  substitute,
  variable,
  type Term,
} from '../term.js';
import { closedSummary, widestSizes } from './lengths.js';
import { linkOffset } from './links.js';

/** Plain text. `size` is a chunk's size, and `[a]` the content of the cell at `a`. */
export interface LayoutDescription {
  /** The parts of a chunk, lowest first. */
  readonly cells: readonly { readonly address: string; readonly role: string }[];
  /** What holds of a chunk, its address and what it hands on: one of these. */
  readonly cases: readonly string[];
  /** Of any chunk. A list that allows none has none. */
  readonly leastSize: bigint | undefined;
  /** For each link and total: the parameter's name, and what it is. */
  readonly numbers: readonly { readonly name: string; readonly role: string }[];
  /** The lengths that the list may have. */
  readonly summary: string;
}

export function describeLayout(layout: Layout): LayoutDescription {
  const { parameters, numbers, cases } = layout;
  const nameOf = (wanted: string): string => parameters.find(({ role }) => role === wanted)?.name ?? wanted;
  const startAt = (cursor: string): Term =>
    substitute(layout.start, passing(parameters.map(({ name, role }) => variable(role === 'start' ? cursor : name))));
  const [start, end] = [startAt(nameOf('start')), startAt(nameOf('end'))];
  const addressOf = (offset: number): string =>
    printTerm(addressIn({ start, end: plus(start, variable('size')) }, offset));
  const names = new Map([
    [SIZE, 'size'],
    [STATE, nameOf('state')],
    ...parameters.map(({ name }, index) => [parameterVariable(index), name] as const),
    ...numbers.flatMap(({ parameter, before, after }) => {
      const { name } = parameters[parameter]!;
      return [[before, name] as const, [after, `next ${name}`] as const];
    }),
    ...offsetsOf(layout).map((offset) => [cellVariable(offset), `[${addressOf(offset)}]`] as const),
  ]);
  const rename = (name: string): Term => (name === START ? start : variable(names.get(name) ?? name));
  const print = (constraint: Constraint): string =>
    printConstraint(mapTerms(constraint, (term) => inWordsOf(layout, term)));
  const words: Words = {
    term: (term) => printTerm(inWordsOf(layout, substitute(term, rename))),
    size: (value) => printTerm(limitOf([layout], value)),
    place(literal) {
      const said = reduce(substituteLiteral(literal, rename));
      const isEvident = typeof said === 'boolean' || (said.kind === 'natural' && isEvidentlyNatural(said.term));
      return isEvident ? [] : [print(toConstraint(said))];
    },
    constraint: (constraint) => print(substituteConstraint(foldConstants(constraint), rename)),
  };
  return {
    cells: describeCells(layout, addressOf),
    cases: [...new Set(cases.map((chunk) => describeCase(chunk, layout, words)))],
    leastSize: cases.length > 0 ? cases.map(({ least }) => least).reduce(minimum) : undefined,
    numbers: numbers.map(({ parameter, role }) => ({ name: parameters[parameter]!.name, role: ROLES[role] })),
    summary: describeSummary(layout, printTerm(minus(end, start)), words),
  };
}

const ROLES: Readonly<Record<HandedNumber['role'], string>> = {
  'back link': 'a back link, which a chunk replaces for those after it',
  'free link': 'a free link, which is passed on up to the chunk that it names',
  total: 'a total, which each chunk changes by a constant or by its size',
};

/** Of all cases, lowest first. */
function offsetsOf(layout: Layout): number[] {
  return namedOffsets(layout).sort((a, b) => Number(a < 0) - Number(b < 0) || a - b);
}

function describeCells(layout: Layout, addressOf: (offset: number) => string): LayoutDescription['cells'] {
  const { cases, numbers, header, footer } = layout;
  const stretch = (first: number, last: number, role: string): LayoutDescription['cells'][number] => ({
    address: first === last ? addressOf(first) : `${addressOf(first)} … ${addressOf(last)}`,
    role,
  });
  const roleOf = (offset: number): string => {
    const owners = cases.filter(({ offsets }) => offsets.includes(offset));
    return [
      offset < 0 ? 'footer' : 'header',
      ...(owners.some(({ reading }) => reading.offset === offset) ? ['determines the size'] : []),
      ...numbers.filter((link) => owners.some((kind) => linkOffset(kind, link) === offset)).map(({ role }) => role),
      ...(owners.length < cases.length ? ['in some chunks'] : []),
    ].join(', ');
  };
  const fields = (first: number, past: number): LayoutDescription['cells'] => {
    const offsets = offsetsOf(layout).filter((offset) => first <= offset && offset < past);
    return [...offsets, past].flatMap((offset, index) => {
      const gap = (offsets[index - 1] ?? first - 1) + 1;
      return [
        ...(gap < offset ? [stretch(gap, offset - 1, 'padding')] : []),
        ...(offset < past ? [stretch(offset, offset, roleOf(offset))] : []),
      ];
    });
  };
  const mayBeEmpty = cases.some(({ least }) => least <= header + footer);
  return [
    ...fields(0, header),
    stretch(header, -footer - 1, mayBeEmpty ? 'body, which may be empty' : 'body'),
    ...fields(-footer, 0),
  ];
}

interface Words {
  term(term: Term): string;
  size(value: bigint): string;
  constraint(constraint: Constraint): string;
  /** A condition on a chunk's address, said of the cursor. Some then say nothing. */
  place(literal: Literal): string[];
}

function describeCase(chunk: ChunkCase, layout: Layout, words: Words): string {
  // A cell that holds the size should say so, and not that it holds what a total loses.
  const totals = layout.numbers.filter(({ role }) => role === 'total').map(({ after }) => after);
  const equations = equationsOf(chunk.outline);
  const solved = solveEquations(equations, (name) => (totals.includes(name) ? 0 : undefined));
  const withoutTotals = (literal: Literal): Literal => substituteLiteral(literal, (name) => solved.get(name));
  const contents = chunk.fillers
    .toSorted((a, b) => Number(a.offset < 0) - Number(b.offset < 0) || a.offset - b.offset)
    .flatMap(({ offset, literals }) => describeCell(cellVariable(offset), literals.map(withoutTotals), words));
  const place = chunk.place.flatMap(words.place);
  const text = [describeSizes(chunk, words), ...place, ...contents, ...describeNumbers(chunk, layout, words)].join(
    ' && ',
  );
  if (!hasState(layout)) return text;
  const [from, to] = [layout.states[chunk.from]!, layout.states[chunk.to]!];
  const named = from.values.length > 0 && (from.entry.kind === 'compare' || isFalse(from.entry));
  const before = named
    ? `in state ${from.values.join(' or ')}`
    : `if ${words.constraint(shortestEntry(from.entry, layout))}`;
  return `${before}: ${text}, then state ${to.values.join(' or ')}`;
}

/** The recogniser may spell "any state but these" as several ranges. */
function shortestEntry(entry: Constraint, { states }: Layout): Constraint {
  const refused = [...new Set(states.flatMap(({ values }) => values))]
    .map((value) => compare(variable(STATE), '!=', constant(value)))
    .filter((isOther) => unlessTooHard(() => System.of([entry]).implies(isOther)));
  return refused.length > 0 && unlessTooHard(() => System.of(refused).implies(entry)) ? and(refused) : entry;
}

/** What the chunk asks of the numbers and does to them, as far as its cells do not say so. */
function describeNumbers({ outline, changes }: ChunkCase, { numbers }: Layout, words: Words): string[] {
  return numbers.flatMap(({ before, after }, index) => {
    const change = changes[index]!;
    const asked = outline.filter((literal) => mentions(literal, before) && !mentions(literal, after));
    const handed = change !== 'set' && isPassedOn(change) ? [] : outline.filter((literal) => mentions(literal, after));
    return [...describeCell(before, asked, words), ...describeCell(after, handed, words)];
  });
}

function describeCell(cell: string, literals: readonly Literal[], words: Words): string[] {
  const equations = equationsOf(literals);
  const value = solveEquations(equations, (name) => (name === cell ? 0 : undefined)).get(cell);
  if (value) return [`${words.term(variable(cell))} == ${words.term(value)}`];
  const telling = literals.filter(({ kind, term }) => kind !== 'natural' || asVariable(term) !== cell);
  return telling.map((literal) => words.constraint(toConstraint(literal)));
}

function describeSizes({ guard, least, step, most }: ChunkCase, words: Words): string {
  const [first, ...others] = most.map((bound) => ` <= ${words.term(bound)}`);
  return [
    `${words.size(least)} <= size${first ?? ''}`,
    ...others.map((bound) => `size${bound}`),
    ...(step > 1n ? [`${words.term(remainder(variable(SIZE), step))} == ${least % step}`] : []),
    ...guard.map((literal) => words.constraint(toConstraint(literal))),
  ].join(' && ');
}

function describeSummary(layout: Layout, length: string, words: Words): string {
  const kinds = widestSizes(layout.cases);
  const ending = isTrue(layout.ending) ? '' : `, ending with ${words.constraint(layout.ending)}`;
  const [only] = kinds;
  if (!only) return `${length} == 0${ending}`;
  if (hasState(layout)) return `${length} is the sum of the sizes along a run of these cases${ending}`;
  const closed =
    kinds.length === 1 && layout.cases.every(({ place }) => place.length === 0)
      ? closedSummary(only, variable(length))
      : undefined;
  if (closed) return words.constraint(pruned(closed, System.EMPTY)).replaceAll(`${length} %`, `(${length}) %`) + ending;
  return `${length} is a sum of sizes with ${[...new Set(kinds.map((kind) => describeSizes(kind, words)))].join(', or ')}${ending}`;
}
