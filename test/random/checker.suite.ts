import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  antecedentsOf,
  checkModel,
  consequentsOf,
  evaluate,
  findFault,
  findWitness,
  type Model,
  type Run,
} from '#logic';
import { readQuery } from '../oracle/files.js';
import { asModel, satisfies, spellOut } from '../oracle/oracle.js';
import { designs, hasNegativeStates, leastOf, rolesOf } from './allocators/designs.js';
import { stories } from './allocators/stories.js';
import { branchingQueries } from './branching.js';
import { forAll, TEST_OPTIONS } from './campaign.js';
import { onceIn, weighted, type ValueOf } from './choices.js';
import { askOracle } from './comparisons.js';
import { callList, chunkAtoms, declareList, GLOBAL_BOUND, spellings } from './declarations.js';
import { ask, DIRECT, isAnswer } from './engines.js';
import { layoutPairs, sizeOf, stateRuleOf, type Layout } from './layouts.js';
import { corruptions, nearModels } from './models.js';
import { randomQueries } from './queries.js';
import { SMALL } from './sketches.js';
import { shift } from './text.js';
import * as allocator from './allocators/writing.js';

function cellByCell({ stack, heap }: Model): Model {
  return { stack, heap: asModel({ stack: new Map(), cells: spellOut(heap) }).heap };
}

test('the checker agrees with the oracle on models and near misses, and finds the same witnesses', TEST_OPTIONS, () => {
  const tally = forAll(
    fc.tuple(fc.oneof(randomQueries(SMALL), branchingQueries, stories), corruptions(12)),
    18,
    ([random, changes]) => `${random.open}// Corruptions: ${JSON.stringify(changes)}`,
    ([random, changes], tally) => {
      const { written, predicates, query } = readQuery(random.open);
      for (const model of nearModels(random, changes)) {
        // The oracle tries all values of all existentials, which with many of them would not end.
        const truths = askOracle(
          () =>
            [written.antecedents, written.consequents!].map((side) => satisfies(model, side, predicates, 2_000_000)),
          { written, predicates },
          random,
          tally,
        );
        if (!truths) return;
        const [isModel, holds] = truths;
        const given = antecedentsOf(query);
        tally.add(isModel ? 'accepted' : 'rejected');
        expect(given.some(({ antecedent }) => findWitness(antecedent, model))).toBe(isModel);

        const wanted = consequentsOf(query).map(({ consequent }) => consequent);
        if (wanted.some(({ existentials }) => existentials.length > 0)) tally.add(holds ? 'witnessed' : 'ruled out');
        expect(wanted.some((consequent) => findWitness(consequent, model))).toBe(holds);
        // The checker takes the antecedent's existentials from the stack, which has none.
        if (given.every(({ antecedent }) => antecedent.existentials.every((name) => model.stack.has(name))))
          expect(checkModel(query, model)).toBe(isModel && !holds);
      }
    },
  );
  for (const label of ['accepted', 'rejected', 'witnessed', 'ruled out']) tally.demand(label, 15);
});

const repeatedChunks = fc.record({
  layouts: layoutPairs,
  spelling: spellings,
  runs: fc.array(
    fc.record({
      chunks: fc.array(fc.record({ size: fc.nat(1), flag: fc.nat(1) }), { minLength: 1, maxLength: 3 }),
      repeat: fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 120 })),
      /** A stored address stays as it is in the first copy. */
      stuck: onceIn(12),
    }),
    { minLength: 1, maxLength: 3 },
  ),
  /** The cells that a block takes from each end of the heap, so that the list may start or end inside a run. */
  margins: fc.tuple(weighted({ 0: 12, 1: 1, 4: 1, 12: 1 }), weighted({ 0: 12, 1: 1, 4: 1, 12: 1 })),
  states: fc.tuple(fc.nat(1), fc.nat(2)),
  bound: weighted({ 2: 4, 1: 2, 0: 1 }).map(Number),
});

type RepeatedChunks = ValueOf<typeof repeatedChunks>;

function listQuery({ layouts: [heapLayout, layout], spelling, margins, states, bound }: RepeatedChunks): string {
  const [start, end] = [shift('a', Number(margins[0])), shift('b', -Number(margins[1]))];
  const [from, to] = states.map((index) => `${stateRuleOf(layout)?.values[index] ?? 0}`);
  const most = `${sizeOf(heapLayout, bound)}`;
  const atoms = [
    ...(start === 'a' ? [] : [`blk(a, ${start})`]),
    callList('list', layout, spelling, { start, end, from, to, kind: '1', bound: most, usedBound: 'inf' }),
    ...(end === 'b' ? [] : [`blk(${end}, b)`]),
  ];
  return `${declareList('list', layout, spelling)}var a, b, ${GLOBAL_BOUND}\nsat { ${atoms.join(' * ')} }\n`;
}

