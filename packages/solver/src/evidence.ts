// What the matcher's proofs show beyond the verdict: the frame, and terms for free existentials.

import {
  and,
  constraintKey,
  constraintVariables,
  equal,
  freeExistentials,
  isOrdered,
  printAtom,
  printTerm,
  spanOf,
  termsOfAtom,
  termVariables,
  type Antecedent,
  type Consequent,
  type Instantiation,
  type Remainder,
  type Valid,
} from '#logic';
import type { Proof } from './by-cases.js';
import { termsOfPiece } from './heaps/piece.js';
import { describePieces } from './matching/remainder.js';

export type Evidence = Pick<Valid, 'frame' | 'instances'>;

/** The frame that the proofs leave, and the terms that they give to free existentials. `free` are the query's variables. */
export function evidenceOf(
  proofs: readonly Proof[],
  { antecedent }: Antecedent,
  consequents: readonly Consequent[],
  free: ReadonlySet<string>,
): Evidence {
  const given = [
    ...antecedent.constraints.map(({ constraint }) => constraint),
    ...antecedent.atoms.map((atom) => isOrdered(spanOf(atom))),
  ].filter((constraint) => [...constraintVariables(constraint)].every((name) => free.has(name)));
  const wording = { free, given, origin: antecedent.origin };
  const frame: Remainder[] = [];
  const instances: Instantiation[] = [];
  // A total that only the consequent's list keeps, for one, is no term in what the antecedent names.
  const unnamed = consequents.map(() => new Set<string>());
  for (const { heap: whole, alternative, match } of proofs) {
    const heap = whole.assuming(match.condition);
    if (consequents.some(({ consequent }) => consequent.hasRest)) {
      const rest = match.rest.filter(({ start, end }) => !heap.knowledge.implies(equal(start, end)));
      const { existentials, constraints, atoms } = describePieces(heap, rest, wording);
      frame.push({ existentials, constraints, atoms });
    }
    const names = freeExistentials(consequents[alternative]!);
    if (names.length === 0) continue;
    const terms = names.map((name) => match.witnesses.get(name)!);
    const own = new Set([...free, ...antecedent.existentials]);
    const inner = terms.flatMap((term) => [...termVariables(term)]).filter((name) => !own.has(name));
    const naming = heap.pieces.filter((piece) =>
      termsOfPiece(piece).some((term) => inner.some((name) => termVariables(term).has(name))),
    );
    const described = describePieces(heap, naming, { ...wording, free: own }, terms);
    const shown = new Set(described.atoms.flatMap(termsOfAtom).flatMap((term) => [...termVariables(term)]));
    described.terms.forEach((term, index) => {
      if ([...termVariables(term)].some((name) => !own.has(name) && !shown.has(name)))
        unnamed[alternative]!.add(names[index]!);
    });
    const isNamed = described.terms.some((term) =>
      described.existentials.some((name) => termVariables(term).has(name)),
    );
    instances.push({
      consequent: alternative,
      terms: new Map(names.map((name, index) => [name, described.terms[index]!])),
      where: isNamed ? described.atoms : [],
    });
  }
  const sayable = instances.map((one) => ({
    ...one,
    terms: new Map([...one.terms].filter(([name]) => !unnamed[one.consequent]!.has(name))),
  }));
  return { frame, instances: sayable };
}

/** The evidence of all the antecedent's alternatives, with nothing twice. */
export function joinEvidence(all: readonly Evidence[]): Evidence {
  const distinct = <Item>(items: readonly Item[], key: (item: Item) => string): Item[] => [
    ...new Map(items.map((item) => [key(item), item])).values(),
  ];
  const frame = distinct(
    all.flatMap((one) => one.frame ?? []),
    ({ constraints, atoms }) => `${constraintKey(and(constraints))}:${atoms.map(printAtom).join()}`,
  );
  const instances = distinct(
    all.flatMap((one) => one.instances ?? []),
    ({ consequent, terms, where }) =>
      `${consequent} ${[...terms.values()].map(printTerm).join()}:${where.map(printAtom).join()}`,
  );
  return { ...(frame.length > 0 && { frame }), ...(instances.length > 0 && { instances }) };
}
