// Follows a list through a concrete heap, chunk by chunk, keeping every call that its rules may have reached.

import type { Bound } from '../declaration.js';
import { minimum } from '../integers.js';
import { endOfRun, runAt, type Run } from '../model.js';
import type { System } from '../presburger/system.js';
import { argumentsKey } from '../unfolding.js';
import { leap, type Stride } from './leap.js';
import { endingsAt, movesFrom, type Call, type Course, type Move } from './step.js';

/** `repeat` copies of a sequence of chunks. */
export interface Stretch {
  readonly start: bigint;
  readonly sizes: readonly bigint[];
  readonly repeat: bigint;
}

/** A leap costs about as much as walking so many rounds. */
const LEAST_ROUNDS = 8n;

/** A place that the walk has been at, with the number of strides and of stretches before it. */
interface Visit {
  readonly address: bigint;
  readonly calls: readonly Call[];
  readonly strides: number;
  readonly stretches: number;
}

export class Walk {
  /** The good chunks, lowest first. Where repeats lie within repeats, only the first of the outer ones is listed. */
  readonly stretches: Stretch[] = [];
  /** The highest address reached, and the calls that are open there. */
  farthest: { readonly address: bigint; readonly calls: readonly Call[] };
  private readonly waiting = new Map<bigint, Call[]>();
  /** These two reach back to where the walk last had a choice of addresses, or learnt something of its unknowns. */
  private strides: Stride[] = [];
  private readonly visits = new Map<string, Visit[]>();

  constructor(
    call: Call,
    start: bigint,
    private readonly course: Course,
  ) {
    this.farthest = { address: start, calls: [call] };
    this.waiting.set(start, [call]);
  }

  /** Yields a solvable system for each way in which the list can end. Whether the heap has its blocks is not asked. */
  *endings(): Generator<System, void> {
    while (this.waiting.size > 0) {
      const lowest = [...this.waiting.keys()].reduce(minimum);
      const calls = this.waiting.get(lowest)!;
      this.waiting.delete(lowest);
      this.farthest = this.afterLeaps(lowest, calls);
      for (const call of this.farthest.calls) yield* endingsAt(call, this.farthest.address, this.course);
      if (this.farthest.address < this.course.limit) this.step(this.farthest.address, this.farthest.calls);
    }
  }

  private step(address: bigint, calls: readonly Call[]): void {
    const moves: { readonly from: number; readonly move: Move }[] = [];
    calls.forEach((call, from) => {
      for (const move of movesFrom(call, address, this.course)) {
        const others = this.waiting.get(move.end) ?? [];
        if (others.some((other) => isSameCall(other, move.next))) continue;
        this.waiting.set(move.end, [...others, move.next]);
        moves.push({ from, move });
      }
    });
    if (moves[0]) this.stretches.push({ start: address, sizes: [moves[0].move.end - address], repeat: 1n });

    const { system } = calls[0]!;
    const isSteady =
      this.waiting.size === 1 &&
      this.waiting.values().next().value!.length === moves.length &&
      calls.every((call) => call.system === system) &&
      moves.every(({ move }) => move.witnesses && move.next.system === system);
    if (!isSteady) {
      this.strides = [];
      return this.visits.clear();
    }
    this.strides.push({
      before: calls.map(({ values }) => values),
      after: moves.map(({ move }) => move.next.values),
      moves: moves.map(({ from, move }) => ({ from, rule: move.rule, witnesses: move.witnesses! })),
      counters: [],
    });
  }

  /** Where the walk goes on: here, or at the end of a leap. */
  private afterLeaps(address: bigint, calls: readonly Call[]): Walk['farthest'] {
    const { heap, limit } = this.course;
    const run = limit - address < LEAST_ROUNDS ? undefined : runAt(heap, address);
    if (!run || this.waiting.size > 0) return { address, calls };
    const here = { address, calls, strides: this.strides.length, stretches: this.stretches.length };
    for (const zone of zonesAt(run, address)) {
      if (zone.end - address < LEAST_ROUNDS * zone.period) continue;
      const key = `${zone.start} ${zone.period} ${address % zone.period}`;
      const visits = this.visits.get(key) ?? [];
      this.visits.set(key, visits);
      // A round may span several periods, as where a state counts. The first third of the visits is left for settling.
      const third = (visits.push(here) - 1) / 3;
      if (third === 0 || !Number.isInteger(third)) continue;
      const landing = this.leapFrom([visits[third]!, visits[2 * third]!, here], minimum(zone.end, limit), run);
      if (!landing) continue;
      this.visits.delete(key);
      return landing;
    }
    return { address, calls };
  }

  private leapFrom(visits: readonly [Visit, Visit, Visit], limit: bigint, run: Run): Walk['farthest'] | undefined {
    const [first, second, here] = visits;
    const length = here.address - second.address;
    const most = (limit - here.address) / length;
    if (most < LEAST_ROUNDS || second.address - first.address !== length) return undefined;
    const { system } = here.calls[0]!;
    const found = leap(
      [this.strides.slice(first.strides, second.strides), this.strides.slice(second.strides)],
      visits.map(({ calls }) => calls.map(({ values }) => values)),
      most,
      { run, system, course: this.course },
    );
    if (!found) return undefined;
    this.strides.push(...found.strides);
    const sizes = this.stretches.slice(second.stretches).flatMap((stretch) => stretch.sizes);
    if (sizes.reduce((total, size) => total + size, 0n) === length)
      this.stretches.push({ start: here.address, sizes, repeat: found.rounds });
    const calls = found.landing.map((values: readonly Bound[]) => ({ values, system }));
    return { address: here.address + found.rounds * length, calls };
  }
}

function isSameCall(one: Call, other: Call): boolean {
  return one.system === other.system && argumentsKey(one.values) === argumentsKey(other.values);
}

/** A range of the heap that looks the same when shifted by `period`, but for its moving cells. */
interface Zone {
  readonly start: bigint;
  readonly end: bigint;
  readonly period: bigint;
}

/** The zeros around an address, if it holds no listed cell, and the whole run if that repeats. */
function zonesAt(run: Run, address: bigint): Zone[] {
  const whole = run.repeat > 1n ? [{ start: run.start, end: endOfRun(run), period: run.size }] : [];
  const offset = (address - run.start) % run.size;
  let [low, high] = [0n, run.size];
  for (const listed of [...run.cells.keys(), ...run.moving]) {
    if (listed === offset) return whole;
    if (listed < offset && listed >= low) low = listed + 1n;
    if (listed > offset && listed < high) high = listed;
  }
  return [{ start: address - offset + low, end: address - offset + high, period: 1n }, ...whole];
}
