// When one antecedent list is evidently a part of a consequent list.

import {
  cellOffsets,
  cellVariable,
  constraintVariables,
  instanceOf,
  literalKey,
  literalsOf,
  mentions,
  minus,
  natural,
  parameterVariable,
  readSizeAlike,
  sameTerm,
  SIZE,
  solveEquations,
  START,
  STATE,
  termVariables,
  variable,
  ZERO,
  type Bound,
  type Cube,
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

/** The part of `whole` that lies over `faced`, which starts where it does, and the state in which the rest goes on. */
export function partFacing(faced: List, whole: List): { part: List; state: Term } | undefined {
  const part = { ...whole, end: faced.end };
  if (!instanceOf(whole).stateful) return readSizeAlike(faced.layout, whole.layout) ? { part, state: ZERO } : undefined;

  // Lists with a state join where the empty rule names the last state, by an argument that no chunk depends on.
  const { key, ending, cases } = whole.layout;
  const state = lastStateOf(faced);
  const named = constraintVariables(ending);
  const isMentioned = (name: string): boolean =>
    cases.some(({ literals }) => literals.some((literal) => mentions(literal, name)));
  if (faced.layout.key !== key || !state || [...named].some(isMentioned)) return undefined;
  const values = whole.arguments.map((value, index) =>
    named.has(parameterVariable(index)) ? faced.arguments[index]! : value,
  );
  return { part: { ...part, arguments: values }, state };
}

/** For lists with the same ends, which read sizes alike. A stateless `wide` is taken to end well. */
export function isIncluded(narrow: List, wide: List, facts: Facts): boolean {
  if (differOnlyInEnds(narrow, wide)) return true;
  const [inner, outer] = [instanceOf(narrow), instanceOf(wide)];
  if (outer.stateful) return false;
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
  return inner.cases.every(({ literals }) =>
    outer.cases.some((kind) => kind.literals.every((wanted) => follows(wanted, [...literals, fitsList]))),
  );
}

export function differOnlyInEnds(one: List, other: List): boolean {
  const same = (left: Bound, right: Bound): boolean =>
    left === 'inf' || right === 'inf' ? left === right : sameTerm(left, right);
  return (
    one.layout.key === other.layout.key &&
    one.layout.parameters.every(
      ({ role }, index) => role === 'start' || role === 'end' || same(one.arguments[index]!, other.arguments[index]!),
    )
  );
}

function lastStateOf(list: List): Term | undefined {
  const { ending } = instanceOf(list);
  const [literal] = ending.kind === 'compare' ? literalsOf(ending) : [];
  return literal?.kind === 'zero'
    ? solveEquations([literal.term], (name) => (name === STATE ? 0 : undefined)).get(STATE)
    : undefined;
}
