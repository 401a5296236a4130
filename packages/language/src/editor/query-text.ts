// Between an elaborated query, whose variables all have distinct names, and its text.

import {
  caseOf,
  constraintVariables,
  keepingNames,
  mapTerms,
  printConjunct,
  substitute,
  variable,
  type Claim,
  type Constraint,
  type Query,
} from '#logic';
import type { Analysis } from '../analysis/analysis.js';
import { insertion, type Edit } from '../base/finding.js';
import { normaliseName } from '../base/names.js';
import { spanOf } from '../parser/nodes.js';
import { tokeniseCode } from '../parser/scanner.js';
import { roleOf } from '../scopes/locals.js';
import { resolve } from '../scopes/scope.js';
import { originIn, sectionAt, type Section } from '../syntax/source-file.js';
import type { VariableUse } from './analyser.js';
import type * as ast from '../generated/ast.js';

export function variableUses(analysis: Analysis, claim: Claim): VariableUse[] {
  const found = locate(analysis, claim);
  if (!found) return possibleUses(analysis, claim);
  const { section } = found;
  const existentials = existentialNames(found);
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
): Edit[] | undefined {
  const found = locate(analysis, claim);
  if (!found) return undefined;
  const { constraint, spatial, existentials } = found.tree.antecedents[0]!;
  const existentialName = existentialNames(found);
  const writtenNames = new Map(existentials.map((binder) => [existentialName.get(binder), binder.name]));
  const isNameable = (name: string): boolean => {
    const outer = analysis.scope.values.get(name)[0];
    const shadowed = existentials.some((binder) => binder.name === name);
    return writtenNames.has(name) || (outer !== undefined && roleOf(outer.binder) === 'variable' && !shadowed);
  };
  if (!constraints.every((each) => [...constraintVariables(each)].every(isNameable))) return undefined;

  const asWritten = (name: string): ReturnType<typeof variable> => variable(writtenNames.get(name) ?? name);
  // A constant may have come with a predicate of another file, and be unknown or hidden here.
  const constants = constantsIn(analysis);
  const means = (name: string, value: bigint): boolean =>
    constants.get(name) === value && !existentials.some((binder) => binder.name === name);
  const added = constraints
    .map((each) => printConjunct(mapTerms(each, (term) => keepingNames(substitute(term, asWritten), means))))
    .join(' && ');
  const { start, end } = originIn(found.section, spanOf(constraint ?? spatial!));
  if (!constraint) return [insertion(start, `${added} : `)];
  return constraint.$type === 'Or'
    ? [insertion(start, '('), insertion(end, `) && ${added}`)]
    : [insertion(end, ` && ${added}`)];
}

/** Empty for a claim without a query. */
export function antecedentText(analysis: Analysis, claim: Claim): string {
  const found = locate(analysis, claim);
  if (!found) return '';
  const { start, end } = spanOf(found.tree.antecedents[0]!);
  return found.section.syntax.text.slice(start, end);
}

interface Located {
  readonly section: Section;
  readonly tree: ast.Query;
  readonly query: Query;
}

function locate({ file, queries }: Analysis, claim: Claim): Located | undefined {
  const section = sectionAt(file, claim.origin.start);
  const query = section && queries.get(section.syntax)?.query;
  return query && { section, tree: section.syntax.tree as ast.Query, query: caseOf(query) };
}

/** A symbolic heap lists its formula's own existentials first, and in their order. */
function existentialNames({ tree, query }: Located): Map<ast.Binder, string | undefined> {
  const consequent = query.kind === 'entail' ? query.consequent.existentials : [];
  return new Map([
    ...tree.antecedents[0]!.existentials.map(
      (binder, index) => [binder, query.antecedent.existentials[index]] as const,
    ),
    ...(tree.consequents[0]?.existentials ?? []).map((binder, index) => [binder, consequent[index]] as const),
  ]);
}
