// What may be shown about a query or a procedure. All answers go through here, and so none can take a result of older text for current.

import type { Conflict, Invalid, Preorder } from '#logic';
import { standingOf, type Standing } from '#report';
import { isProcedure, isSound, type Entry, type ProcedureEntry, type QueryEntry } from '../workspace/file.js';
import type { Knowledge } from './cache.js';
import type { Placed } from './failures.js';
import type { Scheduler } from './scheduler.js';

export type Assessment = Settled | Unsettled;

export type Settled = Decided | Verified;

interface Unsettled {
  readonly state: Pending;
  readonly entry: Entry;
  readonly result?: undefined;
  readonly verification?: undefined;
}

export type Pending = 'faulty' | 'unchecked' | 'running';

/** A query with its verdict. */
export interface Decided extends Pick<Knowledge, 'result' | 'listing'> {
  readonly state: Standing;
  readonly entry: QueryEntry;
  readonly conflict: Conflict | undefined;
  /** More preorders are on their way. */
  readonly isListing: boolean;
  readonly verification?: undefined;
}

/** A procedure with its verdict, whatever that is. */
export interface Verified extends Placed {
  readonly state: Standing;
  readonly entry: ProcedureEntry;
  readonly conflict: Conflict | undefined;
  readonly result?: undefined;
}

export function assess(entry: Entry, scheduler: Scheduler): Assessment {
  if (!isSound(entry)) return { state: 'faulty', entry };
  const settled = isProcedure(entry) ? assessProcedure(entry, scheduler) : assessQuery(entry, scheduler);
  return settled ?? { state: scheduler.isDeciding(entry.key) ? 'running' : 'unchecked', entry };
}

function assessProcedure(entry: ProcedureEntry, { verifier }: Scheduler): Verified | undefined {
  const known = verifier.knowledgeOf(entry);
  if (!known) return undefined;
  const { verification, isSearched, conflict } = known;
  return { state: standingOf(entry.claim, verification), entry, verification, isSearched, conflict: found(conflict) };
}

export function assessQuery(entry: QueryEntry, scheduler: Scheduler): Decided | undefined {
  const knowledge = scheduler.knowledgeOf(entry.key);
  if (!knowledge) return undefined;
  const { result, listing, conflict } = knowledge;
  const state = standingOf(entry.claim, result);
  const isListing = scheduler.isListing(entry.key);
  return { state, entry, result, listing, isListing, conflict: found(conflict) };
}

function found(conflict: Knowledge['conflict']): Conflict | undefined {
  return conflict && 'parts' in conflict ? conflict : undefined;
}

export function isSettled(assessment: Assessment): assessment is Settled {
  return assessment.result !== undefined || assessment.verification !== undefined;
}

export function isSameAssessment(one: Assessment, other: Assessment): boolean {
  return one.state === other.state && Object.entries(one).every(([name, value]) => Reflect.get(other, name) === value);
}

export function failingPreorders({ listing }: Decided): (Preorder & Invalid)[] {
  return listing?.preorders.filter((preorder) => preorder.verdict === 'invalid') ?? [];
}
