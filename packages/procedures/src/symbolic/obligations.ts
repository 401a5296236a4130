// Decides the obligations that the executor meets, and keeps the score. Each is an entailment from a state's heap.

import {
  and,
  constraintVariables,
  holds,
  mainOf,
  not,
  or,
  type Constraint,
  type Failure,
  type ObligationKind,
  type Program,
  type SymbolicHeap,
  type Unknown,
  type Values,
} from '#logic';
import {
  applyMatch,
  decideCases,
  isIncomplete,
  LAST_RESORT,
  traced,
  type Heap,
  type Match,
  type Realisation,
} from '#solver/heaps';
import { hasEnoughCases, type WhenCrowded } from './crowding.js';
import { confirm, type TermClaim } from './failures.js';
import { assuming, piecesEver, type State } from './state.js';

/** `site` is its statement, and `part` the piece of that which it is about. */
export interface Obligation {
  readonly kind: ObligationKind;
  readonly site: number;
  readonly part: number | string;
  readonly claim?: TermClaim;
}

/** A case of a state in which a formula holds. */
export interface Proved {
  readonly state: State;
  readonly match: Match;
}

interface Cover {
  readonly proved: Proved[];
  /** The cases are all of the state. */
  readonly isWhole: boolean;
}

/** Once the verdict is known, an obligation that takes more cases than nearly any proof does is left open. */
const ONCE_INVALID = { mostDepth: 10, mostCases: 100 };

/** Of the time that is left. */
const SHARE_ONCE_INVALID = 0.2;

export class Obligations {
  /** By statement and kind. */
  readonly failures = new Map<string, Failure>();
  /** The first that could not be decided. */
  undecided: (Unknown & { readonly site: number }) | undefined;
  /** The one that is being decided, or was last. */
  current: Obligation | undefined;
  /** An obligation has failed or was left open, and some states that meet it may not have gone on. */
  hasLostStates = false;
  private readonly met = new Set<string>();

  /** `isWanted` says which failures are worth a concrete run. The others only end their paths. */
  constructor(
    private readonly program: Program,
    private readonly isWanted: (key: string) => boolean = () => true,
  ) {}

  get count(): number {
    return this.met.size;
  }

  /** The constraint must hold. Gives the state in which it does. */
  require(state: State, constraint: Constraint, obligation: Obligation): State[] {
    const bad = state.heap.knowing(not(constraint));
    return this.deciding(state, obligation, () => {
      if (!bad.isPossible) return [state];
      this.refute(state, [bad], obligation);
      return assuming(state, constraint);
    });
  }

  /** It is a failure if one of these cases of the state has a model, in which none of the formulas holds. */
  refute(state: State, heaps: readonly Heap[], obligation: Obligation, formulas: readonly SymbolicHeap[] = []): void {
    if (heaps.length > 0 && this.isOpen(obligation)) this.cover(state, heaps, formulas, obligation, false);
  }

  /** Some formula must hold. Nothing comes after it, so one failure is enough. */
  conclude(state: State, formulas: readonly SymbolicHeap[], obligation: Obligation): void {
    this.deciding(state, obligation, () => this.refute(state, [state.heap], obligation, formulas));
  }

  /** Some formula must hold. Gives the cases of the state in which one does. */
  prove(state: State, formulas: readonly SymbolicHeap[], obligation: Obligation, whenCrowded: WhenCrowded): Proved[] {
    return this.attempt(state, formulas, obligation, whenCrowded).proved;
  }

  /** The same, where the match is not needed. So if a formula always holds, the cuts that proved it are not kept. */
  check(state: State, formulas: readonly SymbolicHeap[], obligation: Obligation): State[] {
    const { proved, isWhole } = this.attempt(state, formulas, obligation);
    return isWhole ? [state] : proved.map((one) => one.state);
  }

  /** Counts the obligation, and traces the work on it. */
  deciding<Result>({ heap }: State, obligation: Obligation, work: () => Result): Result {
    this.meet(obligation);
    const before = this.failures.size;
    const outcome = (): string => (this.failures.size > before ? 'fails' : 'holds');
    return traced(heap.knowledge.environment.trace, () => this.describe(obligation), 'equations', work, outcome);
  }

  meet(obligation: Obligation): void {
    this.current = obligation;
    this.met.add(`${obligation.kind} ${obligation.site} ${obligation.part}`);
  }

  /** Such as "the access at `*p = 0;`". */
  protected describe({ kind, site }: Pick<Obligation, 'kind' | 'site'>): string {
    const { sites, end } = mainOf(this.program);
    const subject = kind === 'access' || kind === 'range' || kind === 'invariant' ? `the ${kind}` : `\`${kind}\``;
    return site === end ? `${subject} at the end` : `${subject} at \`${sites[site]!.text}\``;
  }

