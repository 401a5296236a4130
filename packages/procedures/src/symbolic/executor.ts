// Executes a procedure symbolically: each statement takes the cases of the state before it to the cases after it.
//
// Reads and writes cut the heap, which is exact. Only a loop's invariant and a callee's contract forget anything. To look
// for a run from the entry, the same executor unrolls the loops and enters the callees instead, and then forgets nothing.

import { and, atMost, below, isMadeUp, stepsOf, ZERO, type Constraint, type Statement, type Term } from '#logic';
import { areMultiplied, keepFew } from './crowding.js';
import { asParts, instantiate, produce } from './formulas.js';
import { cutAhead, joinRoughly, joinStates, MOST_APART } from './joining.js';
import {
  asideOf,
  assignedIn,
  checkpointed,
  compute,
  forgetting,
  isValue,
  setting,
  termIn,
  type Computed,
  type State,
} from './state.js';
import { runCondition, runSteps, type Scene } from './steps.js';

export interface Stage extends Scene {
  /** If given, it says for how many rounds at most a loop is run, and invariants are never assumed. */
  readonly roundsOf?: (loop: Loop) => number;
  /** How many states may follow an `if` before they are joined. */
  readonly mostApart?: number;
  /** Sees the states before each statement. It may throw to end the execution. */
  readonly watch?: (site: number, states: readonly State[]) => void;
}

/** The states that leave a block, by the way in which they do. */
interface Exits {
  readonly next: readonly State[];
  readonly break: readonly State[];
  readonly continue: readonly State[];
}

export type Loop = Statement & { kind: 'while' };

/** The states in which the procedure returns, each with its value. */
export function execute(states: readonly State[], stage: Stage): Computed[] {
  return new Executor(stage).runBody(states);
}

class Executor {
  private readonly returns: Computed[] = [];
  /** Once a join has left a single state, all later states are joined too, however few they are. */
  private hasJoined = false;
  /** How many states were left by the last rough join. */
  private unjoinable = 1;

  constructor(private readonly stage: Stage) {}

  runBody(states: readonly State[]): Computed[] {
    const { body, end } = this.stage.procedure;
    const { next } = this.runBlock(body!, states);
    this.stage.watch?.(end, next);
    for (const state of next) this.leave(state, ZERO, end);
    return this.returns;
  }

  private runBlock(block: readonly Statement[], given: readonly State[]): Exits {
    const outer = new Set(given[0]?.locals.keys());
    const exits = { next: given, break: [] as State[], continue: [] as State[] };
    for (const statement of block) {
      this.stage.watch?.(statement.site, exits.next);
      if (exits.next.length === 0) break;
      const before = this.joinBefore(statement, exits.next);
      const after = this.runStatement(statement, before);
      exits.next = keepFew(after.next.map(withoutTemporaries), before, this.stage.whenCrowded);
      exits.break.push(...after.break);
      exits.continue.push(...after.continue);
    }
    const leaving = (states: readonly State[]): State[] =>
      states.map((state) => forgetting(state, (name) => !outer.has(name)));
    return { next: leaving(exits.next), break: leaving(exits.break), continue: leaving(exits.continue) };
  }

  private runStatement(statement: Statement, states: readonly State[]): Exits {
    const { stage } = this;
    const { site } = statement;
    const none = { next: [], break: [], continue: [] };
    switch (statement.kind) {
      case 'do':
        return { ...none, next: runSteps(statement.steps, site, states, stage) };
      case 'return':
        for (const before of runSteps(statement.steps, site, states, stage)) {
          const { state, value } = compute(before, statement.value);
          this.leave(state, value, site);
        }
        return none;
      case 'break':
      case 'continue':
        return { ...none, [statement.kind]: states };
      case 'assert':
        return { ...none, next: states.flatMap((state) => this.assert(statement, state)) };
      case 'if': {
        const { yes, no } = this.test(
          statement,
          states.map((state) => cutAhead(state, statement, stage.isRough)),
        );
        const [first, second] = [this.runBlock(statement.whenTrue, yes), this.runBlock(statement.whenFalse, no)];
        return {
          next: this.join([...first.next, ...second.next], states),
          break: [...first.break, ...second.break],
          continue: [...first.continue, ...second.continue],
        };
      }
      case 'while':
        return { ...none, next: this.joinForLoop(states).flatMap((state) => this.runLoop(statement, state)) };
    }
  }

  /** The cases of a store are kept while statements only read, so that what was stored can be read back. */
  private joinBefore(statement: Statement, states: readonly State[]): readonly State[] {
    const { isRough, procedure } = this.stage;
    if (!isRough || states.length <= this.unjoinable) return states;
    const onlyReads =
      !('condition' in statement) && stepsOf(statement).every(({ kind }) => kind !== 'write' && kind !== 'call');
    if (onlyReads && states.length <= MOST_APART) return states;
    const joined = joinRoughly(states, procedure);
    this.unjoinable = joined.length;
    return joined;
  }

  private join(states: readonly State[], before: readonly State[]): readonly State[] {
    const { isRough, mostApart = MOST_APART } = this.stage;
    const areMany = this.hasJoined ? states.length > 1 : states.length > mostApart && areMultiplied(states, before);
    if (isRough) return states.length > before.length ? joinRoughly(states, this.stage.procedure) : states;
    if (!areMany) return states;
    const joined = joinStates(states, this.stage.procedure);
    this.hasJoined ||= joined.length === 1;
    return joined;
  }

