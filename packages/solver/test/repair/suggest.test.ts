import { describe, expect, it, vi } from 'vitest';
import { and, printConstraint } from '#logic';
import { suggest } from '../../src/repair/suggest.js';
import { decideHere, questionsOf, read } from './harness.js';

/** Each suggestion is written in the place of `?`, and must make the entailment valid and not vacuous. */
async function suggestionsFor(source, questions = questionsOf()) {
  const suggestions = await suggest(read(source.replace('?', 'true')).query, questions);
  const texts = suggestions.map(({ assumptions }) => printConstraint(and(assumptions)));
  for (const text of texts) {
    expect(decideHere(read(source.replace('?', `(${text})`)).query)).toMatchObject({
      verdict: 'valid',
      vacuous: false,
    });
  }
  return texts;
}

const TAGS = `
  pred item(p, q) {
    exists t. 4 <= q - p && t <= 1 && (q - p) % 2 == 0 : p |-> q - p + t * blk(p + 1, q - 1) * q - 1 |-> q - p + t
  }
  pred tags(p, q) { p == q : emp | exists r. item(p, r) * tags(r, q) }`;

const FLAGS = `
  pred flags(p, q) {
    p == q : emp | exists r, t. t <= 1 : p |-> r - p * p + 1 |-> t * blk(p + 2, r) * flags(r, q)
  }`;

describe('the first suggestion', () => {
  it.each([
    ['? : emp |= n <= v : emp', 'n <= v'],
    ['? : emp |= (a < b || c == 2) : emp', 'a < b || c == 2'],
    ['? : hls(x, y) |= blk(x, y)', 'x < y'],
    ['? : blk(a, b) * blk(c, d) |= blk(a, d)', 'b == c'],
    ['? : a |-> u |= a |-> v', 'u == v'],
    ['? : a |-> u |= c |-> u', 'a == c'],
    ['? : a |-> u |= exists e. a |-> e + 1', '0 < u'],
    ['? : x |-> s * blk(x + 1, z) |= hls(x, z)', 'z == x + s'],
    ['? : x |-> n * blk(x + 1, x + n) |= hls(x, x + n; v)', 'n <= v'],
    ['? : x |-> n * blk(x + 1, x + n) |= hls(x, x + n; v - 1)', 'n < v'],
    ['? : hls(a, b; u) |= hls(a, b; v)', 'u <= v'],
    ['? && b == a + 12 : hls(a, b; v) |= hls(a, b; 5)', 'v <= 5'],
    ['? : x |-> s * blk(x + 1, z) |= hls(x, z; v)', 'z == x + s && s <= v'],
    ['? : a |-> u * b |-> v * c |-> w |= a |-> 1 * b |-> 2 * c |-> 3', 'u == 1 && v == 2 && w == 3'],
    ['? && a <= b <= c : hls(a, c; 2) |= hls(a, b; 2) * hls(b, c; 2)', '(b - a) % 2 == 0'],
    ['? : hls(a, b) |= exists e. chunk(a, e) * hls(e, b)', 'a < b'],
    ['? : x |-> s * blk(x + 1, z) |= exists e. x |-> e * blk(x + 1, x + e)', 'z == x + s'],
  ])('for %s is %s', async (entailment, expected) => {
    expect((await suggestionsFor(`entail { ${entailment} }`))[0]).toBe(expected);
  });

  it.each([
    [FLAGS, '? : x |-> s * x + 1 |-> f * blk(x + 2, x + s) |= flags(x, x + s)', 'f <= 1'],
    [TAGS, '? && 4 <= s : x |-> s * blk(x + 1, x + s - 1) * x + s - 1 |-> s |= tags(x, x + s)', 's % 2 == 0'],
    [TAGS, '? : x |-> 6 * blk(x + 1, x + 5) * x + 5 |-> u |= tags(x, x + 6)', 'u == 6'],
  ])('follows a declared layout (%#)', async (layout, entailment, expected) => {
    expect((await suggestionsFor(`${layout} entail { ${entailment} }`))[0]).toBe(expected);
  });
});

it('offers no assumption that is stronger than another', async () => {
  expect(await suggestionsFor('entail { ? : x |-> n * blk(x + 1, x + n) |= hls(x, x + n; 8) }')).toEqual(['n <= 8']);
});

it('puts a mend that empties a list after one that does not', async () => {
  const source = 'entail { ? && b < c : hls(a, b) * hls(b, c) |= exists e. hls(a, x) * chunk(x, e) * hls(e, c) }';
  expect((await suggestionsFor(source))[0]).toBe('b == x');
});

