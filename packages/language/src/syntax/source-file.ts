import type { Origin, Problem } from '#logic';
import type { Finding, Span } from '../base/finding.js';
import { fileTooLarge } from '../base/past-limit.js';
import { splitDeclarations, type Extent } from '../parser/split.js';
import { parseDeclaration, type Syntax } from './declaration.js';

export interface SourceText {
  /** Its path or URI. */
  readonly source: string;
  readonly text: string;
  /** Its bytes were not UTF-8 throughout, so the text may not be what its author sees. */
  readonly guessedEncoding?: boolean;
}

export interface SourceFile extends SourceText {
  readonly sections: readonly Section[];
  /** If so, its one section holds only that error. */
  readonly tooLarge: boolean;
}

/** A declaration in its place. */
export interface Section extends Extent {
  readonly source: string;
  readonly syntax: Syntax;
}

/** Parses only the declarations that an `earlier` text of the same file did not have. */
export function parseFile({ source, text, guessedEncoding = false }: SourceText, earlier?: SourceFile): SourceFile {
  if (earlier?.text === text && earlier.source === source && earlier.guessedEncoding === guessedEncoding)
    return earlier;
  const extents = splitDeclarations(text);
  if (!extents) {
    const syntax = {
      text: '',
      tree: undefined,
      names: [],
      keywords: [],
      errors: [fileTooLarge()],
      queryHead: undefined,
    };
    return {
      source,
      text,
      guessedEncoding,
      sections: [{ source, start: 0, end: text.length, comment: undefined, syntax }],
      tooLarge: true,
    };
  }
  const known = new Map(earlier?.sections.map(({ syntax }) => [syntax.text, syntax]));
  const sections = extents.map(({ start, end, comment }): Section => {
    const written = text.slice(start, end);
    const syntax = known.get(written) ?? parseDeclaration(written);
    // Each syntax stands in one place, so that it can be a key.
    known.delete(written);
    return { source, start, end, comment, syntax };
  });
  return { source, text, guessedEncoding, sections, tooLarge: false };
}

export function originIn(section: Section, { start, end }: Span): Origin {
  return { source: section.source, start: section.start + start, end: section.start + end };
}

export function problemIn(section: Section, { severity, code, message, span }: Finding): Problem {
  return { severity, code, message, origin: originIn(section, span) };
}

/** The section that holds the offset, or ends at it. */
export function sectionAt(file: SourceFile, offset: number): Section | undefined {
  const section = file.sections.findLast(({ start }) => start <= offset);
  return section && offset <= section.end ? section : undefined;
}
