import {
  atMost,
  components,
  conjunctsOf,
  constraintVariables,
  termVariables,
  type Constraint,
  type Span,
} from '#logic';
import type { Placement } from '../abstraction/disjointness.js';

/** Groups constraints and regions so that no two groups share a variable. If one has no solution, the whole has none. */
export function independentParts({ constraints, regions }: Placement): Placement[] {
  const neighbours = new Map<string, string[]>();
  const connect = (names: ReadonlySet<string>): string => {
    const [first = ''] = names;
    for (const name of [first, ...names]) if (!neighbours.has(name)) neighbours.set(name, []);
    for (const name of names) {
      neighbours.get(first)!.push(name);
      neighbours.get(name)!.push(first);
    }
    return first;
  };
  const conjuncts = constraints
    .flatMap(conjunctsOf)
    .map((constraint) => ({ constraint, name: connect(constraintVariables(constraint)) }));
  const places = regions.map((region) => ({
    region,
    name: connect(termVariables(region.start, termVariables(region.end))),
  }));

  const partOf = new Map<string, { constraints: Constraint[]; regions: Span[] }>();
  for (const names of components(neighbours)) {
    const part = { constraints: [], regions: [] };
    for (const name of names) partOf.set(name, part);
  }
  for (const { constraint, name } of conjuncts) partOf.get(name)!.constraints.push(constraint);
  for (const { region, name } of places) {
    // The constraints that order its ends may be in another part, where its chain passes through constants.
    partOf.get(name)!.constraints.push(atMost(region.start, region.end));
    partOf.get(name)!.regions.push(region);
  }
  return [...new Set(partOf.values())];
}
