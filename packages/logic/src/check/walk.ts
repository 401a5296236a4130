// Follows a list through a concrete heap, leaping over the stretches where it repeats itself.

import { holds } from '../constraint.js';
import type { Fault } from '../fault.js';
import { gcd, minimum } from '../integers.js';
import { instanceOf } from '../layout/instance.js';
import { cellOffsets, cellVariable, START, STATE, type Chunks } from '../layout/layout.js';
import { endOfRun, runAt, type Model, type Run } from '../model.js';
import type { List } from '../query.js';
import { coefficientOf, evaluate, overlay, type Values } from '../term.js';
import { cellAddress, readChunk, type Chunk } from './chunk.js';

export interface Walk {
  /** The good chunks, lowest first. Where repeats lie within repeats, only the first of the outer ones is listed. */
  readonly stretches: readonly Stretch[];
  readonly fault?: Omit<Fault & { kind: 'chunk' }, 'atom'> | Omit<Fault & { kind: 'ending' }, 'atom'>;
}

/** `repeat` copies of a sequence of chunks. */
export interface Stretch {
  readonly start: bigint;
  readonly sizes: readonly bigint[];
  readonly repeat: bigint;
}

/** Cells that the heap lacks read as 0: whether the list owns what it should is not checked here. */
export function walkList(list: List, model: Model): Walk {
  const chunks = instanceOf(list);
  const limit = evaluate(list.end, model.stack);
  const withState = (value: bigint): Values => overlay(new Map([[STATE, value]]), model.stack);
  let stateValues: readonly bigint[] = [evaluate(chunks.initial, model.stack)];
  let state = chunks.states.findIndex(({ entry }) => holds(entry, withState(stateValues[0]!)));

  const trail = new Trail(chunks, model, limit);
  for (let start = evaluate(list.start, model.stack); start < limit;) {
    const chunk = readChunk(chunks, { start, limit, state, stateValues }, model);
    if ('defect' in chunk) return { stretches: trail.stretches, fault: { kind: 'chunk', chunk: start, ...chunk } };
    state = chunk.case.to;
    stateValues = chunks.states[state]!.values;
    start = trail.pass(chunk);
  }
  if (stateValues.some((value) => holds(chunks.ending, withState(value)))) return { stretches: trail.stretches };
  return { stretches: trail.stretches, fault: { kind: 'ending', states: chunks.stateful ? stateValues : [] } };
}

/** A range of the heap that looks the same when shifted by `period`, but for its moving cells. */
interface Zone {
  readonly start: bigint;
  readonly end: bigint;
  readonly period: bigint;
}

interface Visit {
  readonly start: bigint;
  readonly samples: number;
  readonly stretches: number;
}

class Trail {
  readonly stretches: Stretch[] = [];
  /** The chunks passed, and of each leap its last round. What holds at both ends of a leap holds in between. */
  private readonly samples: Chunk[] = [];
  private readonly visits = new Map<string, Visit>();
  /** A round is a multiple of this many periods, so that a shift by it keeps the congruences on what moves. */
  private periods = 1n;

  constructor(
    private readonly chunks: Chunks,
    private readonly model: Model,
    private readonly limit: bigint,
  ) {}

  /** Records a good chunk, and returns where the walk goes on. */
  pass(chunk: Chunk): bigint {
    const visit = { start: chunk.start, samples: this.samples.length, stretches: this.stretches.length };
    const next = chunk.start + chunk.size;
    this.samples.push(chunk);
    this.stretches.push({ start: chunk.start, sizes: [chunk.size], repeat: 1n });
    const run = runAt(this.model.heap, chunk.start);
    for (const zone of run ? zonesAt(run, chunk.start) : [this.gapAt(chunk.start)]) {
      const key = (address: bigint, state: number): string =>
        `${zone.start} ${zone.period} ${this.periods} ${address % (zone.period * this.periods)} ${state}`;
      this.visits.set(key(chunk.start, chunk.case.from), visit);
      const earlier = next <= zone.end ? this.visits.get(key(next, chunk.case.to)) : undefined;
      const landing = earlier ? this.leap(earlier, next, zone, run) : next;
      if (landing > next) return landing;
    }
    return next;
  }

  /** The chunks from `earlier` up to `next` are one round; takes all further rounds that must go the same way. */
  private leap(earlier: Visit, next: bigint, zone: Zone, run: Run | undefined): bigint {
    const length = next - earlier.start;
    const round = this.samples.slice(earlier.samples);
    let rounds = (minimum(zone.end, this.limit) - next) / length;
    for (const chunk of round) {
      for (const literal of chunk.case.literals) {
        const slope =
          length * this.movers(chunk, run).reduce((total, name) => total + coefficientOf(literal.term, name), 0n);
        if (literal.kind === 'zero' && slope !== 0n) rounds = 0n;
        if (literal.kind === 'multiple' && slope % literal.modulus !== 0n) {
          this.periods *= literal.modulus / gcd(this.periods, literal.modulus);
          rounds = 0n;
        }
        if (literal.kind === 'natural' && slope < 0n)
          rounds = minimum(rounds, evaluate(literal.term, chunk.values) / -slope);
      }
    }
    if (rounds === 0n) return next;

    for (const chunk of round) {
      const shift = rounds * length;
      const moved = new Map(this.movers(chunk, run).map((name) => [name, chunk.values.get(name)! + shift]));
      this.samples.push({ ...chunk, start: chunk.start + shift, values: overlay(moved, chunk.values) });
    }
    const passed = this.stretches.slice(earlier.stretches);
    const sizes = passed.flatMap((stretch) => stretch.sizes);
    if (sizes.reduce((total, size) => total + size, 0n) === length) {
      this.stretches.splice(earlier.stretches, Infinity, { start: earlier.start, sizes, repeat: rounds + 1n });
    }
    return next + rounds * length;
  }

  /** The chunk's variables that grow as it is shifted along the run. */
  private movers({ start, size }: Chunk, run: Run | undefined): string[] {
    const moves = (offset: number): boolean =>
      run?.moving.includes((cellAddress(start, size, offset) - run.start) % run.size) ?? false;
    return [START, ...cellOffsets(this.chunks).filter(moves).map(cellVariable)];
  }

  /** The cells from here to the next run, which read as 0. */
  private gapAt(address: bigint): Zone {
    const end = this.model.heap.find(({ start }) => start > address)?.start ?? this.limit;
    const before = this.model.heap.findLast(({ start }) => start < address);
    return { start: before ? endOfRun(before) : -1n, end, period: 1n };
  }
}

/** The zeros around an address, if it holds no listed cell, and the whole run. */
function zonesAt(run: Run, address: bigint): Zone[] {
  const whole = { start: run.start, end: endOfRun(run), period: run.size };
  const offset = (address - run.start) % run.size;
  let [low, high] = [0n, run.size];
  for (const listed of [...run.cells.keys(), ...run.moving]) {
    if (listed === offset) return [whole];
    if (listed < offset && listed >= low) low = listed + 1n;
    if (listed > offset && listed < high) high = listed;
  }
  return [{ start: address - offset + low, end: address - offset + high, period: 1n }, whole];
}
