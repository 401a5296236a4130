import { ceilDivide, floorDivide, gcd, modulo } from '../integers.js';
import type { Literal } from '../literal.js';
import { coefficientOf, evaluate, times, without, type Term, type Values } from '../term.js';

/** An end that is left out is infinite. */
export interface Interval {
  readonly low?: bigint;
  readonly high?: bigint;
}

/** The numbers `offset + step * k`, for every integer `k`. */
export interface Progression {
  readonly offset: bigint;
  readonly step: bigint;
}

/** Enough to carry a bound through the few links of a chunk's constraint. */
const ROUNDS = 4;

/** Intervals that hold every solution, or `undefined` if there is evidently none. They need not be tight. */
export function intervalsOf(literals: readonly Literal[]): Map<string, Interval> | undefined {
  const naturals = literals.flatMap(({ kind, term }) =>
    kind === 'multiple' ? [] : kind === 'zero' ? [term, times(-1n, term)] : [term],
  );
  const intervals = new Map<string, Interval>();
  for (let round = 0, changed = true; changed && round < ROUNDS; round++) {
    changed = false;
    for (const term of naturals) {
      for (const { coefficient, factor } of term.summands) {
        if (typeof factor !== 'string') continue;
        const rest = highest(without(term, factor), intervals);
        if (rest === undefined) continue;
        const old = intervals.get(factor) ?? {};
        const bound =
          coefficient > 0n ? { low: ceilDivide(-rest, coefficient) } : { high: floorDivide(rest, -coefficient) };
        const narrowed = intersect(old, bound);
        if (isEmpty(narrowed)) return undefined;
        changed ||= narrowed.low !== old.low || narrowed.high !== old.high;
        intervals.set(factor, narrowed);
      }
    }
  }
  return intervals;
}

/** An upper bound of the term, if the intervals give one. */
export function highest(term: Term, intervals: ReadonlyMap<string, Interval>): bigint | undefined {
  let total = term.constant;
  for (const { coefficient, factor } of term.summands) {
    const interval =
      typeof factor === 'string'
        ? intervals.get(factor)
        : factor.operator === '%'
          ? { low: 0n, high: factor.divisor - 1n }
          : {};
    const end = coefficient > 0n ? interval?.high : interval?.low;
    if (end === undefined) return undefined;
    total += coefficient * end;
  }
  return total;
}

export function intersect(a: Interval, b: Interval): Interval {
  return {
    low: a.low === undefined || (b.low !== undefined && b.low > a.low) ? b.low : a.low,
    high: a.high === undefined || (b.high !== undefined && b.high < a.high) ? b.high : a.high,
  };
}

export function isEmpty({ low, high }: Interval): boolean {
  return low !== undefined && high !== undefined && low > high;
}

/** The interval's members, if there are at most `limit`. */
export function membersOf(interval: Interval | undefined, limit: number): bigint[] | undefined {
  const { low, high } = interval ?? {};
  if (low === undefined || high === undefined || high - low >= limit) return undefined;
  return Array.from({ length: Number(high - low) + 1 }, (_, index) => low + BigInt(index));
}

/** The members `x` of a progression for which `scale * x + rest` is a multiple of `modulus`, if there are any. */
export function refine(
  progression: Progression,
  scale: bigint,
  rest: bigint,
  modulus: bigint,
): Progression | undefined {
  const stride = modulo(scale * progression.step, modulus);
  const wanted = modulo(-scale * progression.offset - rest, modulus);
  const divisor = gcd(stride, modulus);
  if (wanted % divisor !== 0n) return undefined;
  const period = modulus / divisor;
  const turns = modulo((wanted / divisor) * inverse(stride / divisor, period), period);
  return { offset: progression.offset + turns * progression.step, step: progression.step * period };
}

/** The least member that is at least `low`. */
export function firstFrom({ offset, step }: Progression, low: bigint): bigint {
  return low + modulo(offset - low, step);
}

/** The least natural value of `name` that satisfies the literals, whose other variables the stack gives. */
export function leastSolution(literals: readonly Literal[], name: string, stack: Values): bigint | undefined {
  let interval: Interval = { low: 0n };
  let progression: Progression | undefined = { offset: 0n, step: 1n };
  for (const literal of literals) {
    const scale = coefficientOf(literal.term, name);
    const rest = evaluate(without(literal.term, name), stack);
    if (literal.kind === 'multiple') progression &&= refine(progression, scale, rest, literal.modulus);
    else interval = intersect(interval, solutions(scale, rest));
    if (literal.kind === 'zero') interval = intersect(interval, solutions(-scale, -rest));
  }
  const least = progression && firstFrom(progression, interval.low ?? 0n);
  return isEmpty({ low: least, high: interval.high }) ? undefined : least;
}

/** Of `scale * x + rest >= 0`. */
function solutions(scale: bigint, rest: bigint): Interval {
  if (scale === 0n) return rest >= 0n ? {} : { low: 1n, high: 0n };
  return scale > 0n ? { low: ceilDivide(-rest, scale) } : { high: floorDivide(rest, -scale) };
}

/** By Euclid's extended algorithm. The arguments are coprime. */
function inverse(value: bigint, modulus: bigint): bigint {
  let [a, b, x, y] = [value, modulus, 1n, 0n];
  while (b !== 0n) [a, b, x, y] = [b, a % b, y, x - (a / b) * y];
  return x;
}
