// Between an elaborated query, whose variables all have distinct names, and its text.

import {
  antecedentsOf,
  consequentsOf,
  constraintVariables,
  keepingNames,
  mapTerms,
  printConjunct,
  substitute,
  variable,
  type AnyQuery,
  type Choice,
  type Claim,
  type Constraint,
  type SymbolicHeap,
  type Term,
} from '#logic';
import type { Analysis } from '../analysis/analysis.js';
import { applyFunction } from '../analysis/functions.js';
import { insertion, type Edit } from '../base/finding.js';
import { normaliseName } from '../base/names.js';
import { spanOf } from '../parser/nodes.js';
import { tokeniseCode } from '../parser/scanner.js';
import { roleOf } from '../scopes/locals.js';
import { resolve } from '../scopes/scope.js';
import { originIn, sectionAt, type Section } from '../syntax/source-file.js';
import type { VariableUse } from './analyser.js';
import type * as ast from '../generated/ast.js';

export function variableUses(analysis: Analysis, claim: Claim, choice: Choice = {}): VariableUse[] {
  const found = locate(analysis, claim);
  if (!found) return possibleUses(analysis, claim);
  const { section, tree, query } = found;
  const heaps = [
    antecedentsOf(query)[choice.antecedent ?? 0]?.antecedent,
    consequentsOf(query)[choice.consequent ?? 0]?.consequent,
  ];
  const existentials = new Map(heaps.flatMap((heap) => (heap ? [...existentialNames(heap, tree)] : [])));
  return section.syntax.names.flatMap((node) => {
    const binder = node.$type === 'Binder' ? node : resolve(node, section, analysis.scope)[0]?.binder;
    const name = binder && (roleOf(binder) === 'variable' ? binder.name : existentials.get(binder));
    return name === undefined ? [] : [{ name, origin: originIn(section, spanOf(node)) }];
  });
}

/** A query with an error may have no tree, so this goes by its tokens. */
function possibleUses({ file }: Analysis, claim: Claim): VariableUse[] {
  const section = sectionAt(file, claim.origin.start);
  if (!section) return [];
  return tokeniseCode(section.syntax.text)
    .filter(({ kind }, index, tokens) => kind === 'NAME' && tokens[index + 1]?.kind !== '(')
    .map((token) => ({ name: normaliseName(token.text), origin: originIn(section, token) }))
    .filter(({ origin }) => origin.start >= claim.nameOrigin.end);
}

export function constantsIn({ scope, definitions }: Analysis): Map<string, bigint> {
  const constants = new Map<string, bigint>();
  for (const { binder } of scope.values.all()) {
    const value = scope.values.get(binder.name).length === 1 ? definitions.constantValue(binder) : undefined;
    if (value) constants.set(binder.name, value.constant);
  }
  return constants;
}

export function assumptionEdits(
  analysis: Analysis,
  claim: Claim,
  constraints: readonly Constraint[],
  alternative?: number,
): Edit[] | undefined {
  const found = locate(analysis, claim);
  if (!found) return undefined;
  const heaps = chosenAntecedents(found.query, alternative);
  const bound = new Set(heaps.flatMap(({ existentials }) => existentials));
  // One formula gives several heaps if it calls a predicate with alternatives.
  const edits = [...new Map(heaps.map((heap) => [heap.origin.start, heap])).values()].map((heap) => {
    const added = printAssumptions(constraints, existentialNames(heap, found.tree), bound, analysis);
    return added === undefined ? undefined : conjoin(formulaOf(heap, found.tree), added, found.section);
  });
  return edits.every((each) => each !== undefined) ? edits.flat() : undefined;
}

/** As text for a formula with these `existentials`. The `bound` names mean no variable of the file. */
export function printAssumptions(
  constraints: readonly Constraint[],
  existentials: ReadonlyMap<ast.Binder, string>,
  bound: ReadonlySet<string>,
  analysis: Analysis,
): string | undefined {
  const { scope } = analysis;
  const writtenNames = new Map([...existentials].map(([binder, name]) => [name, binder.name]));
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

/** Empty for a claim without a query. */
export function antecedentText(analysis: Analysis, claim: Claim, alternative?: number): string {
  const found = locate(analysis, claim);
  if (!found) return '';
  const heaps = chosenAntecedents(found.query, alternative);
  return found.section.syntax.text.slice(heaps[0]!.origin.start, heaps.at(-1)!.origin.end);
}

interface Located {
  readonly section: Section;
  readonly tree: ast.Query;
  /** Its origins count from the start of the section. */
  readonly query: AnyQuery;
}

function locate({ file, queries }: Analysis, claim: Claim): Located | undefined {
  const section = sectionAt(file, claim.origin.start);
  const query = section && queries.get(section.syntax)?.query;
  return query && { section, tree: section.syntax.tree as ast.Query, query };
}

function chosenAntecedents(query: AnyQuery, alternative: number | undefined): SymbolicHeap[] {
  const heaps = antecedentsOf(query).map(({ antecedent }) => antecedent);
  return alternative === undefined ? heaps : [heaps[alternative]!];
}

function formulaOf({ origin }: SymbolicHeap, { antecedents, consequents }: ast.Query): ast.Formula {
  return [...antecedents, ...consequents].find((formula) => spanOf(formula).start === origin.start)!;
}

/** A symbolic heap lists its formula's own existentials first, and in their order. */
function existentialNames(heap: SymbolicHeap, tree: ast.Query): Map<ast.Binder, string> {
  return new Map(formulaOf(heap, tree).existentials.map((binder, index) => [binder, heap.existentials[index]!]));
}
