import { expect, test } from 'vitest';
import { findFault, walkList, type List } from '#logic';
import { listWith, queryOf } from './source.js';

const BILLION = 1_000_000_000n;

function run(start: bigint, size: bigint, repeat: bigint, cells: bigint[], moving: bigint[] = []) {
  return { start, size, repeat, cells: new Map(cells.map((value, offset) => [BigInt(offset), value])), moving };
}

function modelOf(end: bigint, ...heap: ReturnType<typeof run>[]) {
  return {
    stack: new Map([
      ['a', 0n],
      ['b', end],
    ]),
    heap,
  };
}

function faultOf(text: string, model: ReturnType<typeof modelOf>) {
  return findFault(queryOf(text).antecedent, model);
}

test('a billion chunks are one stretch', () => {
  const list = queryOf('sat { hls(a, b; 3) }').antecedent.atoms[0] as List;
  expect(walkList(list, modelOf(3n * BILLION, run(0n, 3n, BILLION, [3n])))).toEqual([
    { start: 0n, sizes: [3n], repeat: BILLION },
  ]);
});

test('a bad chunk after a billion good ones is found', () => {
  const model = modelOf(2n * BILLION + 4n, run(0n, 2n, BILLION, [2n]), run(2n * BILLION, 4n, 1n, [4n]));
  expect(faultOf('sat { hls(a, b; 3) }', model)).toMatchObject({
    chunk: 2n * BILLION,
    defect: { kind: 'large', size: 4n },
  });
});

test('a billion zeros are a list whose headers hold 0', () => {
  const text = `${listWith('exists z. x |-> z - x - 2 * blk(x + 1, z) * list(z, y; v)')} sat { list(a, b) }`;
  expect(faultOf(text, modelOf(BILLION, run(0n, BILLION, 1n, [])))).toBeUndefined();
  expect(faultOf(text, modelOf(BILLION + 1n, run(0n, BILLION + 1n, 1n, [])))).toMatchObject({
    chunk: BILLION,
    defect: { kind: 'overrun' },
  });
});

test('a next address must move with its chunk', () => {
  const text = `${listWith('exists z. x |-> z * blk(x + 1, z) * list(z, y; v)')} sat { list(a, b) }`;
  expect(faultOf(text, modelOf(2n * BILLION, run(0n, 2n, BILLION, [2n], [0n])))).toBeUndefined();
  expect(faultOf(text, modelOf(2n * BILLION, run(0n, 2n, BILLION, [2n])))).toMatchObject({
    chunk: 2n,
    defect: { kind: 'small' },
  });
});

test('a moving field is caught where it passes its bound, deep in a run', () => {
  const rule = 'exists z, f. f <= 3000000 : x |-> z - x * x + 1 |-> f * blk(x + 2, z) * list(z, y; v)';
  const model = modelOf(3n * BILLION, run(0n, 3n, BILLION, [3n, 0n], [1n]));
  expect(faultOf(`${listWith(rule)} sat { list(a, b) }`, model)).toMatchObject({
    chunk: 3_000_003n,
    address: 3_000_004n,
  });
});

test('a moving cell may meet its cases in turn', () => {
  const rule = 'exists z, f. f % 2 == 0 || f % 2 == 1 : x |-> z - x * x + 1 |-> f * blk(x + 2, z) * list(z, y; v)';
  const model = modelOf(3n * BILLION, run(0n, 3n, BILLION, [3n, 0n], [1n]));
  expect(faultOf(`${listWith(rule)} sat { list(a, b) }`, model)).toBeUndefined();
});

test.each([
  ['a < 0 && true : blk(a, b)', { kind: 'constraint', constraint: 0 }],
  ['blk(b, a)', { kind: 'shape', atom: 0 }],
  ['blk(a, b - 1)', { kind: 'leak', address: 3n, end: 4n }],
  ['blk(a, b) * b |-> 0', { kind: 'missing', atom: 1, address: 4n }],
  ['blk(a, b) * a + 1 |-> 0', { kind: 'overlap', atom: 1, other: 0, address: 1n }],
  ['a |-> 5 * blk(a + 1, b)', { kind: 'value', atom: 0, address: 0n, actual: 4n }],
])('%s is false of one chunk of size 4', (formula, fault) => {
  expect(faultOf(`sat { ${formula} }`, modelOf(4n, run(0n, 4n, 1n, [4n])))).toEqual(fault);
});
