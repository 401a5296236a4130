// Finds the regions that a solution lets overlap. Saying that `n` regions are disjoint takes `n²` constraints, so the solvers
// add that of a pair only once a solution breaks it.

import { ascending, atMost, equal, evaluate, type Constraint, type Span, type Values } from '#logic';

/** A solution satisfies the constraints and keeps the regions disjoint. */
export interface Placement {
  readonly constraints: readonly Constraint[];
  readonly regions: readonly Span[];
}

/** Some pairs that overlap under these values, and none only if no pair does. */
export function overlaps(regions: readonly Span[], values: Values): [Span, Span][] {
  const pairs: [Span, Span][] = [];
  let farthest: Placed | undefined;
  for (const placed of inAddressOrder(regions, values)) {
    if (farthest && placed.start < farthest.end) pairs.push([farthest.region, placed.region]);
    if (!farthest || placed.end >= farthest.end) farthest = placed;
  }
  return pairs;
}

/** Keeps disjoint regions as they are: the empty ones empty, and the others in their order. */
export function arrangement(regions: readonly Span[], values: Values): Constraint[] {
  const placed = inAddressOrder(regions, values).map(({ region }) => region);
  const filled = new Set(placed);
  return [
    ...placed.slice(1).map((region, index) => atMost(placed[index]!.end, region.start)),
    ...regions.filter((region) => !filled.has(region)).map(({ start, end }) => equal(start, end)),
  ];
}

interface Placed {
  readonly region: Span;
  readonly start: bigint;
  readonly end: bigint;
}

/** Without the empty ones. */
function inAddressOrder(regions: readonly Span[], values: Values): Placed[] {
  return regions
    .map((region) => ({ region, start: evaluate(region.start, values), end: evaluate(region.end, values) }))
    .filter(({ start, end }) => start < end)
    .sort((a, b) => ascending(a.start, b.start));
}
