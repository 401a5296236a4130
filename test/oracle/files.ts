import { loadSpecification } from '#language';
import type { Predicates, Query, WrittenQuery } from '#logic';

/** A query as written, for the oracle, and as elaborated, for what it judges. */
export interface ReadQuery {
  readonly written: WrittenQuery;
  readonly predicates: Predicates;
  readonly query: Query;
}

/** Throws if the text has an error. */
export function readQueries(text: string): ReadQuery[] {
  const { claims, predicates, problems } = loadSpecification(text);
  const error = problems.find(({ severity }) => severity === 'error');
  if (error)
    throw new Error(`${error.code} at \`${text.slice(error.origin.start, error.origin.end)}\`: ${error.message}`);
  return claims.map(({ written, query }) => ({ written: written!, query: query!, predicates }));
}

export function readQuery(text: string): ReadQuery {
  return readQueries(text)[0];
}
