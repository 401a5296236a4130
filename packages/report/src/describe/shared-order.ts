// What the preorders of one cause have in common, such as `d < e`.
//
// Any two address terms may stand in the same relation under all of them. Most such facts tell nothing: they hold of
// every model of the antecedent, or follow from one another. So we start from what the antecedent evidently says, go
// through the facts from the terms nearest the fault outwards, and keep each one that does not yet follow by transitivity.

import {
  addressTerms,
  caseOf,
  conjunctsOf,
  endOf,
  endsOf,
  isConstant,
  mayBeEmpty,
  minus,
  negationNormalForm,
  printTerm,
  rankIn,
  sameTerm,
  sideOf,
  startOf,
  termKey,
  type AnyEntailment,
  type Atom,
  type Entailment,
  type Listing,
  type Preorder,
  type Term,
} from '#logic';
import { blameOf } from './blame.js';

/** `group` is a part of the listing, about one alternative of the antecedent, and starts with a failing preorder. */
export function sharedOrder(query: AnyEntailment, group: readonly Preorder[], listing: Listing): string[] {
  const { antecedent } = group[0]!;
  const ordered = addressTerms(query, antecedent);
  const keys = new Set(ordered.map(termKey));
  const atoms = atomsAtFault(query, group[0]!);
  const near = endsOf(atoms).filter((term) => keys.has(termKey(term)));
  const terms = [...new Map([...near, ...ordered].map((term) => [termKey(term), term])).values()].slice(0, MOST_TERMS);
  const ranksOf = (preorders: readonly Preorder[]): number[][] =>
    preorders.map(({ order }) => terms.map(rankIn(order)));
  const ranks = ranksOf(group);
  const known = evidentOrder(caseOf(query, { antecedent }), terms);
  // What all the compatible preorders share is a consequence of the antecedent too.
  const compatible = listing.preorders.filter((preorder) => preorder.antecedent === antecedent);
  if (listing.complete) for (const fact of factsOf(ranksOf(compatible))) known.add(fact);

  const remoteness = ({ low, high }: Fact): number => Number(low >= near.length) + Number(high >= near.length);
  const distance = ({ low, high }: Fact): number => ranks[0]![high]! - ranks[0]![low]!;
  const facts = factsOf(ranks).sort(
    (one, other) => remoteness(one) - remoteness(other) || distance(one) - distance(other),
  );
  // In a list that is cut off, much is shared by chance. What is said of one atom's two ends seldom is.
  const isReliable = ({ low, high }: Fact): boolean =>
    listing.allFailing ||
    atoms.some((atom) => [low, high].every((index) => endsOf([atom]).some((end) => sameTerm(end, terms[index]!))));
  const words: string[] = [];
  for (const fact of facts.filter(isReliable)) {
    if (words.length === MOST_FACTS || known.has(fact)) continue;
    known.add(fact);
    words.push(`${printTerm(terms[fact.low]!)} ${fact.relation} ${printTerm(terms[fact.high]!)}`);
  }
  return words;
}

const MOST_FACTS = 3;
/** The work grows with the fourth power of this. */
const MOST_TERMS = 32;

/** About two terms, by their indices. */
interface Fact {
  readonly low: number;
  readonly relation: '<' | '<=' | '=';
  readonly high: number;
}

function atomsAtFault(query: AnyEntailment, preorder: Preorder): Atom[] {
  if (preorder.verdict !== 'invalid') return [];
  const { part, involved } = blameOf(query, preorder);
  const parts = [...involved.map((note) => note.part), ...(part?.kind === 'atom' ? [part] : [])];
  return parts.map((each) => sideOf(query, each).atoms[each.index]!);
}

/** The strongest relation, if there is one, in which each two terms stand under all these rankings. */
function factsOf(rankings: readonly (readonly number[])[]): Fact[] {
  const indices = [...rankings[0]!.keys()];
  return indices.flatMap((low) =>
    indices.flatMap((high): Fact[] => {
      const signs = new Set(rankings.map((ranks) => Math.sign(ranks[high]! - ranks[low]!)));
      if (signs.has(-1)) return [];
      if (signs.has(1)) return [{ low, relation: signs.has(0) ? '<=' : '<', high }];
      return low < high ? [{ low, relation: '=', high }] : [];
    }),
  );
}

/** From the ends of the antecedent's atoms, its comparisons, and terms that differ by a constant. */
function evidentOrder({ antecedent }: Entailment, terms: readonly Term[]): KnownOrder {
  const known = new KnownOrder(terms.length);
  const indices = new Map(terms.map((term, index) => [termKey(term), index]));
  const note = (left: Term, relation: Fact['relation'], right: Term): void => {
    const [low, high] = [indices.get(termKey(left)), indices.get(termKey(right))];
    if (low !== undefined && high !== undefined) known.add({ low, relation, high });
  };
  for (const atom of antecedent.atoms) note(startOf(atom), mayBeEmpty(atom) ? '<=' : '<', endOf(atom));
  for (const conjunct of antecedent.constraints.flatMap(({ constraint }) =>
    conjunctsOf(negationNormalForm(constraint)),
  )) {
    if (conjunct.kind !== 'compare' || conjunct.relation === '!=') continue;
    const { left, relation, right } = conjunct;
    if (relation === '>' || relation === '>=') note(right, relation === '>' ? '<' : '<=', left);
    else note(left, relation === '==' ? '=' : relation, right);
  }
  for (const low of terms) {
    for (const high of terms) {
      const gap = minus(high, low);
      if (isConstant(gap) && gap.constant > 0n) note(low, '<', high);
    }
  }
  return known;
}

/** Facts, closed under transitivity. */
class KnownOrder {
  /** For each two terms, the least that the second is known to exceed the first by: 0, 1 for more, or -Infinity. */
  private readonly gaps: number[][];

  constructor(size: number) {
    this.gaps = Array.from({ length: size }, (_, low) =>
      Array.from({ length: size }, (_, high) => (low === high ? 0 : -Infinity)),
    );
  }

  has({ low, relation, high }: Fact): boolean {
    return this.gaps[low]![high]! >= (relation === '<' ? 1 : 0) && (relation !== '=' || this.gaps[high]![low]! >= 0);
  }

  add(fact: Fact): void {
    if (this.has(fact)) return;
    this.link(fact.low, fact.high, fact.relation === '<' ? 1 : 0);
    if (fact.relation === '=') this.link(fact.high, fact.low, 0);
  }

  private link(low: number, high: number, gap: number): void {
    for (const row of this.gaps) {
      this.gaps[high]!.forEach((onward, index) => {
        row[index] = Math.max(row[index]!, Math.min(1, row[low]! + gap + onward));
      });
    }
  }
}
