// An entailment that we made up, as the text of a query for a file.

import {
  antecedentsOf,
  compare,
  consequentsOf,
  constraintVariables,
  mapAtom,
  mapTerms,
  printHeap,
  sidesOf,
  termsOfAtom,
  termVariables,
  variable,
  ZERO,
  type AnyEntailment,
  type SymbolicHeap,
} from '#logic';
import type { Analysis } from '../analysis/analysis.js';
import { isValidName } from '../base/names.js';
import { roleOf } from '../scopes/locals.js';
import { spellerFor } from './writing.js';

/**
 * The lines of the query, after a declaration of the variables that the file lacks. A name that the file gives another
 * meaning gets a number. `undefined` if the file cannot name one of the lists.
 */
export function entailmentLines(analysis: Analysis, name: string, query: AnyEntailment): string[] | undefined {
  const { values, callables } = analysis.scope;
  const sides = sidesOf(query);
  if (
    sides.some(({ atoms }) =>
      atoms.some((atom) => atom.kind === 'list' && callables.get(atom.layout.name).length !== 1),
    )
  )
    return undefined;

  const used = variablesIn(sides);
  const isVariable = (word: string): boolean => values.get(word).some(({ binder }) => roleOf(binder) === 'variable');
  const isFree = (word: string): boolean =>
    isValidName(word) && values.get(word).length + callables.get(word).length === 0;
  const taken = new Set(used);
  const numbered = (word: string): string => {
    const stem = /\p{L}+/u.exec(word)?.[0] ?? 'v';
    let count = 2;
    while (taken.has(`${stem}_${count}`) || !isFree(`${stem}_${count}`)) count++;
    taken.add(`${stem}_${count}`);
    return `${stem}_${count}`;
  };
  const renamed = new Map(
    [...used].filter((word) => !isVariable(word) && !isFree(word)).map((word) => [word, numbered(word)]),
  );
  const written = (word: string): string => renamed.get(word) ?? word;
  const spell = spellerFor(analysis, renamed);
  const formula = (heap: SymbolicHeap): string =>
    printHeap({
      ...heap,
      existentials: heap.existentials.filter((word) => used.has(word)).map(written),
      constraints: heap.constraints.map((one) => ({ ...one, constraint: mapTerms(one.constraint, spell) })),
      atoms: heap.atoms.map((atom) => mapAtom(atom, spell)),
    });

  const free = new Set(antecedentsOf(query).flatMap(({ variables }) => variables));
  // A variable that only the consequent mentions would get a warning, so the antecedent says what is true of any.
  const mentioningAll = (heap: SymbolicHeap): SymbolicHeap => {
    const mentioned = variablesIn([heap]);
    const naturals = [...free]
      .filter((word) => used.has(word) && !mentioned.has(word))
      .map((word) => ({ constraint: compare(ZERO, '<=', variable(word)), origin: heap.origin }));
    return { ...heap, constraints: [...heap.constraints, ...naturals] };
  };
  const undeclared = [...free].filter((word) => used.has(word) && !isVariable(word)).map(written);
  return [
    ...(undeclared.length > 0 ? [`var ${undeclared.join(', ')}`, ''] : []),
    `entail ${name} {`,
    ...antecedentsOf(query).map(
      ({ antecedent }, index) => `  ${index > 0 ? '| ' : ''}${formula(mentioningAll(antecedent))}`,
    ),
    ...consequentsOf(query).map(({ consequent }, index) => `  ${index > 0 ? '|' : '|='} ${formula(consequent)}`),
    '}',
  ];
}

function variablesIn(heaps: readonly SymbolicHeap[]): Set<string> {
  const names = new Set<string>();
  for (const { constraints, atoms } of heaps) {
    for (const { constraint } of constraints) constraintVariables(constraint, names);
    for (const term of atoms.flatMap(termsOfAtom)) termVariables(term, names);
  }
  return names;
}
