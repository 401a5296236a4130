// Reading files and pipes as text.

import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { LIMITS } from '#logic';
import { decode, type DecodedText, type Unreadable } from './encoding.js';

/** Reads a regular file. It never throws, never waits for a pipe, and reads no further than the size limit. */
export function readTextFile(path: string): DecodedText | Unreadable {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const status = fstatSync(descriptor);
    if (!status.isFile()) {
      return { code: 'unreadable-file', reason: status.isDirectory() ? 'it is a folder' : 'it is not a regular file' };
    }
    const bytes = new Uint8Array(Math.min(status.size, LIMITS.fileSize + 1));
    let length = 0;
    for (let count = 1; count > 0 && length < bytes.length; length += count) {
      count = readSync(descriptor, bytes, length, bytes.length - length, null);
    }
    return decode(bytes.subarray(0, length));
  } catch (error) {
    return describeFileError(error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Reads a pipe to its end, or to the size limit. */
export async function readTextStream(stream: AsyncIterable<Uint8Array>): Promise<DecodedText | Unreadable> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  try {
    for await (const piece of stream) {
      pieces.push(piece);
      length += piece.length;
      if (length > LIMITS.fileSize) break;
    }
  } catch (error) {
    return describeFileError(error);
  }
  return decode(Buffer.concat(pieces));
}

/** Puts what `node:fs` threw in plain words. */
export function describeFileError(error: unknown): Unreadable {
  const { code = '', message } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return { code: 'missing-file', reason: 'there is no such file' };
  return { code: 'unreadable-file', reason: REASONS[code] ?? message };
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a cycle',
  ENAMETOOLONG: 'its name is too long',
  ENOSPC: 'the disk is full',
  EROFS: 'its file system is read-only',
  ERR_INVALID_ARG_VALUE: 'its name is not a valid path',
};
