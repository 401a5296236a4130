// The files that the operands name.

import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describeFileError, type Unreadable } from '#text';
import { languageByExtension, type Language } from '../input.js';
import { STANDARD_INPUT } from './read.js';

export interface Found {
  readonly path: string;
  /** For a folder that gave no files. */
  readonly failure?: Unreadable;
}

/** In the order given, each once. Folders are searched in name order, but for hidden entries and `node_modules`. */
export function findFiles(operands: readonly string[], languages: readonly Language[]): Found[] {
  const found = operands.flatMap((path): Found[] => {
    if (path === STANDARD_INPUT || !isFolder(path)) return [{ path }];
    const files = search(path, languages, new Set());
    const reason = `the folder holds no ${languages.map((language) => `.${language}`).join(' or ')} file`;
    return files.length > 0 ? files : [{ path, failure: { code: 'missing-file', reason } }];
  });
  const seen = new Set<string>();
  return found.filter(({ path }) => !seen.has(resolve(path)) && seen.add(resolve(path)));
}

/** `visited` holds real paths, as links may form cycles. */
function search(folder: string, languages: readonly Language[], visited: Set<string>): Found[] {
  try {
    const real = realpathSync(folder);
    if (visited.has(real)) return [];
    visited.add(real);
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .sort((left, right) => (left.name < right.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        if (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(path))) return search(path, languages, visited);
        return languages.some((language) => language === languageByExtension(path)) ? [{ path }] : [];
      });
  } catch (error) {
    return [{ path: folder, failure: describeFileError(error) }];
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it will say what is wrong.
    return false;
  }
}
