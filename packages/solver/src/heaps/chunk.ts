// Spells out one chunk of a list by the list's own rules.

import { allDisjoint, and, unfold, type Bound, type Constraint, type List } from '#logic';
import { inChains, joinSpans } from '../abstraction/chains.js';
import type { Fresh } from '../basics/fresh.js';
import { block, cell, type Block, type Cell } from './piece.js';

export interface SpeltChunk {
  readonly constraint: Constraint;
  /** Lowest first, as far as their ends show that. */
  readonly pieces: readonly (Cell | Block)[];
  /** The arguments of the rest of the list. */
  readonly next: readonly Bound[];
}

/** The first chunk of the list with these arguments, in one way for each recursive rule. */
export function spellOut({ definition }: List, values: readonly Bound[], fresh: Fresh): SpeltChunk[] {
  return definition.rules.flatMap((rule) => {
    if (!rule.next) return [];
    const witnesses = rule.existentials.map((name) => fresh.integer(name));
    const { constraint, cells, blocks, next } = unfold(rule, values, witnesses);
    const pieces = [
      ...cells.map(({ address, value }) => cell(address, value)),
      ...blocks.map(({ start, end, mayBeEmpty }) => block(start, end, mayBeEmpty)),
    ];
    return [
      {
        constraint: and([constraint, ...allDisjoint(joinSpans(pieces))]),
        pieces: inChains(pieces).flat(),
        next: next!,
      },
    ];
  });
}
