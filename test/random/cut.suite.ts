// The cases of a cut, and of each split that the matcher asks for, have exactly the models of the heap that was cut.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  antecedentsOf,
  consequentsOf,
  endOf,
  equal,
  evaluate,
  not,
  plus,
  readCell,
  startOf,
  variable,
  type Model,
  type SymbolicHeap,
  type Term,
} from '#logic';
import { heapsOf } from '../../packages/solver/src/by-cases.js';
import { cutAt } from '../../packages/solver/src/heaps/cut.js';
import type { Heap } from '../../packages/solver/src/heaps/heap.js';
import { realise } from '../../packages/solver/src/heaps/realise.js';
import { split, type SplitRequest } from '../../packages/solver/src/matching/splits.js';
import { environmentFor } from '../../packages/solver/src/z3/environment.js';
import { readQuery } from '../oracle/files.js';
import { satisfies } from '../oracle/oracle.js';
import { singleLists, stories } from './allocators/stories.js';
import { branchingQueries } from './branching.js';
import { forAll, TEST_OPTIONS, type Tally } from './campaign.js';
import { weighted, type ValueOf } from './choices.js';
import { z3 } from './engines.js';
import { admits } from './membership.js';
import { corruptions, nearModels } from './models.js';

/** An address just past the start of an atom or just before its end, or any address at all. */
const places = fc.record({ side: weighted({ start: 2, end: 2, anywhere: 1 }), atom: fc.nat(11), distance: fc.nat(4) });

const inputs = fc.record({
  random: fc.oneof(singleLists, singleLists, stories, branchingQueries),
  changes: corruptions(5),
  place: places,
  index: fc.nat(11),
});

type Input = ValueOf<typeof inputs>;

const show = ({ random, ...choices }: Input) => `${random.open}// ${JSON.stringify(choices)}`;

/** The heaps of the antecedent's first alternative, an address, and concrete heaps that are models of it or nearly. */
function setUp({ random, changes, place }: Input) {
  const { query, written, predicates } = readQuery(random.open);
  const [left] = antecedentsOf(query);
  // The time limit only guards against hanging.
  const heaps = heapsOf(left, environmentFor({ timeoutMs: 120_000, simplify: true }, z3));
  const lists = left.antecedent.atoms.filter(({ kind }) => kind === 'list');
  const atom = lists[place.atom % lists.length] ?? left.antecedent.atoms[0];
  const address = {
    start: plus(startOf(atom), BigInt(place.distance)),
    end: plus(endOf(atom), -1n - BigInt(place.distance % 2)),
    anywhere: variable('anywhere'),
  }[place.side];
  const isModel = (model: Model) => satisfies(model, written.antecedents.slice(0, 1), predicates);
  const samples = nearModels(random, changes).map(({ stack, heap }, index) => {
    const anywhere = heap[(place.atom + index) % heap.length]?.start ?? 0n;
    const model = { stack: new Map(stack).set('anywhere', anywhere), heap };
    return { model, isModel: isModel(model) };
  });
  return {
    heaps,
    samples,
    address,
    isModel,
    wanted: consequentsOf(query)[0].consequent,
  };
}

test('the cases of a cut have exactly the models of the heap, and its cell at the address', TEST_OPTIONS, () => {
  const tally = forAll(inputs, 20, show, (input, tally) => {
    const { heaps, samples, address, isModel } = setUp(input);
    const cases = samples.length === 0 ? [] : heaps.flatMap((heap) => cutAt(heap, address));
    // A case that says too little seldom admits one of the samples, but its least model shows it.
    for (const { heap } of cases.slice(0, 3)) {
      const real = realise(heap);
      if (!real || 'unfilled' in real) continue;
      const stack = new Map([...samples[0].model.stack.keys()].map((name) => [name, real.values.get(name)!]));
      expect(isModel({ stack, heap: real.fill(heap.pieces) })).toBe(true);
    }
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
  for (const label of ['owned', 'not owned', 'no models']) tally.demand(label, 6);
});

/** All that a split leaves of a heap: its cases, and the heap where its condition is false. */
function splitUp(heap: Heap, kind: string, index: number, address: Term, formula: SymbolicHeap, tally: Tally): Heap[] {
  const segments = heap.pieces.filter((piece) => piece.kind === 'segment');
  const values = heap.knowledge.solution();
  const list = formula.atoms.find((atom) => atom.kind === 'list');
  let segment =
    segments.find(({ absent, tracks }) => absent.length + tracks.length > 1) ?? segments[index % segments.length];
  if (!values || !segment) return [heap];
  let request: SplitRequest;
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

/** A second split is of a segment that the first has marked, if there is one. */
const PLANS = ['walk cut', 'walk ends', 'case cut', 'case ends'].map((plan) => plan.split(' '));

test("the matcher's splits keep exactly the models of the heap", TEST_OPTIONS, () => {
  const tally = forAll(inputs, 10, show, (input, tally) => {
    const { heaps, samples, address, wanted } = setUp(input);
    const splitSome = (some: Heap[], kind: string) =>
      some.flatMap((heap, index) => (index < 2 ? splitUp(heap, kind, input.index, address, wanted, tally) : [heap]));
    for (const plan of samples.length === 0 ? [] : PLANS) {
      const cases = plan.reduce(splitSome, heaps);
      for (const { model, isModel } of samples) {
        tally.add(isModel ? 'models' : 'no models');
        expect(
          cases.some((heap) => admits(heap, model)),
          `${plan}: ${printModel(model)}`,
        ).toBe(isModel);
      }
    }
  });
  for (const label of ['walk', 'hunch', 'models', 'no models']) tally.demand(label, 4);
});

function printModel({ stack, heap }: Model): string {
  const cells = heap.map(({ start, cells }) => `${start} |-> ${cells.get(0n)}`);
  return `${[...stack].map(([name, value]) => `${name} == ${value}`).join(' && ')} : ${cells.join(' * ')}`;
}
