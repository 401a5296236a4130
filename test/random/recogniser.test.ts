import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { List } from '#logic';
import { DEFAULT_OPTIONS } from '../../packages/solver/src/api.js';
import { decide } from '../../packages/solver/src/engine.js';
import { readQueries } from '../oracle/files.js';
import { judge } from '../oracle/oracle.js';
import { forAll, TEST_OPTIONS } from './campaign.js';
import type { ValueOf } from './choices.js';
import { z3 } from './comparisons.js';
import { callList, declareList, GLOBAL_BOUND, PLAIN_SPELLING, spellings, type Spelling } from './declarations.js';
import { layouts, sizeOf, type Layout } from './layouts.js';

/** The time limit only guards against hanging. */
const OPTIONS = { ...DEFAULT_OPTIONS, timeoutMs: 120_000 };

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

test(
  'a list is recognised as the same, whatever its names, orders, abbreviations and constraints',
  TEST_OPTIONS,
  () => {
    forAll(fc.tuple(layouts, spellings), 25, equivalence, (input) => {
      const queries = readQueries(equivalence(input)).map(({ query }) => query);
      const [plain, respelt] = queries.map(({ antecedent }) => {
        const { layout, start, end } = antecedent.atoms[0] as List;
        return { start, end, header: layout.header, footer: layout.footer };
      });
      expect(respelt).toEqual(plain);
      for (const query of queries)
        expect(decide(query, OPTIONS, z3)).toMatchObject({ verdict: 'valid', vacuous: false });
    });
  },
);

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
  const tally = forAll(lengthQueries, 60, write, (input, tally) => {
    for (const { query, written, predicates } of readQueries(write(input))) {
      const expected = judge(written, predicates, { limit: 24, budget: Infinity }).satisfiable ? 'sat' : 'unsat';
      tally.add(expected);
      for (const simplify of [true, false]) expect(decide(query, { ...OPTIONS, simplify }, z3).verdict).toBe(expected);
    }
  });
  expect(Math.min(tally.of('sat'), tally.of('unsat'))).toBeGreaterThan(20);
});
