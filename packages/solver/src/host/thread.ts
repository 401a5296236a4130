import { Worker } from 'node:worker_threads';
import { outOfTime, type Unknown } from '#logic';
import { exited, failedToStart, thrown } from './failures.js';
import type { Answer, Report, Task, WorkerSetup } from './protocol.js';
import type { Settings } from './settings.js';

/** Z3 recurses deeply on large terms. Only the part that is used takes memory. */
const STACK_MB = 64;
/**
 * Nearly all that the engines allocate dies young, unless it is collected too soon. So a worker gets twice V8's own, except in
 * the server, which would hold that memory all day.
 */
const YOUNG_MB = { usual: 96, server: 48 };
/** Room for the worker's compiled JavaScript. V8 would reserve 512 MB, which counts against `ulimit -v`. */
const CODE_RANGE_MB = 64;

export interface ThreadEvents {
  ready(): void;
  answered(answer: Answer): void;
  /** It crashed, overran a limit or could not start, and is now stopping. */
  failed(failure: Unknown, during: 'starting' | 'idle' | 'busy'): void;
  /** The last event, however it ended. */
  gone(): void;
}

/** One worker, as the main thread sees it. It enforces the limits on time and memory, and knows of no queue. */
export class Thread {
  state: 'starting' | 'idle' | 'busy' | 'stopping' = 'starting';
  private readonly worker: Worker;
  private isLoadingZ3 = false;
  /** Of its latest task. */
  private timeoutMs = 0;
  private deadline: NodeJS.Timeout | undefined;

  /** Throws if the system refuses a thread. */
  constructor(
    { workerPath, host }: WorkerSetup,
    private readonly settings: Settings,
    private readonly events: ThreadEvents,
  ) {
    this.worker = new Worker(workerPath, {
      execArgv: [],
      workerData: { host },
      resourceLimits: {
        maxOldGenerationSizeMb: settings.heapMb,
        maxYoungGenerationSizeMb: host === 'server' ? YOUNG_MB.server : YOUNG_MB.usual,
        stackSizeMb: STACK_MB,
        codeRangeSizeMb: CODE_RANGE_MB,
      },
    });
    // Our standard output may carry a protocol, so the worker's is discarded. The option `stdout` would do that too,
    // but keeps the process alive.
    this.worker.stdout.unpipe(process.stdout).resume();
    this.worker.on('message', (report: Report) => this.receive(report));
    this.worker.on('messageerror', (error) => this.fail(thrown(error)));
    // An error may overtake the answers to earlier tasks. They have all arrived by the exit that follows it.
    let failure: Unknown | undefined;
    this.worker.on('error', (error) => (failure ??= thrown(error)));
    this.worker.on('exit', (code) => {
      this.fail(failure ?? exited(code));
      events.gone();
    });
    this.watchTime();
  }

  /** The worker does its tasks in the order in which they are sent. Throws if the task cannot be copied. */
  send(task: Task): void {
    this.worker.postMessage(task);
  }

  /** Starts the clock for the task that the worker has come to. */
  begin(task: Task): void {
    this.state = 'busy';
    this.timeoutMs = task.options.timeoutMs;
    this.watchTime();
  }

  keepProcessAlive(alive: boolean): void {
    if (alive) this.worker.ref();
    else if (this.state !== 'stopping') this.worker.unref();
  }

  async stop(): Promise<void> {
    this.state = 'stopping';
    this.clearDeadline();
    await this.worker.terminate();
  }

  private receive(report: Report): void {
    if (this.state === 'stopping') return;
    this.isLoadingZ3 = report.kind === 'loading';
    if (report.kind === 'ready' || report.kind === 'answer') this.state = 'idle';
    this.watchTime();
    if (report.kind === 'ready') this.events.ready();
    if (report.kind !== 'answer') return;
    if (report.hasFailed || report.peakBytes > this.settings.recycleMb * 2 ** 20) void this.stop();
    this.events.answered(report.answer);
  }

  private fail(failure: Unknown): void {
    const during = this.state;
    if (during === 'stopping') return;
    void this.stop();
    this.events.failed(during === 'starting' || this.isLoadingZ3 ? failedToStart(failure) : failure, during);
  }

  /** Sets the limit for what the worker is doing now. */
  private watchTime(): void {
    const { startMs, overrunMs } = this.settings;
    this.clearDeadline();
    if (this.state === 'starting' || this.isLoadingZ3) this.failAfter(startMs, outOfTime(startMs));
    else if (this.state === 'busy') this.failAfter(this.timeoutMs + overrunMs, outOfTime(this.timeoutMs));
  }

  private failAfter(ms: number, failure: Unknown): void {
    // The main thread may have been too busy to read an answer that came in time. `setImmediate` lets it be read first.
    const deadline = setTimeout(() => setImmediate(() => this.deadline === deadline && this.fail(failure)), ms);
    this.deadline = deadline.unref();
  }

  private clearDeadline(): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
  }
}
