import type { Term } from '#logic';

/** Stands for 0 among the variables. */
const ORIGIN = '';

export interface Difference {
  readonly high: string;
  readonly low: string;
}

/** The term as `high - low` plus a constant. */
export function asDifference({ summands }: Term): Difference | undefined {
  let high = ORIGIN;
  let low = ORIGIN;
  for (let index = 0; index < summands.length; index++) {
    const { coefficient, factor } = summands[index]!;
    if (typeof factor !== 'string') return undefined;
    if (coefficient === 1n && high === ORIGIN) high = factor;
    else if (coefficient === -1n && low === ORIGIN) low = factor;
    else return undefined;
  }
  return { high, low };
}
