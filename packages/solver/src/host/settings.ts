import { availableParallelism } from 'node:os';
import { DEFAULT_OPTIONS, type Options } from '../api.js';
import { workersThatFit } from './address-space.js';

const DAY_MS = 24 * 60 * 60 * 1000;

/** Every number that governs the workers. A value outside its range is moved to the nearest end. */
const NUMBERS = {
  /** See `Options`. */
  timeoutMs: { default: DEFAULT_OPTIONS.timeoutMs, least: 1, most: DAY_MS },
  /** The most workers at one time, counting those that are starting or stopping. */
  workers: { default: Math.max(1, Math.min(2, availableParallelism(), workersThatFit())), least: 1, most: 16 },
  /** How many verdicts a lone worker is asked for beyond the one at hand. One that is cancelled still takes its time. */
  ahead: { default: 0, least: 0, most: 64 },
  /** Another worker starts when a task has waited this long behind a less urgent one. */
  patienceMs: { default: 100, least: 0, most: DAY_MS },
  /** Another worker starts when work waits and no task has ended for this long, which is about a worker's start. */
  stallMs: { default: 400, least: 0, most: DAY_MS },
  /** Another worker starts when the queue has not been empty for this long. A shorter burst is done sooner without. */
  backlogMs: { default: 2000, least: 0, most: DAY_MS },
  /** How long a task may run on once it is cancelled or holds up a more urgent one: about half a worker's start. */
  graceMs: { default: 250, least: 0, most: DAY_MS },
  /** How far a task may overrun its time limit before its worker is stopped. */
  overrunMs: { default: 1000, least: 0, most: DAY_MS },
  /** How long a listing runs before other tasks get a turn. */
  sliceMs: { default: 40, least: 1, most: DAY_MS },
  /** How long a worker may take to start, and to load Z3. */
  startMs: { default: 60_000, least: 1, most: DAY_MS },
  /** How long any worker but the last is kept without work. */
  idleMs: { default: 30_000, least: 0, most: DAY_MS },
  /** The JavaScript heap of one worker. A task that needs more is `unknown`. */
  heapMb: { default: 1024, least: 16, most: 65_536 },
  /** Z3's memory never shrinks, so a worker is replaced once it has grown to this. */
  recycleMb: { default: 192, least: 1, most: 65_536 },
} as const;

export type Settings = { readonly [Name in Exclude<keyof typeof NUMBERS, 'timeoutMs'>]: number };

export function completeSettings(given: Partial<Settings>): Settings {
  const names = Object.keys(NUMBERS).filter((name) => name !== 'timeoutMs') as (keyof Settings)[];
  return Object.fromEntries(names.map((name) => [name, withinRange(name, given[name])])) as Settings;
}

/** Takes the options alone, so that the rest of a request never crosses to a worker. */
export function completeOptions(given: Partial<Options>): Options {
  return {
    timeoutMs: withinRange('timeoutMs', given.timeoutMs),
    engine: given.engine ?? DEFAULT_OPTIONS.engine,
    crossCheck: given.crossCheck ?? DEFAULT_OPTIONS.crossCheck,
    simplify: given.simplify ?? DEFAULT_OPTIONS.simplify,
    ...(given.withoutRuns && { withoutRuns: true }),
    ...(given.trace && { trace: true }),
  };
}

function withinRange(name: keyof typeof NUMBERS, value: number | undefined): number {
  const range = NUMBERS[name];
  if (value === undefined || Number.isNaN(value)) return range.default;
  return Math.min(range.most, Math.max(range.least, Math.round(value)));
}
