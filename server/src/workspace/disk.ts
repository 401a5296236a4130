import { statSync, type Stats } from 'node:fs';
import { URI } from 'langium';
import { Diagnostic, DiagnosticSeverity, Range } from 'vscode-languageserver';
import { readTextFile } from '#text';

/** Notices changes that no editor reports: some watch no files, and none watches outside its workspace. */
export class Disk {
  private readonly stamps = new Map<string, string | undefined>();

  /** Whether the file has changed, appeared or gone since it was last noted or asked about. The first time, it has not. */
  hasChanged(uri: string): boolean {
    const stamp = stampOf(uri);
    const changed = this.stamps.has(uri) && this.stamps.get(uri) !== stamp;
    this.stamps.set(uri, stamp);
    return changed;
  }

  /** The file is about to be read. */
  note(uri: string): void {
    this.stamps.set(uri, stampOf(uri));
  }
}

export function isFile(uri: string): boolean {
  return statusOf(uri)?.isFile() ?? false;
}

/** Why a file that looks empty could not be read, if it could not. */
export function readingProblems(uri: string): Diagnostic[] {
  const content = readTextFile(URI.parse(uri).fsPath);
  if ('text' in content) return [];
  const message = `This file cannot be read: ${content.reason}.`;
  return [Diagnostic.create(Range.create(0, 0, 0, 0), message, DiagnosticSeverity.Error, content.code, 'slah')];
}

function stampOf(uri: string): string | undefined {
  const status = statusOf(uri);
  return status?.isFile() ? `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}` : undefined;
}

function statusOf(uri: string): Stats | undefined {
  const { scheme, fsPath } = URI.parse(uri);
  try {
    return scheme === 'file' ? statSync(fsPath) : undefined;
  } catch {
    return undefined;
  }
}