  /** A loop is verified once for each state before it, which costs far more than a disjunction does. */
  private joinForLoop(states: readonly State[]): readonly State[] {
    const { procedure, mostApart, roundsOf } = this.stage;
    return states.length > (mostApart ?? 1) && !roundsOf ? joinStates(states, procedure) : states;
  }

  private test(
    { condition, site }: Statement & { kind: 'if' | 'while' },
    states: readonly State[],
  ): { yes: State[]; no: State[] } {
    const { yes, no } = runCondition(condition, site, states, this.stage);
    return { yes: yes.map(withoutTemporaries), no: no.map(withoutTemporaries) };
  }

  private assert({ formula, site }: Statement & { kind: 'assert' }, state: State): State[] {
    const { obligations } = this.stage;
    if (!obligations) return [state];
    const parts = asParts(instantiate(formula, state.locals, state.heap).formulas);
    return obligations.check(state, parts, { kind: 'assert', site, part: site });
  }

  private leave(state: State, value: Term, site: number): void {
    const { procedure, obligations } = this.stage;
    if (!obligations) return void this.returns.push({ state, value });
    const whole = {
      ...setting(state, procedure.result, value),
      heap: state.heap.owning([...state.heap.pieces, ...asideOf(state)]),
      loops: [],
    };
    obligations.conclude(whole, instantiate(procedure.ensures, whole.locals, whole.heap).formulas, {
      kind: 'ensures',
      site,
      part: site,
    });
  }

  /** The states after the loop, with what it set aside back in place. */
  private runLoop(loop: Loop, before: State): State[] {
    const { obligations } = this.stage;
    const rounds = this.stage.roundsOf?.(loop);
    if (!obligations) return this.runRounds(loop, [before], rounds!, (state) => [state]);
    const parts = asParts(instantiate(loop.invariant, before.locals, before.heap).formulas);
    return obligations
      .prove(before, parts, { kind: 'invariant', site: loop.site, part: 'before' }, this.stage.whenCrowded)
      .flatMap(({ state, match: { rest } }) => {
        const beginRound = (head: State): State => ({
          ...head,
          loops: [
            ...before.loops,
            { aside: rest, measure: loop.decreases && termIn(head.locals, loop.decreases.term) },
          ],
        });
        const taken = { ...state, heap: state.heap.owning(state.heap.pieces.filter((piece) => !rest.includes(piece))) };
        const heads =
          rounds === undefined
            ? this.anyRound(loop, beginRound(taken)).map((head) =>
                checkpointed(beginRound(head), { kind: 'loop', site: loop.site }),
              )
            : [beginRound(taken)];
        const left = this.runRounds(loop, heads, rounds ?? 1, (end) => this.endRound(loop, end).map(beginRound));
        return left.map((after) => ({
          ...after,
          heap: after.heap.owning([...after.heap.pieces, ...rest]),
          loops: before.loops,
        }));
      });
  }

  /** The states that leave the loop within so many rounds. `endRound` leads from the end of one to the next head. */
  private runRounds(loop: Loop, first: readonly State[], rounds: number, endRound: (state: State) => State[]): State[] {
    const left: State[] = [];
    let heads = first;
    for (let round = 0; round < rounds; round++) {
      const { yes, no } = this.test(loop, heads);
      const exits = this.runBlock(loop.body, yes);
      left.push(...no, ...exits.break);
      heads = [...exits.next, ...exits.continue].flatMap(endRound);
    }
    return this.stage.roundsOf ? [...left, ...this.test(loop, heads).no] : left;
  }

  /** The states that the invariant allows, whatever the loop has assigned. All else that was known still is. */
  private anyRound({ body, invariant }: Loop, state: State): State[] {
    const assigned = assignedIn(body);
    const locals = new Map(
      [...state.locals].map(([name, term]) => [name, assigned.has(name) ? state.heap.fresh.integer(name) : term]),
    );
    const values = [...locals].flatMap(([name, term]) =>
      assigned.has(name) ? [isValue(term, this.stage.procedure)] : [],
    );
    return produce(state.heap.owning([]).knowing(...values), invariant, locals, asideOf(state)).map((heap) => ({
      ...state,
      heap,
      locals,
    }));
  }

  private endRound({ invariant, decreases, site }: Loop, state: State): State[] {
    const obligations = this.stage.obligations!;
    const formulas = instantiate(invariant, state.locals, state.heap).formulas;
    const kept = obligations.check(state, formulas, { kind: 'invariant', site, part: 'after a round' });
    if (!decreases) return kept;
    const terms = [state.loops.at(-1)!.measure!, termIn(state.locals, decreases.term)];
    const isSmaller = ([before, after]: readonly Term[]): Constraint =>
      and([atMost(0, after!), below(after!, before!)]);
    const claim = { terms, say: (named: readonly Term[]) => ({ claim: { constraint: isSmaller(named) } }) };
    return kept.flatMap((one) =>
      obligations.require(one, isSmaller(terms), { kind: 'decreases', site, part: decreases.site, claim }),
    );
  }
}

function withoutTemporaries(state: State): State {
  return forgetting(state, isMadeUp);
}
