import type { Claim, Origin, Predicates, SpecificationWithProcedures, WrittenQuery } from '#logic';
import { realPathOf } from '#text';
import { Library, Snapshot } from './library.js';

/** With the declarations before elaboration, whose origins count from the start of each and not of the file. */
export interface WrittenSpecification extends SpecificationWithProcedures {
  /** Those of the imports and the prelude too. They are gathered when first asked for. */
  readonly predicates: Predicates;
  readonly claims: readonly (Claim & { readonly written: WrittenQuery | undefined })[];
  /** The file's first procedure, with or without a body. */
  readonly firstProcedure: Origin | undefined;
}

/**
 * Imports are read from disk, relative to `path`. Every problem lies in `text` itself, and a claim without a query
 * has an error that says why. `guessedEncoding` says that the text was not UTF-8 throughout.
 */
export type Loader = (text: string, path?: string, guessedEncoding?: boolean) => WrittenSpecification;

/** The text need not be what the disk has at its path. */
export const loadSpecification: Loader = (text, path = UNSAVED, guessedEncoding) => {
  const realPath = path === UNSAVED ? undefined : realPathOf(path);
  return loaderWith((source) => (source === realPath ? text : undefined))(text, path, guessedEncoding);
};

/** For many files as they are on disk. It reads and analyses each import once, so it does not notice later changes. */
export function createLoader(): Loader {
  return loaderWith(() => undefined);
}

function loaderWith(bufferOf: (source: string) => string | undefined): Loader {
  const snapshot = new Snapshot(new Library({ sourceOf: (path) => path, bufferOf }));
  return (text, source = UNSAVED, guessedEncoding) => {
    const { analysis } = snapshot.analyse({ source, text, guessedEncoding }, source === UNSAVED ? undefined : source);
    const { specification, queries, definitions } = analysis;
    const checked = [...queries.values()];
    const first = analysis.file.sections.find(({ syntax }) => syntax.procedureHead);
    let predicates: Predicates | undefined;
    return {
      problems: specification.problems,
      claims: specification.claims.map((claim, index) => ({ ...claim, written: checked[index]!.written })),
      procedures: specification.procedures,
      firstProcedure: first && { source, start: first.start, end: first.end },
      get predicates() {
        return (predicates ??= definitions.allPredicates());
      },
    };
  };
}

/** The source of a text that has no path. */
export const UNSAVED = '<text>';
