import type { Unknown } from '#logic';
import type { Answer, Task } from './protocol.js';

/** The most urgent first. `help` is what a user waits for, other than a verdict. */
const PRIORITIES = ['verdict', 'help', 'listing'] as const;

export type Priority = (typeof PRIORITIES)[number];

export interface Job {
  readonly task: Task;
  readonly priority: Priority;
  /** Only the first call of either counts. `ms` is the time that the task had a worker. */
  finish(outcome: { readonly answer: Answer } | { readonly failure: Unknown }, ms: number): void;
  reject(reason: unknown): void;
}

export function isMoreUrgent(job: Job, other: Job): boolean {
  return PRIORITIES.indexOf(job.priority) < PRIORITIES.indexOf(other.priority);
}

/** Jobs that wait for a worker: by priority, then in order of arrival. */
export class Queue {
  private readonly jobs: Record<Priority, Set<Job>> = { verdict: new Set(), help: new Set(), listing: new Set() };

  add(job: Job): void {
    this.jobs[job.priority].add(job);
  }

  /** Gives whether it was waiting. */
  delete(job: Job): boolean {
    return this.jobs[job.priority].delete(job);
  }

  get verdicts(): Iterable<Job> {
    return this.jobs.verdict;
  }

  first(): Job | undefined {
    for (const priority of PRIORITIES) for (const job of this.jobs[priority]) return job;
    return undefined;
  }

  takeAll(): Job[] {
    const all = PRIORITIES.flatMap((priority) => [...this.jobs[priority]]);
    for (const job of all) this.delete(job);
    return all;
  }
}
