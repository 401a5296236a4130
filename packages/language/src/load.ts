import type { Specification } from '#logic';
import { readTextFile } from '#text';
import type { Analysis } from './analysis/analysis.js';
import { Library } from './library.js';

/**
 * Imports are read from disk, relative to `path`. Every problem lies in `text` itself, and a claim without a query
 * has an error that says why.
 */
export function loadSpecification(text: string, path?: string): Specification {
  return analyseText(text, path).specification;
}

export function loadSpecificationFile(path: string): Specification {
  const content = readTextFile(path);
  if ('text' in content) return loadSpecification(content.text, path);
  const message = `Cannot read this file: ${content.reason}.`;
  return {
    claims: [],
    problems: [{ severity: 'error', code: content.code, message, origin: { source: path, start: 0, end: 0 } }],
  };
}

export function analyseText(text: string, path = UNSAVED): Analysis {
  const library = new Library({
    sourceOf: (file) => file,
    pathOf: (source) => (source === UNSAVED ? undefined : source),
    bufferOf: () => undefined,
  });
  return library.analyse(path, text);
}

/** The source of a text that has no path. */
export const UNSAVED = '<text>';
