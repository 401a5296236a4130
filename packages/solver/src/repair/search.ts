// Finds assumptions that mend an entailment or a procedure: rule out a counter-model, and if there is another, go on from that one.
// The search deepens by cost, so what the faults themselves name is tried before any guess.

import type { Assumption } from './assumption.js';
import { COSTS, tighten, type Candidate } from './candidates.js';
import type { Counterexample, Trials } from './trials.js';

const MOST_ASSUMPTIONS = 3;
const MOST_COST = 6;
/** How often one guessed bound is moved past a new counter-model. */
const MOST_TIGHTENINGS = 8;
/** These end a hopeless search well before its time limit. */
const MOST_QUESTIONS = 200;
const MOST_STEPS = 10_000;
/** The questions that are spent on alternatives once there is a mend. */
const QUESTIONS_FOR_ALTERNATIVES = 12;
/** And how long those may take. */
export const ALTERNATIVES_MS = 1000;

/** Yields each mend as it is found. The caller may use the trials meanwhile. */
export async function* searchMends(trials: Trials): AsyncGenerator<readonly Assumption[]> {
  const candidates = new Map<Counterexample, readonly Candidate[]>();
  /** Sets of assumptions that are a mend, or are useless. Nothing is gained by adding to one of them. */
  const closed: (readonly Assumption[])[] = [];
  let [steps, mostQuestions, mostCost] = [0, MOST_QUESTIONS, MOST_COST];

  /** Tries the chosen assumptions, and then further ones that cost at most `allowance` together. */
  async function* explore(chosen: Candidate[], allowance: number, tightenings = 0): AsyncGenerator<Candidate[]> {
    if (++steps > MOST_STEPS || trials.asked >= mostQuestions) return;
    if (closed.some((set) => set.every(({ key }) => chosen.some((other) => other.key === key)))) return;
    const trial = await trials.attempt(chosen);
    if (typeof trial === 'string') {
      closed.push(chosen);
      if (trial === 'mends' && chosen.length > 0) yield chosen;
      return;
    }
    const last = chosen.at(-1);
    const tighter =
      last?.cost === COSTS.bound && tightenings < MOST_TIGHTENINGS && trial.stack && tighten(last, trial.stack);
    if (tighter) yield* explore(chosen.with(-1, tighter), allowance, tightenings + 1);
    if (chosen.length === MOST_ASSUMPTIONS || allowance === 0) return;
    if (!candidates.has(trial)) candidates.set(trial, await trial.candidates());
    for (const candidate of candidates.get(trial)!) {
      if (candidate.cost <= allowance) yield* explore([...chosen, candidate], allowance - candidate.cost);
    }
  }

  for (let cost = 1; cost <= mostCost; cost++) {
    for await (const mend of explore([], cost)) {
      yield mend;
      mostCost = Math.min(mostCost, cost + 1);
      mostQuestions = Math.min(mostQuestions, trials.asked + QUESTIONS_FOR_ALTERNATIVES);
    }
  }
}
