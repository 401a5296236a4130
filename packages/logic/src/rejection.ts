import type { Origin, Problem } from './declaration.js';

/** Abandons the elaboration of one declaration. It never leaves this package: `attempt` turns it into a problem. */
export class Rejection extends Error {
  constructor(
    readonly code: string,
    message: string,
    /** Without one, the declaration as a whole is blamed. */
    readonly origin?: Origin,
  ) {
    super(message);
  }
}

export function attempt<T>(declaration: Origin, work: () => T): { value?: T; problems: Problem[] } {
  try {
    return { value: work(), problems: [] };
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    const { code, message, origin = declaration } = error;
    return { problems: [{ severity: 'error', code, message, origin }] };
  }
}

/** The first result, or else the last rejection. */
export function firstAccepted<Result>(attempts: readonly (() => Result)[]): Result {
  for (const attempt of attempts.slice(0, -1)) {
    try {
      return attempt();
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
    }
  }
  return attempts.at(-1)!();
}
