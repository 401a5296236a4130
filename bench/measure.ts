// What the rows share: clocks, solvers, and the shape of a figure.

import { resolve } from 'node:path';
import type { AnyQuery, Result, Verdict } from '#logic';
import { createSolver, DEFAULT_OPTIONS, type Request, type Solver } from '#solver';

export interface Setup {
  /** Of `.smt2` files, if one was named. */
  readonly folder: string | undefined;
  /** Whether to run the engine without its simplifications too. */
  readonly baseline: boolean;
  readonly verbose: boolean;
}

/** One line of the table. */
export interface Figure {
  readonly work: string;
  readonly measured: string;
  readonly goal?: { readonly text: string; readonly met: boolean };
  readonly unsimplified?: string;
}

export type Row = (setup: Setup) => Promise<Figure[]>;

/** Thrown by a row whose input is not there. */
export class Skipped extends Error {}

export const COMMAND = resolve('dist/slah.cjs');

/** Without `workers`, as many as the product uses. */
export async function withSolver<T>(workers: number | undefined, work: (solver: Solver) => Promise<T>): Promise<T> {
  const solver = createSolver({ workerPath: resolve('dist/worker.cjs'), host: 'server', workers });
  try {
    return await work(solver);
  } finally {
    await solver.dispose();
  }
}

export interface Case {
  readonly name: string;
  readonly query: AnyQuery;
  readonly expected: Verdict | undefined;
}

/** From the call to the checked answer. Only the unsimplified engine may run out of time, and then this is `Infinity`. */
export async function timeVerdict(solver: Solver, subject: Case, request: Request = {}): Promise<number> {
  const { ms, value } = await timed(() => solver.decide(subject.query, request));
  if (request.simplify === false && value.verdict === 'unknown' && value.cause !== 'internal') return Infinity;
  checkVerdict(subject, value);
  return ms;
}

export function checkVerdict(
  { name, expected }: Omit<Case, 'query'>,
  result: Pick<Result, 'verdict'> & { reason?: string },
): void {
  if (result.verdict === 'unknown') throw new Error(`${name} is unknown: ${result.reason}`);
  if (expected && result.verdict !== expected) throw new Error(`${name} is ${result.verdict}, and not ${expected}`);
}

export async function timed<T>(work: () => Promise<T>): Promise<{ ms: number; value: T }> {
  const start = performance.now();
  const value = await work();
  return { ms: performance.now() - start, value };
}

export async function inTurn<Item, T>(items: Iterable<Item>, work: (item: Item) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (const item of items) results.push(await work(item));
  return results;
}

export function range(count: number): number[] {
  return [...Array(count).keys()];
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

export function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** `limitMs` is what `Infinity` stands for. */
export function duration(ms: number, limitMs = Infinity): string {
  if (ms === Infinity) return `over ${duration(limitMs)}`;
  return ms < 999.5 ? `${Number(ms.toPrecision(ms < 10 ? 2 : 3))} ms` : `${Number((ms / 1000).toPrecision(3))} s`;
}

export function spread(times: readonly number[], limitMs?: number): string {
  return `median ${duration(median(times), limitMs)}, worst ${duration(Math.max(...times), limitMs)}`;
}

export function within(limitMs: number, ms: number): Figure['goal'] {
  return { text: duration(limitMs), met: ms <= limitMs };
}

export function showSlowest(cases: readonly { readonly name: string }[], times: readonly number[]): void {
  const slowest = [...times.entries()].sort(([, a], [, b]) => b - a).slice(0, 10);
  for (const [index, ms] of slowest)
    console.error(`${duration(ms, DEFAULT_OPTIONS.timeoutMs).padStart(10)}  ${cases[index]!.name}`);
}
