import { parseFragment } from 'parse5';
import { expect } from 'vitest';
import { loadSpecification } from '#language';
import { addressTerms, checkModel, consequentsOf, printTerm, refutation } from '#logic';
import { indexLines } from '#text';

const DECLARATIONS = `
var b, e, t, t0, sz, rsz, x, y, z, u, v
pred inv(cur) { b <= cur : hls(b, cur; rsz - 1) * hls(cur, e) }
pred tagged(x, y) {
  x == y : emp
  | exists z, f. 4 <= z - x && (z - x) % 2 == 0 && f <= 1
    : x |-> z - x + f * blk(x + 1, z - 1) * z - 1 |-> z - x + f * tagged(z, y)
}
pred evens(x, y) { x == y : emp | exists z. (z - x) % 2 == 0 : chunk(x, z) * evens(z, y) }
pred odds(x, y) { x == y : emp | exists z. (z - x) % 2 == 1 : chunk(x, z) * odds(z, y) }
pred linked(x, y) { x == y : emp | exists z, f. f <= 1 : x |-> f * x + 1 |-> z * blk(x + 2, z) * linked(z, y) }
pred apart(x, before, y, last) {
  x == y && before == last : emp
  | exists z, f. f <= 1 && (before == 1 || f == 1) : x |-> z - x * x + 1 |-> f * blk(x + 2, z) * apart(z, f, y, last)
}
pred switched(x, y, on) { x == y : emp | exists z. on == 1 : chunk(x, z) * switched(z, y, on) }
`;

/** The only query in the text, which may use the declarations above. */
export function load(query, path = 'spec.slah') {
  const text = `${query}\n${DECLARATIONS}`;
  const { claims, problems } = loadSpecification(text, path);
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  const sources = { path, sourceOf: () => ({ path, lines: indexLines(text) }) };
  return { claim: claims[0], query: claims[0].query, sources, quote: ({ start, end }) => text.slice(start, end) };
}

/** A run from `start` of these values, or of `size` cells. */
export function run(start, values, { size = values.length, repeat = 1, moving = [] } = {}) {
  return {
    start: BigInt(start),
    size: BigInt(size),
    repeat: BigInt(repeat),
    cells: new Map(values.map((value, offset) => [BigInt(offset), BigInt(value)]).filter(([, value]) => value !== 0n)),
    moving: moving.map(BigInt),
  };
}

/** A query with a model or counter-model that has passed the checker, which also finds its fault. */
export function decided(text, values, heap = []) {
  const loaded = load(text);
  const { query } = loaded;
  const given = { stack: new Map(Object.entries(values).map(([name, value]) => [name, BigInt(value)])), heap };
  expect(checkModel(query, given)).toBe(true);
  if (query.kind === 'sat') return { ...loaded, result: { verdict: 'sat', model: given, ms: 1 } };
  return { ...loaded, result: { ...refutation(consequentsOf(query), given), ms: 1 } };
}

/** Reads an order such as "x = y < z". */
export function orderOf(query, text) {
  const termOf = (printed) => addressTerms(query).find((term) => printTerm(term) === printed);
  return text.split(' < ').map((equal) => equal.split(' = ').map(termOf));
}

export const offByOne = () =>
  decided(
    `entail step {
  sz <= rsz : hls(b, t0; rsz - 1) * t0 |-> sz * blk(t0 + 1, t) * hls(t, e)
  |= inv(t)
}`,
    { b: 1, t0: 1, sz: 4, rsz: 4, t: 5, e: 7 },
    [run(1, [4, 0, 0, 0]), run(5, [2, 0])],
  );

/** Every element of the HTML as a browser reads it, with its attributes and its text. */
export function elementsOf(html) {
  const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join('');
  const below = (node) =>
    (node.childNodes ?? []).filter(({ tagName }) => tagName).flatMap((child) => [child, ...below(child)]);
  const describe = (node) => ({
    ...Object.fromEntries(node.attrs.map(({ name, value }) => [name, value])),
    tag: node.tagName,
    text: textOf(node),
    children: node.childNodes.filter(({ tagName }) => tagName).map(describe),
  });
  return below(parseFragment(html)).map(describe);
}
