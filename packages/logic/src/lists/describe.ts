// A layout in words, for people.

import { foldConstants, isFalse, isTrue, substituteConstraint, type Constraint } from '../constraint.js';
import { parameterVariable } from '../definition.js';
import { cellOffsets, cellVariable, hasState, SIZE, START, STATE, type ChunkCase, type Layout } from '../layout.js';
import { solveEquations } from '../linear/equations.js';
import { toConstraint, type Literal } from '../literal.js';
import { printConstraint, printTerm } from '../print.js';
import { asVariable, substitute, variable, type Term } from '../term.js';
import { closedSummary, widestSizes } from './lengths.js';

/** Plain text. `size` is a chunk's size, and `[a]` the content of the cell at `a`. */
export interface LayoutDescription {
  /** The parts of a chunk, lowest first. */
  readonly cells: readonly { readonly address: string; readonly role: string }[];
  /** What holds of a chunk: one of these. */
  readonly cases: readonly string[];
  /** The lengths that the list may have. */
  readonly summary: string;
}

export function describeLayout(layout: Layout): LayoutDescription {
  const nameOf = (wanted: string): string => layout.parameters.find(({ role }) => role === wanted)?.name ?? wanted;
  const start = nameOf('start');
  const addressOf = (offset: number): string =>
    offset === 0 ? start : offset > 0 ? `${start} + ${offset}` : `${start} + size - ${-offset}`;
  const names = new Map([
    [START, start],
    [SIZE, 'size'],
    [STATE, nameOf('state')],
    ...layout.parameters.map(({ name }, index) => [parameterVariable(index), name] as const),
    ...cellOffsets(layout).map((offset) => [cellVariable(offset), `[${addressOf(offset)}]`] as const),
  ]);
  const rename = (name: string): Term => variable(names.get(name) ?? name);
  const words: Words = {
    term: (term) => printTerm(substitute(term, rename)),
    constraint: (constraint) => printConstraint(substituteConstraint(foldConstants(constraint), rename)),
  };

  const cells = cellOffsets(layout).map((offset) => ({
    address: addressOf(offset),
    role: offset === layout.sizeCell ? 'header, determines the size' : offset < 0 ? 'footer' : 'header',
  }));
  cells.splice(layout.header, 0, {
    address: `${addressOf(layout.header)} … ${addressOf(-layout.footer - 1)}`,
    role: 'body',
  });
  return {
    cells,
    cases: [...new Set(layout.cases.map((chunk) => describeCase(chunk, layout, words)))],
    summary: describeSummary(layout, `${nameOf('end')} - ${start}`, words),
  };
}

interface Words {
  term(term: Term): string;
  constraint(constraint: Constraint): string;
}

function describeCase(chunk: ChunkCase, layout: Layout, words: Words): string {
  const contents = chunk.fillers
    .toSorted((a, b) => Number(a.offset < 0) - Number(b.offset < 0) || a.offset - b.offset)
    .flatMap(({ offset, literals }) => describeCell(cellVariable(offset), literals, words));
  const text = [describeSizes(chunk, words), ...contents].join(' && ');
  if (!hasState(layout)) return text;
  const [from, to] = [layout.states[chunk.from]!, layout.states[chunk.to]!];
  const named = from.values.length > 0 && (from.entry.kind === 'compare' || isFalse(from.entry));
  const before = named ? `in state ${from.values.join(' or ')}` : `if ${words.constraint(from.entry)}`;
  return `${before}: ${text}, then state ${to.values.join(' or ')}`;
}

function describeCell(cell: string, literals: readonly Literal[], words: Words): string[] {
  const equations = literals.filter(({ kind }) => kind === 'zero').map(({ term }) => term);
  const value = solveEquations(equations, (name) => (name === cell ? 0 : undefined)).get(cell);
  if (value) return [`${words.term(variable(cell))} == ${words.term(value)}`];
  const telling = literals.filter(({ kind, term }) => kind !== 'natural' || asVariable(term) !== cell);
  return telling.map((literal) => words.constraint(toConstraint(literal)));
}

function describeSizes({ guard, least, step, most }: ChunkCase, words: Words): string {
  const [first, ...others] = most.map((bound) => ` <= ${words.term(bound)}`);
  return [
    `${least} <= size${first ?? ''}`,
    ...others.map((bound) => `size${bound}`),
    ...(step > 1n ? [`size % ${step} == ${least % step}`] : []),
    ...guard.map((literal) => words.constraint(toConstraint(literal))),
  ].join(' && ');
}

function describeSummary(layout: Layout, length: string, words: Words): string {
  const kinds = widestSizes(layout.cases);
  const ending = isTrue(layout.ending) ? '' : `, ending with ${words.constraint(layout.ending)}`;
  const [only] = kinds;
  if (!only) return `${length} == 0${ending}`;
  if (hasState(layout)) return `${length} is the sum of the sizes along a run of these cases${ending}`;
  const closed = kinds.length === 1 ? closedSummary(only, variable(length)) : undefined;
  if (closed) return words.constraint(closed).replaceAll(`${length} %`, `(${length}) %`) + ending;
  return `${length} is a sum of sizes with ${kinds.map((kind) => describeSizes(kind, words)).join(', or ')}${ending}`;
}
