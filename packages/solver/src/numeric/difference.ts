import type { Term } from '#logic';

/** Stands for 0 among the variables. */
const ORIGIN = '';

/** The term as `high - low` plus a constant. */
export function asDifference({ summands }: Term): { high: string; low: string } | undefined {
  let [high, low] = [ORIGIN, ORIGIN];
  for (const { coefficient, factor } of summands) {
    if (typeof factor !== 'string') return undefined;
    if (coefficient === 1n && high === ORIGIN) high = factor;
    else if (coefficient === -1n && low === ORIGIN) low = factor;
    else return undefined;
  }
  return { high, low };
}
