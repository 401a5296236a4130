/** Lets listings run one after another, so that those that matter most are complete first. */
export class Turns {
  private readonly waiting = new Map<string, Waiter>();
  private running = 0;

  /** The highest rank goes first, and among equals the earliest. */
  async take(key: string, rank: number, signal: AbortSignal, work: () => Promise<void>): Promise<void> {
    await new Promise<void>((start, reject) => {
      const waiter = { rank, start };
      this.waiting.set(key, waiter);
      signal.addEventListener('abort', () => {
        if (this.waiting.get(key) === waiter && this.waiting.delete(key)) reject(signal.reason);
      });
      queueMicrotask(() => this.advance());
    });
    try {
      await work();
    } finally {
      this.running--;
      this.advance();
    }
  }

  /** Starts the work now, if it is waiting. */
  hurry(key: string): void {
    const waiter = this.waiting.get(key);
    if (!waiter) return;
    this.waiting.delete(key);
    this.running++;
    waiter.start();
  }

  private advance(): void {
    if (this.running > 0 || this.waiting.size === 0) return;
    const [key] = [...this.waiting].reduce((best, next) => (next[1].rank > best[1].rank ? next : best));
    this.hurry(key);
  }
}

interface Waiter {
  readonly rank: number;
  readonly start: () => void;
}
