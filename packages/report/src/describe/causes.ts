// Sorts failing preorders by why they fail, as dozens of them often have one cause.

import {
  ownerOf,
  printAtom,
  printConstraint,
  type AnyEntailment,
  type Defect,
  type Entailment,
  type Invalid,
  type List,
  type Listing,
  type Preorder,
} from '#logic';
import { alternativeName, shownCase } from './alternatives.js';
import { rangeOf } from './memory.js';

export interface Group {
  /** A lower-case clause with no value of any model in it. Preorders that do not fail have none. */
  readonly cause: string | undefined;
  readonly preorders: readonly Preorder[];
}

/** In the order of their first preorders. */
export function groupsOf(query: AnyEntailment, { preorders }: Listing): Group[] {
  const groups = new Map<string | undefined, Preorder[]>();
  for (const preorder of preorders) {
    const cause = preorder.verdict === 'invalid' ? causeOf(query, preorder) : undefined;
    if (!groups.has(cause)) groups.set(cause, []);
    groups.get(cause)!.push(preorder);
  }
  return [...groups].map(([cause, members]) => ({ cause, preorders: members }));
}

/** The listing with the preorders of each cause next to one another. Its first preorder stays first. */
export function sortedByCause(query: AnyEntailment, listing: Listing): Listing {
  return { ...listing, preorders: groupsOf(query, listing).flatMap(({ preorders }) => preorders) };
}

function causeOf(query: AnyEntailment, invalid: Invalid): string {
  const [left, right] = (['antecedent', 'consequent'] as const).map((side) =>
    alternativeName(query, side, invalid[side]),
  );
  const places = [left && `the antecedent's ${left}`, right && `the consequent's ${right}`].filter(Boolean);
  return (places.length > 0 ? `in ${places.join(' and ')}, ` : '') + faultWords(shownCase(query, invalid), invalid);
}

function faultWords(query: Entailment, { fault, model }: Invalid): string {
  const { atoms, constraints } = query.consequent;
  const atom = 'atom' in fault ? printAtom(atoms[fault.atom]!) : '';
  const owner = 'address' in fault ? ownerOf(query.antecedent.atoms, model, fault.address) : undefined;
  const place = owner ? printAtom(owner) : 'the heap';
  switch (fault.kind) {
    case 'constraint':
      return `${printConstraint(constraints[fault.constraint]!.constraint)} is false`;
    case 'witness':
      return `${fault.variable} would have to be negative`;
    case 'shape': {
      const { start, end } = rangeOf(atoms[fault.atom]!, model);
      return `${atom} ${end < start ? 'ends before it starts' : end === start ? 'is empty' : 'starts below 0'}`;
    }
    case 'leak':
      return `cells of ${place} are left over`;
    case 'missing':
      return `${atom} needs a cell that is not in the heap`;
    case 'overlap':
      return `${printAtom(atoms[fault.other]!)} and ${atom} overlap`;
    case 'value':
      return `${atom} finds another value in ${place}`;
    case 'chunk':
      if (fault.defect.kind !== 'number') return `${atom} finds ${DEFECTS[fault.defect.kind]} in ${place}`;
      return `${atom} finds a wrong ${(atoms[fault.atom] as List).layout.numbers[fault.defect.number]!.role} in ${place}`;
    case 'ending':
      return `${atom} ends where its empty rule is false`;
  }
}

const DEFECTS: Readonly<Record<Exclude<Defect['kind'], 'number'>, string>> = {
  small: 'too small a chunk',
  large: 'too large a chunk',
  misaligned: 'a misaligned size',
  overrun: 'a chunk that runs past its end',
  cell: 'a wrong header or footer',
  state: 'a chunk that its state rules out',
  place: 'a chunk at a wrong address',
  arguments: 'a chunk that its arguments rule out',
};
