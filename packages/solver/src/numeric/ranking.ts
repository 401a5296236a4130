// Guesses the order of variables from the differences that bound them. It only steers `guess.ts`.

import { numberedComponents, termVariables, type Span } from '#logic';
import type { Difference } from './difference.js';

/** Numbers the variables so that each comes after those that bound it below, where it can. A region's ends count as one. */
export function ranking(bounds: readonly Difference[], regions: readonly Span[]): Map<string, number> {
  const numbers = new Map<string, number>();
  const lower: number[][] = [];
  const numberOf = (name: string): number => {
    let number = numbers.get(name);
    if (number === undefined) numbers.set(name, (number = lower.push([]) - 1));
    return number;
  };
  const link = (high: string, low: string): unknown => lower[numberOf(high)]!.push(numberOf(low));
  regions.forEach(({ start, end }) => {
    const names = [...termVariables(end, termVariables(start))];
    names.forEach((name, index) => link(name, names[(index + 1) % names.length]!));
  });
  bounds.forEach(({ high, low }) => link(high, low));

  // The search finishes unrelated components last to first, so it is given them in reverse.
  const mirror = (number: number): number => lower.length - 1 - number;
  const ranks = new Int32Array(lower.length);
  numberedComponents(lower.map((targets) => targets.map(mirror)).reverse()).forEach((group, rank) =>
    group.forEach((number) => (ranks[mirror(number)] = rank)),
  );
  numbers.forEach((number, name) => numbers.set(name, ranks[number]!));
  return numbers;
}
