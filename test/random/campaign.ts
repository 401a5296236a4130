// Runs a property. `SLAH_SEED=7` draws other queries, and `SLAH_RUNS=20` draws twenty times as many.

import assert from 'node:assert/strict';
import fc from 'fast-check';

const SEED = Number(process.env.SLAH_SEED ?? 1);
const RUNS = Number(process.env.SLAH_RUNS ?? 1);

/** For `test`, whose usual limit on the clock would cut short a long run, or one on a busy machine. */
export const TEST_OPTIONS = { timeout: 0 };

/** Draws from a few values only, where each new one is costly, as a declaration is. */
export function pooled<Value>(values: fc.Arbitrary<Value>, size: number): fc.Arbitrary<Value> {
  return fc.constantFrom(...fc.sample(values, { seed: SEED, numRuns: Math.ceil(size * RUNS), unbiased: true }));
}

/** How often each thing was seen. */
export class Tally {
  private readonly counts = new Map<string, number>();

  add(label: string): void {
    this.counts.set(label, this.of(label) + 1);
  }

  of(label: string): number {
    return this.counts.get(label) ?? 0;
  }

  demand(label: string, least: number): void {
    assert.ok(this.of(label) >= least, `"${label}" must be seen ${least} times (${this})`);
  }

  toString(): string {
    return [...this.counts].map(([label, count]) => `${label}: ${count}`).join(', ');
  }
}

/** On a failure, throws the shrunk input as the text that `show` gives, which is a `.slah` file. */
export function forAll<Value>(
  inputs: fc.Arbitrary<Value>,
  runs: number,
  show: (input: Value) => string,
  check: (input: Value, tally: Tally) => void,
): Tally {
  const tally = new Tally();
  const property = fc.property(inputs, (input) => check(input, tally));
  const details = fc.check(property, { seed: SEED, numRuns: Math.ceil(runs * RUNS), unbiased: true });
  if (!details.failed) return tally;
  if (!details.counterexample) throw new Error(`too many inputs were skipped: ${tally}`);
  const heading = `// SLAH_SEED=${SEED}, run ${details.numRuns}, shrunk ${details.numShrinks} times`;
  throw new Error(`\n${heading}\n${show(details.counterexample[0])}`, { cause: details.errorInstance });
}
