/** Answers a burst of requests with one action. */
export class Throttle {
  private timer: NodeJS.Timeout | undefined;
  private lastRun = -Infinity;

  constructor(
    private readonly intervalMs: () => number,
    private readonly action: () => void,
  ) {}

  /** Acts as soon as the interval has passed since the last action. */
  request(): void {
    this.timer ??= setTimeout(() => this.run(), Math.max(0, this.lastRun + this.intervalMs() - performance.now()));
  }

  /** Acts once the work in hand is done. */
  hurry(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.run(), 0);
  }

  private run(): void {
    this.timer = undefined;
    this.action();
    this.lastRun = performance.now();
  }
}