it.each([
  ['the antecedent contradicts the mend', '? && u < v : a |-> u |= a |-> v'],
  ['no constraint can help', '? : blk(a, b) |= hls(a, b)'],
  ['it takes four', '? : a |-> u * b |-> v * c |-> w * d |-> n |= a |-> 1 * b |-> 2 * c |-> 3 * d |-> 4'],
  ['it is valid already', '? : blk(a, b) |= blk(a, b)'],
])('offers nothing where %s', async (_, entailment) => {
  expect(await suggestionsFor(`entail { ${entailment} }`)).toEqual([]);
});

it('soon stops looking for alternatives where answers are slow', async () => {
  const source = 'entail { ? : hls(a, b; u) |= hls(a, b; v) }';
  const slow = (query) => ({ ...decideHere(query), ms: 1000 });
  expect((await suggestionsFor(source)).length).toBeGreaterThan(1);
  expect(await suggestionsFor(source, questionsOf(slow))).toEqual(['u <= v']);
});

describe('names', () => {
  it("include the antecedent's own existentials", async () => {
    expect(await suggestionsFor('entail { exists e. ? : a |-> e |= a |-> 3 }')).toEqual(['e == 3']);
  });

  it("replace an abbreviation's existential by what it equals", async () => {
    const source = 'pred p(q, r) { exists e. e == r + 1 : q |-> e } entail { ? : p(a, n) |= a |-> 3 }';
    expect(await suggestionsFor(source)).toEqual(['n == 2']);
  });

  it('leave out one that nothing determines', async () => {
    expect(await suggestionsFor('pred p(q) { exists e. q |-> e } entail { ? : p(a) |= a |-> 3 }')).toEqual([]);
  });

  it('leave out a variable that an existential hides', async () => {
    expect(await suggestionsFor('entail { exists u. ? : a |-> u |= a |-> u }')).toEqual([]);
  });
});

describe('answers that are unknown', () => {
  const source = 'entail { ? : a |-> u |= a |-> v }';

  it('never count as a mend', async () => {
    const doubting = (query) => {
      const result = decideHere(query);
      return result.verdict === 'valid' ? { verdict: 'unknown', cause: 'incomplete', reason: '', ms: 0 } : result;
    };
    expect(await suggestionsFor(source, questionsOf(doubting))).toEqual([]);
  });

  it('end the search once the time is spent', async () => {
    const slow = vi.fn((query) => ({ ...decideHere(query), ms: 100 }));
    expect(await suggestionsFor(source, questionsOf(slow, 100))).toEqual([]);
    expect(slow).toHaveBeenCalledOnce();
  });
});

describe('beyond one alternative and the simple lists', () => {
  const LISTS = `
    pred sized(p, left, q, last) {
      p == q && left == last : emp | exists r. p |-> r - p * p + 1 |-> left * blk(p + 2, r) * sized(r, r - p, q, last)
    }
    pred counted(p, q, k) { p == q && k == 0 : emp | exists r. chunk(p, r) * counted(r, q, k - 1) }
    pred aligned(p, q) { p == q : emp | exists r. p % 4 == 0 : chunk(p, r) * aligned(r, q) }
    pred bodies(p, q) { p == q : emp | exists r. p - 1 |-> r - p * span(p, r - 1) * bodies(r, q) }`;

  it.each([
    ['? : a |-> u |= emp | a |-> v', 'u == v'],
    ['? : a |-> u * blk(x, y) |= a |-> v * true', 'u == v'],
    ['? : span(x, y) |= blk(x, y)', 'x < y'],
    ['? : blk(x, y) |= exists m. blk(x, m) * blk(m, y)', 'x + 2 <= y'],
    ['? : sized(x, a, y, b) * sized(y, c, z, d) |= sized(x, a, z, d)', 'b == c'],
    ['? : chunk(x, y) * counted(y, z, n) |= counted(x, z, s)', 's == n + 1'],
    ['? : chunk(x, y) |= aligned(x, y)', 'x % 4 == 0'],
    ['? : x - 1 |-> s * span(x, y - 1) |= bodies(x, y)', 'y == x + s'],
  ])('%s', async (query, wanted) => expect(await suggestionsFor(`${LISTS} entail { ${query} }`)).toContain(wanted));

  it('only the alternatives that fail get the assumption', async () => {
    const { query } = read('entail { x == y : blk(x, z) | a |-> 0 * hls(x, y) | hls(x, y) |= blk(x, x + 1) * true }');
    const [{ assumptions, antecedents }] = await suggest(query, questionsOf());
    expect([printConstraint(and(assumptions)), antecedents]).toEqual(['x < y', [1, 2]]);
  });
});
