import { expect, it, vi } from 'vitest';
import { originOf } from '#logic';
import { findConflict } from '../../src/repair/conflict.js';
import { decideHere, questionsOf, read } from './harness.js';

/** The parts of the conflict are marked «so». */
async function check(marked, questions = questionsOf()) {
  const { text, query } = read(marked.replace(/[«»]/g, ''));
  const { parts, minimal } = await findConflict(query, questions);
  const found = parts.map((part) => originOf(query, part)).map(({ start, end }) => text.slice(start, end));
  expect([...new Set(found)].sort()).toEqual([...marked.matchAll(/«(.*?)»/g)].map(([, part]) => part).sort());
  return minimal;
}

it.each([
  'sat { a < b && «u < v» && 0 < w && «v < u» : blk(a, b) }',
  'sat { u == 1 && «a + 1 == 0» : hls(a, b) }',
  'sat { u < v : c |-> u * «blk(a, a)» * hls(b, d) }',
  'sat { 0 < a && «b == a + 1» : c |-> 0 * «hls(a, b)» }',
  'sat { «a <= c» && «c < b» && d < a : «blk(a, b)» * d |-> 1 * «c |-> 0» }',
  'sat { «b == a + 7» && «v <= 2» && 0 < v : «hls(a, b; v)» }',
  'sat { 0 < a && «v < 2» : «chunk(a, b; v)» * hls(b, c) }',
  'entail { u < v : «blk(a, b)» * hls(c, d) * «blk(b, a)» |= c |-> 1 }',
  `pred bounded(x, y) { x == y : emp | exists z. 2 <= z - x <= v : x |-> z - x * blk(x + 1, z) * bounded(z, y) }
   sat { «a < b» && v != 1 && «v <= 1» : «bounded(a, b)» }`,
])('marks %s', async (marked) => {
  expect(await check(marked)).toBe(true);
});

it('asks few questions of many parts', async () => {
  const padding = (from) => Array.from({ length: 100 }, (_, index) => `w != ${from + index}`).join(' && ');
  const answer = vi.fn(decideHere);
  await check(`sat { ${padding(0)} && «u < v» && ${padding(100)} && «v < u» }`, questionsOf(answer));
  // One for the whole, and two a halving for each of the two parts.
  expect(answer.mock.calls.length).toBeLessThanOrEqual(1 + 2 * 2 * Math.ceil(Math.log2(202)));
});

it.each([
  ['strict', (low, high) => `${low} < ${high}`],
  ['of equations', (low, high) => `${high} == ${low} + 2`],
  ['with a shared variable', (low, high) => `!(${low} + v >= ${high})`],
])('asks few questions of a ring that is %s, among other parts', async (_, link) => {
  const names = Array.from({ length: 64 }, (_, index) => `r${index}`);
  const links = names.map((name, index) => `«${link(name, names[(index + 1) % 64])}» && w != ${index}`);
  const answer = vi.fn(decideHere);
  expect(await check(`var ${names} sat { ${links.join(' && ')} : r0 |-> 0 * blk(r5, u) }`, questionsOf(answer))).toBe(
    true,
  );
  expect(answer.mock.calls.length).toBeLessThan(30);
});

it('keeps what it had no time to rule out, and says so', async () => {
  const slow = vi.fn((query) => ({ ...decideHere(query), ms: 100 }));
  expect(await check('sat { «a < b» && «u < v» && «v < u» }', questionsOf(slow, 100))).toBe(false);
  expect(slow).toHaveBeenCalledOnce();
});

it('finds none in a formula that has a model', async () => {
  const conflict = await findConflict(read('sat { a < b }').query, questionsOf());
  expect(conflict).toMatchObject({ verdict: 'unknown', reason: 'the formula has a model' });
});
