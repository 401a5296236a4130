// The files that the operands name.

import { isFolder, realPathOf, searchFolder, type Found } from '#text';
import type { Language } from '../core/input.js';
import { STANDARD_INPUT } from './read.js';

export type { Found };

/** In the order given, and each file once. A folder that gives no file is a failure. */
export async function findFiles(operands: readonly string[], languages: readonly Language[]): Promise<Found[]> {
  const extensions = languages.map((language) => `.${language}`);
  const byRealPath = new Map<string, Found>();
  for (const operand of operands) {
    for (const found of await filesOf(operand, extensions)) {
      const realPath = realPathOf(found.path);
      if (!byRealPath.has(realPath)) byRealPath.set(realPath, found);
    }
  }
  return [...byRealPath.values()];
}

async function filesOf(path: string, extensions: readonly string[]): Promise<Found[]> {
  if (path === STANDARD_INPUT || !isFolder(path)) return [{ path }];
  const files = await searchFolder(path, extensions);
  const reason = `the folder holds no ${extensions.join(' or ')} file`;
  return files.length > 0 ? files : [{ path, failure: { code: 'missing-file', reason } }];
}
