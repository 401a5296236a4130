import { ascending, evaluate, FALSE, or, type Constraint, type Values } from '#logic';
import { atMost, equal, type Range } from '../basics/formulas.js';

/** The cells of one atom, or of several that lie end to end. */
export interface Region extends Range {
  readonly mayBeEmpty: boolean;
}

/** A solution satisfies the constraints and keeps the regions disjoint. */
export interface Placement {
  readonly constraints: readonly Constraint[];
  readonly regions: readonly Region[];
}

export function disjoint(one: Region, other: Region): Constraint {
  const empty = ({ start, end, mayBeEmpty }: Region): Constraint => (mayBeEmpty ? equal(start, end) : FALSE);
  return or([atMost(one.end, other.start), atMost(other.end, one.start), empty(one), empty(other)]);
}

export function allDisjoint(regions: readonly Region[]): Constraint[] {
  return regions.flatMap((one, index) => regions.slice(0, index).map((other) => disjoint(other, one)));
}

/** Some pairs that overlap under these values, and none only if no pair does. */
export function overlaps(regions: readonly Region[], values: Values): [Region, Region][] {
  const pairs: [Region, Region][] = [];
  let farthest: Placed | undefined;
  for (const placed of inAddressOrder(regions, values)) {
    if (farthest && placed.start < farthest.end) pairs.push([farthest.region, placed.region]);
    if (!farthest || placed.end >= farthest.end) farthest = placed;
  }
  return pairs;
}

/** Keeps disjoint regions as they are: the empty ones empty, and the others in their order. */
export function arrangement(regions: readonly Region[], values: Values): Constraint[] {
  const placed = inAddressOrder(regions, values).map(({ region }) => region);
  const filled = new Set(placed);
  return [
    ...placed.slice(1).map((region, index) => atMost(placed[index]!.end, region.start)),
    ...regions.filter((region) => !filled.has(region)).map(({ start, end }) => equal(start, end)),
  ];
}

interface Placed {
  readonly region: Region;
  readonly start: bigint;
  readonly end: bigint;
}

/** Without the empty ones. */
function inAddressOrder(regions: readonly Region[], values: Values): Placed[] {
  return regions
    .map((region) => ({ region, start: evaluate(region.start, values), end: evaluate(region.end, values) }))
    .filter(({ start, end }) => start < end)
    .sort((a, b) => ascending(a.start, b.start));
}
