// Solves constraints over disjoint regions, with as little work for Z3 as it can.
//
// Leaving constraints out is sound in one direction: if a part has no solution, the whole has none. A solution of a part is
// used only as a hint, and counts once it has been completed to a solution of the whole.

import {
  allDisjoint,
  disjoint,
  System,
  toConstraint,
  unlessTooHard,
  type Constraint,
  type Span,
  type Values,
} from '#logic';
import { arrangement, overlaps, type Placement } from '../abstraction/disjointness.js';
import { guess } from '../numeric/guess.js';
import { independentParts } from '../numeric/independence.js';
import { shrink, supportOf } from '../numeric/shrink.js';
import type { Environment } from '../z3/environment.js';
import { Session, withZeros } from '../z3/session.js';

/** Up to this many regions, stating all of their disjointness at once is quicker than adding it as needed. */
const FEW_REGIONS = 6;
/** Our own solver learns nothing from a conflict, so past these it is slower than Z3, Z3's start included. */
const MOST_OWN_CONSTRAINTS = 400;
const MOST_OWN_ROUNDS = 20;
const OWN_EFFORT = 20_000;

/** The disjointness that is stated before the first check. */
export function initialDisjointness(regions: readonly Span[], { simplify }: Environment): Constraint[] {
  return simplify && regions.length > FEW_REGIONS ? [] : allDisjoint(regions);
}

/** Asks Z3, and has `learn` add a pair's disjointness whenever a solution overlaps it. */
export function solveLazily(
  session: Session,
  regions: readonly Span[],
  learn: (constraint: Constraint) => void,
): Values | undefined {
  for (let stack = session.check(); stack; stack = session.check()) {
    const values = withZeros(stack);
    const clashes = overlaps(regions, values);
    if (clashes.length === 0) return values;
    for (const [one, other] of clashes) learn(disjoint(one, other));
  }
  return undefined;
}

export function smallSolution({ constraints, regions }: Placement, solution: Values): Values {
  return shrink([...constraints, ...arrangement(regions, solution)], solution);
}

/** Asks our own integer solver, which needs no start and no text. `undefined` is no answer. */
export function solveExactly(placement: Placement, { trace }: Environment): Values | 'unsolvable' | undefined {
  const { constraints, regions } = placement;
  if (constraints.length > MOST_OWN_CONSTRAINTS) return undefined;
  const answer = unlessTooHard(() => {
    let system = System.of(constraints);
    for (let rounds = 0; rounds < MOST_OWN_ROUNDS; rounds++) {
      const values = system.solution(OWN_EFFORT);
      if (!values) return 'unsolvable';
      const clashes = overlaps(regions, values);
      if (clashes.length === 0) return smallSolution(placement, values);
      system = system.with(clashes.map(([one, other]) => disjoint(one, other)));
    }
    return undefined;
  });
  if (answer) trace?.answeredBy('own arithmetic');
  return answer;
}

/**
 * Gives Z3 only the independent parts that cannot be guessed, and then guesses the whole with Z3's choices.
 * `undefined` is no answer. Z3 must hold no other constraints.
 */
export function solveInParts(placement: Placement, environment: Environment): Values | 'unsolvable' | undefined {
  const parts = independentParts(placement);
  if (parts.filter(({ regions }) => regions.length > 0).length < 2) return undefined;
  const choices: Constraint[][] = [];
  for (const part of parts) {
    const solution = guess(part) ?? solveAlone(part, environment);
    if (!solution) return 'unsolvable';
    choices.push(supportOf([...part.constraints, ...arrangement(part.regions, solution)], solution).map(toConstraint));
  }
  return guess({ constraints: choices.flat(), regions: placement.regions });
}

/** Gives Z3 only a goal and what is near it, and then guesses the whole with Z3's choices. As `solveInParts`. */
export function solveNearby(
  goal: Constraint,
  nearby: readonly Constraint[],
  whole: () => Placement,
  environment: Environment,
): Values | 'unsolvable' | undefined {
  const solution = solveAlone({ constraints: [goal, ...nearby], regions: [] }, environment);
  if (!solution) return 'unsolvable';
  const { constraints, regions } = whole();
  return guess({ constraints: [...supportOf([goal], solution).map(toConstraint), ...constraints], regions });
}

function solveAlone({ constraints, regions }: Placement, environment: Environment): Values | undefined {
  const own = solveExactly({ constraints, regions }, environment);
  if (own) return own === 'unsolvable' ? undefined : own;
  environment.trace?.answeredBy('Z3 on a part');
  const session = new Session(environment);
  try {
    for (const constraint of [...constraints, ...initialDisjointness(regions, environment)]) session.add(constraint);
    return solveLazily(session, regions, (constraint) => session.add(constraint));
  } finally {
    session.close();
  }
}
