// Which task runs on which worker, and when workers start and stop.

import type { Unknown } from '#logic';
import { onAbort } from './abort.js';
import { failedToStart, thrown } from './failures.js';
import type { Answers, Task, WorkerSetup } from './protocol.js';
import { isMoreUrgent, Queue, type Job, type Priority } from './queue.js';
import type { Settings } from './settings.js';
import { Thread } from './thread.js';

/** `ms` is the time that the task had a worker. */
export type Completion<Answer> = { readonly ms: number } & (
  { readonly answer: Answer } | { readonly failure: Unknown }
);

interface Running {
  readonly job: Job;
  readonly since: number;
  cancelled: boolean;
  /** Runs once the task is cancelled or holds up a more urgent one. If the task outlasts it, its worker is stopped. */
  graceTimer: NodeJS.Timeout | undefined;
}

export class Pool {
  private readonly queue = new Queue();
  private readonly threads = new Set<Thread>();
  private readonly running = new Map<Thread, Running>();
  /** Jobs that a busy worker has been sent, and will do next. They stay in the queue, so another worker can still take them. */
  private readonly sentAhead = new WeakMap<Thread, Job[]>();
  /** Since when work has waited that another worker could have taken. */
  private backlogSince: number | undefined;
  private extraWorkerTimer: NodeJS.Timeout | undefined;
  private idleTimer: NodeJS.Timeout | undefined;
  /**
   * A worker could not start, or died while idle, so the next may do the same. Until a new task comes, a worker is
   * started only if tasks are waiting and there is none at all.
   */
  private workersAreFailing = false;
  /** What every task is rejected with, once the pool is disposed of. */
  private disposedError: Error | undefined;

  constructor(
    private readonly workerSetup: WorkerSetup,
    private readonly settings: Settings,
  ) {
    this.schedule();
  }

  /** Rejects only when the signal aborts or the pool is disposed of, and then at once. */
  run<T extends Task>(task: T, priority: Priority, signal?: AbortSignal): Promise<Completion<Answers[T['kind']]>> {
    return new Promise((resolve, reject) => {
      if (this.disposedError) throw this.disposedError;
      signal?.throwIfAborted();
      const job: Job = {
        task,
        priority,
        finish: (outcome, ms) => {
          unsubscribe();
          resolve({ ...outcome, ms } as Completion<Answers[T['kind']]>);
        },
        reject: (reason) => {
          unsubscribe();
          reject(reason);
        },
      };
      const unsubscribe = onAbort(signal, () => this.cancel(job, signal?.reason));
      this.queue.add(job);
      this.workersAreFailing = false;
      this.schedule();
    });
  }

  async dispose(): Promise<void> {
    this.disposedError ??= new Error('the solver was disposed of');
    clearTimeout(this.extraWorkerTimer);
    clearTimeout(this.idleTimer);
    for (const job of this.queue.takeAll()) job.reject(this.disposedError);
    for (const thread of this.threads) this.release(thread)?.job.reject(this.disposedError);
    await Promise.all([...this.threads].map((thread) => thread.stop()));
  }

  /** Called after every change. */
  private schedule(): void {
    if (this.disposedError) return;
    if (this.threads.size === 0 && (!this.workersAreFailing || this.queue.first())) this.startThread();
    for (let job = this.nextJob(); job; job = this.nextJob()) {
      const [idle] = this.threadsThatAre('idle');
      if (!idle) break;
      this.assign(job, idle);
    }
    this.sendAhead();
    this.planExtraWorker();
    this.planIdleStop();
    this.preemptLessUrgent();
    const needed = this.running.size > 0 || this.queue.first() !== undefined;
    for (const thread of this.threads) thread.keepProcessAlive(needed);
  }

  /** Listings leave one worker to the others, unless there is only one. */
  private nextJob(): Job | undefined {
    const job = this.queue.first();
    if (job?.priority !== 'listing') return job;
    const listings = [...this.running.values()].filter((other) => other.job.priority === 'listing');
    return listings.length < Math.max(1, this.settings.workers - 1) ? job : undefined;
  }

  private assign(job: Job, thread: Thread): void {
    this.queue.delete(job);
    try {
      thread.send(job.task);
      this.begin(job, thread);
    } catch (error) {
      job.finish({ failure: thrown(error) }, 0);
    }
  }

  private begin(job: Job, thread: Thread): Running {
    const running = { job, since: performance.now(), cancelled: false, graceTimer: undefined };
    thread.begin(job.task);
    this.running.set(thread, running);
    return running;
  }

