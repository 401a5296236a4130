import { describe, expect, test } from 'vitest';
import { describeLayout, type List } from '#logic';
import { checkError, listWith, queryOf } from './source.js';

function described(declaration: string, call = 'list(a, b; v)') {
  return describeLayout((queryOf(`${declaration}\nsat { ${call} }`).antecedent.atoms[0] as List).layout);
}

const BODY = 'x |-> z - x * blk(x + 1, z) * list(z, y; v)';

describe('a layout', () => {
  test("is the paper's, with the paper's summary", () => {
    expect(described('', 'hls(a, b; v)')).toEqual({
      cells: [
        { address: 'x', role: 'header, determines the size' },
        { address: 'x + 1 … x + size - 1', role: 'body' },
      ],
      cases: ['2 <= size <= v && [x] == size'],
      leastSize: 2n,
      numbers: [],
      summary: 'y - x == 0 || 3 <= v && 2 <= y - x || 2 <= v && 2 <= y - x && (y - x) % 2 == 0',
    });
  });

  test.each([
    ['z >= x + 3', '3 <= size'],
    ['z - x > 2', '3 <= size'],
    ['!(z <= x + 2) && x != y && z <= y', '3 <= size'],
    ['2 * z >= 2 * x + 5', '3 <= size'],
    ['z - x < v', '2 <= size <= v - 1'],
    ['(z - x) % 8 == 0 && z - x >= 9', '16 <= size && size % 8 == 0'],
    ['z % 2 == x % 2', '2 <= size && size % 2 == 0'],
    ['(z - x) % 4 < 1', '4 <= size && size % 4 == 0'],
    ['(z - x - 1) % 8 == 0', '9 <= size && size % 8 == 1'],
  ])('with %s has the sizes %s', (constraint, sizes) => {
    expect(described(listWith(`exists z. ${constraint} : ${BODY}`)).cases).toEqual([`${sizes} && [x] == size`]);
  });

  test("has its declaration's names for sizes, divisors and large numbers", () => {
    const constants = 'const PAGE = 0x1000 const TAKEN = 1 << 31 const MAGIC = 0xbeef const ALIGN = 16 const NEXT = 2';
    const rule = `exists z. PAGE <= z - x < TAKEN && x % ALIGN == 0
      : x |-> z - x + TAKEN * x + 1 |-> MAGIC * x + NEXT |-> 0x12345 * blk(x + 3, z) * list(z, y; v)`;
    expect(described(`${constants}\n${listWith(rule)}`).cases).toEqual([
      'PAGE <= size <= TAKEN - 1 && x % ALIGN == 0 && [x] == size + TAKEN && [x + 1] == MAGIC && [x + 2] == 0x12345',
    ]);
  });

  test('has a summary without a part that the others cover', () => {
    expect(described(listWith(`exists z. z - x <= 100 : ${BODY}`)).summary).toBe('y - x == 0 || 2 <= y - x');
  });

  test('may count its size in words', () => {
    const rule = 'exists words. x |-> words * blk(x + 1, x + 8 * words) * list(x + 8 * words, y; v)';
    expect(described(listWith(rule)).cases[0]).toContain('8 <= size && size % 8 == 0');
  });

  test('may keep two flags in the low bits of its size', () => {
    const rule = `exists z, f, g. f <= 1 && g <= 1 && (z - x) % 4 == 0
      : x |-> z - x + f + (2 * g) * blk(x + 1, z) * list(z, y; v)`;
    expect(described(listWith(rule)).cases).toHaveLength(4);
  });

  test('may state its alignment by a multiple, and hand on the flag in its low bit', () => {
    const declaration = `pred list(x, s, y) { x == y : emp | exists f, z, units, size. s + f >= 1 && f <= 1
      && size == 2 * units && z == x + size : x |-> size + f * blk(x + 1, z) * list(z, f, y) }`;
    expect(described(declaration, 'list(a, u, b)').cases).toContain(
      'if s == 1 || 2 <= s: 2 <= size && size % 2 == 0 && [x] == size, then state 0',
    );
  });

  test('may take the flag in its low bit as an argument', () => {
    const declaration = `pred list(x, y, k) { x == y : emp
      | exists z. 0 <= k <= 1 && (z - x) % 2 == 0 : x |-> z - x + k * blk(x + 1, z) * list(z, y, k) }`;
    expect(described(declaration, 'list(a, b, u)').cases).toHaveLength(2);
  });

  test('may have a flag in the low bit of a case with one size', () => {
    const rule = `exists z, n, f. z == x + n && n % 2 == 0 && f <= 1 && n <= 4 && (f == 0 || 4 <= n)
      : x |-> n + f * blk(x + 1, z) * list(z, y; v)`;
    expect(described(listWith(rule)).cases).toContain('4 <= size <= 4 && [x] == size + 1');
  });

  test('may have one size, stated by its addresses', () => {
    expect(described(listWith('x |-> 4 * blk(x + 1, x + 4) * list(x + 4, y; v)')).cases).toEqual([
      '4 <= size <= 4 && [x] == 4',
    ]);
  });

  test('may leave the next state to the next chunk', () => {
    const declaration = `pred list(x, s, y) {
      x == y : emp | exists z, t. s <= 1 && s + t <= 1 : x |-> z - x * x + 1 |-> s * blk(x + 2, z) * list(z, t, y) }`;
    expect(described(declaration, 'list(a, u, b)').cases).toContain(
      'in state 0 or 1: 3 <= size && [x] == size && [x + 1] == 1, then state 0',
    );
  });
});

