// Writes terms and constraints of the logic into a file, in the names that the file has for them.

import {
  constraintVariables,
  keepingNames,
  mapTerms,
  printConjunct,
  substitute,
  variable,
  type Constraint,
  type Term,
} from '#logic';
import type { Analysis } from '../analysis/analysis.js';
import { applyFunction } from '../analysis/functions.js';
import { insertion, type Edit } from '../base/finding.js';
import { spanOf } from '../parser/nodes.js';
import { roleOf } from '../scopes/locals.js';
import { originIn, type Section } from '../syntax/source-file.js';
import type * as ast from '../generated/ast.js';

export function constantsIn({ scope, definitions }: Analysis): Map<string, bigint> {
  const constants = new Map<string, bigint>();
  for (const { binder } of scope.values.all()) {
    const value = scope.values.get(binder.name).length === 1 ? definitions.constantValue(binder) : undefined;
    if (value) constants.set(binder.name, value.constant);
  }
  return constants;
}

/**
 * As text for a formula that sees these `locals`, which come with their names in the logic. The `bound` names mean no
 * variable of the file.
 */
export function printAssumptions(
  constraints: readonly Constraint[],
  locals: ReadonlyMap<ast.Binder, string>,
  bound: ReadonlySet<string>,
  analysis: Analysis,
): string | undefined {
  const { scope } = analysis;
  const writtenNames = new Map([...locals].map(([binder, name]) => [name, binder.name]));
  const shadowed = new Set(writtenNames.values());
  const isNameable = (name: string): boolean => {
    const [outer] = shadowed.has(name) || bound.has(name) ? [] : scope.values.get(name);
    return writtenNames.has(name) || (outer !== undefined && roleOf(outer.binder) === 'variable');
  };
  if (!constraints.every((each) => [...constraintVariables(each)].every(isNameable))) return undefined;

  const spell = spellerFor(analysis, writtenNames);
  return constraints.map((each) => printConjunct(mapTerms(each, spell))).join(' && ');
}

/** Gives variables their `writtenNames`, which hide what else the file means by them. */
export function spellerFor(analysis: Analysis, writtenNames: ReadonlyMap<string, string>): (term: Term) => Term {
  const { scope, definitions } = analysis;
  const shadowed = new Set(writtenNames.values());
  // A constant or a function may have come with a predicate of another file, and be unknown or hidden here.
  const constants = constantsIn(analysis);
  const means = (name: string, value: bigint): boolean => constants.get(name) === value && !shadowed.has(name);
  const call = (name: string, operands: readonly Term[]): Term | undefined => {
    const [callee, rival] = scope.callables.get(name);
    const defined = callee && !rival ? definitions.functionOf(callee.binder) : undefined;
    if (defined?.parameters.length !== operands.length) return undefined;
    if ([...defined.variables.values()].some((binder) => shadowed.has(binder.name))) return undefined;
    return applyFunction(defined, operands, (binder) => definitions.variableName(binder));
  };
  const asWritten = (name: string): Term => variable(writtenNames.get(name) ?? name);
  return (term) => keepingNames(substitute(term, asWritten), means, call);
}

export function conjoin({ constraint, spatial }: ast.Formula, added: string, section: Section): Edit[] {
  const { start, end } = originIn(section, spanOf(constraint ?? spatial!));
  if (!constraint) return [insertion(start, `${added} : `)];
  return constraint.$type === 'Or'
    ? [insertion(start, '('), insertion(end, `) && ${added}`)]
    : [insertion(end, ` && ${added}`)];
}
