// What may be shown about a query. All answers go through here, and so none can take a result of older text for current.

import type { Conflict, Invalid, Preorder } from '#logic';
import { standingOf, type Standing } from '#report';
import { isSound, type Entry, type SoundEntry } from '../workspace/file.js';
import type { Knowledge } from './cache.js';
import type { Scheduler } from './scheduler.js';

export type Assessment = Decided | { readonly state: Pending; readonly entry: Entry; readonly result?: undefined };

export type Pending = 'faulty' | 'unchecked' | 'running';

export interface Decided extends Pick<Knowledge, 'result' | 'listing'> {
  readonly state: Standing;
  readonly entry: SoundEntry;
  readonly conflict: Conflict | undefined;
  /** More preorders are on their way. */
  readonly isListing: boolean;
}

export function assess(entry: Entry, scheduler: Scheduler): Assessment {
  if (!isSound(entry)) return { state: 'faulty', entry };
  const knowledge = scheduler.knowledgeOf(entry.key);
  if (!knowledge) return { state: scheduler.isDeciding(entry.key) ? 'running' : 'unchecked', entry };
  const { result, listing, conflict } = knowledge;
  const state = standingOf(entry.claim, result);
  const isListing = scheduler.isListing(entry.key);
  return { state, entry, result, listing, isListing, conflict: conflict && 'parts' in conflict ? conflict : undefined };
}

export function isSameAssessment(one: Assessment, other: Assessment): boolean {
  return one.state === other.state && Object.entries(one).every(([name, value]) => Reflect.get(other, name) === value);
}

export function failingPreorders({ listing }: Decided): (Preorder & Invalid)[] {
  return listing?.preorders.filter((preorder) => preorder.verdict === 'invalid') ?? [];
}
