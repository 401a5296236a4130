import { expect, test } from 'vitest';
import { open, sharedServer } from './support.js';

const server = sharedServer();

test('the error is on the nearest alternative, and leads to the others', async () => {
  const buffer = open(server.client, 'var x\nentail pick { x |-> 4 | exists n. n == 5 : x |-> n |= emp | x |-> 4 }');
  const [error] = await buffer.problems();
  expect(error.range.start.character).toBe(buffer.text.split('\n')[1].lastIndexOf('x |-> 4'));
  expect(error.message).toContain("in the antecedent's alternative 2, no alternative of the consequent holds");
  expect(error.relatedInformation.at(-1).message).toMatch(/^alternative 1 fails: the cell at x = \d+ is left over/);
  expect(await buffer.hints()).toContain('n⟨5⟩');
  await buffer.take('pick', 'Insert');
  await buffer.states('fails', 'holds');
  expect(buffer.text).toContain('n == 5');
});

test('an assumption goes once into each written alternative that fails', async () => {
  const declarations = 'var x, y\npred bit(a) { a |-> 0 | a |-> 1 }\n';
  const buffer = open(server.client, `${declarations}entail mended { x == y : x |-> 2 | bit(x) |= blk(y, y + 1) }`);
  await buffer.take('mended', 'Assume');
  await buffer.states('holds');
  expect(buffer.text).toContain('{ x == y : x |-> 2 | x == y : bit(x) |=');
});

test('each alternative without a model has its conflict marked', async () => {
  const buffer = open(server.client, 'var x, y\nsat none { x < x : emp | y == x : blk(x, y) }');
  await expect
    .poll(() => server.client.diagnostics(buffer.uri)?.map(({ message }) => message), { timeout: 60_000 })
    .toEqual([
      'none: the formula has no model',
      'This has no model by itself in alternative 1.',
      'One of 2 parts that have no model together in alternative 2.',
      'One of 2 parts that have no model together in alternative 2.',
    ]);
});

test('a least size that the blk rules out gets a hint, whose fix allows it', async () => {
  const buffer = open(
    server.client,
    `var b
pred units(x, y) { x == y : emp | exists u. 1 <= u : x |-> u * blk(x + 1, x + u) * units(x + u, y) }
pred roomy(x, y) { x == y : emp | exists u. 2 <= u : x |-> u * blk(x + 1, x + u) * roomy(x + u, y) }
pred silent(x, y) { x == y : emp | exists z. x |-> z - x * blk(x + 1, z) * silent(z, y) }
pred item(x, n) { x |-> n * blk(x + 1, x + n) }
pred items(x, y) { x == y : emp | exists n. 1 <= n : item(x, n) * items(x + n, y) }
sat bare { units(b, b + 1) }`,
  );
  await buffer.states('fails');
  const hints = server.client.diagnostics(buffer.uri).filter(({ code }) => code === 'body-cannot-be-empty');
  expect(hints.map(({ range, tags }) => [range.start.line, tags])).toEqual([
    [1, undefined],
    [5, undefined],
  ]);
  await buffer.take('blk(x + 1, x + u)', 'Change to `span`');
  await buffer.states('holds');
});

test('the hover of a valid entailment has its frame, and says where a cross-check is not independent', async () => {
  server.client.configure({ crossCheck: true });
  const buffer = open(server.client, 'var x, y, z\nentail part { hls(x, y) * hls(y, z) |= hls(x, y) * true }');
  await buffer.states('holds');
  const hover = JSON.stringify(await buffer.hover('part'));
  expect(hover).toContain('```slah\\nhls(y, z)\\n```');
  expect(hover).toContain('no independent opinion');
});
