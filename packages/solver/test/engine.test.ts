import { describe, expect, test } from 'vitest';
import { checkModel, printOrder, type Derivation, type Entailment } from '#logic';
import { listWith, queryOf } from '../../logic/test/source.js';
import { DEFAULT_OPTIONS } from '../src/api.js';
import { continueListing, decide, explain, loadZ3 } from '../src/engine.js';

const z3 = loadZ3();
const NO_Z3 = { run: () => expect.unreachable('Z3 was asked'), memory: () => 0 };
/** The time limit only guards against hanging. */
const OPTIONS = { ...DEFAULT_OPTIONS, timeoutMs: 120_000 };

/** Checks the verdict of both engines, with and without the shortcuts, and any model. */
function check(text: string, verdict: string) {
  const query = queryOf(text);
  for (const simplify of [true, false]) {
    const result = decide(query, { ...OPTIONS, simplify, crossCheck: true }, z3);
    expect(result).toMatchObject({ verdict });
    if ('model' in result) expect(checkModel(query, result.model)).toBe(true);
  }
}

function list(query: Entailment, limit: number) {
  return continueListing(query, undefined, { limit, sliceMs: Infinity }, OPTIONS, z3);
}

describe('a summary', () => {
  const sized = (sizes: string) => listWith(`exists z. ${sizes} : x |-> z - x * blk(x + 1, z) * list(z, y; v)`);
  test.each([
    ['100 <= z - x <= v', 'v == 101 && b == a + 9898', 'sat'],
    ['100 <= z - x <= v', 'v == 101 && b == a + 9799', 'unsat'],
    ['(z - x) % 8 == 1 && z - x <= v', 'v == 17 && b == a + 26', 'sat'],
    ['(z - x) % 8 == 1 && z - x <= v', 'v == 16 && b == a + 26', 'unsat'],
    ['z - x == 3 || z - x == 5', 'b == a + 7', 'unsat'],
    ['z - x == 3 || z - x == 5', 'b == a + 8000000000000', 'sat'],
  ])('of chunks with %s, where %s, is %s', (sizes, constraint, verdict) => {
    check(`${sized(sizes)} sat { ${constraint} : list(a, b; v) }`, verdict);
  });

  test('of a list with a state has a model of a few runs, however long', () => {
    const query = queryOf(`pred list(x, s, y, t) { x == y && s == t : emp
        | exists z, f. s + f == 1 && z - x == 3 + f : x |-> z - x * x + 1 |-> f * blk(x + 2, z) * list(z, f, y, t) }
      sat { b == a + 7000000004 : list(a, 0, b, u) }`);
    const result = decide(query, OPTIONS, z3);
    expect(result.verdict === 'sat' && [result.model.stack.get('u'), result.model.heap.length <= 4]).toEqual([
      1n,
      true,
    ]);
  });
});

test.each([
  ['a == b |= emp', 'invalid'],
  ['a == b |= hls(a, b)', 'invalid'],
  ['a < b |= exists s. a |-> s', 'invalid'],
  ['a < b |= a <= b', 'valid'],
  ['a < a |= emp', 'valid'],
])('an antecedent with no spatial part allows any heap: %s is %s', (entailment, verdict) => {
  check(`entail { ${entailment} }`, verdict);
});

test.each([
  ['n == 2 : list(a, b) |= hls(a, b; 2)', 'valid'],
  ['n == u + 1 && u == 2 : list(a, b) |= hls(a, b; 2)', 'invalid'],
  ['n == 3 : hls(a, b; 3) |= list(a, b)', 'valid'],
])('a list may be bounded by a variable of the file: %s is %s', (entailment, verdict) => {
  check(`pred list(x, y) { x == y : emp | exists z. chunk(x, z; n) * list(z, y) } entail { ${entailment} }`, verdict);
});

test.each([
  ['x == y && x >= 0', 'hls(a, b) |= list(a, b)', 'valid'],
  ['exists k. k == x && k == y', 'hls(a - 1, b - 1) |= list(a - 1, b - 1)', 'invalid'],
  ['x == y && y <= 9', 'list(a, b) * list(b, c) |= c <= 9 : list(a, c)', 'valid'],
  ['x == y && y <= 9', 'list(a, b) * chunk(b, c) |= list(a, c)', 'invalid'],
])('an empty rule may say more of the end, as %s: %s is %s', (empty, entailment, verdict) => {
  check(`pred list(x, y) { ${empty} : emp | exists z. chunk(x, z) * list(z, y) } entail { ${entailment} }`, verdict);
});

test('a query that is too hard is unknown, and the next one is decided', () => {
  const names = Array.from({ length: 14 }, (_, index) => `p${index}`);
  const crowded = `var ${names} sat { ${names.map((name) => `${name} < 13`).join(' && ')} : ${names.map((name) => `${name} |-> 0`).join(' * ')} }`;
  expect(decide(queryOf(crowded), { ...OPTIONS, timeoutMs: 1500 }, z3)).toMatchObject({
    verdict: 'unknown',
    cause: 'timeout',
  });
  check('entail { hls(a, a + 4; 3) |= hls(a, a + 4; 2) }', 'valid');
});

