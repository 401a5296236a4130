// Which file each import leads to, at one moment. No path is resolved and no file is read twice.

import { existsSync } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import { realPathOf, type Unreadable } from '#text';
import { isFound, type Link } from './analysis/module.js';
import type { Import } from './generated/ast.js';
import { isBroken } from './syntax/declaration.js';
import type { Section, SourceFile } from './syntax/source-file.js';

/** How a caller names files, and which of them it holds itself. */
export interface Sources {
  sourceOf(path: string): string;
  /** The text of an open buffer, which comes before what is on disk. */
  bufferOf(source: string): string | undefined;
}

/** A file with its imports, which may form cycles. */
export interface FileNode {
  readonly file: SourceFile;
  readonly links: Link<FileNode>[];
  /** The nodes that the links lead to. */
  readonly imports: FileNode[];
  /** The source of every path that its imports tried, be a file there or not. */
  readonly tried: readonly string[];
}

export class ImportGraph {
  private readonly places = new Map<string, Place>();
  private readonly files = new Map<string, SourceFile | Unreadable>();
  private readonly byPath = new Map<string, FileNode>();
  /** By the real paths of a file and its imports. Paths through links share a node, unless their imports differ. */
  private readonly byMeaning = new Map<string, FileNode>();
  private readonly unlinked = new Map<FileNode, readonly Destination[]>();

  constructor(
    private readonly sources: Sources,
    private readonly read: (realPath: string) => SourceFile | Unreadable,
  ) {}

  /** A node for a text that was reached by `path`, if by any. Imports of that path lead to a node of their own. */
  rootFor(file: SourceFile, path: string | undefined): FileNode {
    const root = this.createNode(file, this.destinationsOf(file, path === undefined ? path : this.placeOf(path)));
    for (const [node, destinations] of this.unlinked) {
      for (const { section, place } of destinations) {
        const target = isPlace(place) ? this.nodeAt(place) : place;
        node.links.push({ section, target });
        if (isFound(target)) node.imports.push(target);
      }
    }
    this.unlinked.clear();
    return root;
  }

  placeOf(path: string): Place {
    if (!this.places.has(path)) this.places.set(path, { path, realPath: realPathOf(path) });
    return this.places.get(path)!;
  }

  private nodeAt(place: Place): FileNode | Unreadable {
    const { path, realPath } = place;
    if (!this.files.has(realPath)) this.files.set(realPath, this.read(realPath));
    const file = this.files.get(realPath)!;
    if ('reason' in file) return file;
    if (!this.byPath.has(path)) {
      const destinations = this.destinationsOf(file, place);
      const key = [place, ...destinations.map((each) => each.place)]
        .filter(isPlace)
        .map((each) => each.realPath)
        .join('\0');
      if (!this.byMeaning.has(key)) this.byMeaning.set(key, this.createNode(file, destinations));
      this.byPath.set(path, this.byMeaning.get(key)!);
    }
    return this.byPath.get(path)!;
  }

  private createNode(file: SourceFile, destinations: readonly Destination[]): FileNode {
    const paths = new Set(
      destinations.flatMap(({ candidates }) => candidates.flatMap((each) => [each.path, each.realPath])),
    );
    const node = { file, links: [], imports: [], tried: [...paths].map((path) => this.sources.sourceOf(path)) };
    this.unlinked.set(node, destinations);
    return node;
  }

  private destinationsOf({ sections }: SourceFile, importer: Place | undefined): Destination[] {
    return sections
      .filter(({ syntax }) => syntax.tree?.$type === 'Import')
      .map((section) => {
        if (isBroken(section.syntax)) return { section, place: 'unparsed', candidates: [] };
        const written = pathOf(section.syntax.tree as Import);
        if (!importer && !isAbsolute(written)) return { section, place: NO_FOLDER, candidates: [] };
        return { section, ...this.locate(written, importer) };
      });
  }

  /**
   * An import lies beside the importer's real path, so that a file means the same whichever link leads to it. Only where
   * nothing is there does it lie beside the link.
   */
  private locate(written: string, importer: Place | undefined): Omit<Destination, 'section'> {
    const besides = importer ? [importer.realPath, importer.path] : [written];
    const paths = new Set(besides.map((file) => resolve(dirname(file), written)));
    const candidates = [...paths].map((path) => this.placeOf(path));
    const isThere = ({ realPath }: Place): boolean =>
      existsSync(realPath) || this.sources.bufferOf(this.sources.sourceOf(realPath)) !== undefined;
    const { realPath } = candidates.find(isThere) ?? candidates[0]!;
    return { place: candidates.findLast((candidate) => candidate.realPath === realPath)!, candidates };
  }
}

function pathOf({ path }: Import): string {
  return path.quoted.slice(1, -1);
}

/** How a file was reached, and where it really is. */
interface Place {
  readonly path: string;
  readonly realPath: string;
}

function isPlace(place: Destination['place']): place is Place {
  return typeof place === 'object' && 'realPath' in place;
}

/** Where an import points, before anything is read. */
interface Destination {
  readonly section: Section;
  readonly place: Place | Unreadable | 'unparsed';
  readonly candidates: readonly Place[];
}

const NO_FOLDER: Unreadable = {
  code: 'missing-file',
  reason: 'its path is relative, and this text is not saved in a folder',
};
