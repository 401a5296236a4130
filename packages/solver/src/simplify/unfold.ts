// Spells out the first or last chunk of an antecedent list when an existential of the consequent reads its cells.

import {
  alignmentOf,
  and,
  cellOffsets,
  constant,
  equal,
  instanceOf,
  isConstant,
  minus,
  plus,
  times,
  variable,
  type Atom,
  type ChunkCase,
  type Constraint,
  type Entailment,
  type List,
  type SymbolicHeap,
  type Term,
} from '#logic';
import { allowsEmpty, withState } from '../abstraction/summary.js';
import { cellAt, isChunk } from '../direct/chunk.js';
import { startingAt } from './inclusion.js';

type Side = 'first' | 'last';

/** What stands in the place of the list. */
interface Alternative {
  readonly existentials: readonly string[];
  readonly constraint: Constraint;
  readonly atoms: readonly Atom[];
}

/**
 * Antecedents that together have the models of the query's: in one the list is empty, and in each other the read falls
 * on a points-to atom. `undefined` if no read falls at an end of a list. `prefix` starts the names of new variables.
 */
export function unfoldReadList({ antecedent, witnesses }: Entailment, prefix: string): SymbolicHeap[] | undefined {
  for (const witness of witnesses) {
    for (const list of antecedent.atoms) {
      if (witness.kind !== 'read' || list.kind !== 'list') continue;
      const side = sideRead(list, witness.address);
      if (!side) continue;
      const instance = instanceOf(list);
      const empty = {
        existentials: [],
        constraint: and([equal(list.start, list.end), allowsEmpty(instance)]),
        atoms: [],
      };
      const unfolded = instance.cases.flatMap((kind) =>
        instance.states[kind.to]!.values.map((state) => unfold(list, side, kind, state, prefix)),
      );
      return [empty, ...unfolded].map((alternative) => replace(antecedent, list, alternative));
    }
  }
  return undefined;
}

function sideRead(list: List, address: Term): Side | undefined {
  const { header, footer, stateful } = instanceOf(list);
  const isWithin = (offset: Term, count: number): boolean =>
    isConstant(offset) && 0n <= offset.constant && offset.constant < count;
  if (isWithin(minus(address, list.start), header)) return 'first';
  return !stateful && isWithin(minus(minus(list.end, 1n), address), footer) ? 'last' : undefined;
}

function unfold(list: List, side: Side, kind: ChunkCase, state: bigint, prefix: string): Alternative {
  const instance = instanceOf(list);
  const { origin } = list;
  // An aligned size is written as a multiple, so that a remainder which takes a flag from its cell is a constant.
  const alignment = alignmentOf(instance);
  const multiple = times(alignment, variable(prefix));
  const cut =
    alignment === 1n ? variable(prefix) : side === 'first' ? plus(list.start, multiple) : minus(list.end, multiple);
  const [start, end] = side === 'first' ? [list.start, cut] : [cut, list.end];
  const contents = new Map(cellOffsets(instance).map((offset) => [offset, `${prefix}.${offset}`]));
  const chunk = {
    start,
    size: minus(end, start),
    cells: new Map([...contents].map(([offset, name]) => [offset, variable(name)])),
  };
  return {
    existentials: [prefix, ...contents.values()],
    constraint: and([withState(instance.states[kind.from]!.entry, instance.initial), isChunk(kind.literals, chunk)]),
    atoms: [
      ...[...chunk.cells].map(([offset, value]): Atom => ({
        kind: 'points-to',
        address: cellAt(chunk, offset),
        value,
        origin,
      })),
      { kind: 'block', start: plus(start, BigInt(instance.header)), end: minus(end, BigInt(instance.footer)), origin },
      side === 'first' ? startingAt(list, cut, constant(state)) : { ...list, end: cut },
    ],
  };
}

function replace(heap: SymbolicHeap, list: List, { existentials, constraint, atoms }: Alternative): SymbolicHeap {
  return {
    ...heap,
    existentials: [...heap.existentials, ...existentials],
    constraints: [...heap.constraints, { constraint, origin: list.origin }],
    atoms: heap.atoms.flatMap((atom) => (atom === list ? atoms : [atom])),
  };
}
