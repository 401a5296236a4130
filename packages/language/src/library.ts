// Where imported files come from, and the parsed files that can be used again.

import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readTextFile, type Unreadable } from '#text';
import { analyse, type Analysis } from './analysis/analysis.js';
import { followImports } from './analysis/imports.js';
import { TOO_MANY_TOKENS } from './diagnostics/past-limit.js';
import { PRELUDE } from './names.js';
import { parseFile, type SourceFile } from './syntax/source-file.js';

/** How a caller names files, and which of them it holds itself. */
export interface Sources {
  sourceOf(path: string): string;
  /** Absent for a text that is not on disk. */
  pathOf(source: string): string | undefined;
  /** The text of an open buffer, which comes before what is on disk. */
  bufferOf(source: string): string | undefined;
}

/** The copy of the prelude that editors can open. It lies beside this file, and beside the bundles. */
const PRELUDE_PATH = fileURLToPath(new URL('prelude.slah', import.meta.url));

export class Library {
  readonly prelude: SourceFile;
  private readonly files = new Map<string, SourceFile>();

  constructor(private readonly sources: Sources) {
    this.prelude = parseFile(sources.sourceOf(PRELUDE_PATH), PRELUDE);
  }

  /** Reads the imports afresh. `wanted` gets the source of each, be it there or not. */
  analyse(source: string, text: string, earlier?: Analysis, wanted = new Set<string>()): Analysis {
    const root = this.parse(source, text);
    const rootPath = this.sources.pathOf(source);
    const byRealPath = new Map<string, SourceFile | Unreadable>(
      rootPath === undefined ? [] : [[realPathOf(rootPath), root]],
    );
    const graph = followImports(root, (written, from) => {
      const fromPath = this.sources.pathOf(from.source);
      if (fromPath === undefined && !isAbsolute(written)) return NO_FOLDER;
      const path = resolve(dirname(fromPath ?? written), written);
      const realPath = realPathOf(path);
      wanted.add(this.sources.sourceOf(path)).add(this.sources.sourceOf(realPath));
      if (!byRealPath.has(realPath)) byRealPath.set(realPath, this.read(path));
      return byRealPath.get(realPath)!;
    });
    return analyse(root, graph, this.prelude, earlier);
  }

  forget(source: string): void {
    this.files.delete(source);
  }

  private read(path: string): SourceFile | Unreadable {
    const source = this.sources.sourceOf(path);
    const buffer = this.sources.bufferOf(source);
    const content = buffer === undefined ? readTextFile(path) : { text: buffer };
    if (!('text' in content)) return content;
    const file = this.parse(source, content.text);
    return file.tooLarge ? { code: 'file-too-large', reason: TOO_MANY_TOKENS } : file;
  }

  private parse(source: string, text: string): SourceFile {
    const file = parseFile(source, text, this.files.get(source));
    this.files.set(source, file);
    return file;
  }
}

const NO_FOLDER: Unreadable = {
  code: 'missing-file',
  reason: 'its path is relative, and this text is not saved in a folder',
};

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}
