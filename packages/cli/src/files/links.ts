import { existsSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { realPathOf } from '#text';

/** The same file by a path without symbolic links. A relative path stays relative to the working folder. */
export function withoutLinks(path: string): string {
  if (!existsSync(path)) return path;
  return isAbsolute(path) ? realPathOf(path) : relative(realPathOf('.'), realPathOf(path)) || '.';
}
