// The alternatives of a query: which pair a result is about, and what to call each.

import {
  antecedentsOf,
  caseOf,
  consequentsOf,
  isBranching,
  printAtom,
  printConjunct,
  printConstraint,
  radixOf,
  sideOf,
  type AnyEntailment,
  type AnyQuery,
  type Choice,
  type Entailment,
  type Outcome,
  type Part,
  type Query,
  type SymbolicHeap,
} from '#logic';
import { shortened } from '../basics/words.js';

/** The alternatives that a model or a preorder is about. */
export function choiceOf(shown: Choice | Pick<Outcome, 'verdict'>): Choice {
  const { antecedent, consequent } = shown as Choice;
  return { antecedent, consequent };
}

/** Like `caseOf`, but the numbers keep the radix of the whole query. */
export function shownCase(query: AnyEntailment, choice: Choice): Entailment;
export function shownCase(query: AnyQuery, choice: Choice): Query;
export function shownCase(query: AnyQuery, choice: Choice): Query {
  return isBranching(query) ? { ...caseOf(query, choice), radix: radixOf(query) } : query;
}

/** A part of the chosen case, as a part of the whole query. */
export function partIn(choice: Choice, part: Part): Part {
  const alternative = choice[part.side];
  return alternative === undefined ? part : { ...part, alternative };
}

export function alternativesOf(query: AnyQuery, side: Part['side']): SymbolicHeap[] {
  return side === 'antecedent'
    ? antecedentsOf(query).map(({ antecedent }) => antecedent)
    : consequentsOf(query).map(({ consequent }) => consequent);
}

/**
 * Such as "alternative 2", counted as they are written. Those that come from the rules of a predicate stand at one place
 * in the text, so each is quoted too: "case 1 (x == y : emp)". A side's only alternative has no name.
 */
export function alternativeName(query: AnyQuery, side: Part['side'], index = 0): string | undefined {
  if (!isBranching(query)) return undefined;
  const heaps = side === 'antecedent' ? query.antecedents : query.consequents;
  if (heaps.length < 2) return undefined;
  if (!knownNames.has(heaps)) knownNames.set(heaps, namesOf(alternativesOf(query, side)));
  return knownNames.get(heaps)![index];
}

const knownNames = new WeakMap<object, readonly string[]>();
const LONGEST_QUOTATION = 50;

function namesOf(heaps: readonly SymbolicHeap[]): string[] {
  const places = [...new Set(heaps.map(({ origin }) => origin.start))];
  return places.flatMap((place, position) => {
    const cases = heaps.filter(({ origin }) => origin.start === place);
    const written = `alternative ${position + 1}`;
    if (cases.length === 1) return [written];
    const lead = places.length > 1 ? `${written}, ` : '';
    return differences(cases).map((text, index) => `${lead}case ${index + 1} (${shortened(text, LONGEST_QUOTATION)})`);
  });
}

/** Each formula without the parts that all of them have. */
function differences(heaps: readonly SymbolicHeap[]): string[] {
  const printed = heaps.map(({ constraints, atoms, hasRest }) => ({
    pure: constraints.map(({ constraint }) => printConjunct(constraint)),
    spatial: [...atoms.map(printAtom), ...(hasRest ? ['true'] : [])],
  }));
  const counts = new Map<string, number>();
  for (const { pure, spatial } of printed)
    for (const text of new Set([...pure, ...spatial])) counts.set(text, (counts.get(text) ?? 0) + 1);
  const isOwn = (text: string): boolean => counts.get(text)! < heaps.length;
  return printed.map(({ pure, spatial }) =>
    [pure.filter(isOwn).join(' && '), spatial.filter(isOwn).join(' * ') || 'emp'].filter(Boolean).join(' : '),
  );
}

/** An atom or a constraint as `.slah` text, with abbreviations expanded. */
export function printPart(query: AnyQuery, part: Part): string {
  const { atoms, constraints } = sideOf(query, part);
  return part.kind === 'atom' ? printAtom(atoms[part.index]!) : printConstraint(constraints[part.index]!.constraint);
}
