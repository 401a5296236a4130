// Follows queries through edits, so that a result can stay in sight while its query is being mended.

import { assess, isSettled, type Settled } from '../checking/assessment.js';
import type { Scheduler } from '../checking/scheduler.js';
import type { Entry, File } from '../workspace/file.js';
import type { Workspace } from '../workspace/workspace.js';

/** What is needed to find a query again in another version of its file. */
export interface Bookmark extends Pick<Entry, 'id' | 'label' | 'key'> {
  readonly uri: string;
  readonly index: number;
  /** How many queries the file had. */
  readonly count: number;
}

export class History {
  /** The open files, as they were when the workspace last settled. */
  private files = new Map<string, File>();
  private readonly earlier = new WeakMap<Entry, Settled>();
  private readonly lineages = new WeakMap<Entry, object>();

  constructor(
    private readonly workspace: Workspace,
    private readonly scheduler: Scheduler,
  ) {
    workspace.onSettled(() => this.catchUp());
  }

  /** The last result that the query had in an earlier version of the text. Its origins are those of that version. */
  before(entry: Entry): Settled | undefined {
    return this.earlier.get(entry);
  }

  /** The same object for all the versions of a query or a procedure. */
  lineageOf(entry: Entry): object {
    if (!this.lineages.has(entry)) this.lineages.set(entry, {});
    return this.lineages.get(entry)!;
  }

  private catchUp(): void {
    const files = this.workspace.filesOf(new Set(this.workspace.openUris()));
    for (const file of files) {
      const previous = this.files.get(file.uri);
      if (previous && previous !== file) this.link(previous, file);
    }
    this.files = new Map(files.map((file) => [file.uri, file]));
  }

  private link(previous: File, file: File): void {
    const find = finderIn(previous);
    for (const [index, entry] of file.entries.entries()) {
      const old = find(bookmarkOf(file, entry, index));
      if (!old || (old.claim.kind === 'proc') !== (entry.claim.kind === 'proc')) continue;
      const assessment = assess(old, this.scheduler);
      const settled = isSettled(assessment) ? assessment : this.earlier.get(old);
      if (settled) this.earlier.set(entry, settled);
      this.lineages.set(entry, this.lineageOf(old));
    }
    // Or else each version would keep all those before it alive.
    for (const old of previous.entries) this.earlier.delete(old);
  }
}

export function bookmarkOf({ uri, entries }: File, entry: Entry, index = entries.indexOf(entry)): Bookmark {
  return { uri, id: entry.id, label: entry.label, key: entry.key, index, count: entries.length };
}

/** A query is known by its name, or else by its meaning, or else by its place if no query has come or gone. */
export function finderIn({ entries }: File): (bookmark: Bookmark) => Entry | undefined {
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const byKey = new Map(entries.toReversed().map((entry) => [entry.key, entry]));
  byKey.delete(undefined);
  return ({ id, key, index, count }) => {
    const namesake = byId.get(id);
    // The id of a query with no name only counts such queries.
    if (namesake && (namesake.claim.name !== undefined || namesake.key === key)) return namesake;
    return byKey.get(key) ?? (entries.length === count ? entries[index] : namesake);
  };
}
