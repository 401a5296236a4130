// Finds constraints with which a procedure verifies: for its `requires`, or for the invariant of one of its loops.

import {
  and,
  atMost,
  constraintVariables,
  localsAt,
  mainOf,
  obligationOf,
  statementsIn,
  System,
  unlessTooHard,
  variable,
  ZERO,
  type Alternatives,
  type Failure,
  type Mend,
  type Procedure,
  type Program,
  type Statement,
  type StatesBefore,
  type Unknown,
  type Verification,
} from '#logic';
import type { Assumption } from './assumption.js';
import { candidatesAgainst, orderingsAgainst, type Candidate } from './candidates.js';
import type { Questions } from './questions.js';
import { inReadingOrder } from './reading-order.js';
import { ALTERNATIVES_MS, searchMends } from './search.js';
import { Trials, type TrialResult } from './trials.js';
import { weaken } from './weaken.js';

/** All that this folder knows of procedures. */
export interface ProcedureSolver {
  verify(program: Program, timeoutMs: number): Promise<Verification>;
  statesBefore(program: Program, site: number, timeoutMs: number): Promise<StatesBefore | Unknown>;
}

type Loop = Statement & { kind: 'while' };

/** Each trial verifies the whole procedure, so only the loops nearest to a failure are tried. */
const MOST_LOOPS = 2;
/** The editor's menu waits for the search, and one that succeeds takes far less. */
const PATIENCE_MS = 3000;

/** One mend at the most, the weakest that it finds. An invariant is strengthened before `requires` is, as that asks nothing more of the callers. */
export async function mendProcedure(
  program: Program,
  failures: readonly Failure[],
  verifier: ProcedureSolver,
  questions: Questions,
): Promise<Mend[]> {
  const [first] = failures;
  if (!first) return [];
  questions.finishWithin(PATIENCE_MS);
  const reached = new Map<number, boolean>();
  const wasAnyReached = async (sites: readonly number[]): Promise<boolean> => {
    for (const site of sites) {
      if (!reached.has(site)) {
        const before = await verifier.statesBefore(program, site, ALTERNATIVES_MS);
        reached.set(site, !('states' in before) || before.states.length > 0);
      }
      if (reached.get(site)) return true;
    }
    return false;
  };
  for (const loop of [...suspectLoops(mainOf(program), failures), undefined]) {
    const writable = writableAt(mainOf(program), loop);
    const trials = new Trials(async (assumptions) => {
      if (assumptions.length === 0) return blame(program, failures, loop, writable, questions);
      const mended = assuming(program, loop, assumptions);
      const outcome = await questions.put((timeoutMs) => verifier.verify(mended, timeoutMs));
      if (outcome.verdict === 'invalid') return blame(mended, outcome.failures, loop, writable, questions);
      if (outcome.verdict !== 'valid' || outcome.vacuous) return 'useless';
      // To rule out a part of the code by `requires` is no mend. An invariant is proved, and so rules out no run.
      return !loop && (await wasAnyReached(outcome.unreachable)) ? 'useless' : 'mends';
    });
    let best: readonly Assumption[] | undefined;
    for await (const found of searchMends(trials)) {
      const mend = await weaken(found, trials);
      if (!best || (implies(best, mend) && !implies(mend, best))) best = mend;
      questions.finishWithin(ALTERNATIVES_MS);
    }
    if (!best) continue;
    const obligation = obligationOf(program, first);
    return [{ loop: loop?.site, assumptions: best.map(({ constraint }) => inReadingOrder(constraint, obligation)) }];
  }
  return [];
}

/** Whatever natural numbers the names are. */
function implies(premises: readonly Assumption[], conclusions: readonly Assumption[]): boolean {
  const [given, wanted] = [premises, conclusions].map((some) => and(some.map(({ constraint }) => constraint)));
  const naturals = [...constraintVariables(and([given!, wanted!]))].map((name) => atMost(0, variable(name)));
  return unlessTooHard(() => System.of([given!, ...naturals]).implies(wanted!)) ?? false;
}

/** No invariant can help against a run from the entry. */
function suspectLoops({ body, sites }: Procedure, failures: readonly Failure[]): Loop[] {
  const starts = failures.map(({ start }) => (start.kind === 'entry' ? -1 : sites[start.site]!.origin.start));
  const earliest = Math.min(...starts);
  const loops = statementsIn(body!).filter((statement) => statement.kind === 'while');
  return loops
    .filter(({ site }) => sites[site]!.origin.start <= earliest)
    .reverse()
    .slice(0, MOST_LOOPS);
}

/** What the failures say of further assumptions for the loop's invariant, or else for `requires`. */
function blame(
  program: Program,
  failures: readonly Failure[],
  loop: Loop | undefined,
  writable: ReadonlySet<string>,
  questions: Questions,
): TrialResult {
  // An invariant that a real run breaks is wrong, and a stronger one is too.
  if (loop && failures.some(({ start }) => start.kind === 'entry')) return 'useless';
  const failure = failures[0]!;
  const { start, model } = failure;
  // `requires` speaks of names that never change, so their values are the same wherever a run starts.
  const isAtClause = !loop || (start.kind === 'loop' && start.site === loop.site);
  const stack = isAtClause ? model.stack : undefined;
  const candidates = async (): Promise<Candidate[]> => {
    const obligation = obligationOf(program, failure);
    const outcome = await questions.ask(obligation);
    const named = outcome.verdict === 'invalid' ? candidatesAgainst(obligation, outcome, writable) : [];
    const known = [...writable].filter((name) => model.stack.has(name));
    const ordered = orderingsAgainst([...known.map(variable), ZERO], model.stack);
    return [...named, ...ordered.filter(({ key }) => !named.some((other) => other.key === key))];
  };
  return { stack, candidates };
}

/** The names that mean the same when they are written into the clause. */
function writableAt(procedure: Procedure, loop: Loop | undefined): Set<string> {
  const { variables, parameters, ghosts, requires, body, spellings } = procedure;
  const names = [...variables, ...parameters, ...ghosts, ...(loop ? localsAt(body!, loop.site) : [])];
  // Where two names are spelt alike, one has been given a subscript, and the spelling may mean either.
  const hidden = new Set([
    ...spellings.filter(([name]) => names.includes(name)).flat(),
    ...(loop?.invariant ?? requires).flatMap(({ consequent }) => consequent.existentials),
  ]);
  return new Set(names.filter((name) => !hidden.has(name)));
}

function assuming(program: Program, loop: Loop | undefined, assumptions: readonly Assumption[]): Program {
  const stronger = (clause: Alternatives): Alternatives =>
    clause.map(({ consequent, witnesses }) => {
      const added = assumptions.map(({ constraint }) => ({ constraint, origin: consequent.origin }));
      return { consequent: { ...consequent, constraints: [...consequent.constraints, ...added] }, witnesses };
    });
  const change = (statement: Statement): Statement => {
    if (statement.kind === 'if')
      return { ...statement, whenTrue: statement.whenTrue.map(change), whenFalse: statement.whenFalse.map(change) };
    if (statement.kind !== 'while') return statement;
    const invariant = statement === loop ? stronger(statement.invariant) : statement.invariant;
    return { ...statement, invariant, body: statement.body.map(change) };
  };
  const procedure = mainOf(program);
  const changed = loop
    ? { ...procedure, body: procedure.body!.map(change) }
    : { ...procedure, requires: stronger(procedure.requires) };
  return { ...program, procedures: new Map(program.procedures).set(program.main, changed) };
}
