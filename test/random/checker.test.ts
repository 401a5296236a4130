import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkModel, evaluate, findFault, type Entailment, type Heap, type Model, type Run } from '#logic';
import { decide } from '../../packages/solver/src/engine.js';
import { readQuery } from '../oracle/files.js';
import { satisfies, spellOut } from '../oracle/oracle.js';
import { forAll, TEST_OPTIONS } from './campaign.js';
import { onceIn, weighted, type ValueOf } from './choices.js';
import { OPTIONS, z3 } from './comparisons.js';
import { callList, chunkAtoms, declareList, GLOBAL_BOUND, spellings } from './declarations.js';
import { layoutPairs, sizeOf, stateRuleOf, type Layout } from './layouts.js';
import { randomQueries } from './queries.js';
import { SMALL } from './sketches.js';
import { shift } from './text.js';

const corruptions = fc.record({
  kind: weighted({ none: 1, value: 5, 'lost cell': 1, 'extra cell': 1, variable: 3 }),
  index: fc.nat(99),
  change: fc.constantFrom(1, -1, 2, -2),
});

function corrupt({ stack, heap }: Model, { kind, index, change }: ValueOf<typeof corruptions>): Model {
  const cells = spellOut(heap);
  const address = [...cells.keys()][index % cells.size] ?? 0;
  if (kind === 'value') cells.set(address, Math.abs((cells.get(address) ?? 0) + change));
  if (kind === 'lost cell') cells.delete(address);
  if (kind === 'extra cell') cells.set([...cells.keys(), index].findLast((one) => !cells.has(one + 1))! + 1, 0);
  const values = [...stack].map(([name, value], position): [string, bigint] => {
    const changed = kind === 'variable' && position === index % stack.size;
    return [name, changed ? BigInt(Math.abs(Number(value) + change)) : value];
  });
  return { stack: new Map(values), heap: cellByCell(cells) };
}

function cellByCell(cells: Map<number, number>): Heap {
  return [...cells]
    .sort(([a], [b]) => a - b)
    .map(([address, value]) => {
      return { start: BigInt(address), size: 1n, repeat: 1n, cells: new Map([[0n, BigInt(value)]]), moving: [] };
    });
}

test('the checker agrees with the oracle on models, and on corrupted models', TEST_OPTIONS, () => {
  const inputs = fc.tuple(randomQueries(SMALL), fc.array(corruptions, { minLength: 1, maxLength: 40, size: 'max' }));
  const tally = forAll(
    inputs,
    30,
    ([random, changes]) => `${random.open}// Corruptions: ${JSON.stringify(changes)}`,
    ([random, changes], tally) => {
      const { written, predicates, query } = readQuery(random.open);
      const { variables, antecedent } = query as Entailment;
      const satisfiability = { kind: 'sat', variables, antecedent } as const;
      const models = [query, satisfiability].map((one) => decide(one, OPTIONS, z3)).filter((one) => 'model' in one);
      for (const model of models.flatMap((result) => changes.map((change) => corrupt(result.model, change)))) {
        const accepted = checkModel(satisfiability, model);
        const isModel = satisfies(model, written.antecedents[0], predicates);
        tally.add(accepted ? 'accepted' : 'rejected');
        // The checker takes the antecedent's existentials from the stack, where the oracle may find better ones.
        if (accepted || antecedent.existentials.length === 0) expect(accepted).toBe(isModel);

        const anyModel = { ...query, antecedent: { ...antecedent, constraints: [], atoms: [], spatial: false } };
        expect(checkModel(anyModel, model)).toBe(!satisfies(model, written.consequents![0], predicates));
        expect(checkModel(query, model)).toBe(accepted && checkModel(anyModel, model));
      }
    },
  );
  expect(Math.min(tally.of('accepted'), tally.of('rejected'))).toBeGreaterThan(100);
});

const repeatedChunks = fc.record({
  layouts: layoutPairs,
  spelling: spellings,
  runs: fc.array(
    fc.record({
      chunks: fc.array(fc.record({ size: fc.nat(1), flag: fc.nat(1) }), { minLength: 1, maxLength: 3 }),
      repeat: fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 400 })),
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
  const tally = forAll(repeatedChunks, 120, show, (input, tally) => {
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
    expect(fault).toEqual(findFault(query.antecedent, { stack, heap: cellByCell(spellOut(heap)) }));
    if (end < 200n) expect(fault === undefined).toBe(satisfies({ stack, heap }, written.antecedents[0], predicates));
  });
  expect(Math.min(tally.of('accepted'), tally.of('rejected'))).toBeGreaterThan(25);
});
