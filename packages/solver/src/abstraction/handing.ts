// Works out the links and totals along a sequence of chunks whose kinds and sizes are known.

import {
  asConstraint,
  changeAlike,
  constant,
  literalHolds,
  or,
  overlay,
  plus,
  SIZE,
  START,
  substituteConstraint,
  System,
  variable,
  type ChunkCase,
  type Chunks,
  type Constraint,
  type Run,
  type Term,
  type Values,
} from '#logic';
import type { Group } from './chunking.js';
import { fillGroups, type Position } from './filling.js';

/** The chunks cannot all be filled in this order. A summary allows that only where the list asks more than is usual. */
export class Unfillable extends Error {}

/** The values of the numbers before the first chunk, and after the last. */
export interface Ends {
  readonly before: readonly bigint[];
  readonly after: readonly bigint[];
}

export function fillWithNumbers(
  chunks: Chunks,
  start: bigint,
  given: readonly Group[],
  ends: Ends,
  values: Values,
): Run[] {
  // A group's first and last copies have other neighbours than the rest.
  const groups = given.flatMap((group) =>
    group.repeat === 1n || chunks.numbers.length === 0
      ? [group]
      : [1n, group.repeat - 2n, 1n].filter((repeat) => repeat > 0n).map((repeat) => ({ ...group, repeat })),
  );
  const sequence = new Sequence(chunks, start, groups, ends, values);
  return fillGroups(start, groups, values, (position, known) => {
    chunks.numbers.forEach(({ before, after }, number) => {
      known.set(before, sequence.valueBefore(position, number));
      known.set(after, sequence.valueBefore(sequence.next(position), number));
    });
    const all = overlay(known, values);
    const kind = sequence
      .casesAt(position)
      .find(({ outline }) => outline.every((literal) => literalHolds(literal, all)));
    if (!kind) throw new Unfillable();
    return kind;
  });
}

class Sequence {
  private readonly end: Position;

  constructor(
    private readonly chunks: Chunks,
    private readonly start: bigint,
    private readonly groups: readonly Group[],
    private readonly ends: Ends,
    private readonly values: Values,
  ) {
    this.end = { group: groups.length, copy: 0n, index: 0 };
  }

  /** A number comes from the start until a chunk sets it, goes to the end after the last that does, and between two suits both. */
  valueBefore(position: Position, number: number): bigint {
    const added = (upTo: Position): bigint =>
      this.sumBefore(upTo, ({ kind, size }) => {
        const change = kind.changes[number]!;
        return change === 'set' ? 0n : (change.perChunk + change.perCell * size) / change.scale;
      });
    const setter = this.lastSetter(position, number);
    if (!setter) return this.ends.before[number]! + added(position);
    const user = this.nextSetter(position, number);
    if (!user) return this.ends.after[number]! - added(this.end) + added(position);
    const { before, after } = this.chunks.numbers[number]!;
    const link = variable('$link');
    const both = [
      this.outlineAt(setter, after, link),
      this.outlineAt(user, before, plus(link, added(user) - added(setter))),
    ];
    const value = System.of(both).solution()?.get('$link');
    if (value === undefined) throw new Unfillable();
    return value + added(position) - added(setter);
  }

  /** A summary has one case stand for all that do the same. */
  casesAt({ group, index }: Position): ChunkCase[] {
    const { kind } = this.groups[group]!.pattern[index]!;
    return this.chunks.cases.filter(
      (other) => other.from === kind.from && other.to === kind.to && changeAlike(kind, other),
    );
  }

  next({ group, copy, index }: Position): Position {
    const { pattern, repeat } = this.groups[group]!;
    if (index + 1 < pattern.length) return { group, copy, index: index + 1 };
    return copy + 1n < repeat ? { group, copy: copy + 1n, index: 0 } : { group: group + 1, copy: 0n, index: 0 };
  }

  /** The last chunk before this one that sets the number. */
  private lastSetter({ group, copy, index }: Position, number: number): Position | undefined {
    const here = this.settersIn(group, number);
    if (here[0]! < index) return { group, copy, index: here.findLast((other) => other < index)! };
    if (here.length > 0 && copy > 0n) return { group, copy: copy - 1n, index: here.at(-1)! };
    const earlier = this.groups.findLastIndex((_, other) => other < group && this.settersIn(other, number).length > 0);
    if (earlier < 0) return undefined;
    return { group: earlier, copy: this.groups[earlier]!.repeat - 1n, index: this.settersIn(earlier, number).at(-1)! };
  }

  /** The first chunk from this one on that sets the number. */
  private nextSetter({ group, copy, index }: Position, number: number): Position | undefined {
    const here = this.settersIn(group, number);
    if (here.at(-1)! >= index) return { group, copy, index: here.find((other) => other >= index)! };
    if (here.length > 0 && copy + 1n < this.groups[group]!.repeat) return { group, copy: copy + 1n, index: here[0]! };
    const later = this.groups.findIndex((_, other) => other > group && this.settersIn(other, number).length > 0);
    return later < 0 ? undefined : { group: later, copy: 0n, index: this.settersIn(later, number)[0]! };
  }

  private settersIn(group: number, number: number): number[] {
    return (this.groups[group]?.pattern ?? []).flatMap(({ kind }, index) =>
      kind.changes[number] === 'set' ? [index] : [],
    );
  }

  private sumBefore({ group, copy, index }: Position, amount: (chunk: Group['pattern'][number]) => bigint): bigint {
    const total = (pattern: Group['pattern']): bigint => pattern.reduce((sum, chunk) => sum + amount(chunk), 0n);
    const earlier = this.groups.slice(0, group).reduce((sum, { pattern, repeat }) => sum + repeat * total(pattern), 0n);
    const pattern = this.groups[group]?.pattern ?? [];
    return earlier + copy * total(pattern) + total(pattern.slice(0, index));
  }

  /** What the chunk asks of one of its numbers, which is `value`. Its others are left open. */
  private outlineAt(position: Position, name: string, value: Term): Constraint {
    const known = new Map([
      [START, constant(this.start + this.sumBefore(position, ({ size }) => size))],
      [SIZE, constant(this.groups[position.group]!.pattern[position.index]!.size)],
      ...this.chunks.numbers.flatMap(({ before, after }) =>
        [before, after].map((other) => [other, variable(`${other} ${name}`)] as const),
      ),
      [name, value],
    ]);
    const outlines = or(this.casesAt(position).map(({ outline }) => asConstraint(outline)));
    return substituteConstraint(outlines, (other) => known.get(other) ?? constant(this.values.get(other)!));
  }
}
