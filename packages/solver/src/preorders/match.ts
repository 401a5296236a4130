// Under one total preorder: sorts both sides, and finds the run of antecedent atoms that each consequent atom faces.
//
// The preorder fixes which atoms are empty, where they lie and which cells they share, so none of this needs a solver. It is
// the paper's section "Consequent with more spatial atoms".

import {
  endOf,
  mayBeEmpty,
  printAtom,
  printTerm,
  rankIn,
  startOf,
  type Atom,
  type Entailment,
  type Face,
  type Obligation,
  type Order,
  type Part,
} from '#logic';
import type { Pairing } from '../abstraction/chains.js';

export interface Lineup {
  /** They end at the first that fails, and then there are no pairs. */
  readonly obligations: readonly Obligation[];
  /** The lists that are empty: indices of the antecedent's atoms, and of the pairing's right side. */
  readonly dropped: { readonly left: readonly number[]; readonly right: readonly number[] };
  readonly pairs: readonly { readonly index: number; readonly faces: readonly Face[] }[];
}

/** An atom with the ranks of its ends. */
interface RankedAtom {
  readonly index: number;
  readonly atom: Atom;
  readonly low: number;
  readonly high: number;
}

/** The checks come in the checker's order, so that the first to fail is the one that a counter-model's reason gives. */
export function matchAtoms(antecedent: readonly Atom[], pairing: Pairing, order: Order, hasRest = false): Lineup {
  const rank = rankIn(order);
  const span = (atom: Atom, index: number): RankedAtom => ({
    index,
    atom,
    low: rank(startOf(atom)),
    high: rank(endOf(atom)),
  });
  const sides = [pairing.left.map((index) => span(antecedent[index]!, index)), pairing.right.map(span)];
  const isDropped = ({ atom, low, high }: RankedAtom): boolean => mayBeEmpty(atom) && low === high;
  const [left = [], right = []] = sides.map((side) =>
    side.filter((item) => !isDropped(item)).sort((a, b) => a.low - b.low),
  );
  const [droppedLeft = [], droppedRight = []] = sides.map((side) => side.filter(isDropped).map(({ index }) => index));
  const dropped = { left: droppedLeft, right: droppedRight };

  const obligations: Obligation[] = [];
  const checks: [string, () => string | undefined][] = [
    ["the consequent's atoms end after they start", () => misshapen(right)],
    ["the consequent's atoms are disjoint", () => overlapping(right)],
    [
      hasRest ? "the antecedent owns the consequent's cells" : 'both sides own the same cells',
      () =>
        uncovered(right, left, 'antecedent', order) ??
        (hasRest ? undefined : uncovered(left, right, 'consequent', order)),
    ],
  ];
  for (const [statement, findFailure] of checks) {
    const failure = findFailure();
    obligations.push(failure ? { statement: failure, outcome: 'fails' } : { statement, outcome: 'holds' });
    if (failure) return { obligations, dropped, pairs: [] };
  }
  const pairs = right.map((wanted) => ({
    index: wanted.index,
    faces: left.filter(({ low, high }) => low < wanted.high && wanted.low < high).map((faced) => face(faced, wanted)),
  }));
  return { obligations, dropped, pairs };
}

function misshapen(spans: readonly RankedAtom[]): string | undefined {
  const found = spans.toSorted((a, b) => a.index - b.index).find(({ low, high }) => low >= high);
  return found && `${printAtom(found.atom)} ends after it starts`;
}

function overlapping(spans: readonly RankedAtom[]): string | undefined {
  const index = spans.findIndex(({ low }, position) => position > 0 && low < spans[position - 1]!.high);
  return index < 0
    ? undefined
    : `${printAtom(spans[index - 1]!.atom)} and ${printAtom(spans[index]!.atom)} are disjoint`;
}

/** The first cells of `spans` that no atom of the other side owns. */
function uncovered(
  spans: readonly RankedAtom[],
  others: readonly RankedAtom[],
  side: Part['side'],
  order: Order,
): string | undefined {
  const name = (rank: number): string => printTerm(order[rank]![0]!);
  for (let rank = 0; rank + 1 < order.length; rank++) {
    const [owner, other] = [spans, others].map((atoms) => atoms.find(({ low, high }) => low <= rank && rank < high));
    if (owner && !other)
      return `the ${side} also owns the cells of ${printAtom(owner.atom)} from ${name(rank)} up to ${name(rank + 1)}`;
  }
  return undefined;
}

/** An existential that is read from a cell has no value unless the antecedent owns that cell. */
export function unreadCell({ antecedent, consequent, witnesses }: Entailment, order: Order): Obligation | undefined {
  const rank = rankIn(order);
  const isOwned = (cell: Atom): boolean =>
    antecedent.atoms.some(
      (atom) => rank(startOf(atom)) <= rank(startOf(cell)) && rank(startOf(cell)) < rank(endOf(atom)),
    );
  const cell = witnesses
    .flatMap(({ kind, by }) => (kind === 'read' ? consequent.atoms[by.index]! : []))
    .find((atom) => !isOwned(atom));
  return cell && { statement: `the antecedent owns the cell of ${printAtom(cell)}`, outcome: 'fails' };
}

function face(faced: RankedAtom, wanted: RankedAtom): Face {
  const [splitAtStart, splitAtEnd] = [faced.low < wanted.low, wanted.high < faced.high];
  return {
    atom: faced.index,
    from: startOf((splitAtStart ? wanted : faced).atom),
    to: endOf((splitAtEnd ? wanted : faced).atom),
    splitAtStart,
    splitAtEnd,
  };
}
