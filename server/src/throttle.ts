/** Answers a burst of requests with one action. */
export class Throttle {
  private timer: NodeJS.Timeout | undefined;
  private due = Infinity;
  private lastRun = -Infinity;

  constructor(
    private readonly intervalMs: () => number,
    private readonly action: () => void,
  ) {}

  /** Acts as soon as the interval has passed since the last action, which is sooner if the interval has shrunk. */
  request(): void {
    this.actBy(this.lastRun + this.intervalMs());
  }

  /** Acts once the work in hand is done. */
  hurry(): void {
    this.actBy(-Infinity);
  }

  private actBy(time: number): void {
    if (this.due <= time) return;
    this.due = time;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.run(), Math.max(0, time - performance.now()));
  }

  private run(): void {
    this.due = Infinity;
    this.action();
    this.lastRun = performance.now();
  }
}
