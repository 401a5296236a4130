import { applyConstraint, isInfinite, passing } from '../definition.js';
import type { Chunks } from '../layout.js';
import type { Cube } from '../linear/cube.js';
import { substituteLiteral } from '../literal.js';
import type { List } from '../query.js';
import { substitute, ZERO, type Term } from '../term.js';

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
  const argument = passing(values);
  const isFinite = (term: Term): boolean => !isInfinite(term, values);
  const cube = (literals: Cube): Cube =>
    literals.filter(({ term }) => isFinite(term)).map((literal) => substituteLiteral(literal, argument));

  const state = layout.parameters.findIndex(({ role }) => role === 'state');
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
  const { header, footer, sizeCell, states, numbers, isSimple } = layout;
  return {
    header,
    footer,
    sizeCell,
    states,
    numbers,
    isSimple,
    cases,
    ending: applyConstraint(layout.ending, values),
    initial: (values[state] as Term | undefined) ?? ZERO,
    stateful: state >= 0,
  };
}
