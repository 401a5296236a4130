import { outOfTime, TooHard, type Unknown } from '#logic';
import { now } from './clock.js';

/** Abandons a query. It never leaves the engine: `orUnknown` turns it into an answer. */
export class Undecided extends Error {
  constructor(
    readonly why: Unknown['cause'],
    reason: string,
  ) {
    super(reason);
  }
}

/** Whether one method gave up, so that another may be tried. A time-out ends them all. */
export function isIncomplete(error: unknown): error is Error {
  return error instanceof TooHard || (error instanceof Undecided && error.why === 'incomplete');
}

/** Ends the worker. */
export class Fatal extends Error {}

/** Any other exception is a bug, and stays inside its query. One from Z3's own code must end the worker. */
export function orUnknown<T>(work: () => T): T | Unknown {
  try {
    return work();
  } catch (error) {
    if (error instanceof Undecided) return { verdict: 'unknown', cause: error.why, reason: error.message };
    if (error instanceof TooHard)
      return { verdict: 'unknown', cause: 'incomplete', reason: `the checker cannot judge a model: ${error.message}` };
    if (!(error instanceof Error) || error.name === 'RuntimeError' || error instanceof Fatal) throw error;
    return { verdict: 'unknown', cause: 'internal', reason: `internal error: ${error.message}` };
  }
}

export class Deadline {
  private readonly end: number;

  constructor(private readonly limitMs: number) {
    this.end = now() + limitMs;
  }

  /** Throws once there is no time left. */
  remainingMs(): number {
    const remaining = this.end - now();
    if (remaining <= 0) throw new Undecided('timeout', outOfTime(this.limitMs).reason);
    return remaining;
  }
}
