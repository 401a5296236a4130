// Between an elaborated query, whose variables all have distinct names, and its text.

import {
  antecedentsOf,
  consequentsOf,
  type AnyQuery,
  type Choice,
  type Claim,
  type Constraint,
  type SymbolicHeap,
} from '#logic';
import type { Analysis } from '../analysis/analysis.js';
import type { Edit } from '../base/finding.js';
import { normaliseName } from '../base/names.js';
import { spanOf } from '../parser/nodes.js';
import { tokeniseCode } from '../parser/scanner.js';
import { originIn, sectionAt, type Section } from '../syntax/source-file.js';
import type * as ast from '../generated/ast.js';
import { variableUsesIn, type VariableUse } from './occurrences.js';
import { conjoin, printAssumptions } from './writing.js';

export function variableUses(analysis: Analysis, claim: Claim, choice: Choice = {}): VariableUse[] {
  const found = locate(analysis, claim);
  if (!found) return possibleUses(analysis, claim);
  const { section, tree, query } = found;
  const heaps = [
    antecedentsOf(query)[choice.antecedent ?? 0]?.antecedent,
    consequentsOf(query)[choice.consequent ?? 0]?.consequent,
  ];
  const existentials = new Map(heaps.flatMap((heap) => (heap ? [...existentialNames(heap, tree)] : [])));
  return variableUsesIn(section, analysis, existentials);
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

export function assumptionEdits(
  analysis: Analysis,
  claim: Claim,
  constraints: readonly Constraint[],
  alternatives: readonly number[],
): Edit[] | undefined {
  const found = locate(analysis, claim);
  if (!found) return undefined;
  const antecedents = antecedentsOf(found.query);
  const heaps = alternatives.map((index) => antecedents[index]!.antecedent);
  const bound = new Set(heaps.flatMap(({ existentials }) => existentials));
  // One formula gives several heaps if it calls a predicate with alternatives.
  const edits = [...new Map(heaps.map((heap) => [heap.origin.start, heap])).values()].map((heap) => {
    const added = printAssumptions(constraints, existentialNames(heap, found.tree), bound, analysis);
    return added === undefined ? undefined : conjoin(formulaOf(heap, found.tree), added, found.section);
  });
  return edits.every((each) => each !== undefined) ? edits.flat() : undefined;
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

function formulaOf({ origin }: SymbolicHeap, { antecedents, consequents }: ast.Query): ast.Formula {
  return [...antecedents, ...consequents].find((formula) => spanOf(formula).start === origin.start)!;
}

/** A symbolic heap lists its formula's own existentials first, and in their order. */
function existentialNames(heap: SymbolicHeap, tree: ast.Query): Map<ast.Binder, string> {
  return new Map(formulaOf(heap, tree).existentials.map((binder, index) => [binder, heap.existentials[index]!]));
}
