// What a consequent list asks of the antecedent's atoms where its walk went wrong, read off the layout.

import {
  addressTerms,
  ascending,
  cellAddress,
  cellVariable,
  compare,
  constant,
  evaluate,
  instanceOf,
  minus,
  multiple,
  namedOffsets,
  ownerOf,
  plus,
  SIZE,
  START,
  STATE,
  substitute,
  substituteConstraint,
  termVariables,
  toConstraint,
  walkList,
  type Constraint,
  type Defect,
  type Entailment,
  type Fault,
  type List,
  type Model,
  type Term,
} from '#logic';
import { pointsToAt } from './owners.js';

/** How many chunks before the bad one are examined too, as a wrong size there moves all later chunks. */
const MOST_EARLIER_CHUNKS = 2;
/** How many address terms are tried as the end of a chunk. */
const MOST_ENDS = 6;

export function chunkConditions(
  query: Entailment,
  model: Model,
  list: List,
  fault: Fault & { kind: 'chunk' | 'ending' },
): Constraint[] {
  const stretches = walkList(list, model);
  const isSpelt = (start: bigint): boolean =>
    list.layout.cases.some(({ reading }) => pointsToAt(query, model, start + BigInt(reading.offset)));
  const earlier = stretches.map(({ start }) => start).filter(isSpelt);
  const starts = [...(fault.kind === 'chunk' ? [fault.chunk] : []), ...earlier.reverse().slice(0, MOST_EARLIER_CHUNKS)];
  const owner = fault.kind === 'chunk' ? ownerOf(query.antecedent.atoms, model, fault.chunk) : undefined;
  return [
    ...(owner?.kind === 'list' ? [...betweenLists(owner, list), ...atChunkStarts(owner, [list.start, list.end])] : []),
    ...(fault.kind === 'chunk' && fault.defect.kind === 'place'
      ? ofPlace(query, model, fault.chunk, fault.defect)
      : []),
    ...starts.flatMap((start) => ofChunkAt(query, model, list, start)),
    ...ofStates(query, list),
  ];
}

/** Where a list's chunks may all have one size, its multiples are where it can be cut. */
export function atChunkStarts(given: List, cuts: readonly Term[]): Constraint[] {
  const sizes = new Set(instanceOf(given).cases.map(({ least }) => least));
  return [...sizes].flatMap((size) => cuts.map((cut) => toConstraint(multiple(minus(cut, given.start), size))));
}

/** The chunks of the antecedent's list would do if its arguments, or its length, allowed no others. */
function betweenLists(given: List, claimed: List): Constraint[] {
  const [givenCases, claimedCases] = [instanceOf(given).cases, instanceOf(claimed).cases];
  const largest = [...givenCases.flatMap(({ most }) => most), minus(given.end, given.start)];
  const sameArguments = claimed.arguments.flatMap((value, index) => {
    const other = given.layout.key === claimed.layout.key ? given.arguments[index]! : 'inf';
    return value === 'inf' || other === 'inf' || claimed.layout.parameters[index]!.bound
      ? []
      : [compare(other, '==', value)];
  });
  return [
    ...claimedCases.flatMap(({ most }) => most.flatMap((bound) => largest.map((size) => compare(size, '<=', bound)))),
    ...claimedCases.flatMap(({ guard }) => guard.map(toConstraint)),
    ...sameArguments,
  ];
}

/** The condition on a chunk's address, said of each term that has it. */
function ofPlace(
  query: Entailment,
  { stack }: Model,
  address: bigint,
  { constraint }: Defect & { kind: 'place' },
): Constraint[] {
  return addressTerms(query)
    .filter((term) => evaluate(term, stack) === address)
    .map((term) => substituteConstraint(constraint, (name) => (name === START ? term : undefined)));
}

/** The layout's conditions on a chunk, in terms of the antecedent's cells, for each place where the chunk might end. */
function ofChunkAt(query: Entailment, model: Model, list: List, address: bigint): Constraint[] {
  const chunks = instanceOf(list);
  const [start] = chunks.cases.flatMap(({ reading: { offset } }) => {
    const sizeCell = pointsToAt(query, model, address + BigInt(offset));
    return sizeCell ? [minus(sizeCell.address, BigInt(offset))] : [];
  });
  if (!start) return [];
  const offsets = namedOffsets(chunks);

  const termsFor = (end: Term | undefined): Map<string, Term> => {
    const terms = new Map([[START, start]]);
    if (end) terms.set(SIZE, minus(end, start));
    for (const offset of offsets.filter((offset) => end || offset >= 0)) {
      const size = end ? evaluate(end, model.stack) - address : 0n;
      const cell = pointsToAt(query, model, cellAddress(address, size, offset));
      if (cell) terms.set(cellVariable(offset), cell.value);
    }
    return terms;
  };
  const withTerms = (constraint: Constraint, terms: Map<string, Term>): Constraint =>
    substituteConstraint(constraint, (name) => terms.get(name));

  const header = termsFor(undefined);
  const readEnds = chunks.cases
    .filter(({ reading }) => reading.scale === 1n)
    .map(({ reading }) => substitute(reading.value, (name) => header.get(name)))
    .filter((size) => [...termVariables(size)].every((name) => model.stack.has(name)))
    .map((size) => plus(start, size));
  const namedEnds = addressTerms(query)
    .map((term) => ({ term, value: evaluate(term, model.stack) }))
    .filter(({ value }) =>
      chunks.cases.some((kind) => value > address + BigInt(Math.max(0, ...kind.offsets) + Number(chunks.isSimple))),
    )
    .sort((a, b) => ascending(a.value, b.value))
    .slice(0, MOST_ENDS)
    .map(({ term }) => term);
  return [
    ...[...readEnds, ...namedEnds, list.end].flatMap((end) => {
      const terms = termsFor(end);
      return chunks.cases.flatMap(({ literals }) => literals.map((literal) => withTerms(toConstraint(literal), terms)));
    }),
    ...readEnds.map((end) => compare(end, '<=', list.end)),
  ];
}

/** The list might start in another state, or be allowed to end in the one that it does. */
function ofStates(query: Entailment, list: List): Constraint[] {
  const { initial, stateful, states, ending } = instanceOf(list);
  const inState = (constraint: Constraint, state: Term): Constraint =>
    substituteConstraint(constraint, (name) => (name === STATE ? state : undefined));
  if (!stateful) return [inState(ending, initial)];
  const siblings = query.antecedent.atoms
    .filter((atom) => atom.kind === 'list')
    .filter((atom) => instanceOf(atom).stateful);
  return [
    ...[initial, ...states.flatMap(({ values }) => values.map(constant))].map((state) => inState(ending, state)),
    ...states.map(({ entry }) => inState(entry, initial)),
    ...siblings.map((other) => compare(instanceOf(other).initial, '==', initial)),
    // An empty list hands on the state that it got.
    ...siblings.map((other) => compare(other.start, '<', other.end)),
  ];
}
