import type { Z3 } from '../engine.js';

/** Notes what makes a Z3 unfit for further tasks. */
export class WatchedZ3 implements Z3 {
  /** What Z3 frees is never given back to the system, so the peak is what it costs. */
  peakBytes = 0;
  /** A command failed, perhaps half way, and may have left assertions or a broken heap behind. */
  hasFailed = false;

  constructor(private readonly z3: Z3) {}

  run(commands: string): string {
    try {
      const output = this.z3.run(commands);
      this.peakBytes = Math.max(this.peakBytes, this.z3.memory());
      return output;
    } catch (error) {
      this.hasFailed = true;
      throw error;
    }
  }

  memory(): number {
    return this.z3.memory();
  }
}
