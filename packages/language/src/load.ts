import type { Claim, Predicates, Specification, WrittenQuery } from '#logic';
import { Library } from './library.js';

/** With the declarations before elaboration, whose origins count from the start of each and not of the file. */
export interface WrittenSpecification extends Specification {
  /** Those of the imports and the prelude too. */
  readonly predicates: Predicates;
  readonly claims: readonly (Claim & { readonly written: WrittenQuery | undefined })[];
}

/**
 * Imports are read from disk, relative to `path`. Every problem lies in `text` itself, and a claim without a query
 * has an error that says why.
 */
export function loadSpecification(text: string, path = UNSAVED): WrittenSpecification {
  const library = new Library({
    sourceOf: (file) => file,
    pathOf: (source) => (source === UNSAVED ? undefined : source),
    bufferOf: () => undefined,
  });
  const { specification, queries, definitions } = library.analyse(path, text);
  const checked = [...queries.values()];
  return {
    problems: specification.problems,
    predicates: definitions.predicates,
    claims: specification.claims.map((claim, index) => ({ ...claim, written: checked[index]!.written })),
  };
}

/** The source of a text that has no path. */
export const UNSAVED = '<text>';
