import { compare, foldConstants, mapComparisons, TRUE } from '../constraint.js';
import type { Cube } from '../linear/cube.js';
import { substituteLiteral } from '../linear/literal.js';
import type { List } from '../query.js';
import { substitute, termVariables, ZERO, type Term } from '../term.js';
import { parameterVariable, type Chunks } from './layout.js';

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
  const finite = new Map<string, Term>();
  const infinite: string[] = [];
  values.forEach((value, index) =>
    value === 'inf' ? infinite.push(parameterVariable(index)) : finite.set(parameterVariable(index), value),
  );
  const argument = (name: string): Term | undefined => finite.get(name);
  // A bound occurs only on the larger side of inequalities, which `inf` satisfies.
  const isFinite = (term: Term): boolean => !infinite.some((name) => termVariables(term).has(name));
  const cube = (literals: Cube): Cube =>
    literals.filter(({ term }) => isFinite(term)).map((literal) => substituteLiteral(literal, argument));

  const state = layout.parameters.findIndex(({ role }) => role === 'state');
  const ending = mapComparisons(layout.ending, ({ left, relation, right }) =>
    isFinite(left) && isFinite(right)
      ? compare(substitute(left, argument), relation, substitute(right, argument))
      : TRUE,
  );
  const cases = layout.cases.map((chunk) => ({
    ...chunk,
    literals: cube(chunk.literals),
    guard: cube(chunk.guard),
    most: chunk.most.filter(isFinite).map((bound) => substitute(bound, argument)),
    fillers: chunk.fillers.map(({ offset, literals }) => ({ offset, literals: cube(literals) })),
  }));
  const { header, footer, sizeCell, states } = layout;
  return {
    header,
    footer,
    sizeCell,
    states,
    cases,
    ending: foldConstants(ending),
    initial: argument(parameterVariable(state)) ?? ZERO,
    stateful: state >= 0,
  };
}