function runOf(layout: Layout, start: bigint, { chunks, repeat, stuck }: RepeatedChunks['runs'][number]): Run {
  let size = 0;
  const atoms = chunks.flatMap((chunk) => {
    const length = sizeOf(layout, chunk.size);
    const ends = { start: shift('a', size), end: shift('a', (size += length)) };
    return chunkAtoms(layout, { ...ends, size: `${length}`, flag: `${chunk.flag}`, link: 'a' });
  });
  const { antecedent } = readQuery(`var a sat { ${atoms.join(' * ')} }`).query;
  const cells = antecedent.atoms.filter((atom) => atom.kind === 'points-to');
  return {
    start,
    size: BigInt(size),
    repeat: BigInt(repeat),
    cells: new Map(cells.map(({ address, value }) => [address.constant, evaluate(value, new Map([['a', start]]))])),
    moving: cells.filter(({ value }) => !stuck && value.summands.length > 0).map(({ address }) => address.constant),
  };
}

test('the checker says the same of long runs as of their cells spelt out', TEST_OPTIONS, () => {
  const show = (input: RepeatedChunks) => `${listQuery(input)}// ${JSON.stringify([input.layouts[0], input.runs])}`;
  const tally = forAll(repeatedChunks, 30, show, (input, tally) => {
    const { written, predicates, query } = readQuery(listQuery(input));
    let end = 1n;
    const heap = input.runs.map((choice) => {
      const run = runOf(input.layouts[0], end, choice);
      end += run.size * run.repeat;
      return run;
    });
    const stack = new Map(Object.entries({ a: 1n, b: end, [GLOBAL_BOUND]: BigInt(sizeOf(input.layouts[0], 1)) }));
    const fault = findFault(query.antecedent, { stack, heap });
    tally.add(fault ? 'rejected' : 'accepted');
    expect(fault).toEqual(findFault(query.antecedent, cellByCell({ stack, heap })));
    if (end < 200n) expect(fault === undefined).toBe(satisfies({ stack, heap }, written.antecedents, predicates));
  });
  expect(Math.min(tally.of('accepted'), tally.of('rejected'))).toBeGreaterThan(5);
});

const longLists = fc.record({
  design: designs.map((design) => ({ ...design, bound: 'all' as const })),
  style: allocator.styles,
  chunks: fc.integer({ min: 30, max: 60 }),
  /** How much of the list its total is to be, in quarters of its chunks. */
  share: fc.nat(4),
  slips: fc.array(
    fc.record({
      kind: weighted({ value: 2, motion: 2, variable: 2, 'last chunk': 1 }),
      index: fc.nat(999),
      change: fc.constantFrom(1n, -1n, 2n, 20n),
    }),
    { minLength: 4, maxLength: 4 },
  ),
});

function longQuery({ design, style, chunks, share }: ValueOf<typeof longLists>): string {
  const least = leastOf(design);
  const boundary = (address: string, index: number) => {
    const state = hasNegativeStates(design) ? `s${index} - 1` : `s${index}`;
    return { address, state, back: `k${index}`, free: `n${index}`, total: `t${index}` };
  };
  const list = allocator.callList('list', design, style, boundary('a', 0), boundary('b', 1), `${least + 1}`);
  const added = rolesOf(design).includes('total') ? Math.floor((chunks * share) / 8) : 0;
  return (
    `${allocator.declareList('list', design, style)}var a, b, base, s0, s1, k0, k1, n0, n1, t0, t1\n` +
    `sat { base <= a && a + ${chunks * (least + 1)} <= b && t0 + ${added} <= t1 : ${list} }\n`
  );
}

function slip({ stack, heap }: Model, { kind, index, change }: ValueOf<typeof longLists>['slips'][number]): Model {
  const changed = (value: bigint) => (value + change < 0n ? value + 1n : value + change);
  if (kind === 'variable') {
    const [name, value] = [...stack][index % stack.size];
    return { stack: new Map(stack).set(name, changed(value)), heap };
  }
  if (kind === 'last chunk') return { stack: new Map(stack).set('b', heap.at(-1)!.start), heap: heap.slice(0, -1) };
  const run = heap.reduce((longest, one) => (one.repeat > longest.repeat ? one : longest));
  const [offset, value] = [...run.cells][index % run.cells.size];
  const moving = run.moving.includes(offset) ? run.moving.filter((one) => one !== offset) : [...run.moving, offset];
  const slipped =
    kind === 'motion' ? { ...run, moving } : { ...run, cells: new Map(run.cells).set(offset, changed(value)) };
  return { stack, heap: heap.map((one) => (one === run ? slipped : one)) };
}

test('the checker leaps over runs with links and totals to where the oracle walks', TEST_OPTIONS, () => {
  const tally = forAll(longLists, 10, longQuery, (input, tally) => {
    const { query } = readQuery(longQuery(input));
    const { written, predicates } = readQuery(longQuery({ ...input, style: allocator.PLAIN_STYLE }));
    const result = ask(DIRECT, query);
    if (!isAnswer(result, DIRECT, true, tally) || result.verdict !== 'sat') return;
    if (result.model.heap.some(({ repeat }) => repeat > 12n)) tally.add('long runs');
    for (const model of [result.model, ...input.slips.map((one) => slip(result.model, one))]) {
      const isModel = satisfies(model, written.antecedents, predicates);
      tally.add(isModel ? 'accepted' : 'rejected');
      expect(checkModel(query, model)).toBe(isModel);
    }
  });
  for (const label of ['long runs', 'accepted', 'rejected']) tally.demand(label, 5);
});
