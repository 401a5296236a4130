import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { List } from '#logic';
import { findLayoutFlaw } from '../../packages/solver/src/audit/layout-proof.js';
import { Deadline } from '../../packages/solver/src/basics/deadline.js';
import { readQueries, readQuery } from '../oracle/files.js';
import { judge } from '../oracle/oracle.js';
import { addressOf, designs, hasNegativeStates, leastOf, rolesOf, type Design } from './allocators/designs.js';
import * as allocator from './allocators/writing.js';
import { forAll, pooled, TEST_OPTIONS, type Tally } from './campaign.js';
import { weighted, type ValueOf } from './choices.js';
import { askOracle } from './comparisons.js';
import { callList, declareList, GLOBAL_BOUND, PLAIN_SPELLING, spellings, type Spelling } from './declarations.js';
import { ask, demandAnswers, DIRECT, isAnswer, UNSIMPLIFIED, z3 } from './engines.js';
import { STATEFUL_LAYOUTS } from './flaws.js';
import { layouts, sizeOf, type Layout } from './layouts.js';
import { someModels } from './models.js';

const ARGUMENTS = { start: 'p', end: 'q', from: 'i', to: 'j', kind: 'k', bound: 'v', usedBound: 'w' };

function declarations(layout: Layout, spelling: Spelling) {
  const variables = [...Object.values(ARGUMENTS), GLOBAL_BOUND].join(', ');
  return `${declareList('plain', layout, PLAIN_SPELLING)}${declareList('respelt', layout, spelling)}var ${variables}\n`;
}

function equivalence([layout, spelling]: [Layout, Spelling]) {
  const plain = callList('plain', layout, PLAIN_SPELLING, ARGUMENTS);
  const respelt = callList('respelt', layout, spelling, ARGUMENTS);
  return `${declarations(layout, spelling)}entail { ${plain} |= ${respelt} }\nentail { ${respelt} |= ${plain} }\n`;
}

function expectProved(list: List): void {
  // The time limit only guards against hanging.
  expect(findLayoutFlaw(list, z3, new Deadline(120_000))).toBeUndefined();
}

/** The text has two entailments, between one list in two spellings. */
function expectSameList(text: string, tally: Tally): void {
  const queries = readQueries(text).map(({ query }) => query);
  const [plain, respelt] = queries.map(({ antecedent }) => antecedent.atoms[0] as List);
  expect([respelt.layout.header, respelt.layout.footer]).toEqual([plain.layout.header, plain.layout.footer]);
  expectProved(respelt);
  for (const query of queries) {
    const result = ask(DIRECT, query);
    if (isAnswer(result, DIRECT, true, tally)) expect(result).toMatchObject({ verdict: 'valid', vacuous: false });
  }
}

test('a list means the same however it is spelt, and its layout is proved', TEST_OPTIONS, () => {
  const tally = forAll(fc.tuple(layouts, spellings), 10, equivalence, (input, tally) =>
    expectSameList(equivalence(input), tally),
  );
  demandAnswers(tally, [DIRECT], { valid: 20 });
});

test('every way to hand on a state has its layout proved', TEST_OPTIONS, () => {
  for (const layout of STATEFUL_LAYOUTS) {
    const { query } = readQuery(equivalence([layout, PLAIN_SPELLING]));
    expectProved(query.antecedent.atoms[0] as List);
  }
});

const styledDesigns = pooled(fc.tuple(designs, allocator.styles), 16);

const VARIABLES = 'var a, b, base, v, s0, s1, k0, k1, n0, n1, t0, t1\n';

function callBetween(name: string, design: Design, style: allocator.Style, bound: string): string {
  const [from, to] = ['a', 'b'].map((cursor, index) => ({
    address: addressOf(design, cursor),
    state: hasNegativeStates(design) ? `s${index} - 1` : `s${index}`,
    ...{ back: `k${index}`, free: `n${index}`, total: `t${index}` },
  }));
  return allocator.callList(name, design, style, from, to, bound);
}

test('so does one with several rules, links and totals', TEST_OPTIONS, () => {
  const write = ([design, style]: ValueOf<typeof styledDesigns>) => {
    const [plain, respelt] = [
      callBetween('plain', design, allocator.PLAIN_STYLE, 'v'),
      callBetween('respelt', design, style, 'v'),
    ];
    return (
      `${allocator.declareList('plain', design, allocator.PLAIN_STYLE)}${allocator.declareList('respelt', design, style)}` +
      `${VARIABLES}entail { ${plain} |= ${respelt} }\nentail { ${respelt} |= ${plain} }\n`
    );
  };
  const tally = forAll(styledDesigns, 7, write, (input, tally) => expectSameList(write(input), tally));
  demandAnswers(tally, [DIRECT], { valid: 14 });
});

