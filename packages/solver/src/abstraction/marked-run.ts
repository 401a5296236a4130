// The summary of a run of chunks that hand on numbers, or that care where they lie.
//
// The run is cut into stretches, of which only the counts are known, and between them one single chunk for each mark (see
// `marks.ts`), of which all is said. Every run can be cut so: the summary never has too few solutions. For links and totals
// as allocators use them it has no others either. Where it has, filling fails, and the caller spells out a chunk.

import {
  and,
  asConstraint,
  atMost,
  below,
  coefficientOf,
  equal,
  evaluate,
  firstFrom,
  implies,
  literalKey,
  minus,
  or,
  plus,
  refine,
  SIZE,
  START,
  substituteConstraint,
  sum,
  times,
  type ChunkCase,
  type Chunks,
  type Constraint,
  type Term,
  type Values,
} from '#logic';
import type { Fresh } from '../basics/fresh.js';
import type { Group } from './chunking.js';
import { countChunks } from './counts.js';
import { marksOf, type Mark } from './marks.js';
import { freshState } from './states.js';

/** A place between two chunks: its address, the index of the state there, and the values of the numbers. */
export interface Boundary {
  readonly address: Term;
  readonly state: Term;
  readonly numbers: readonly Term[];
}

export interface RunSummary {
  readonly constraint: Constraint;
  /** A true fact that these values break, if there is one. It must be added before they can be used. */
  lemma(values: Values): Constraint | undefined;
  groups(values: Values): Group[];
}

interface Section extends RunSummary {
  readonly isSingle: boolean;
  /** That it has a chunk which the mark covers. */
  has(covers: Mark['covers']): Constraint;
}

export function summariseRun(chunks: Chunks, first: Boundary, last: Boundary, fresh: Fresh): RunSummary {
  const marks = marksOf(chunks);
  const hasOutermost = (side: Mark['side']): boolean => marks.some((mark) => mark.side === side && mark.isOutermost);
  const plan = [false, ...marks.flatMap(() => [true, false])].slice(
    hasOutermost('first') ? 1 : 0,
    hasOutermost('last') ? -1 : undefined,
  );
  const between = plan.slice(1).map(() => ({
    address: fresh.integer(),
    state: freshState(chunks, fresh),
    numbers: chunks.numbers.map(() => fresh.integer()),
  }));
  const boundaries = [first, ...between, last];
  const inner = hasOutermost('first') && hasOutermost('last') ? withInnerSizes(chunks) : chunks;
  const sections = plan.map((isSingle, index) =>
    (isSingle ? single : stretch)(isSingle ? chunks : inner, boundaries[index]!, boundaries[index + 1]!, fresh),
  );

  // The chunk that a mark is about is a single one: a stretch has a chunk of its cases only if a single one beyond it has.
  const marked = marks.flatMap(({ side, covers }) =>
    sections.flatMap((section, index) => {
      if (section.isSingle) return [];
      const beyond = side === 'first' ? sections.slice(0, index) : sections.slice(index + 1);
      return implies(
        section.has(covers),
        or(beyond.filter(({ isSingle }) => isSingle).map((other) => other.has(covers))),
      );
    }),
  );
  return {
    constraint: and([...sections.map(({ constraint }) => constraint), ...marked]),
    lemma: (values) => sections.map((section) => section.lemma(values)).find(Boolean),
    groups: (values) => sections.flatMap((section) => section.groups(values)),
  };
}

function stretch(chunks: Chunks, first: Boundary, last: Boundary, fresh: Fresh): Section {
  const passage = { start: first.address, end: last.address, from: first.state, to: last.state };
  const { constraint, parts, groups } = countChunks(chunks, passage, fresh);
  const has: Section['has'] = (covers) =>
    or(parts.filter(({ kind }) => covers(kind)).map(({ length }) => below(0, length)));
  const numbers = chunks.numbers.map((_, index) => {
    const adding = parts.flatMap((part) => {
      const change = part.kind.changes[index]!;
      return change === 'set' ? [] : [{ ...part, ...change }];
    });
    const scale = [...new Set(adding.map((part) => part.scale))].reduce((product, factor) => product * factor, 1n);
    const amounts = adding.map((part) =>
      times(
        scale / part.scale,
        plus(times(part.perCell, part.length), part.count ? times(part.perChunk, part.count) : 0n),
      ),
    );
    const adds = equal(times(scale, minus(last.numbers[index]!, first.numbers[index]!)), sum(amounts));
    return or([adds, has(({ changes }) => changes[index] === 'set')]);
  });
  return {
    isSingle: false,
    constraint: and([constraint, ...numbers]),
    has,
    lemma: (values) => parts.map((part) => part.lemma?.(values)).find(Boolean),
    groups,
  };
}

/** One chunk, or none. */
function single({ cases, numbers }: Chunks, first: Boundary, last: Boundary, fresh: Fresh): Section {
  const size = minus(last.address, first.address);
  const terms = new Map([
    [START, first.address],
    [SIZE, size],
    ...numbers.flatMap(({ before, after }, index) => [
      [before, first.numbers[index]!] as const,
      [after, last.numbers[index]!] as const,
    ]),
  ]);
  const choice = fresh.integer();
  const absent = and([
    equal(choice, -1),
    equal(size, 0),
    equal(first.state, last.state),
    ...numbers.map((_, index) => equal(first.numbers[index]!, last.numbers[index]!)),
  ]);
  const present = cases.map(({ from, to, outline }, index) =>
    and([
      equal(choice, index),
      equal(first.state, from),
      equal(last.state, to),
      substituteConstraint(asConstraint(outline), (name) => terms.get(name)),
    ]),
  );
  return {
    isSingle: true,
    constraint: and([atMost(0, size), or([absent, ...present])]),
    has: (covers) =>
      cases.every(covers)
        ? below(0, size)
        : or(cases.flatMap((kind, index) => (covers(kind) ? [equal(choice, index)] : []))),
    lemma: () => undefined,
    groups(values) {
      const kind = cases[Number(evaluate(choice, values))];
      return kind ? [{ pattern: [{ kind, size: evaluate(size, values) }], repeat: 1n }] : [];
    },
  };
}

/** Where every chunk must start at an aligned address, or every one end at one, a chunk between two others has an aligned size. */
function withInnerSizes(chunks: Chunks): Chunks {
  const common = (chunks.cases[0]?.place ?? []).filter((literal) =>
    chunks.cases.every(({ place }) => place.some((other) => literalKey(other) === literalKey(literal))),
  );
  let { cases } = chunks;
  for (const literal of common) {
    const scale = coefficientOf(literal.term, START);
    if (literal.kind !== 'multiple' || ![0n, scale].includes(coefficientOf(literal.term, SIZE))) continue;
    cases = cases.flatMap((kind): ChunkCase[] => {
      const sizes = refine({ offset: kind.least, step: kind.step }, scale, 0n, literal.modulus);
      return sizes ? [{ ...kind, least: firstFrom(sizes, kind.least), step: sizes.step }] : [];
    });
  }
  return { ...chunks, cases };
}
