// Analyses texts with their imports, and keeps what it has made of each imported file for the next importer.

import { fileURLToPath } from 'node:url';
import { components } from '#logic';
import { hasGuessedEncoding, readTextFile, realPathOf, type Unreadable } from '#text';
import { analyse, type Analysis } from './analysis/analysis.js';
import { analyseModule, isFound, type Link, type Module } from './analysis/module.js';
import { TOO_MANY_TOKENS } from './base/past-limit.js';
import { PRELUDE } from './generated/prelude.js';
import { ImportGraph, type FileNode, type Sources } from './import-graph.js';
import { parseFile, type SourceFile, type SourceText } from './syntax/source-file.js';

/** The copy of the prelude that editors can open. It lies beside this file, and beside the bundles. */
const PRELUDE_PATH = fileURLToPath(new URL('prelude.slah', import.meta.url));

/** Lasts through changes of the files: what it holds is used again only where a file and its imports are as they were. */
export class Library {
  readonly prelude: Module;
  /** By source. */
  private readonly modules = new Map<string, Module>();

  constructor(readonly sources: Sources) {
    this.prelude = analyseModule(parseFile({ source: sources.sourceOf(realPathOf(PRELUDE_PATH)), text: PRELUDE }), []);
  }

  read(realPath: string): SourceFile | Unreadable {
    const source = this.sources.sourceOf(realPath);
    const buffer = this.sources.bufferOf(source);
    const content = buffer === undefined ? readTextFile(realPath) : { text: buffer };
    if (!('text' in content)) return content;
    const guessedEncoding = 'encoding' in content && hasGuessedEncoding(content);
    const file = parseFile({ source, text: content.text, guessedEncoding }, this.modules.get(source)?.file);
    return file.tooLarge ? { code: 'file-too-large', reason: TOO_MANY_TOKENS } : file;
  }

  moduleFor(file: SourceFile, links: readonly Link[]): Module {
    const module = analyseModule(file, links, this.prelude, this.modules.get(file.source));
    this.modules.set(file.source, module);
    return module;
  }

  forget(source: string): void {
    this.modules.delete(source);
  }
}

/** The files at one moment. Each import is read and analysed once, however many of the analysed texts lead to it. */
export class Snapshot {
  private readonly graph: ImportGraph;
  /** `cycle` has the sources of the files that the node imports and is imported by, and its own. */
  private readonly analysed = new Map<FileNode, { module: Module; cycle: ReadonlySet<string> }>();

  constructor(private readonly library: Library) {
    this.graph = new ImportGraph(library.sources, (realPath) => library.read(realPath));
  }

  /** `path` is the one by which the text was reached, which may have links in it. */
  analyse(text: SourceText, path: string | undefined, earlier?: Analysis): { analysis: Analysis; node: FileNode } {
    const node = this.graph.rootFor(parseFile(text, earlier?.file), path);
    this.analyseAll(node.imports);
    const source = path && this.library.sources.sourceOf(this.graph.placeOf(path).realPath);
    const links = this.linksOf(node, (target) => source !== undefined && this.analysed.get(target)!.cycle.has(source));
    return { analysis: analyse(analyseModule(node.file, links, this.library.prelude, earlier?.module), earlier), node };
  }

  private analyseAll(nodes: readonly FileNode[]): void {
    const isNew = (node: FileNode): boolean => !this.analysed.has(node);
    const found = new Set(nodes.filter(isNew));
    for (const { imports } of found) for (const node of imports.filter(isNew)) found.add(node);
    for (const group of components(new Map([...found].map((node) => [node, node.imports.filter(isNew)])))) {
      const members = new Set(group);
      const cycle = new Set(group.map(({ file }) => file.source));
      for (const node of group) {
        const links = this.linksOf(node, (target) => members.has(target));
        this.analysed.set(node, { module: this.library.moduleFor(node.file, links), cycle });
      }
    }
  }

  private linksOf({ links }: FileNode, leadsBack: (target: FileNode) => boolean): Link[] {
    return links.map(({ section, target }) => {
      if (!isFound(target)) return { section, target };
      return { section, target: leadsBack(target) ? 'cyclic' : this.analysed.get(target)!.module };
    });
  }
}
