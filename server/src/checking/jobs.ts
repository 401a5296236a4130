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
   * Starts the work unless it is under way. Gives whether it ran to its end with the file still asking for it.
   * The work must reject when its signal aborts.
   */
  async run(uri: string, key: string, work: (signal: AbortSignal) => Promise<void>): Promise<boolean> {
    const job = this.jobs.get(key) ?? this.start(key, work);
    job.files.add(uri);
    await job.ended;
    return job.files.has(uri);
  }

  release(uri: string, isReleased: (key: string) => boolean): void {
    // The latest first, so that an abandoned job never makes room for one that is about to be.
    for (const [key, job] of [...this.jobs].reverse()) {
      if (isReleased(key) && job.files.delete(uri) && job.files.size === 0) this.abandon(key, job);
    }
  }

  abandonAll(): void {
    for (const [key, job] of [...this.jobs].reverse()) this.abandon(key, job);
  }

  private start(key: string, work: (signal: AbortSignal) => Promise<void>): Job {
    const controller = new AbortController();
    const ended = work(controller.signal)
      .catch((error: unknown) => {
        job.files.clear();
        if (!controller.signal.aborted) console.error(error);
      })
      .then(() => this.remove(key, job));
    const job: Job = { controller, ended, files: new Set() };
    this.jobs.set(key, job);
    this.onChange();
    return job;
  }

  private abandon(key: string, job: Job): void {
    job.files.clear();
    job.controller.abort();
    this.remove(key, job);
  }

  private remove(key: string, job: Job): void {
    if (this.jobs.get(key) !== job) return;
    this.jobs.delete(key);
    this.onChange();
  }
}

interface Job {
  readonly controller: AbortController;
  readonly ended: Promise<void>;
  readonly files: Set<string>;
}
