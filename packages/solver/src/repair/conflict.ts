// Why an antecedent has no model: a set of its constraints and atoms that has none, and from which no part can be spared.
//
// Leaving out a part never loses a model. So a group of parts can be dropped if the rest still has no model, and is
// otherwise halved. That finds k of n parts in about 2k log(n/k) questions. A large conflict would take a question for
// each of its parts, so each model is also used to show that many parts are needed: see `rotation.ts`.

import {
  antecedentsOf,
  type Antecedent,
  type AnyQuery,
  type Conflict,
  type Part,
  type Satisfiability,
  type Unknown,
} from '#logic';
import type { Questions } from './questions.js';
import { neededParts } from './rotation.js';

/** Each alternative of the antecedent has a conflict of its own. */
export async function findConflict(query: AnyQuery, questions: Questions): Promise<Conflict | Unknown> {
  const antecedents = antecedentsOf(query);
  const conflicts: Conflict[] = [];
  for (const antecedent of antecedents) {
    const conflict = await conflictIn(antecedent, questions);
    if (antecedents.length === 1 || 'verdict' in conflict) return conflict;
    conflicts.push(conflict);
  }
  return {
    parts: conflicts.flatMap(({ parts }, alternative) => parts.map((part) => ({ ...part, alternative }))),
    minimal: conflicts.every(({ minimal }) => minimal),
  };
}

async function conflictIn(query: Antecedent, questions: Questions): Promise<Conflict | Unknown> {
  let kept = partsOf(query);
  const whole = await questions.ask(restrict(query, kept));
  if (whole.verdict === 'unknown') return whole;
  if (whole.verdict !== 'unsat') return { verdict: 'unknown', cause: 'incomplete', reason: 'the formula has a model' };

  /** Without any one of these, the kept parts have a model. */
  const needed = new Set<Part>();

  /** A part is dropped only on proof, so what is kept is a conflict even where answers are unknown. */
  async function tryToDrop(parts: readonly Part[]): Promise<void> {
    const group = new Set(parts.filter((part) => !needed.has(part)));
    if (group.size === 0 || questions.areOver) return;
    const rest = kept.filter((part) => !group.has(part));
    const outcome = await questions.ask(restrict(query, rest));
    if (outcome.verdict === 'unsat') kept = rest;
    else {
      if (outcome.verdict === 'sat') {
        for (const part of neededParts(query.antecedent, kept, group, outcome.model.stack, needed)) needed.add(part);
      }
      if (group.size > 1) await tryToDropHalves([...group]);
    }
  }

  /** The later half goes first, so that of several conflicts the one that is written earliest remains. */
  async function tryToDropHalves(parts: readonly Part[]): Promise<void> {
    await tryToDrop(parts.slice(parts.length >> 1));
    await tryToDrop(parts.slice(0, parts.length >> 1));
  }

  await tryToDropHalves(kept);
  return { parts: kept, minimal: kept.every((part) => needed.has(part)) };
}

function partsOf({ antecedent }: Antecedent): Part[] {
  return [
    ...antecedent.constraints.map((_, index): Part => ({ side: 'antecedent', kind: 'constraint', index })),
    ...antecedent.atoms.map((_, index): Part => ({ side: 'antecedent', kind: 'atom', index })),
  ];
}

function restrict({ variables, antecedent }: Antecedent, parts: readonly Part[]): Satisfiability {
  const chosen = <T>(kind: Part['kind'], items: readonly T[]): T[] =>
    parts.filter((part) => part.kind === kind).map(({ index }) => items[index]!);
  const constraints = chosen('constraint', antecedent.constraints);
  return {
    kind: 'sat',
    variables,
    antecedent: { ...antecedent, constraints, atoms: chosen('atom', antecedent.atoms) },
  };
}
