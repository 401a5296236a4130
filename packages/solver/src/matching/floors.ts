// Takes from a list the demand that a total stays natural, so that the total may start anywhere.
//
// A rule that names the next total by an existential, as one with `||` must, says of each chunk that it hands on a natural
// number. But a total that only rises, or only falls, is natural throughout a run if it is at the run's two ends. So a list
// passes over a run if its loosened form does, and those two values are natural.

import {
  and,
  asConstraint,
  atMost,
  coefficientOf,
  movesOneWay,
  System,
  unlessTooHard,
  variable,
  type Constraint,
  type Cube,
  type HandedNumber,
  type Layout,
  type List,
} from '#logic';
import type { Handed } from '../heaps/piece.js';

interface Loosening {
  readonly layout: Layout;
  /** The totals that were loosened, by their index in the layout's numbers. */
  readonly totals: readonly number[];
}

const known = new WeakMap<Layout, Loosening>();

/** Its layout allows every run of chunks that the list's does. It is for passing over segments: its rules are the list's. */
export function loosened(list: List): List {
  const { layout } = looseningOf(list.layout);
  return layout === list.layout ? list : { ...list, layout };
}

/** Where this holds of what is handed into a run and out of it, the list passes over the run if its loosened form does. */
export function keepsFloors({ layout }: List, ...ends: Handed[]): Constraint {
  return and(looseningOf(layout).totals.flatMap((index) => ends.map((handed) => atMost(0, handed[index + 1]!))));
}

function looseningOf(whole: Layout): Loosening {
  let loosening = known.get(whole);
  if (!loosening) {
    loosening = { layout: whole, totals: [] };
    for (const [index, number] of whole.numbers.entries()) {
      const isSteady = number.role === 'total' && (movesOneWay(whole, index, 1n) || movesOneWay(whole, index, -1n));
      const layout: Layout | undefined = isSteady ? withoutFloor(loosening.layout, number) : undefined;
      if (layout) loosening = { layout, totals: [...loosening.totals, index] };
    }
    known.set(whole, loosening);
  }
  return loosening;
}

/** `undefined` if the cases ask nothing of the total's value, or more than that it is natural. */
function withoutFloor(layout: Layout, { before, after }: HandedNumber): Layout | undefined {
  const relaxed = (cube: Cube): Cube =>
    cube.filter(({ term }) => coefficientOf(term, before) + coefficientOf(term, after) === 0n);
  const floor = [before, after].map((name) => atMost(0, variable(name)));
  const asksOnlyFloor = (cube: Cube): boolean =>
    unlessTooHard(() => System.of([...floor, asConstraint(relaxed(cube))]).implies(asConstraint(cube))) ?? false;
  const bounded = layout.cases.map(({ literals }) => literals).filter((cube) => relaxed(cube).length < cube.length);
  if (bounded.length === 0 || !bounded.every(asksOnlyFloor)) return undefined;
  const cases = layout.cases.map((kind) => ({
    ...kind,
    literals: relaxed(kind.literals),
    outline: relaxed(kind.outline),
  }));
  return { ...layout, cases, key: `${layout.key} with any ${before}` };
}
