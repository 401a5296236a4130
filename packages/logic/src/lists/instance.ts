import type { Bound } from '../declaration.js';
import { applyConstraint, isInfinite, parameterIndex, passing } from '../definition.js';
import { parameterWith, type ChunkCase, type Chunks, type Layout } from '../layout.js';
import type { Cube } from '../linear/cube.js';
import { substituteLiteral } from '../literal.js';
import type { List } from '../query.js';
import { sameTerm, substitute, ZERO, type Substitution, type Term } from '../term.js';

/** The chunks of one list atom, in the query's variables. */
export interface Instance extends Chunks {
  /** The value of `STATE` at the list's start: 0 if it hands on none. */
  readonly initial: Term;
  readonly stateful: boolean;
}

const instances = new WeakMap<List, Instance>();

export function instanceOf(list: List): Instance {
  let instance = instances.get(list);
  if (!instance) instances.set(list, (instance = instantiate(list)));
  return instance;
}

function instantiate({ layout, arguments: values }: List): Instance {
  const state = parameterWith(layout, 'state');
  const { header, footer, sizeCell, states, numbers, isSimple } = layout;
  return {
    header,
    footer,
    sizeCell,
    states,
    numbers,
    isSimple,
    cases: casesOf(layout, values),
    ending: applyConstraint(layout.ending, values),
    initial: (values[state] as Term | undefined) ?? ZERO,
    stateful: state >= 0,
  };
}

/** For each layout: the cases that were made last, the arguments, and the positions of those that the cases mention. */
const latest = new WeakMap<Layout, { cases: ChunkCase[]; values: readonly Bound[]; used: Set<number> }>();

/** Lists that differ only in their ends mostly follow one another, and then share one array. */
function casesOf(layout: Layout, values: readonly Bound[]): readonly ChunkCase[] {
  const earlier = latest.get(layout);
  const agrees = (value: Bound, index: number): boolean => {
    const other = earlier!.values[index]!;
    if (value === 'inf' || other === 'inf' || value === other) return value === other;
    return !earlier!.used.has(index) || (!value.spelling && !other.spelling && sameTerm(value, other));
  };
  if (earlier && values.every(agrees)) return earlier.cases;

  const used = new Set<number>();
  const passed = passing(values);
  const argument: Substitution = (name) => {
    used.add(parameterIndex(name) ?? -1);
    return passed(name);
  };
  const isFinite = (term: Term): boolean => !isInfinite(term, values);
  const cube = (literals: Cube): Cube =>
    literals.filter(({ term }) => isFinite(term)).map((literal) => substituteLiteral(literal, argument));

  const cases = layout.cases.map((chunk) => ({
    ...chunk,
    literals: cube(chunk.literals),
    outline: cube(chunk.outline),
    place: cube(chunk.place),
    guard: cube(chunk.guard),
    most: chunk.most.filter(isFinite).map((bound) => substitute(bound, argument)),
    reading: { ...chunk.reading, value: substitute(chunk.reading.value, argument) },
    fillers: chunk.fillers.map(({ offset, literals }) => ({ offset, literals: cube(literals) })),
  }));
  latest.set(layout, { cases, values, used });
  return cases;
}
