import type { TraceEntry } from '#logic';
import { now } from './clock.js';

/** Records which shortcut or solver decided each goal, for `--trace`. */
export class Trace {
  readonly entries: TraceEntry[] = [];
  /** The methods that have answered since the open goal began, with how often each has. */
  private methods = new Map<string, number>();

  /** Notes that a method has answered a question of the goal at hand. */
  answeredBy(method: string): void {
    this.methods.set(method, (this.methods.get(method) ?? 0) + 1);
  }

  /** Does the work for a goal. `method` is named if no other answers within it. */
  record<Result>(goal: string, method: string, work: () => Result, outcomeOf: (result: Result) => string): Result {
    const [outer, start] = [this.methods, now()];
    this.methods = new Map();
    let outcome = 'given up';
    try {
      const result = work();
      outcome = outcomeOf(result);
      return result;
    } finally {
      const used = [...this.methods].map(([name, count]) => (count > 1 ? `${name} ×${count}` : name));
      this.entries.push({ goal, outcome, by: used.join(', ') || method, ms: now() - start });
      this.methods = outer;
    }
  }
}

/** The same, where there may be no trace. The goal's words are only made if there is one. */
export function traced<Result>(
  trace: Trace | undefined,
  goal: () => string,
  method: string,
  work: () => Result,
  outcomeOf: (result: Result) => string,
): Result {
  return trace ? trace.record(goal(), method, work, outcomeOf) : work();
}
