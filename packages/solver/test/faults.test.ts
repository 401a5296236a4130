// The formula of a goal may have too many solutions, and never too few.

import { expect, test } from 'vitest';
import type { Entailment, List } from '#logic';
import { queryOf } from '../../logic/test/source.js';
import { firstOf } from '../src/basics/first.js';
import { faultsOf } from '../src/direct/faults.js';
import { wholePairing } from '../src/direct/goals.js';
import { Search } from '../src/search/search.js';
import { environmentFor } from '../src/z3/environment.js';
import { loadZ3 } from '../src/z3/z3.js';

const z3 = loadZ3();

// With u = 4, `footed` walks 3, 6, 12, 15, 21, 24 and overruns. It enters `uneven` midway, leaves its chunks twice,
// and reads a header and a footer in different ones.
const STRAYS_TWICE = `
  pred uneven(x, s, y) {
    x == y : emp
    | exists c, n. s == 0 && c == 3 && n == 1 || s == 1 && c == 6 && n == 2 || s == 2 && c == 3 && n == 0
      : x |-> c * x + 1 |-> 3 * blk(x + 2, x + 3) * uneven(x + 3, n, y)
  }
  pred footed(x, y) { x == y : emp | exists z, f. x |-> z - x * blk(x + 1, z - 1) * z - 1 |-> f * footed(z, y) }
  entail { 3 <= u <= 4 : uneven(0, 2, 24) * 24 |-> u * blk(25, 27) |= blk(0, 3) * footed(3, 27) }`;

test.each([0, 2])('a walk that strays twice and fails has a fault at depth %i', (depth) => {
  const query = queryOf(STRAYS_TWICE) as Entailment;
  const search = new Search(query, environmentFor({ timeoutMs: 120_000, simplify: false }, z3));
  const goal = { kind: 'atom', left: wholePairing(query).left, atom: query.consequent.atoms.at(-1) as List } as const;
  const model = firstOf(search.models(faultsOf(goal, query, depth, search.fresh)));
  search.close();
  expect(model).toBeDefined();
});