const lengthQueries = fc.record({
  layout: layouts,
  spelling: spellings,
  lengths: fc.uniqueArray(fc.nat(22), { minLength: 1, maxLength: 5 }),
  states: fc.tuple(fc.nat(3), fc.nat(3)),
  slack: fc.nat(4),
});

test('the summary of a list allows the lengths that unfolding reaches', TEST_OPTIONS, () => {
  const write = ({ layout, spelling, lengths, states, slack }: ValueOf<typeof lengthQueries>) => {
    const bound = `${sizeOf(layout, 0) + slack - 1}`;
    const values = { ...ARGUMENTS, start: '1', from: `${states[0]}`, to: `${states[1]}`, kind: '1', bound };
    const list = (length: number) =>
      callList('respelt', layout, spelling, { ...values, end: `${1 + length}`, usedBound: `${sizeOf(layout, 0)}` });
    const queries = lengths.map((length) => `sat { ${GLOBAL_BOUND} == ${bound} : ${list(length)} }\n`);
    return declarations(layout, spelling) + queries.join('');
  };
  const tally = forAll(lengthQueries, 24, write, (input, tally) => {
    for (const { query, written, predicates } of readQueries(write(input))) {
      const expected = judge(written, predicates, { limit: 24, budget: Infinity }).satisfiable ? 'sat' : 'unsat';
      for (const engine of [DIRECT, UNSIMPLIFIED]) {
        const result = ask(engine, query);
        if (isAnswer(result, engine, true, tally)) expect(result.verdict).toBe(expected);
      }
    }
  });
  demandAnswers(tally, [DIRECT, UNSIMPLIFIED], { sat: 10, unsat: 10 });
});

const endQueries = fc.record({
  list: styledDesigns,
  bound: weighted({ inf: 1, 0: 1, 1: 1, 2: 1 }),
  /** Each takes the ends of some model, and changes one of them. */
  probes: fc.array(fc.tuple(fc.nat(9999), fc.nat(59), fc.constantFrom(0, 1, 1, -1, -1, 2, -2)), {
    minLength: 8,
    maxLength: 8,
  }),
});

test('the summary of links and totals allows the values that unfolding hands on', TEST_OPTIONS, () => {
  const write = (
    { list: [design, style], bound }: ValueOf<typeof endQueries>,
    isPlain: boolean,
    constraints: string,
  ) => {
    const spelling = isPlain ? allocator.PLAIN_STYLE : style;
    const list = callBetween('list', design, spelling, bound === 'inf' ? bound : `${leastOf(design) + Number(bound)}`);
    return `${allocator.declareList('list', design, spelling)}${VARIABLES}sat { ${constraints} : ${list} }\n`;
  };
  const show = (input: ValueOf<typeof endQueries>) => write(input, false, 'true');
  const tally = forAll(endQueries, 15, show, (input, tally) => {
    const [design] = input.list;
    const limit = 3 * leastOf(design) + 3;
    const pinned = { state: 's0 <= 2', back: 'k0 == 1', free: 'n1 == 1', total: 't0 == 1' };
    const given = ['a <= 2', 'base == 1', ...rolesOf(design).map((role) => pinned[role])].join(' && ');
    const stacks = someModels(write(input, true, given), limit).map(({ stack }) => new Map(stack));
    for (const [index, which, change] of stacks.length > 0 ? input.probes : []) {
      const stack = stacks[index % stacks.length];
      const names = ['b', 's1', 'k1', 'n0', 't1'].filter((name) => stack.has(name));
      const changed = (name: string) => (name === names[which % names.length] ? change : 0);
      const constraints = [...stack].map(([name, value]) => `${name} == ${value + changed(name)}`).join(' && ');
      const expected = askOracle(judge, write(input, true, constraints), { limit: limit + 4 }, tally);
      const result = ask(DIRECT, readQuery(write(input, false, constraints)).query);
      if (isAnswer(result, DIRECT, true, tally) && expected)
        expect(result.verdict, constraints).toBe(expected.satisfiable ? 'sat' : 'unsat');
    }
  });
  demandAnswers(tally, [DIRECT], { sat: 20, unsat: 20 });
});