  private isOpen(obligation: Obligation): boolean {
    const key = keyOf(obligation.kind, obligation.site);
    return !this.failures.has(key) && this.isWanted(key);
  }

  private attempt(
    state: State,
    formulas: readonly SymbolicHeap[],
    obligation: Obligation,
    whenCrowded?: WhenCrowded,
  ): Cover {
    return this.deciding(state, obligation, () =>
      this.cover(state, [state.heap], formulas, obligation, true, whenCrowded),
    );
  }

  /** `goesOn` says whether statements follow, which need the cases that are proved. */
  private cover(
    state: State,
    heaps: readonly Heap[],
    formulas: readonly SymbolicHeap[],
    obligation: Obligation,
    goesOn: boolean,
    whenCrowded?: WhenCrowded,
  ): Cover {
    const proved: Proved[] = [];
    let isWhole = true;
    const exclusions: Constraint[] = [];
    const limits = state.heap.knowledge.environment.patience.isLimited ? ONCE_INVALID : LAST_RESORT;
    const policy = { ...limits, exclusions, earlier: (heap: Heap) => heap.finest(piecesEver(state)) };
    try {
      for (const finding of decideCases(heaps, formulas, policy)) {
        if (finding.kind === 'proved') {
          if (goesOn)
            proved.push({ state: { ...state, heap: applyMatch(finding.heap, finding.match) }, match: finding.match });
          if (hasEnoughCases(proved.length, whenCrowded)) return { proved, isWhole: false };
          continue;
        }
        isWhole = false;
        if (this.isOpen(obligation)) this.record({ ...state, heap: finding.heap }, finding.model, obligation);
        // The statements after it are still checked, for the states that meet at least the formulas' own constraints.
        const guard = or(formulas.map(closedConstraintOf));
        if (!goesOn) break;
        if (holds(guard, finding.model.values)) {
          this.hasLostStates = true;
          break;
        }
        exclusions.push(guard);
      }
    } catch (error) {
      if (!isIncomplete(error)) throw error;
      isWhole = false;
      this.hasLostStates ||= goesOn;
      this.giveUp('incomplete', error.message, obligation);
    }
    return { proved, isWhole };
  }

  protected record(state: State, model: Realisation, obligation: Obligation): void {
    const failure = confirm(this.program, state, model, obligation);
    if (!failure)
      return this.giveUp('internal', 'internal error: its counter-model does not fail when it is run', obligation);
    this.failures.set(keyOf(obligation.kind, obligation.site), failure);
    // The verdict stands now, and should not wait long for further failures.
    const { deadline, patience } = state.heap.knowledge.environment;
    if (!patience.isLimited) patience.limit(1, SHARE_ONCE_INVALID * deadline.remainingMs());
  }

  giveUp(cause: Unknown['cause'], why: string, obligation: Obligation): void {
    this.undecided ??= {
      verdict: 'unknown',
      cause,
      reason: `${this.describe(obligation)} was not decided: ${why}`,
      site: obligation.site,
    };
  }
}

/** The obligations of a rough execution. A counter-model there may be none of the procedure, so it is not run. */
export class Doubts extends Obligations {
  /** By statement and kind, the values of a counter-model. */
  readonly starts = new Map<string, Values>();

  /** They are counted among the `exact` ones. */
  constructor(
    program: Program,
    private readonly exact: Obligations,
  ) {
    super(program, (key) => !this.starts.has(key));
  }

  override deciding<Result>({ heap }: State, obligation: Obligation, work: () => Result): Result {
    this.meet(obligation);
    this.exact.meet(obligation);
    const before = this.starts.size;
    const outcome = (): string => (this.starts.size > before ? 'in doubt' : 'holds');
    const goal = (): string => `${this.describe(obligation)}, roughly`;
    return traced(heap.knowledge.environment.trace, goal, 'equations', work, outcome);
  }

  /** Forgetting does not help against the cases of one match. */
  override prove(state: State, formulas: readonly SymbolicHeap[], obligation: Obligation): Proved[] {
    return super.prove(state, formulas, obligation, 'stop');
  }

  protected override record(_: State, { values }: Realisation, { kind, site }: Obligation): void {
    this.starts.set(keyOf(kind, site), values);
  }
}

function keyOf(kind: ObligationKind, site: number): string {
  return `${site} ${kind}`;
}

function closedConstraintOf({ existentials, constraints }: SymbolicHeap): Constraint {
  const isClosed = (constraint: Constraint): boolean =>
    ![...constraintVariables(constraint)].some((name) => existentials.includes(name));
  return and(constraints.map(({ constraint }) => constraint).filter(isClosed));
}
