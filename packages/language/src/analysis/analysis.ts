// From a module and its queries to a specification. This is pure: an earlier analysis only saves work.

import type { Claim, SpecificationWithProcedures } from '#logic';
import { duplicateName } from '../diagnostics/duplicate-name.js';
import { blameEncoding } from '../mistakes/wrong-encoding.js';
import type { Syntax } from '../syntax/declaration.js';
import { problemsOf, type Module } from './module.js';
import { checkQuery, claimOf, type CheckedQuery } from './queries.js';

/** Its `findings` are those of the queries too. */
export interface Analysis extends Module {
  readonly module: Module;
  readonly queries: ReadonlyMap<Syntax, CheckedQuery>;
  readonly specification: SpecificationWithProcedures;
}

export function analyse(module: Module, earlier?: Analysis): Analysis {
  if (earlier?.module === module) return earlier;
  const { file, scope, definitions } = module;
  const reusable = earlier?.definitions === definitions ? earlier.queries : undefined;
  const findings = new Map(module.findings);
  const queries = new Map<Syntax, CheckedQuery>();
  const claims: Claim[] = [];
  const names = new Set<string | undefined>();
  for (const section of file.sections) {
    const { syntax } = section;
    const head = syntax.queryHead;
    if (!head) continue;
    const checked = reusable?.get(syntax) ?? checkQuery(section, scope, definitions);
    const isDuplicate = head.name !== undefined && names.has(head.name);
    names.add(head.name);
    queries.set(syntax, checked);
    const found = [
      ...(isDuplicate ? [duplicateName(head.name, head.span, 'a query')] : []),
      ...syntax.errors,
      ...checked.findings,
    ];
    findings.set(section, file.guessedEncoding ? blameEncoding(found, syntax) : found);
    claims.push(claimOf(section, head, isDuplicate ? undefined : checked.query));
  }
  const specification = { problems: problemsOf(findings), claims, procedures: module.procedures.claims() };
  return { ...module, module, queries, findings, specification };
}
