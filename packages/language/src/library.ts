// Where imported files come from, and the parsed files that can be used again.

import { existsSync } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readTextFile, realPathOf, type Unreadable } from '#text';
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
    this.prelude = parseFile(sources.sourceOf(realPathOf(PRELUDE_PATH)), PRELUDE);
  }

  /**
   * Reads the imports afresh, and names each by its real path. `wanted` gets the source of every path that was tried, be
   * a file there or not. `path` is the one by which the text was reached, which may have links in it.
   */
  analyse(
    source: string,
    text: string,
    earlier?: Analysis,
    wanted = new Set<string>(),
    path = this.sources.pathOf(source),
  ): Analysis {
    const root = this.parse(source, text);
    const byRealPath = new Map<string, SourceFile | Unreadable>();
    const places = new Map<SourceFile | Unreadable, Place>();
    const settle = (file: SourceFile | Unreadable, place: Place): void => {
      byRealPath.set(place.realPath, file);
      places.set(file, place);
    };
    if (path !== undefined) settle(root, placeOf(path));
    const graph = followImports(root, (written, from) => {
      const importer = places.get(from);
      if (!importer && !isAbsolute(written)) return NO_FOLDER;
      const place = this.locate(written, importer, wanted);
      if (!byRealPath.has(place.realPath)) settle(this.read(place.realPath), place);
      return byRealPath.get(place.realPath)!;
    });
    return analyse(root, graph, this.prelude, earlier);
  }

  forget(source: string): void {
    this.files.delete(source);
  }

  /**
   * An import lies beside the importer's real path, so that a file means the same whichever link leads to it. Only where
   * nothing is there does it lie beside the link.
   */
  private locate(written: string, importer: Place | undefined, wanted: Set<string>): Place {
    const besides = importer ? [importer.realPath, importer.path] : [written];
    const candidates = [...new Set(besides.map((file) => resolve(dirname(file), written)))].map(placeOf);
    for (const { path, realPath } of candidates) {
      wanted.add(this.sources.sourceOf(path)).add(this.sources.sourceOf(realPath));
    }
    const isThere = ({ realPath }: Place): boolean =>
      existsSync(realPath) || this.sources.bufferOf(this.sources.sourceOf(realPath)) !== undefined;
    const { realPath } = candidates.find(isThere) ?? candidates[0]!;
    return candidates.findLast((candidate) => candidate.realPath === realPath)!;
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

/** How a file was reached, and where it really is. */
interface Place {
  readonly path: string;
  readonly realPath: string;
}

function placeOf(path: string): Place {
  return { path, realPath: realPathOf(path) };
}
