// Finds a linear function through some points. It only makes guesses, which are then proved.

import { atMost, equal, quotient, sum, System, times, unlessTooHard, variable, type Term } from '#logic';

export interface Sample {
  readonly inputs: readonly bigint[];
  readonly output: bigint;
}

/** A function that is 0 at 0, has rational coefficients, and is rounded down. Without samples it is 0 everywhere. */
export function fitLine(samples: readonly Sample[], arity: number): ((inputs: readonly Term[]) => Term) | undefined {
  const names = Array.from({ length: arity }, (_, index) => `numerator ${index}`);
  const denominator = variable('denominator');
  const through = samples.map(({ inputs, output }) =>
    equal(times(output, denominator), sum(names.map((name, index) => times(inputs[index]!, variable(name))))),
  );
  const values = unlessTooHard(() => System.of([atMost(1, denominator), ...through]).solution());
  if (!values) return undefined;
  return (inputs) =>
    quotient(sum(names.map((name, index) => times(values.get(name)!, inputs[index]!))), values.get('denominator')!);
}
