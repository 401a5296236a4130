// Spells out the first or last chunk of an antecedent list when an existential of the consequent reads its cells.

import {
  and,
  cellOffsets,
  instanceOf,
  isConstant,
  minus,
  plus,
  variable,
  or,
  type Atom,
  type Entailment,
  type List,
  type Term,
} from '#logic';
import { spansChunks, withState } from '../abstraction/summary.js';
import { cellAt, isChunk } from '../direct/chunk.js';
import { equal } from '../search/formulas.js';
import { startingAt } from './inclusion.js';

/** An equivalent query in which one more read falls on a points-to atom, if there is one. */
export function unfoldReadList(query: Entailment, isNonEmpty: (list: List) => boolean): Entailment | undefined {
  for (const witness of query.witnesses) {
    if (witness.kind !== 'read') continue;
    for (const list of query.antecedent.atoms) {
      const side = list.kind === 'list' ? sideRead(list, witness.address) : undefined;
      if (list.kind === 'list' && side && isNonEmpty(list)) return unfold(query, list, side);
    }
  }
  return undefined;
}

function sideRead(list: List, address: Term): 'first' | 'last' | undefined {
  const { header, footer, stateful, states } = instanceOf(list);
  const isWithin = (offset: Term, count: number): boolean =>
    isConstant(offset) && 0n <= offset.constant && offset.constant < count;
  // The state after the chunk becomes an existential, which is natural.
  if (states.some(({ values }) => values.some((value) => value < 0n))) return undefined;
  if (isWithin(minus(address, list.start), header)) return 'first';
  return !stateful && isWithin(minus(minus(list.end, 1n), address), footer) ? 'last' : undefined;
}

function unfold(query: Entailment, list: List, side: 'first' | 'last'): Entailment {
  const { antecedent } = query;
  const instance = instanceOf(list);
  const { origin } = list;
  const prefix = `$unfolded${antecedent.atoms.length}`;
  const [cut, state] = [variable(prefix), `${prefix}.state`];
  const [start, end] = side === 'first' ? [list.start, cut] : [cut, list.end];
  const contents = new Map(cellOffsets(instance).map((offset) => [offset, `${prefix}.${offset}`]));
  const chunk = {
    start,
    size: minus(end, start),
    cells: new Map([...contents].map(([offset, name]) => [offset, variable(name)])),
  };
  const transitions = instance.cases.map(({ from, to, literals }) =>
    and([
      withState(instance.states[from]!.entry, instance.initial),
      isChunk(literals, chunk),
      or(instance.states[to]!.values.map((value) => equal(variable(state), value))),
    ]),
  );
  const atoms: Atom[] = [
    ...[...chunk.cells].map(([offset, value]): Atom => ({
      kind: 'points-to',
      address: cellAt(chunk, offset),
      value,
      origin,
    })),
    { kind: 'block', start: plus(start, BigInt(instance.header)), end: minus(end, BigInt(instance.footer)), origin },
    side === 'first' ? startingAt(list, cut, variable(state)) : { ...list, end: cut },
  ];
  return {
    ...query,
    antecedent: {
      ...antecedent,
      existentials: [...antecedent.existentials, prefix, state, ...contents.values()],
      constraints: [
        ...antecedent.constraints,
        { constraint: and([spansChunks(instance, { start, end }), or(transitions)]), origin },
      ],
      atoms: antecedent.atoms.flatMap((atom) => (atom === list ? atoms : [atom])),
    },
  };
}
