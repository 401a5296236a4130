// One file has one identity, whichever path leads to it.

import { lstatSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

/**
 * The absolute path without symbolic links, in the letter case that the disk has. A file that is not there yet gets the
 * path that it will have in its folder. It never throws.
 */
export function realPathOf(path: string): string {
  try {
    const real = realpathSync.native(path);
    // macOS and Windows have put the letter case right by now. Linux does not, on a disk that ignores it.
    return process.platform === 'linux' ? inCaseOfDisk(real) : real;
  } catch {
    const absolute = resolve(path);
    const folder = dirname(absolute);
    return folder === absolute ? absolute : join(realPathOf(folder), basename(absolute));
  }
}

/** A folder is only listed where a name is also found in another letter case, which is rare. */
function inCaseOfDisk(path: string): string {
  if (dirname(path) === path) return path;
  const [folder, name] = [inCaseOfDisk(dirname(path)), basename(path)];
  const otherCase = name === name.toUpperCase() ? name.toLowerCase() : name.toUpperCase();
  if (otherCase === name || !lstatSync(join(folder, otherCase), { throwIfNoEntry: false })) return join(folder, name);
  const alike = readdirSync(folder).filter((entry) => entry.toLowerCase() === name.toLowerCase());
  return join(folder, alike.length === 1 ? alike[0]! : name);
}
