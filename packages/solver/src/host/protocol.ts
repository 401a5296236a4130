// What crosses between the pool and a worker. A worker answers its tasks in order, so messages need no identifiers.

import type {
  AnyEntailment,
  AnyQuery,
  Choice,
  Derivation,
  Listing,
  Order,
  Program,
  Result,
  StatesBefore,
  Unknown,
  Verification,
} from '#logic';
import type { Options } from '../api.js';
import type { Budget } from '../engine.js';

/** How a worker is started. */
export interface WorkerSetup {
  /** The absolute path of the bundled `worker.cjs`. Z3's two files lie beside it. */
  readonly workerPath: string;
  /**
   * Given where the process is our own, which allows V8 flags: they hold for the whole process, so a library must not set them.
   * A `command` is tuned for a short run. A `server` loads Z3 in its first pause, so that no later query waits for it.
   */
  readonly host?: 'command' | 'server';
}

export type Task = { readonly options: Options } & (
  | { readonly kind: 'verify'; readonly program: Program }
  | { readonly kind: 'states'; readonly program: Program; readonly site: number }
  | { readonly kind: 'decide'; readonly query: AnyQuery }
  | { readonly kind: 'explain'; readonly query: AnyEntailment; readonly order: Order; readonly choice?: Choice }
  | {
      readonly kind: 'list';
      readonly query: AnyEntailment;
      readonly from: Listing | undefined;
      readonly budget: Budget;
    }
);

export interface Answers {
  readonly decide: Result;
  readonly explain: Derivation | Unknown;
  readonly list: Listing;
  readonly verify: Verification;
  readonly states: StatesBefore | Unknown;
}

export type Answer = Answers[Task['kind']];

/** A worker that cannot go on sends nothing: it throws, which ends it. */
export type Report =
  | { readonly kind: 'ready' }
  /** Before and after it loads Z3. A task's time does not run in between. */
  | { readonly kind: 'loading' | 'loaded' }
  /** `peakBytes` and `hasFailed` tell the state of its Z3: see `WatchedZ3`. */
  | { readonly kind: 'answer'; readonly answer: Answer; readonly peakBytes: number; readonly hasFailed: boolean };
