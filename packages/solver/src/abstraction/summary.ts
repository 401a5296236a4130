// A list's summary: a constraint on its ends and arguments that has a solution exactly where the list has a model.
//
// For the paper's list this is the lemma "Summary of hls atoms" of the section "Satisfiability problem of SLAH". The order
// of the chunks never matters here, as a chunk of a simple list may lie anywhere: see `counts.ts`.

import {
  and,
  atMost,
  equal,
  evaluate,
  instanceOf,
  isEvidentlyNatural,
  or,
  TRUE,
  type Chunks,
  type Constraint,
  type List,
  type Run,
  type Values,
} from '#logic';
import type { Fresh } from '../basics/fresh.js';
import { countChunks } from './counts.js';
import { fillGroups } from './filling.js';
import { freshState, startsAndEndsWell, type Passage } from './states.js';

/** Of a piece of an antecedent. Summaries are only ever assumed, never denied, so they may use fresh variables. */
export interface Summary {
  readonly constraint: Constraint;
  /** A heap for the piece, from values that satisfy the constraint. */
  fill(values: Values): Run[];
}

/** For a list with a simple layout. */
export function summariseList(list: List, fresh: Fresh): Summary {
  const instance = instanceOf(list);
  const whole = {
    start: list.start,
    end: list.end,
    from: freshState(instance, fresh),
    to: freshState(instance, fresh),
  };
  const { constraint, fill } = summariseSegment(instance, whole, fresh);
  const ownsNaturals = isEvidentlyNatural(list.start) ? TRUE : or([atMost(0, list.start), equal(list.start, list.end)]);
  return { constraint: and([constraint, ownsNaturals, startsAndEndsWell(instance, whole)]), fill };
}

/** For a part of such a list. */
export function summariseSegment(chunks: Chunks, passage: Passage, fresh: Fresh): Summary {
  const { constraint, groups } = countChunks(chunks, passage, fresh);
  return { constraint, fill: (values) => fillGroups(evaluate(passage.start, values), groups(values), values) };
}
