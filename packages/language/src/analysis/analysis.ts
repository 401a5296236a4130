// From a file and its imports to a specification. This is pure: an earlier analysis only saves work.

import type { Claim, Problem, Specification } from '#logic';
import { duplicateName } from '../diagnostics/duplicate-name.js';
import { cyclicImport, faultyImport, unreadableImport } from '../diagnostics/faulty-import.js';
import { isError, type Finding } from '../finding.js';
import type { Import } from '../generated/ast.js';
import type { Syntax } from '../syntax/parse.js';
import { problemIn, type Section, type SourceFile } from '../syntax/source-file.js';
import { define, type Definitions } from './definitions.js';
import { isFile, type ImportGraph, type Link } from './imports.js';
import { checkQuery, claimOf, type CheckedQuery } from './queries.js';
import { scopeOf, type FileScope, type ScopedFile } from './scope.js';

export interface Analysis extends ScopedFile {
  readonly graph: ImportGraph;
  /** Of the prelude, and of each file of the graph. */
  readonly scopes: ReadonlyMap<SourceFile, FileScope>;
  readonly definitions: Definitions;
  readonly queries: ReadonlyMap<Syntax, CheckedQuery>;
  /** The errors and warnings of each section of `file`. */
  readonly findings: ReadonlyMap<Section, readonly Finding[]>;
  readonly specification: Specification;
}

export function analyse(file: SourceFile, graph: ImportGraph, prelude: SourceFile, earlier?: Analysis): Analysis {
  const reusable = earlier && sameItems(basisOf(graph), basisOf(earlier.graph)) ? earlier : undefined;
  if (reusable && sameItems([...graph.keys()], [...reusable.graph.keys()])) return reusable;

  const scopes = new Map(
    [[prelude, []] as const, ...graph].map(([each, links]) => [each, scopeOf(each, links, prelude)]),
  );
  const scope = scopes.get(file)!;
  const definitions = reusable?.definitions ?? define(scopes, file);
  const findings = checkDeclarations(graph, definitions).get(file)!;

  const queries = new Map<Syntax, CheckedQuery>();
  const claims: Claim[] = [];
  const names = new Set<string | undefined>();
  for (const section of file.sections) {
    const { queryHead: head, errors } = section.syntax;
    if (!head) continue;
    const checked = reusable?.queries.get(section.syntax) ?? checkQuery(section, scope, definitions);
    const duplicate =
      head.name !== undefined && names.has(head.name) ? duplicateName(head.name, head.span, 'a query') : undefined;
    names.add(head.name);
    queries.set(section.syntax, checked);
    findings.set(
      section,
      [duplicate, ...errors, ...checked.findings].filter((finding) => finding !== undefined),
    );
    claims.push(claimOf(section, head, duplicate ? undefined : checked.query));
  }
  return {
    file,
    graph,
    scope,
    scopes,
    definitions,
    queries,
    findings,
    specification: { problems: problemsOf(findings), claims },
  };
}

/** All that the definitions depend on. */
function basisOf(graph: ImportGraph): unknown[] {
  return [...graph].flatMap(([file, links]) => [
    file.source,
    ...file.sections.map(({ syntax }) => syntax).filter(({ queryHead }) => !queryHead),
    ...links.map(({ target }) =>
      typeof target === 'string' ? target : isFile(target) ? target.source : target.reason,
    ),
  ]);
}

function sameItems(left: readonly unknown[], right: readonly unknown[]): boolean {
  return left.length === right.length && left.every((item, index) => item === right[index]);
}

type FindingsByFile = Map<SourceFile, Map<Section, readonly Finding[]>>;

/** The findings outside queries. */
function checkDeclarations(graph: ImportGraph, definitions: Definitions): FindingsByFile {
  const byFile: FindingsByFile = new Map();
  for (const [file, links] of graph) {
    const findings = new Map<Section, readonly Finding[]>();
    for (const section of file.sections.filter(({ syntax }) => !syntax.queryHead)) {
      const { errors } = section.syntax;
      findings.set(section, errors.length > 0 ? errors : (definitions.findings.get(section.syntax) ?? []));
    }
    for (const link of links) {
      const fault = checkImport(link, byFile);
      if (fault) findings.set(link.section, [fault]);
    }
    byFile.set(file, findings);
  }
  return byFile;
}

function checkImport({ section, target }: Link, byFile: FindingsByFile): Finding | undefined {
  if (target === 'unparsed') return undefined;
  const { path } = section.syntax.tree as Import;
  if (target === 'cyclic') return cyclicImport(path);
  if (!isFile(target)) return unreadableImport(path, target);
  const first = problemsOf(byFile.get(target)!).find(isError);
  return first && faultyImport(path, first, target.text);
}

function problemsOf(findings: ReadonlyMap<Section, readonly Finding[]>): Problem[] {
  return [...findings]
    .flatMap(([section, found]) => found.map((finding) => problemIn(section, finding)))
    .sort((a, b) => a.origin.start - b.origin.start);
}
