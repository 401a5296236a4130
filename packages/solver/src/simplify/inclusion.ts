// Sees from two layouts alone that the chunks of an antecedent list are chunks of a consequent list.
//
// It is enough that each literal of some case of the one follows from a single literal of each case of the other. This is the
// easy half of the paper's lemma on two `hls` atoms, in its section "Consequent with one spatial atom".

import {
  cellOffsets,
  cellVariable,
  chunksMention,
  constraintKey,
  constraintVariables,
  instanceOf,
  isTrue,
  literalKey,
  literalsOf,
  minus,
  natural,
  parameterVariable,
  readSizeAlike,
  SIZE,
  solveEquations,
  START,
  STATE,
  termVariables,
  variable,
  zero,
  type Cube,
  type Instance,
  type List,
  type Literal,
  type Term,
} from '#logic';
import type { Facts } from './facts.js';

/** The rest of a list, from an address where it is in this state. */
export function startingAt(list: List, start: Term, state: Term): List {
  return {
    ...list,
    start,
    arguments: list.arguments.map((value, index) => (list.layout.parameters[index]!.role === 'state' ? state : value)),
  };
}

/** The part of `whole` that lies over `faced`, which starts where it does. With a state, it ends in `faced`'s last. */
export function partFacing(faced: List, whole: List): List | undefined {
  const part = { ...whole, end: faced.end };
  if (!instanceOf(whole).stateful) return readSizeAlike(faced.layout, whole.layout) ? part : undefined;

  // The arguments that name the last state can be exchanged if no chunk depends on them.
  const { key, ending } = whole.layout;
  const named = constraintVariables(ending);
  if (faced.layout.key !== key || [...named].some((name) => chunksMention(whole.layout, name))) return undefined;
  const values = whole.arguments.map((value, index) =>
    named.has(parameterVariable(index)) ? faced.arguments[index]! : value,
  );
  return { ...part, arguments: values };
}

/** Whether every run of `narrow`'s chunks evidently is one of `wide`'s, through the same states if `wide` has any. */
export function runsWithin(narrow: List, wide: List, facts: Facts): boolean {
  const [inner, outer] = [instanceOf(narrow), instanceOf(wide)];
  if (
    outer.stateful &&
    (statesKey(inner) !== statesKey(outer) || !facts.imply(zero(minus(inner.initial, outer.initial))))
  )
    return false;
  if (inner.cases === outer.cases) return true;
  const chunkVariables = new Set([START, SIZE, ...[...cellOffsets(outer), ...cellOffsets(inner)].map(cellVariable)]);
  const isNatural = (term: Term): boolean =>
    ![...termVariables(term)].some((name) => chunkVariables.has(name)) && facts.imply(natural(term));
  const follows = (wanted: Literal, given: Cube): boolean =>
    given.some((known) =>
      wanted.kind === 'natural'
        ? known.kind !== 'multiple' && isNatural(minus(wanted.term, known.term))
        : literalKey(wanted) === literalKey(known),
    );
  const fitsList = natural(minus(minus(narrow.end, narrow.start), variable(SIZE)));
  return inner.cases.every(({ from, to, literals }) =>
    outer.cases
      .filter((kind) => !outer.stateful || (kind.from === from && kind.to === to))
      .some((kind) => kind.literals.every((wanted) => follows(wanted, [...literals, fitsList]))),
  );
}

/** Whether `wide`'s empty rule evidently asks no more than `narrow`'s, of lists that are in the same state. */
export function endsWithin(narrow: List, wide: List): boolean {
  const [inner, outer] = [instanceOf(narrow), instanceOf(wide)];
  return isTrue(outer.ending) || constraintKey(inner.ending) === constraintKey(outer.ending);
}

/** The state in which a list ends, if its empty rule names it. */
export function lastStateOf(list: List): Term | undefined {
  const { ending } = instanceOf(list);
  const [literal] = ending.kind === 'compare' ? literalsOf(ending) : [];
  return literal?.kind === 'zero'
    ? solveEquations([literal.term], (name) => (name === STATE ? 0 : undefined)).get(STATE)
    : undefined;
}

function statesKey({ states }: Instance): string {
  return states.map(({ entry, values }) => `${constraintKey(entry)}: ${values.join()}`).join(';');
}
