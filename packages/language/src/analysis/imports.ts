// Follows a file's imports, and theirs.

import { components } from '#logic';
import type { Unreadable } from '#text';
import type { Import } from '../generated/ast.js';
import type { Section, SourceFile } from '../syntax/source-file.js';

/** Finds and parses the file that an `import` in `from` names. One file gives one object, whatever leads to it. */
export type Importer = (path: string, from: SourceFile) => SourceFile | Unreadable;

/** Each file with its imports, after all that it imports. The file that was asked for is the last. */
export type ImportGraph = ReadonlyMap<SourceFile, readonly Link[]>;

export interface Link {
  readonly section: Section;
  readonly target: SourceFile | Unreadable | 'cyclic' | 'unparsed';
}

export function followImports(root: SourceFile, importer: Importer): ImportGraph {
  const found = new Map<SourceFile, Link[]>([[root, []]]);
  for (const [file, links] of found) {
    for (const section of file.sections) {
      const { tree, errors } = section.syntax;
      if (tree?.$type !== 'Import') continue;
      const target = errors.length > 0 ? 'unparsed' : importer(pathOf(tree), file);
      links.push({ section, target });
      if (isFile(target) && !found.has(target)) found.set(target, []);
    }
  }
  const edges = new Map([...found].map(([file, links]) => [file, links.map(({ target }) => target).filter(isFile)]));
  const graph = new Map<SourceFile, Link[]>();
  for (const group of components(edges)) {
    const cycle = new Set<Link['target']>(group);
    for (const file of group.includes(root) ? [root] : group) {
      graph.set(
        file,
        found.get(file)!.map((link) => (cycle.has(link.target) ? { ...link, target: 'cyclic' } : link)),
      );
    }
  }
  return graph;
}

export function isFile(target: Link['target']): target is SourceFile {
  return typeof target === 'object' && 'sections' in target;
}

export function pathOf({ path }: Import): string {
  return path.quoted.slice(1, -1);
}
