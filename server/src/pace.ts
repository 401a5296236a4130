// How often results are published while more are coming. LSP has no way to add one diagnostic: each message repeats all
// those of its file. At a fixed interval, ten times the queries would take ten times the messages, each ten times as
// long. So the interval is in proportion to the files that are changing, and the number of messages stays the same.

import type { File } from './workspace/file.js';

export class Pace {
  intervalMs = LEAST_INTERVAL_MS;
  private msPerQuery = FIRST_MS_PER_QUERY;
  private readonly changed = new Set<File>();

  /** The user has done something, and is waiting for the first results. */
  restart(): void {
    this.msPerQuery = FIRST_MS_PER_QUERY;
    this.intervalMs = LEAST_INTERVAL_MS;
  }

  noteChange(file: File): void {
    this.changed.add(file);
  }

  /** The changes have been sent. Each round waits twice as long as the one before, up to a limit. */
  endRound(): void {
    if (this.changed.size === 0) return;
    const queries = [...this.changed].reduce((sum, { entries }) => sum + entries.length, 0);
    this.changed.clear();
    this.intervalMs = Math.max(LEAST_INTERVAL_MS, queries * this.msPerQuery);
    this.msPerQuery = Math.min(2 * this.msPerQuery, MOST_MS_PER_QUERY);
  }
}

const LEAST_INTERVAL_MS = 50;
/** A file of 500 queries is published after 50 ms at first, and every 2 s in a long run. */
const FIRST_MS_PER_QUERY = 0.1;
const MOST_MS_PER_QUERY = 4;