  /** A lone worker then does not wait while this thread is too busy to answer it. */
  private sendAhead(): void {
    const [thread] = this.threads;
    if (!thread || this.threads.size > 1 || this.running.get(thread)?.job.priority !== 'verdict') return;
    const sent = this.sentAhead.get(thread) ?? [];
    this.sentAhead.set(thread, sent);
    for (const job of this.queue.verdicts) {
      if (sent.length >= this.settings.ahead) return;
      if (sent.includes(job)) continue;
      try {
        thread.send(job.task);
      } catch {
        // It fails in the same way when its turn comes.
        return;
      }
      sent.push(job);
    }
  }

  private cancel(job: Job, reason: unknown): void {
    job.reject(reason);
    this.queue.delete(job);
    for (const [thread, running] of this.running) {
      if (running.job !== job) continue;
      running.cancelled = true;
      this.stopAfterGrace(thread, running);
    }
    this.schedule();
  }

  /** If no further worker can start, the tasks that hold up a more urgent one get a short time to end. */
  private preemptLessUrgent(): void {
    for (const [thread, running] of this.running)
      if (this.holdsUpUrgentJob(running)) this.stopAfterGrace(thread, running);
  }

  private holdsUpUrgentJob({ job }: Running): boolean {
    const waiting = this.queue.first();
    const full = this.running.size >= (this.workersAreFailing ? this.threads.size : this.settings.workers);
    return waiting !== undefined && full && isMoreUrgent(waiting, job);
  }

  private stopAfterGrace(thread: Thread, running: Running): void {
    running.graceTimer ??= setTimeout(() => {
      running.graceTimer = undefined;
      if (!running.cancelled && !this.holdsUpUrgentJob(running)) return;
      this.release(thread);
      if (!running.cancelled) this.queue.add(running.job);
      void thread.stop();
      this.schedule();
    }, this.settings.graceMs).unref();
  }

  private planExtraWorker(): void {
    clearTimeout(this.extraWorkerTimer);
    const job = this.nextJob();
    const full = this.workersAreFailing || this.threads.size >= this.settings.workers;
    if (!job || full || this.threadsThatAre('starting').length > 0) {
      this.backlogSince = undefined;
      return;
    }
    const { patienceMs, stallMs, backlogMs } = this.settings;
    const running = [...this.running.values()];
    this.backlogSince ??= performance.now();
    const stalledSince = Math.max(this.backlogSince, ...running.map(({ since }) => since));
    const overtaking = running.some((other) => isMoreUrgent(job, other.job));
    const due = Math.min(this.backlogSince + backlogMs, stalledSince + (overtaking ? patienceMs : stallMs));
    const grow = (): void => {
      this.startThread();
      this.schedule();
    };
    this.extraWorkerTimer = setTimeout(grow, Math.max(0, due - performance.now())).unref();
  }

  private planIdleStop(): void {
    if (this.threadsThatAre('idle').length < 2) {
      clearTimeout(this.idleTimer);
      this.idleTimer = undefined;
      return;
    }
    this.idleTimer ??= setTimeout(() => {
      for (const thread of this.threadsThatAre('idle').slice(1)) void thread.stop();
    }, this.settings.idleMs).unref();
  }

  private startThread(): void {
    try {
      const thread: Thread = new Thread(this.workerSetup, this.settings, {
        ready: () => this.schedule(),
        answered: (answer) => this.complete(thread, { answer }),
        failed: (failure, during) =>
          during === 'busy' ? this.complete(thread, { failure }) : this.onWorkerFailure(failure),
        gone: () => {
          this.threads.delete(thread);
          this.schedule();
        },
      });
      this.threads.add(thread);
    } catch (error) {
      this.onWorkerFailure(failedToStart(thrown(error)));
    }
  }

  private complete(thread: Thread, outcome: Parameters<Job['finish']>[0]): void {
    const running = this.release(thread);
    if (running && !running.cancelled) running.job.finish(outcome, performance.now() - running.since);
    const next = thread.state === 'idle' && this.sentAhead.get(thread)?.shift();
    if (next) {
      const begun = this.begin(next, thread);
      begun.cancelled = !this.queue.delete(next);
      if (begun.cancelled) this.stopAfterGrace(thread, begun);
    }
    this.schedule();
  }

  /** The waiting tasks fail for the same reason, unless another worker can take them. */
  private onWorkerFailure(failure: Unknown): void {
    const alone = this.threadsThatAre('stopping').length === this.threads.size;
    if (alone) for (const job of this.queue.takeAll()) job.finish({ failure }, 0);
    this.workersAreFailing = true;
  }

  private release(thread: Thread): Running | undefined {
    const running = this.running.get(thread);
    clearTimeout(running?.graceTimer);
    this.running.delete(thread);
    return running;
  }

  private threadsThatAre(state: Thread['state']): Thread[] {
    return [...this.threads].filter((thread) => thread.state === state);
  }
}
