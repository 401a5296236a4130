import { withClockStopped } from '../basics/clock.js';
import { Fatal } from '../basics/deadline.js';
import type { Z3 } from '../engine.js';

/** Loads Z3 for its first command, and notes what makes it unfit for further tasks. */
export class WatchedZ3 implements Z3 {
  /** What Z3 frees is never given back to the system, so the peak is what it costs. */
  peakBytes = 0;
  /** A command failed, perhaps half way, and may have left assertions or a broken heap behind. */
  hasFailed = false;
  private z3: Z3 | undefined;

  constructor(private readonly load: () => Z3) {}

  loaded(): Z3 {
    try {
      return (this.z3 ??= withClockStopped(this.load));
    } catch (error) {
      throw new Fatal(error instanceof Error ? error.message : String(error));
    }
  }

  run(commands: string): string {
    const z3 = this.loaded();
    try {
      const output = z3.run(commands);
      this.peakBytes = Math.max(this.peakBytes, z3.memory());
      return output;
    } catch (error) {
      this.hasFailed = true;
      throw error;
    }
  }

  memory(): number {
    return this.z3?.memory() ?? 0;
  }
}
