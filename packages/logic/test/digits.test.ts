// The search skips a choice that a contradiction does not name. So each step must hold wherever the limits that it names do.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { floorDivide } from '../src/integers.js';
import { divideByDigits, limitOfHighPart, splitByDigits } from '../src/presburger/digits.js';
import { valueOfRow } from '../src/presburger/row.js';

const OWN_CHOICE = 1 << 6;
const SOME = { seed: 1, numRuns: 400 };
const VALUES = [-2n, -1n, 0n, 1n, 2n, 3n, 4n, 5n];
const POINTS = VALUES.flatMap((a) => VALUES.flatMap((b) => VALUES.map((c) => [a, b, c])));

const from = (...values) => fc.constantFrom(...values.map(BigInt));
const rows = fc
  .tuple(from(1, -1), from(2, -2, 3, 4, -4), from(4, -4, 6, 8, -8), from(-4, -1, 0, 0, 1, 2, 4))
  .map(([a, b, c, constant]) => ({ variables: [0, 1, 2], coefficients: [a, b, c], constant, choices: OWN_CHOICE }));

/** Two for each variable, each from a choice of its own. */
const limits = fc.array(fc.tuple(from(-1, 0, 0), from(1, 1, 2, 3)), { minLength: 3, maxLength: 3 }).map((ranges) =>
  ranges.flatMap(([low, width], variable) => [
    { variables: [variable], coefficients: [1n], constant: -low, choices: 1 << (2 * variable) },
    { variables: [variable], coefficients: [-1n], constant: low + width, choices: 2 << (2 * variable) },
  ]),
);

function pointsUnder(choices, given) {
  expect(choices & OWN_CHOICE).toBe(OWN_CHOICE);
  const named = given.filter((limit) => limit.choices & choices);
  return POINTS.filter((point) => named.every((limit) => valueOfRow(limit, point) >= 0n));
}

test('a quotient by digits is the quotient', () => {
  const seen = new Set();
  const property = fc.property(rows, from(2, 4, 8, 12, 16), limits, (row, divisor, given) => {
    const dividing = divideByDigits(row, divisor, given);
    seen.add(!dividing ? 'left' : dividing.digit ? 'split' : 'settled');
    if (!dividing) return;
    const { whole, digit } = dividing;
    const highPart = (point) =>
      digit ? floorDivide(digit.sign * point[digit.variable] + digit.offset, digit.base) : 0n;
    const isWrong = (point) =>
      valueOfRow(whole, point) + highPart(point) !== floorDivide(valueOfRow(row, point), divisor);
    expect(pointsUnder(whole.choices, given).filter(isWrong)).toEqual([]);
  });
  fc.assert(property, SOME);
  expect(seen.size).toBe(3);
});

test('an equation falls apart by digits into two that say the same', () => {
  const seen = new Set();
  const property = fc.property(rows, limits, (row, given) => {
    const halves = splitByDigits(row, given);
    seen.add(halves !== undefined);
    for (const half of halves ?? []) {
      const isZero = (point) => (one) => valueOfRow(one, point) === 0n;
      const isWrong = (point) => halves.every(isZero(point)) !== isZero(point)(row);
      expect(pointsUnder(half.choices, given).filter(isWrong)).toEqual([]);
    }
  });
  fc.assert(property, SOME);
  expect(seen.size).toBe(2);
});

test("a high digit's limit follows from that of the whole, and from its choices", () => {
  const property = fc.property(
    limits,
    fc.nat(1),
    from(1, -1),
    from(-3, 0, 1, 2),
    from(2, 4),
    (given, side, sign, offset, base) => {
      const limit = given[side];
      const { row, isExact } = limitOfHighPart(limit, { variable: 0, sign, offset, base }, 1);
      expect(row.choices).toBe(limit.choices);
      for (let value = -12n; value <= 12n; value++) {
        const point = [value, floorDivide(sign * value + offset, base)];
        const [before, after] = [limit, row].map((one) => valueOfRow(one, point) >= 0n);
        if (before || isExact) expect(after).toBe(before);
      }
    },
  );
  fc.assert(property, SOME);
});
