/** One kind of work on queries. A query has one job however many files ask for it, and it ends when none does. */
export class Jobs {
  private readonly jobs = new Map<string, Job>();

  /** `onChange` is called when a job has begun or ended. */
  constructor(private readonly onChange: () => void) {}

  get size(): number {
    return this.jobs.size;
  }

  has(key: string): boolean {
    return this.jobs.has(key);
  }

  /**
   * Starts the work unless it is under way; it must reject when its signal aborts. `sequel` follows its success, and
   * replaces the file's earlier one, so that asking again at each save takes no more memory.
   */
  ask(uri: string, key: string, work: (signal: AbortSignal) => Promise<void>, sequel?: () => void): void {
    (this.jobs.get(key) ?? this.start(key, work)).askers.set(uri, sequel);
  }

  /** Resolves once the job has succeeded or been abandoned. */
  async ended(key: string): Promise<void> {
    await this.jobs.get(key)?.ended;
  }

  release(uri: string, isReleased: (key: string) => boolean): void {
    // The latest first, so that an abandoned job never makes room for one that is about to be.
    for (const [key, job] of [...this.jobs].reverse()) {
      if (isReleased(key) && job.askers.delete(uri) && job.askers.size === 0) this.abandon(key, job);
    }
  }

  abandonAll(): void {
    for (const [key, job] of [...this.jobs].reverse()) this.abandon(key, job);
  }

  private start(key: string, work: (signal: AbortSignal) => Promise<void>): Job {
    const controller = new AbortController();
    const ended = work(controller.signal).then(
      () => {
        if (this.remove(key, job)) for (const sequel of job.askers.values()) sequel?.();
      },
      (error: unknown) => {
        if (this.remove(key, job)) console.error(error);
      },
    );
    const job: Job = { controller, ended, askers: new Map() };
    this.jobs.set(key, job);
    this.onChange();
    return job;
  }

  private abandon(key: string, job: Job): void {
    job.controller.abort();
    this.remove(key, job);
  }

  /** Gives whether the job was still wanted. */
  private remove(key: string, job: Job): boolean {
    if (this.jobs.get(key) !== job) return false;
    this.jobs.delete(key);
    this.onChange();
    return true;
  }
}

interface Job {
  readonly controller: AbortController;
  readonly ended: Promise<void>;
  /** The sequels, by the URI of the file that asked. */
  readonly askers: Map<string, (() => void) | undefined>;
}
