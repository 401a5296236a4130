// Finds a real model of a case: adds each segment's full summary to the cheap facts, solves that, and fills the cells.

import {
  and,
  ascending,
  equal,
  evaluate,
  instanceOf,
  or,
  plus,
  product,
  times,
  TRUE,
  ZERO,
  type Chunks,
  type Constraint,
  type List,
  type ProductCase,
  type Run,
  type Term,
  type Values,
} from '#logic';
import { plainRun } from '../abstraction/atoms.js';
import { fillWithNumbers, Unfillable } from '../abstraction/handing.js';
import { summariseRun, type RunSummary } from '../abstraction/marked-run.js';
import { freshState, startsIn } from '../abstraction/states.js';
import { totalsWithLength } from '../abstraction/totals.js';
import { Undecided } from '../basics/deadline.js';
import type { Fresh } from '../basics/fresh.js';
import { shrink } from '../numeric/shrink.js';
import { solveWith } from './completion.js';
import type { Heap } from './heap.js';
import { saidOf, type Piece, type Segment } from './piece.js';

export interface Realisation {
  readonly values: Values;
  /** The cells of some of the pieces that were asked for, lowest first. */
  fill(pieces: readonly Piece[]): Run[];
}

/** A product of a count and a bound gets so many lemmas before the search gives up. */
const MOST_LEMMAS = 24;

/**
 * A model of the heap and of its `earlier` pieces, or `undefined` if there is none. It may instead name a segment that
 * could not be filled: then nothing is known until more of that is spelt out.
 */
export function realise(
  heap: Heap,
  earlier: readonly Piece[] = [],
): Realisation | { readonly unfilled: Segment } | undefined {
  if (!heap.isPossible) return undefined;
  const segments = [...new Set([...heap.pieces, ...earlier])].filter((piece) => piece.kind === 'segment');
  const rates = segments.map((segment) =>
    saidOf(totalsWithLength(segment.tracks[0].list.layout), segment.tracks[0], segment),
  );
  if (!heap.knowledge.allows(and(rates))) return undefined;
  let summaries = segments.map((segment) => heap.fresh.owning(() => summariseTracks(segment, heap.fresh)));
  for (let lemmas = 0; lemmas <= MOST_LEMMAS; lemmas++) {
    const solution = solveWith(heap.knowledge, summaries);
    if (!solution) return undefined;
    const values = shrink([...heap.knowledge.constraints, ...summaries.map(({ constraint }) => constraint)], solution);
    const broken = summaries.map((summary) => summary.lemma(values));
    if (broken.some(Boolean)) {
      summaries = summaries.map((one, index) => ({ ...one, constraint: and([one.constraint, broken[index] ?? TRUE]) }));
      continue;
    }
    const filled = new Map<Piece, Run[]>();
    for (const [index, segment] of segments.entries()) {
      const runs = fillSegment(segment, summaries[index]!, values);
      if (!runs) return { unfilled: segment };
      filled.set(segment, runs);
    }
    const runsOf = (piece: Piece): Run[] =>
      filled.get(piece) ?? plainRun(piece, values, piece.kind === 'cell' ? [piece] : []);
    return { values, fill: (pieces) => pieces.flatMap(runsOf).sort((a, b) => ascending(a.start, b.start)) };
  }
  throw new Undecided('incomplete', 'a count of chunks times a bound that is no constant is not linear');
}

interface TracksSummary extends RunSummary {
  readonly chunks: Chunks;
}

/** By the list of a segment's last track, which is made for that segment. */
const products = new WeakMap<List, Chunks>();

function chunksOf({ tracks, absent }: Segment): Chunks {
  const own = instanceOf(tracks[0].list);
  let all: Chunks = own;
  for (const { list, twins } of tracks.slice(1)) {
    if (!products.has(list)) products.set(list, product(all, instanceOf(list), twins));
    all = products.get(list)!;
  }
  const isPresent = (kind: ProductCase): boolean => !absent.includes(own.cases.indexOf(kind.narrows ?? kind));
  return absent.length === 0 ? all : { ...all, cases: all.cases.filter(isPresent) };
}

/** The summary speaks of the automaton's states by their indices, and the tracks by their values. */
function summariseTracks(segment: Segment, fresh: Fresh): TracksSummary {
  const chunks = chunksOf(segment);
  let [from, to]: [Term, Term] = [ZERO, ZERO];
  const states = segment.tracks.map(({ list, before, after }): Constraint => {
    const instance = instanceOf(list);
    const [first, last] = [freshState(instance, fresh), freshState(instance, fresh)];
    const count = BigInt(instance.states.length);
    [from, to] = [plus(times(count, from), first), plus(times(count, to), last)];
    const leaves = instance.states.map(({ values }, index) =>
      and([equal(last, index), or(values.map((value) => equal(after[0]!, value)))]),
    );
    return and([startsIn({ ...instance, initial: before[0]! }, first), or(leaves)]);
  });
  const numbers = (side: 'before' | 'after'): Term[] => segment.tracks.flatMap((track) => track[side].slice(1));
  const run = summariseRun(
    chunks,
    { address: segment.start, state: from, numbers: numbers('before') },
    { address: segment.end, state: to, numbers: numbers('after') },
    fresh,
  );
  return { ...run, chunks, constraint: and([run.constraint, or([equal(segment.start, segment.end), and(states)])]) };
}

/** The other tracks only narrow the search. Where they cannot be met, the cells need only suit the first. */
function fillSegment({ start, tracks }: Segment, summary: TracksSummary, values: Values): Run[] | undefined {
  const groups = summary.groups(values);
  const ownGroups = groups.map(({ pattern, repeat }) => ({
    pattern: pattern.map(({ kind, size }) => ({ kind: (kind as ProductCase).narrows ?? kind, size })),
    repeat,
  }));
  const attempts = [
    { chunks: summary.chunks, groups },
    ...(tracks.length > 1 ? [{ chunks: instanceOf(tracks[0].list), groups: ownGroups }] : []),
  ];
  const valuesOf = (side: 'before' | 'after'): bigint[] =>
    tracks.flatMap((track) => track[side].slice(1)).map((term) => evaluate(term, values));
  for (const attempt of attempts) {
    try {
      return fillWithNumbers(
        attempt.chunks,
        evaluate(start, values),
        attempt.groups,
        { before: valuesOf('before'), after: valuesOf('after') },
        values,
      );
    } catch (error) {
      if (!(error instanceof Unfillable)) throw error;
    }
  }
  return undefined;
}
