// For each kind of fault, the conditions whose failure would explain it.

import {
  addressTerms,
  compare,
  endOf,
  evaluate,
  mayBeEmpty,
  negationNormalForm,
  ownerOf,
  plus,
  startOf,
  termKey,
  variable,
  ZERO,
  type Atom,
  type Constraint,
  type Entailment,
  type Fault,
  type Invalid,
  type Model,
  type SymbolicHeap,
  type Term,
} from '#logic';
import { atChunkStarts, chunkConditions } from './chunk-conditions.js';
import { numberConditions } from './number-conditions.js';
import { pointsToAt } from './owners.js';

/** How many of the starts and ends that no other atom matches are tried as equal to one another. */
const MOST_PAIRED = 3;

/** Some may hold in the model already, or mention variables that the user cannot write. */
export function faultConditions(query: Entailment, { model, fault }: Invalid): readonly Constraint[] {
  const { atoms } = query.consequent;
  switch (fault.kind) {
    case 'constraint':
      return alternativesOf(query.consequent.constraints[fault.constraint]!.constraint);
    case 'witness':
      return [compare(ZERO, '<=', variable(fault.variable))];
    case 'shape': {
      const atom = atoms[fault.atom]!;
      return [compare(startOf(atom), mayBeEmpty(atom) ? '<=' : '<', endOf(atom)), compare(ZERO, '<=', startOf(atom))];
    }
    case 'overlap': {
      const [one, other] = [atoms[fault.atom]!, atoms[fault.other]!];
      return [compare(endOf(one), '<=', startOf(other)), compare(endOf(other), '<=', startOf(one))];
    }
    case 'leak':
    case 'missing':
      return [
        ...fillingGap(fault.kind === 'leak' ? query.consequent : query.antecedent, model, fault.address),
        ...closingGap(query, model, fault.address),
        ...matchingEnds(query, model, fault),
      ];
    case 'value':
      return valueConditions(query, model, fault);
    case 'chunk':
    case 'ending': {
      const list = atoms[fault.atom]!;
      return list.kind === 'list'
        ? [...numberConditions(query, model, list, fault), ...chunkConditions(query, model, list, fault)]
        : [];
    }
  }
}

/** The atoms of both sides that a fault names or whose cells it is in. */
export function atomsAtFault({ antecedent, consequent }: Entailment, { model, fault }: Invalid): Atom[] {
  const named = [...('atom' in fault ? [fault.atom] : []), ...('other' in fault ? [fault.other] : [])];
  const owner = 'address' in fault ? ownerOf(antecedent.atoms, model, fault.address) : undefined;
  return [...named.map((index) => consequent.atoms[index]!), ...(owner ? [owner] : [])];
}

function alternativesOf(constraint: Constraint): readonly Constraint[] {
  const normal = negationNormalForm(constraint);
  return normal.kind === 'or' ? normal.operands : [normal];
}

/** The side that lacks the cell would have it if an atom that is empty there were not. */
function fillingGap({ atoms }: SymbolicHeap, { stack }: Model, address: bigint): Constraint[] {
  return atoms
    .filter((atom) => mayBeEmpty(atom) && evaluate(endOf(atom), stack) === address)
    .map((atom) => compare(startOf(atom), '<', endOf(atom)));
}

/** The cells from `address` to the next address term are one side's only. There would be none if the two met. */
function closingGap(query: Entailment, { stack }: Model, address: bigint): Constraint[] {
  const terms = addressTerms(query).map((term) => ({ term, value: evaluate(term, stack) }));
  const above = terms.filter(({ value }) => value > address);
  const next = above.reduce((least, { value }) => (value < least ? value : least), above[0]?.value ?? address);
  const at = (wanted: bigint): Term[] => terms.filter(({ value }) => value === wanted).map(({ term }) => term);
  return at(address).flatMap((low) => at(next).map((high) => compare(high, '==', low)));
}

/** An end that only one side mentions is likely meant to be one that only the other does, or to join two atoms. */
function matchingEnds(query: Entailment, model: Model, fault: Fault & { kind: 'leak' | 'missing' }): Constraint[] {
  const sides = [query.antecedent.atoms, query.consequent.atoms] as const;
  const [own, other] = fault.kind === 'leak' ? sides : [sides[1], sides[0]];
  const atom = ownerOf(own, model, fault.address);
  if (!atom) return [];
  const starts = [...own.map(endOf), ...other.map(startOf)];
  const ends = [...own.map(startOf), ...other.map(endOf)];
  const unmatched = (terms: readonly Term[], partners: readonly Term[]): Term[] => {
    const keys = new Set(partners.map(termKey));
    return terms.filter((term) => !keys.has(termKey(term)));
  };
  const [looseStarts, looseEnds] = [unmatched(starts, ends), unmatched(ends, starts)];
  return [
    ...looseStarts.map((term) => compare(term, '==', startOf(atom))),
    ...looseEnds.map((term) => compare(term, '==', endOf(atom))),
    ...looseStarts
      .slice(0, MOST_PAIRED)
      .flatMap((start) => looseEnds.slice(0, MOST_PAIRED).map((end) => compare(start, '==', end))),
  ];
}

function valueConditions(query: Entailment, model: Model, fault: Fault & { kind: 'value' }): Constraint[] {
  const claimed = query.consequent.atoms[fault.atom]!;
  if (claimed.kind !== 'points-to') return [];
  const facing = pointsToAt(query, model, fault.address);
  const owner = ownerOf(query.antecedent.atoms, model, fault.address);
  const elsewhere = query.antecedent.atoms.filter((atom) => atom.kind !== 'block');
  return [
    ...(facing ? [compare(facing.value, '==', claimed.value)] : []),
    // The cell may be a header in a list, perhaps of its only chunk.
    ...(owner?.kind === 'list'
      ? [...atChunkStarts(owner, [claimed.address]), compare(owner.end, '==', plus(owner.start, claimed.value))]
      : []),
    ...elsewhere.map((atom) => compare(startOf(atom), '==', claimed.address)),
  ];
}
