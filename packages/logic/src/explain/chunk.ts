// What the cells of one chunk are for, for reasons and drawings.

import { followList } from '../check/breach.js';
import { and, or, substituteConstraint, type Constraint } from '../constraint.js';
import { extentOf } from '../definition.js';
import { equal } from '../formulas.js';
import { cellVariable, SIZE, START, type ChunkCase } from '../layout.js';
import { asConstraint, variablesOfCube } from '../linear/cube.js';
import { eliminate } from '../linear/eliminate.js';
import { instanceOf } from '../lists/instance.js';
import { linkOffset, storedVariable } from '../lists/links.js';
import { readCell, type Model } from '../model.js';
import { unlessTooHard } from '../presburger/effort.js';
import { System } from '../presburger/system.js';
import type { List } from '../query.js';
import { coefficientOf, constant, evaluate, isConstant, minus, overlay, variable, type Term } from '../term.js';
import { cellAddress } from './defect.js';

/** A chunk of a concrete heap, read as one case of its list. */
export interface ReadChunk {
  readonly start: bigint;
  readonly size: bigint;
  readonly kind: ChunkCase;
  /** The links that it stores. */
  readonly links: readonly StoredLink[];
}

export interface StoredLink {
  /** An index of the layout's `numbers`. */
  readonly number: number;
  readonly cell: bigint;
  readonly value: bigint;
}

/** `undefined` if no case fits its cells, whatever state and numbers it is reached with. */
export function readChunk(list: List, model: Model, start: bigint, size: bigint): ReadChunk | undefined {
  const { cases, numbers } = instanceOf(list);
  const fitting = cases.flatMap((kind) => {
    const local = new Map([
      [START, start],
      [SIZE, size],
    ]);
    for (const offset of kind.offsets)
      local.set(cellVariable(offset), readCell(model.heap, cellAddress(start, size, offset)) ?? 0n);
    const values = overlay(local, model.stack);
    const known = (name: string): Term | undefined =>
      values.get(name) === undefined ? undefined : constant(values.get(name)!);
    const system = System.of([substituteConstraint(asConstraint(kind.literals), known)]);
    return unlessTooHard(() => system.solution()) ? [{ kind, system }] : [];
  });
  // A chunk without a header may be told from a free one only by the link with which the list reaches it.
  const handed = fitting.length > 1 && numbers.length > 0 ? numbersAt(list, model, start) : undefined;
  const chosen = fitting.find(({ system }) => handed && unlessTooHard(() => system.allows(handed))) ?? fitting[0];
  if (!chosen) return undefined;
  const { kind, system } = chosen;
  const links = numbers.flatMap((link, number) => {
    const offset = linkOffset(kind, link);
    const value = offset === undefined ? undefined : system.fixedValue(variable(storedVariable(link)));
    return value === undefined ? [] : [{ number, cell: cellAddress(start, size, offset!), value }];
  });
  return { start, size, kind, links };
}

/** Says which numbers the list hands to the chunk at the address, if it gets there. */
function numbersAt(list: List, model: Model, address: bigint): Constraint | undefined {
  const { farthest } = followList({ ...list, end: constant(address) }, model).walk;
  const having = ({ values }: (typeof farthest.calls)[number]): Constraint =>
    and(list.layout.numbers.map(({ before, parameter }) => equal(variable(before), values[parameter] as Term)));
  return farthest.address === address ? or(farthest.calls.map(having)) : undefined;
}

/** How a link names a chunk. */
export interface LinkMeaning {
  readonly by: 'address' | 'size';
  /** The start of the chunk that a value names, if one can be meant. A size counts back from `end`. */
  targetOf(value: bigint, end: bigint): bigint | undefined;
}

/** `undefined` for a number that no equation ties to a chunk's address or size, such as a value that is copied. */
export function meaningOfLink(list: List, number: number, { stack }: Model): LinkMeaning | undefined {
  const { cases, numbers } = instanceOf(list);
  const { role, before, after } = numbers[number]!;
  const name = role === 'back link' ? after : before;
  const equation = cases
    .filter(({ changes }) => changes[number] === 'set')
    .flatMap(({ literals }) => {
      const equations = literals.filter(({ kind }) => kind === 'zero');
      const hidden = variablesOfCube(equations).filter(
        (each) => ![name, START, SIZE].includes(each) && !stack.has(each),
      );
      return eliminate(equations, hidden).flat();
    })
    .find(
      ({ kind, term }) =>
        kind === 'zero' && coefficientOf(term, name) !== 0n && coefficientOf(term, START) !== coefficientOf(term, SIZE),
    )?.term;
  if (!equation) return undefined;
  const [ofStart, ofSize] = [coefficientOf(equation, START), coefficientOf(equation, SIZE)];
  return {
    by: ofStart === 0n ? 'size' : 'address',
    targetOf(value, end) {
      // The equation is linear in the start once the size is `end` less that.
      const atZero = new Map([
        [name, value],
        [START, 0n],
        [SIZE, end],
      ]);
      const rest = evaluate(equation, overlay(atZero, stack));
      return rest % (ofSize - ofStart) === 0n ? rest / (ofSize - ofStart) : undefined;
    },
  };
}

/** How many cells of padding follow each field that has any, by its offset. A chunk's only block is its body. */
export function paddingOf({ definition }: List, { offsets }: ChunkCase): Map<number, bigint> {
  const padding = new Map<number, bigint>();
  const distance = (from: Term, to: Term): bigint | undefined =>
    isConstant(minus(to, from)) ? minus(to, from).constant : undefined;
  for (const { cells, blocks, next } of definition.rules) {
    if (!next || blocks.length < 2 || cells.length !== offsets.length) continue;
    const [start, end] = [definition.extent.start, extentOf(definition, next).start];
    for (const block of blocks) {
      const offset = Number(distance(start, block.start) ?? distance(end, block.start) ?? NaN) - 1;
      const length = distance(block.start, block.end);
      if (length && offsets.includes(offset) && !padding.has(offset)) padding.set(offset, length);
    }
  }
  return padding;
}
