import type {
  AnyEntailment,
  AnyQuery,
  Choice,
  Conflict,
  Derivation,
  Failure,
  Listing,
  Mend,
  Order,
  Program,
  Result,
  StatesBefore,
  Suggestion,
  Unknown,
  Verification,
} from '#logic';

/** Answers queries in worker threads. A method rejects only when its signal aborts or the solver is disposed of. */
export interface Solver {
  decide(query: AnyQuery, options?: Request): Promise<Result>;
  /** Yields to every other request. `from` is an earlier listing of the same query, to be continued. */
  listPreorders(
    query: AnyEntailment,
    options: Request & {
      readonly limit: number;
      readonly from?: Listing;
      readonly onProgress?: (listing: Listing) => void;
    },
  ): Promise<Listing>;
  /** The preorder engine's derivation under one compatible preorder. */
  explain(query: AnyEntailment, order: Order, options?: Request & Choice): Promise<Derivation | Unknown>;
  /** For a query whose antecedent has no model. */
  findConflict(query: AnyQuery, options?: Request): Promise<Conflict | Unknown>;
  /** For an invalid entailment. The weakest comes first. */
  suggest(query: AnyEntailment, options?: Request): Promise<readonly Suggestion[]>;
  /** The time limit is for the whole procedure. */
  verify(program: Program, options?: Request): Promise<Verification>;
  /** What is known before the statement at a site of the main procedure. */
  statesBefore(program: Program, site: number, options?: Request): Promise<StatesBefore | Unknown>;
  /** For an invalid procedure, given the failures of its verification. */
  mend(program: Program, failures: readonly Failure[], options?: Request): Promise<readonly Mend[]>;
  dispose(): Promise<void>;
}

export type Request = Partial<Options> & { readonly signal?: AbortSignal };

export interface Options {
  /** For one query, not counting the time that it waits for a worker. */
  readonly timeoutMs: number;
  readonly engine: 'direct' | 'preorders';
  /** Runs both engines; a disagreement is `unknown`, with the cause `internal`. */
  readonly crossCheck: boolean;
  /** The shortcuts before Z3. Tests and benchmarks switch them off. */
  readonly simplify: boolean;
  /** Gives the result a `trace`. */
  readonly trace?: boolean;
  /** A procedure's verdict does not wait for the search for runs from its entry. */
  readonly withoutRuns?: boolean;
}

export const DEFAULT_OPTIONS: Options = { timeoutMs: 10_000, engine: 'direct', crossCheck: false, simplify: true };
