// Which files a folder holds. The command and the editor's workspace both go by this.

import { statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import type { Unreadable } from './encoding.js';
import { describeFileError } from './files.js';
import { realPathOf } from './identity.js';

export interface Found {
  readonly path: string;
  /** For a folder that cannot be read. */
  readonly failure?: Unreadable;
}

/**
 * The files with one of the extensions, such as `.slah`, at any depth and in name order. Symbolic links are followed
 * last, so a file that several paths lead to is found once, and by a path without links if it has one.
 */
export async function searchFolder(root: string, extensions: readonly string[]): Promise<Found[]> {
  const found: Found[] = [];
  const seen = new Set<string>();
  const links: string[] = [];

  const visit = async (path: string, realPath: string, isDirectory: boolean): Promise<void> => {
    if (seen.has(realPath) || !(isDirectory || hasExtension(path, extensions))) return;
    seen.add(realPath);
    if (!isDirectory) return void found.push({ path });
    try {
      const entries = (await readdir(path, { withFileTypes: true })).filter(({ name }) => !isPassedOver(name));
      await Promise.all(
        entries.map((entry) =>
          entry.isSymbolicLink()
            ? links.push(join(path, entry.name))
            : visit(join(path, entry.name), join(realPath, entry.name), entry.isDirectory()),
        ),
      );
    } catch (error) {
      found.push({ path, failure: describeFileError(error) });
    }
  };

  await visit(root, realPathOf(root), true);
  while (links.length > 0) {
    for (const link of links.splice(0).sort(inNameOrder)) await visit(link, realPathOf(link), isFolder(link));
  }
  return found.sort((left, right) => inNameOrder(left.path, right.path));
}

/** Whether a search leaves out the file or folder of this name. */
export function isPassedOver(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}

/** In any letter case. */
export function hasExtension(path: string, extensions: readonly string[]): boolean {
  return extensions.includes(extname(path).toLowerCase());
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it will say what is wrong.
    return false;
  }
}

/** The separator counts as the least character, so that the files of one folder stay together. */
function inNameOrder(left: string, right: string): number {
  return left.replaceAll(sep, '\0') < right.replaceAll(sep, '\0') ? -1 : 1;
}
