// Decides a simple entailment by the faults of its goals, without going through its preorders.
//
// Each goal has a formula with a solution for every counter-model, and perhaps others. If it has none, the goal holds. If it
// has one, the checker says whether that is a real counter-model. If it is not, nothing is concluded, and the goal is tried
// again with more chunks shown.

import { and, checkModel, type Entailment, type Model } from '#logic';
import { Undecided } from '../basics/deadline.js';
import type { Scenario, Search } from '../search/search.js';
import { faultsOf } from './faults.js';
import { describeGoal, goalsOf, type Goal } from './goals.js';

/**
 * How many chunks of each antecedent list are shown, try after try: see `Depth`. At 0, a walk along a list's own chunks is
 * decided, which is nearly every walk. Two is the least that shows a header and a footer read in different chunks. The
 * formula grows with the square of the depth, and beyond five Z3 seldom ends in time.
 */
const DEPTHS = [0, 2, 3, 5];

/** Yields counter-models until none is left; see `Search.models`. */
export function directCounterModels(search: Search<Entailment>): Generator<Model, void> {
  return refuteOrGiveUp(search, goalsOf(search.query));
}

/** For goals of which every failure is a failure of the entailment. */
export function* refuteOrGiveUp(search: Search<Entailment>, goals: readonly Goal[]): Generator<Model, void> {
  // A fault that is easy to find in one goal should not wait for a deep search of another.
  const open = [...goals];
  for (const depth of DEPTHS) {
    for (const goal of open.splice(0)) if (!(yield* refute(search, goal, depth))) open.push(goal);
  }
  if (open.length === 0) return;
  throw new Undecided(
    'incomplete',
    "the consequent's list reads an antecedent list off that list's own chunks, further than the solver follows it",
  );
}

/** For goals that together imply the entailment, and that may fail although it is valid. Returns whether they all hold. */
export function* refuteAll(search: Search<Entailment>, goals: readonly Goal[]): Generator<Model, boolean> {
  let settled = true;
  for (const goal of goals) settled = (yield* refute(search, goal, 0)) && settled;
  return settled;
}

/** Returns whether the goal has been shown to have no other counter-model. */
function* refute(search: Search<Entailment>, goal: Goal, depth: number): Generator<Model, boolean> {
  const faults = { ...faultsOf(goal, search.query, depth, search.fresh), goal: () => describeGoal(goal, depth) };
  if (yield* confirmed(search, faults)) return true;
  if (!faults.exact) return false;
  yield* confirmed(search, { ...faults, constraint: and([faults.constraint, faults.exact]) });
  return false;
}

/** Yields the scenario's models up to the first that the checker rejects, and returns whether there was no such. */
function* confirmed(search: Search<Entailment>, scenario: Scenario): Generator<Model, boolean> {
  for (const model of search.models(scenario)) {
    if (!checkModel(search.query, model)) return false;
    yield model;
  }
  return true;
}
