// Listing and checking queries on request, in files that are open or not.

import { once } from 'node:events';
import type { FileStatus, Target } from '../protocol.js';
import type { Publisher } from '../publisher.js';
import type { Session } from '../session.js';
import { isSound, type File, type SoundEntry } from '../workspace/file.js';
import { entryOf, isWholeFile } from './targets.js';

export async function listQueries({ folders, workspace }: Session, publisher: Publisher): Promise<FileStatus[]> {
  await folders.load();
  publisher.includeAllFiles();
  publisher.publish();
  return workspace.filesOf(folders.members()).map((file) => publisher.statusOf(file));
}

/** Without targets, checks the workspace. A query that a save overtakes is reported as it then stands. */
export async function runQueries(
  { configuration, folders, scheduler, workspace }: Session,
  publisher: Publisher,
  asked: readonly Target[] | undefined,
  signal: AbortSignal,
): Promise<FileStatus[]> {
  await configuration.ready();
  const given = asked?.map((target) => ({ ...target, uri: workspace.bufferOf(target.uri) ?? target.uri }));
  await (given ? workspace.load(given.map(({ uri }) => uri)) : folders.load());
  signal.throwIfAborted();
  const targets = given ?? folders.members().map((uri) => ({ uri }));
  const uris = new Set(targets.map(({ uri }) => uri));
  const runs = workspace.filesOf(uris).map((file) => ({ file, entries: entriesFor(file, targets) }));
  signal.addEventListener('abort', () => {
    for (const { file, entries } of runs) {
      const keys = new Set(entries.map(({ key }) => key));
      scheduler.release(file.uri, (key) => keys.has(key));
    }
  });
  for (const { file, entries } of runs) {
    publisher.includeChecked(file.uri);
    scheduler.check(file, entries, true);
  }
  await Promise.race([scheduler.decided(runs.flatMap(({ entries }) => entries)), once(signal, 'abort')]);
  await workspace.settled();
  publisher.publish();
  signal.throwIfAborted();
  return workspace.filesOf(uris).map((file) => publisher.statusOf(file));
}

function entriesFor(file: File, targets: readonly Target[]): SoundEntry[] {
  const own = targets.filter(({ uri }) => uri === file.uri);
  return (own.some(isWholeFile) ? file.entries : own.flatMap((target) => entryOf(file, target) ?? [])).filter(isSound);
}