test.each([
  ['', 'z - x', 'back link'],
  ['', 'x', 'back link'],
  ['s == x :', 'f', 'free link'],
  ['', 's + 1', 'total'],
  ['', 's - (z - x)', 'total'],
  ['s <= 3 :', 's - 1', 'total'],
  ['0 <= s <= 3 :', 's - 1', 'state'],
  ['f <= 1 :', 'f', 'state'],
])('with `%s`, a number that becomes %s is a %s', (constraint, next, role) => {
  const rule = `exists z, f. ${constraint} x |-> z - x * x + 1 |-> f * blk(x + 2, z) * list(z, ${next}, y)`;
  const list = queryOf(`pred list(x, s, y) { x == y : emp | ${rule} } sat { list(a, u, b) }`).antecedent
    .atoms[0] as List;
  expect(list.layout.parameters[1].role).toBe(role);
});

describe('a declaration outside the class', () => {
  test.each([
    ['exists z. x |-> z - x * «blk(x + 2, z)» * list(z, y; v)', 'list-gap', 'offset 1'],
    ['exists z. x |-> z - x * «blk(x + 1, z - 1)» * list(z, y; v)', 'list-gap', 'gap'],
    ['exists z, w. x |-> z - x * «blk(x + 1, w)» * list(z, y; v)', 'list-gap', 'gap'],
    ['exists z. «x |-> 0» * blk(x + 1, z) * list(z, y; v)', 'list-size-cell', 'No header cell determines'],
    ['exists z. blk(x, z - 1) * «z - 1 |-> z - x» * list(z, y; v)', 'list-size-cell', 'header cell'],
    ['exists z, f. f <= 1 : «x |-> z - x + f» * blk(x + 1, z) * list(z, y; v)', 'list-size-cell', 'two sizes'],
    ['«exists z. x <= z : list(z, y; v)»', 'list-empty-chunk', 'empty'],
    ['exists z. x |-> z - x * «hls(x + 1, z)» * list(z, y; v)', 'list-nested', 'may be empty'],
    ['exists z. «x |-> z» * list(z, y; v)', 'list-linked', 'linked list'],
    ['exists z. «x |-> z» * blk(x + 1, x + 4) * list(z, y; v)', 'list-linked', 'linked list'],
    ['exists z. x |-> z - x * «x |-> 0» * blk(x + 1, z) * list(z, y; v)', 'list-cell', 'twice'],
    ['exists z. x |-> z - x * blk(x + 1, z) * «list(z, y; 5)»', 'list-arguments', '`v`'],
    [`exists z. «z + 2 <= y» : ${BODY}`, 'list-end', 'where the list ends'],
    [`exists z. «z - x >= 70000» : ${BODY}`, 'too-large', '65536'],
  ])('%s', (rule, code, words) => checkError(listWith(rule), code, words));

  test('a least size that is not constant', () => {
    const rule = 'exists z. «n <= z - x» : x |-> z - x * blk(x + 1, z) * list(z, y, n)';
    checkError(`pred list(x, y, n) { x == y : emp | ${rule} }`, 'list-size', 'not constant');
  });

  test.each(['1 - s', '2 * s', 's + f'])('a number that becomes %s', (next) => {
    const rule = `exists z, f. x |-> z - x * x + 1 |-> f * blk(x + 2, z) * «list(z, ${next}, y)»`;
    checkError(`pred list(x, s, y) { x == y : emp | ${rule} }`, 'list-state', '0 <= s');
  });

  test.each(['chunk(z, y)', 'blk(z, y - 1) * y - 1 |-> y - z'])('a last chunk %s after a shorter list', (chunk) => {
    checkError(
      `pred list(x, y) { x == y : emp | exists z. «list(x, z)» * ${chunk} }`,
      'list-recursion',
      'must start where',
    );
  });

  test('an empty rule that leaves the ends apart', () => {
    checkError('pred list(x, y) { «x <= y : emp» | exists z. chunk(x, z) * list(z, y) }', 'list-empty-rule', 'x == y');
  });

  test('too many cases', () => {
    const sizes = Array.from({ length: 70 }, (_, index) => `z - x == ${2 * index + 2}`).join(' || ');
    checkError(listWith(`«exists z. ${sizes} : ${BODY}»`), 'too-many-cases', '64');
  });
});

describe('the description of a list', () => {
  test('has its padding, links, totals and least size', () => {
    const declaration = `pred list(x, prev, n, y) {
      x == y && n == 0 : emp
      | exists z. x |-> z - x * blk(x + 1, x + 4) * x + 4 |-> prev * span(x + 5, z) * list(z, x, n - (z - x), y) }`;
    expect(described(declaration, 'list(a, c, n, b)')).toMatchObject({
      cells: [
        { address: 'x', role: 'header, determines the size' },
        { address: 'x + 1 … x + 3', role: 'padding' },
        { address: 'x + 4', role: 'header, back link' },
        { address: 'x + 5 … x + size - 1', role: 'body, which may be empty' },
      ],
      cases: ['5 <= size && [x] == size && [x + 4] == prev && next prev == x && next n == n - size'],
      leastSize: 5n,
      numbers: [
        { name: 'prev', role: expect.stringContaining('a back link') },
        { name: 'n', role: expect.stringContaining('a total') },
      ],
    });
  });

  test('speaks of addresses by its cursor', () => {
    const rule = 'exists z. x % 8 == 0 : x - 1 |-> z - x * blk(x, z - 1) * list(z, y; v)';
    const { cells, cases, summary } = described(listWith(rule));
    expect([cells[0].address, cases]).toEqual(['x - 1', ['2 <= size && x % 8 == 0 && [x - 1] == size']]);
    expect(summary).toBe('y - x is a sum of sizes with 2 <= size');
  });
});
