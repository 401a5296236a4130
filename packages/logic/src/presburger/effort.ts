/** A procedure has used up its effort, and so has no answer. */
export class TooHard extends Error {}

/** Bounds the work of a procedure by counting it. Unlike time, the count is the same on every run. */
export class Effort {
  constructor(
    private left: number,
    private readonly complaint = 'its arithmetic is too hard',
  ) {}

  spend(amount = 1): void {
    if ((this.left -= amount) < 0) throw new TooHard(this.complaint);
  }
}

/** The result, or `undefined` if the work is too hard. */
export function unlessTooHard<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof TooHard) return undefined;
    throw error;
  }
}
