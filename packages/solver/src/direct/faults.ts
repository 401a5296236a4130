// For each kind of goal, a formula that has a solution for every counter-model of that goal.
//
// It is solved together with `Abs` of the antecedent. Every fault has one address at which it shows, so a variable stands for
// that address and no quantifier is needed. The faults of a list are in `walk.ts`.

import {
  and,
  equal,
  FALSE,
  inside,
  instanceOf,
  isOrdered,
  not,
  or,
  spanOf,
  type Atom,
  type Constraint,
  type Entailment,
} from '#logic';
import type { Pairing } from '../abstraction/chains.js';
import type { Fresh } from '../basics/fresh.js';
import type { Scenario } from '../search/search.js';
import { wholePairing, type Goal } from './goals.js';
import { Memory } from './memory.js';
import type { Plan } from './opening.js';
import { planFor, walkFaults, type Depth } from './walk.js';

/** The formula may have too many solutions, never too few. */
export interface Faults extends Scenario {
  /** Narrows it to solutions that are tracked exactly. Absent if all are. */
  readonly exact?: Constraint;
}

export function faultsOf(goal: Goal, query: Entailment, depth: Depth, fresh: Fresh): Faults {
  const reads = query.witnesses.filter(({ kind }) => kind === 'read').length;
  const open = (plan: Plan, walker?: Atom): Memory => {
    const indices = reads > 0 ? wholePairing(query).left : goal.kind === 'atom' ? goal.left : [];
    return new Memory(query, indices, plan, walker?.kind === 'list' ? walker : undefined, fresh);
  };
  const scenario = (memory: Memory, fault: Constraint): Scenario => ({
    constraint: and([fault, memory.constraint]),
    fill: (index, values) => memory.fill(index, values),
  });

  if (goal.kind !== 'atom') {
    return scenario(
      open(showing(reads)),
      goal.kind === 'pure' ? not(goal.constraint) : coverFault(goal, query.antecedent.atoms, fresh),
    );
  }
  const { atom } = goal;
  if (atom.kind === 'points-to') {
    const memory = open(showing(reads + 1));
    const read = memory.read(atom.address);
    return scenario(memory, and([memory.isShown(read), not(equal(read.value, atom.value))]));
  }
  // The plan of depth 0 has no place for other reads.
  const shown = reads > 0 ? depth + 1 : depth;
  const memory = open(planFor(shown, reads, instanceOf(atom)), atom);
  const { certain, lost } = walkFaults(atom, memory, shown);
  return {
    ...scenario(memory, or([certain, lost])),
    exact: and([certain, ...memory.reads.map((read) => memory.isShown(read))]),
  };
}

function showing(chunks: number): Plan {
  return ['segment', ...Array.from({ length: chunks }, () => ['chunk', 'segment'] as const).flat()];
}

/** An atom is misshapen, or an address is owned by one side only, or by two atoms of the consequent. */
function coverFault({ left, right }: Pairing, antecedent: readonly Atom[], fresh: Fresh): Constraint {
  const q = fresh.integer();
  const had = or(left.map((index) => inside(q, spanOf(antecedent[index]!))));
  const owners = right.map((atom) => inside(q, spanOf(atom)));
  const misshapen = right.map((atom) => not(isOrdered(spanOf(atom))));
  return or([...misshapen, and([had, not(or(owners))]), and([not(had), or(owners)]), atLeastTwo(owners)]);
}

function atLeastTwo(conditions: readonly Constraint[]): Constraint {
  if (conditions.length < 2) return FALSE;
  const halves = [conditions.slice(0, conditions.length >> 1), conditions.slice(conditions.length >> 1)];
  return or([and(halves.map(or)), ...halves.map(atLeastTwo)]);
}
