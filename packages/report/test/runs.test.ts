// The state and the picture at each step of a failing run.

import { expect, test } from 'vitest';
import { loadSpecification } from '#language';
import { readCell } from '#logic';
import { findFailingRun } from '../../procedures/src/concrete/interpreter.js';
import { pointersOf } from '../src/describe/pointers.js';
import { describeRun } from '../src/describe/run.js';
import { drawForPage } from '../src/drawing/drawing.js';
import { stepPicture } from '../src/drawing/run-picture.js';
import { elementsOf, run } from './support.js';

const { program } = loadSpecification(`
proc walk(p) requires chunk(p, p + 3) ensures chunk(p, p + 3) {
  if (0 < p) { let inner = p + 1; put(inner, *p); }
  let stop = p + *p;
  *stop = 0;
}
proc put(q, v) requires blk(q, q + 1) ensures q |-> v { *q = v; }`).procedures[0];

const model = { stack: new Map([['p', 10n]]), heap: [run(10, [3, 0, 0])] };
const failing = findFailingRun(program, { globals: new Map(), locals: model.stack, memory: model.heap, loops: [] });
const failure = { ...failing, start: { kind: 'entry' }, model };
const description = describeRun(program, failure);

test('each line has the names in scope, and the memory as the writes so far leave it', () => {
  expect(
    description.lines.map(({ effects, state }) => [effects, [...state.stack.keys()].join(), readCell(state.heap, 11n)]),
  ).toEqual([
    ['true', 'p', 0n],
    ['inner = 11', 'p,inner', 0n],
    ['reads [10] = 3; calls put with q = 11 and v = 3', 'p,inner', 0n],
    ['writes [11] = 3', 'q,v', 3n],
    ['reads [10] = 3; stop = 13', 'p,stop', 3n],
    ['✗ the write fails', 'p,stop', 3n],
  ]);
});

test('a picture marks the cells that its step touches, and the variables that point into the memory', () => {
  const drawn = (index) => {
    const picture = stepPicture(failure, description, index);
    const cells = elementsOf(drawForPage(picture).lines[0].source).filter((one) => /^cell ./.test(one.class ?? ''));
    return [picture.ticks.map(({ terms }) => terms.join()), cells.map(({ children }) => children[0].text)];
  };
  expect(drawn(undefined)).toEqual([['p'], []]);
  expect(drawn(3)).toEqual([['q'], ['11: 3, written']]);
  expect(drawn(4)).toEqual([['p', 'stop'], ['10: 3, read']]);
  expect(drawn(5)).toEqual([['p', 'stop'], ['13: not in the heap, at fault']]);
});

test('a size is no pointer, even where it is part of an address', () => {
  const [{ program }] = loadSpecification(`
proc carve(p, z, want) requires blk(p, z) ensures blk(p, z) {
  let size = z - p;
  let cut = p + want;
  p[want] = size - want;
}`).procedures;
  expect([...pointersOf(program)].sort()).toEqual(['cut', 'p', 'z']);
});
