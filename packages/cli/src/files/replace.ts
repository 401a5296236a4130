import * as fs from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * Swaps a file's content in one step, keeping its mode, its owner and the symbolic links to it. Throws as `fs` does.
 * The packages `write-file-atomic` and `atomically` ignore a short write, and so truncate the file on a full disk.
 */
export function replaceFile(path: string, content: Uint8Array): void {
  const target = fs.realpathSync(path);
  fs.accessSync(target, fs.constants.W_OK);
  const { mode, uid, gid } = fs.statSync(target);
  const temporary = join(dirname(target), `.slah-${crypto.randomUUID()}.tmp`);
  try {
    fs.writeFileSync(temporary, content, { flag: 'wx', mode: 0o600, flush: true });
    try {
      fs.chownSync(temporary, uid, gid);
    } catch {
      // Only a privileged user may give a file away.
    }
    fs.chmodSync(temporary, mode);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
