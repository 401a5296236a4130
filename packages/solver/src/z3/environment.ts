import { Deadline } from '../basics/deadline.js';
import { Trace } from '../basics/trace.js';
import { Patience } from './patience.js';
import type { Z3 } from './z3.js';

/** What all the work on one query shares. */
export interface Environment {
  readonly z3: Z3;
  readonly deadline: Deadline;
  readonly patience: Patience;
  /** Without the shortcuts, Z3 answers every question. */
  readonly simplify: boolean;
  readonly trace?: Trace;
}

export function environmentFor(
  { timeoutMs, simplify, trace }: { readonly timeoutMs: number; readonly simplify: boolean; readonly trace?: boolean },
  z3: Z3,
): Environment {
  return {
    z3,
    deadline: new Deadline(timeoutMs),
    patience: new Patience(),
    simplify,
    trace: trace ? new Trace() : undefined,
  };
}
