// The cases of a cut, and of each split that the matcher asks for, have exactly the models of the heap that was cut.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  antecedentsOf,
  consequentsOf,
  endsOf,
  equal,
  evaluate,
  not,
  plus,
  readCell,
  variable,
  type Model,
  type SymbolicHeap,
  type Term,
} from '#logic';
import { Deadline } from '../../packages/solver/src/basics/deadline.js';
import { heapsOf } from '../../packages/solver/src/by-cases.js';
import { cutAt } from '../../packages/solver/src/heaps/cut.js';
import type { Heap } from '../../packages/solver/src/heaps/heap.js';
import { split, type Request } from '../../packages/solver/src/matching/splits.js';
import { readQuery } from '../oracle/files.js';
import { satisfies } from '../oracle/oracle.js';
import { stories } from './allocators/stories.js';
import { branchingQueries } from './branching.js';
import { forAll, TEST_OPTIONS, type Tally } from './campaign.js';
import { weighted, type ValueOf } from './choices.js';
import { z3 } from './engines.js';
import { admits } from './membership.js';
import { corruptions, nearModels } from './models.js';

/** An address near the end of an atom, or any address at all. */
const places = fc.record({ end: fc.nat(11), offset: fc.integer({ min: -2, max: 4 }), isAnywhere: fc.boolean() });

const inputs = fc.record({
  random: fc.oneof({ weight: 3, arbitrary: stories }, { weight: 1, arbitrary: branchingQueries }),
  changes: corruptions(8),
  place: places,
  splits: fc.array(fc.tuple(weighted({ walk: 3, ends: 1, case: 2, cut: 2 }), fc.nat(11)), {
    minLength: 1,
    maxLength: 2,
  }),
});

type Input = ValueOf<typeof inputs>;

const show = ({ random, ...choices }: Input) => `${random.open}// ${JSON.stringify(choices)}`;

/** The heaps of the antecedent's first alternative, an address, and concrete heaps that are models of it or nearly. */
function setUp({ random, changes, place }: Input) {
  const { query, written, predicates } = readQuery(random.open);
  const [left] = antecedentsOf(query);
  // The time limit only guards against hanging.
  const heaps = heapsOf(left, { z3, deadline: new Deadline(120_000), simplify: true });
  const ends = endsOf(left.antecedent.atoms);
  const near = plus(ends[place.end % ends.length], BigInt(place.offset));
  const samples = nearModels(random, changes).map(({ stack, heap }, index) => {
    const anywhere = heap[(place.end + index) % heap.length]?.start ?? 0n;
    const model = { stack: new Map(stack).set('anywhere', anywhere), heap };
    return { model, isModel: satisfies(model, written.antecedents.slice(0, 1), predicates) };
  });
  return {
    heaps,
    samples,
    address: place.isAnywhere ? variable('anywhere') : near,
    wanted: consequentsOf(query)[0].consequent,
  };
}

test('the cases of a cut have exactly the models of the heap, and its cell at the address', TEST_OPTIONS, () => {
  const tally = forAll(inputs, 30, show, (input, tally) => {
    const { heaps, samples, address } = setUp(input);
    const cases = samples.length === 0 ? [] : heaps.flatMap((heap) => cutAt(heap, address));
    for (const { model, isModel } of samples) {
      const having = cases.filter(({ heap }) => admits(heap, model));
      expect(having.length > 0, printModel(model)).toBe(isModel);
      const held = readCell(model.heap, evaluate(address, model.stack));
      tally.add(!isModel ? 'no models' : held === undefined ? 'not owned' : 'owned');
      for (const { heap, cell } of having) {
        expect(cell !== undefined).toBe(held !== undefined);
        if (!cell) continue;
        expect(heap.pieces).toContain(cell);
        expect(admits(heap.knowing(not(equal(cell.value, held!))), model)).toBe(false);
      }
    }
  });
  for (const label of ['owned', 'not owned', 'no models']) tally.demand(label, 12);
});

/** All that a split leaves of a heap: its cases, and the heap where its condition is false. */
function splitUp(
  heap: Heap,
  [kind, index]: Input['splits'][number],
  address: Term,
  formula: SymbolicHeap,
  tally: Tally,
): Heap[] {
  const segments = heap.pieces.filter((piece) => piece.kind === 'segment');
  const values = heap.knowledge.solution();
  const list = formula.atoms.find((atom) => atom.kind === 'list');
  let segment = segments[index % segments.length];
  if (!values || !segment) return [heap];
  let request: Request;
  if (kind === 'cut') {
    if ((heap.ownerOf(address, values)?.kind ?? 'cell') === 'cell') return [heap];
    request = { kind, address };
  } else if (kind === 'walk' && list) request = { kind, segment, list };
  else {
    // The first hunch splits off the ends, and each later one a case.
    const seasoned = { ...segment, hunches: kind === 'case' ? 1 + (index % 2) : 0 };
    [heap, segment] = [heap.replacing(segment, [seasoned]), seasoned];
    request = { kind: 'hunch', segment, formula };
  }
  tally.add(request.kind);
  const { condition, cases } = split(heap, values, request);
  return [...cases, heap.knowing(not(condition))].filter(({ isPossible }) => isPossible);
}

test("the matcher's splits keep exactly the models of the heap", TEST_OPTIONS, () => {
  const tally = forAll(inputs, 30, show, (input, tally) => {
    const { heaps, samples, address, wanted } = setUp(input);
    if (samples.length === 0) return;
    const cases = input.splits.reduce(
      (some, choice) =>
        some.flatMap((heap, index) => (index < 3 ? splitUp(heap, choice, address, wanted, tally) : [heap])),
      heaps,
    );
    for (const { model, isModel } of samples) {
      tally.add(isModel ? 'models' : 'no models');
      expect(
        cases.some((heap) => admits(heap, model)),
        printModel(model),
      ).toBe(isModel);
    }
  });
  for (const label of ['walk', 'hunch', 'models', 'no models']) tally.demand(label, 6);
});

function printModel({ stack, heap }: Model): string {
  const cells = heap.map(({ start, cells }) => `${start} |-> ${cells.get(0n)}`);
  return `${[...stack].map(([name, value]) => `${name} == ${value}`).join(' && ')} : ${cells.join(' * ')}`;
}
