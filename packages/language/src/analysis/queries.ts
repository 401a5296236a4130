import { type AnyQuery, type Claim, type Formula, type WrittenQuery } from '#logic';
import type { Finding } from '../base/finding.js';
import { blameFunction } from '../diagnostics/consequent-only-variable.js';
import { faultyDependency } from '../diagnostics/faulty-dependency.js';
import type { FileScope } from '../scopes/scope.js';
import { isBroken, type QueryHead } from '../syntax/declaration.js';
import { originIn, type Section } from '../syntax/source-file.js';
import { toFinding, type Definitions } from './definitions.js';
import { translateFormula } from './formulas.js';
import { placeQuery } from './placing.js';
import { Translation } from './translation.js';
import type * as ast from '../generated/ast.js';

/** Its origins count from the start of its section, so it stays good when the section moves. */
export interface CheckedQuery {
  /** Both are absent if the query, or something that it uses, has an error. */
  readonly written?: WrittenQuery;
  readonly query?: AnyQuery;
  /** Without syntax errors. */
  readonly findings: readonly Finding[];
}

export function checkQuery(section: Section, scope: FileScope, definitions: Definitions): CheckedQuery {
  if (isBroken(section.syntax)) return { findings: [] };
  const { kind, antecedents, consequents } = section.syntax.tree as ast.Query;
  const translation = new Translation(section, scope, definitions);
  const translate = (formulas: readonly ast.Formula[]): Formula[] =>
    formulas.map((formula) => translateFormula(formula, translation));
  const written = {
    antecedents: translate(antecedents),
    consequents: kind === 'entail' ? translate(consequents) : undefined,
  };
  const { blocked, findings } = translation;
  if (blocked) findings.push(faultyDependency(blocked.use, blocked.obstacle, 'query'));
  if (translation.failed) return { findings };
  const { query, problems } = definitions.elaborator.elaborate(written);
  const found = problems.map((problem) =>
    blameFunction(toFinding(problem, problem.origin), translation.implicitVariables),
  );
  return { written, query, findings: [...findings, ...found] };
}

export function claimOf(
  section: Section,
  { kind, negated, name, span }: QueryHead,
  query: AnyQuery | undefined,
): Claim {
  return {
    name,
    kind,
    expected: kind === 'sat' ? (negated ? 'unsat' : 'sat') : negated ? 'invalid' : 'valid',
    query: query && placeQuery(query, section),
    origin: { source: section.source, start: section.start, end: section.end },
    nameOrigin: originIn(section, span),
  };
}
