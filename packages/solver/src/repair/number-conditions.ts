// The equations that would give a list's links and totals the values that it wants.

import {
  addressTerms,
  compare,
  endOf,
  evaluate,
  minus,
  startOf,
  sum,
  ZERO,
  constant,
  type Constraint,
  type Entailment,
  type Fault,
  type List,
  type Model,
  type Term,
} from '#logic';
import { pointsToAt } from './owners.js';

/** How many terms of each kind are tried. */
const MOST_TERMS = 8;

export function numberConditions(
  query: Entailment,
  model: Model,
  list: List,
  fault: Fault & { kind: 'chunk' | 'ending' },
): Constraint[] {
  const defect = fault.kind === 'chunk' ? fault.defect : undefined;
  if (defect ? defect.kind !== 'number' : list.layout.numbers.length === 0) return [];
  const { atoms } = query.antecedent;
  const siblings = atoms.filter((atom) => atom.kind === 'list').filter(({ layout }) => layout.numbers.length > 0);
  const blamed = fault.kind === 'chunk' ? pointsToAt(query, model, fault.address) : undefined;
  const stored = atoms.flatMap((atom) => (atom.kind === 'points-to' ? [atom.value] : []));
  const links = [...(blamed ? [blamed.value] : []), ...[list, ...siblings].flatMap(numberArguments), ...stored].slice(
    0,
    MOST_TERMS,
  );

  // A link is an address or a size, and a chunk that is spelt out lies between two of the antecedent's addresses.
  const addresses = addressTerms(query).slice(0, 2 * MOST_TERMS);
  const starts = atoms.map(startOf).slice(0, MOST_TERMS);
  const sizes = starts.flatMap((start) => atoms.slice(0, MOST_TERMS).map((atom) => minus(endOf(atom), start)));
  const valueOf = (term: Term): bigint => evaluate(term, model.stack);
  const values = new Set(
    defect?.kind === 'number' ? [defect.given, defect.wanted] : fault.kind === 'ending' ? fault.numbers : [],
  );
  const meant = [...links, ...addresses, ...sizes].filter((term) => values.has(valueOf(term)));

  const totals = list.layout.numbers.flatMap(({ role, parameter }, index) => {
    if (role !== 'total' || fault.kind !== 'ending') return [];
    const claimed = list.arguments[parameter] as Term;
    const alike = siblings.filter(({ layout }) => layout.key === list.layout.key);
    const listed = sum(alike.map((sibling) => sibling.arguments[parameter] as Term));
    // If the list counts down to 0, this is what the chunks outside those lists add.
    const missing = valueOf(claimed) - fault.numbers![index]! - valueOf(listed);
    const amounts = missing === 0n ? [ZERO] : [...sizes.filter((size) => valueOf(size) === missing), constant(missing)];
    return amounts.map((amount) => compare(claimed, '==', sum([listed, amount])));
  });
  return [...totals, ...links.flatMap((link) => meant.map((term) => compare(link, '==', term)))];
}

/** The numbers that a list starts with, and the arguments that it may have to end with. */
function numberArguments({ layout, arguments: values }: List): Term[] {
  return layout.parameters.flatMap(({ role, bound }, index) =>
    bound || role === 'start' || role === 'end' || role === 'state' ? [] : [values[index] as Term],
  );
}
