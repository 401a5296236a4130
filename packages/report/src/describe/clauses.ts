// A procedure's formulas as queries, so that what describes a query's models and faults describes theirs too.

import {
  mainOf,
  printHeap,
  queryFrom,
  radixOf,
  radixOfTerms,
  statementsIn,
  stepsOf,
  type Alternatives,
  type AnyQuery,
  type Procedure,
  type Program,
  type Radix,
  type Satisfiability,
} from '#logic';
import { alternativesOf } from './alternatives.js';

/** The `sat` query that asks for a state in which the procedure may be entered. */
export function preconditionOf(program: Program): AnyQuery {
  const { variables, parameters, ghosts, requires } = mainOf(program);
  const names = [...variables, ...parameters, ...ghosts];
  return queryFrom(
    requires.map(({ consequent }) => ({ variables: names, antecedent: consequent })),
    [],
  );
}

/** An obligation of a procedure as the text between the braces of an `entail`. */
export function entailmentText(query: AnyQuery): string {
  return (['antecedent', 'consequent'] as const)
    .map((side) => alternativesOf(query, side).map(printHeap).join(' | '))
    .join(' |= ');
}

/** A query that describes no cell, and has the radix of the procedure's numbers. */
export function blankQuery(program: Program, variables: readonly string[] = []): Satisfiability {
  const main = mainOf(program);
  const { origin } = main.sites[main.end]!;
  if (!radixes.has(main)) radixes.set(main, radixOfProcedure(main));
  const antecedent = { existentials: [], constraints: [], atoms: [], spatial: true, origin };
  return { kind: 'sat', variables, antecedent, radix: radixes.get(main) };
}

const radixes = new WeakMap<Procedure, Radix>();

function radixOfProcedure({ requires, ensures, body = [] }: Procedure): Radix {
  const values = statementsIn(body)
    .flatMap(stepsOf)
    .flatMap((step) => ('value' in step ? [step.value] : []));
  const clauses: Alternatives = [...requires, ...ensures];
  const isHexadecimal = clauses.some(
    ({ consequent }) => radixOf({ kind: 'sat', variables: [], antecedent: consequent }) === 16,
  );
  return isHexadecimal ? 16 : radixOfTerms(values);
}