test('an error in Z3 makes its query unknown, and leaves nothing behind', () => {
  const failing = {
    ...z3,
    run: (commands: string) => z3.run(commands.replace('(check-sat)', '(assert false)(oops (')),
  };
  const result = decide(
    queryOf('entail { hls(a, a + 4; 3) |= hls(a, a + 4; 2) }'),
    { ...OPTIONS, simplify: false },
    failing,
  );
  expect(result).toMatchObject({ verdict: 'unknown', cause: 'internal' });
  check('entail { hls(a, a + 6; 3) |= hls(a, a + 6; 2) }', 'invalid');
});

describe('a listing', () => {
  const query = queryOf('entail { a < b : hls(a, b; 2) |= hls(a, a + 4; 5) * hls(a + 4, b; 2) }') as Entailment;

  test('has the failing preorders first, and knows at its limit whether it is complete', () => {
    const { preorders, complete } = list(query, 3);
    expect(preorders.map(({ verdict }) => verdict)).toEqual(['invalid', 'valid', 'valid']);
    expect([printOrder(preorders[0]!.order), complete]).toEqual(['a < b < a + 4', true]);
    expect(list(query, 2)).toMatchObject({ complete: false, allFailing: true });
  });

  test('goes on from where a slice ended', () => {
    let listing;
    do listing = continueListing(query, listing, { limit: 10, sliceMs: 0 }, OPTIONS, z3);
    while (!listing.complete);
    const orders = (found: typeof listing) => found.preorders.map(({ order }) => printOrder(order)).sort();
    expect(orders(listing)).toEqual(orders(list(query, 10)));
  });
});

test('a derivation shows the splits, and the obligation that fails', () => {
  const query = queryOf('entail { a < b < c : hls(a, c; 3) |= hls(a, b; 3) * blk(b, c) }') as Entailment;
  const { matches } = explain(query, list(query, 1).preorders[0]!.order, OPTIONS, z3) as Derivation;
  expect(matches).toMatchObject([
    {
      faces: [{ atom: 0, splitAtStart: false, splitAtEnd: true }],
      obligations: [{ statement: 'b is not inside a chunk of hls(a, c; 3)', outcome: 'fails' }],
    },
    { faces: [{ atom: 0, splitAtStart: true, splitAtEnd: false }], obligations: [{ outcome: 'holds' }] },
  ]);
});

test('a derivation needs no Z3, with lists that the rules do not know and with those they do', () => {
  const outcomes = (text: string) => {
    const query = queryOf(text) as Entailment;
    const { matches } = explain(query, list(query, 1).preorders[0]!.order, OPTIONS, NO_Z3) as Derivation;
    return matches.map(({ method, obligations }) => `${method} ${obligations.at(-1)!.outcome}`);
  };
  const flagged = listWith('exists z. 4 <= z - x <= v : x |-> z - x * x + 1 |-> 0 * blk(x + 2, z) * list(z, y; v)');
  expect(
    outcomes(`${flagged}
      entail { b == a + 4 && b + 5 <= c <= b + 6 : list(a, b; 5) * list(b, c; c - b) * c |-> 6 * blk(c + 1, c + 6)
        |= exists m. list(a, c; 3) * c |-> m - c * blk(c + 1, m) }`),
  ).toEqual(['faults fails', 'faults holds', 'rules holds']);
  expect(outcomes('entail { a < b < c : hls(a, b; 3) * hls(b, c; 5) |= hls(a, c; 4) }')).toEqual(['rules fails']);
});

test('a cross-check has Z3 redo an entailment whose antecedent has no model', () => {
  const query = queryOf('entail { a |-> 1 * a |-> 2 |= emp }');
  const { trace } = decide(query, { ...OPTIONS, crossCheck: true, trace: true }, z3);
  expect(trace!.map(({ by }) => by)).toEqual(['clashes', 'Z3']);
});

test.each([
  ['a ^ 0xa5a5a5a5 == b ^ 0xa5a5a5a5 |= a == b', 'valid'],
  ['a ^ 0xa5a5a5a5 == b ^ 0xa5a5a5a4 |= a == b', 'invalid'],
  ['b == a ^ 0xdeadbeef |= b ^ 0xdeadbeef == a', 'valid'],
  ['b == a ^ 0xdeadbeef |= b ^ 0xdeadbeed == a', 'invalid'],
])('masks with many runs need no Z3: %s', (text, verdict) => {
  expect(decide(queryOf(`entail { ${text} }`), OPTIONS, NO_Z3).verdict).toBe(verdict);
});
