// Tells the names that hold addresses from those that hold sizes and counts, whose values may lie in the heap by chance.

import { endsOf, statementsIn, stepsOf, type Program, type Term } from '#logic';

/**
 * A name is a pointer if an address is that name plus a constant, or if it is assigned a pointer plus an offset. Of a sum
 * that is an address and has no such name, all the names are taken to be pointers. Equal names of two procedures count as one.
 */
export function pointersOf({ procedures }: Program): Set<string> {
  const all = [...procedures.values()];
  const statements = all.flatMap(({ body = [] }) => statementsIn(body));
  const steps = statements.flatMap(stepsOf);
  const clauses = [
    ...all.flatMap(({ requires, ensures }) => [...requires, ...ensures]),
    ...statements.flatMap((one) => (one.kind === 'while' ? one.invariant : [])),
  ];
  const addresses = [
    ...endsOf(clauses.flatMap(({ consequent }) => consequent.atoms)),
    ...steps.flatMap((step) => ('address' in step ? [step.address] : [])),
  ];
  const pointers = new Set(addresses.filter(({ summands }) => summands.length === 1).flatMap(addends));
  // The difference of two pointers is a size.
  const isPointer = ({ summands }: Term): boolean =>
    summands.reduce(
      (total, { coefficient, factor }) =>
        typeof factor === 'string' && pointers.has(factor) ? total + coefficient : total,
      0n,
    ) === 1n;
  for (const step of steps) {
    if (step.kind === 'set' && isPointer(step.value)) pointers.add(step.local);
  }
  return new Set([...pointers, ...addresses.filter((address) => !isPointer(address)).flatMap(addends)]);
}

function addends({ summands }: Term): string[] {
  return summands.flatMap(({ coefficient, factor }) =>
    coefficient === 1n && typeof factor === 'string' ? [factor] : [],
  );
}
