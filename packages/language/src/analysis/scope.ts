// Which declaration a name means. Existentials shadow parameters, these the file's own names, these the imported
// ones, and these the prelude's.

import type { Binder, Reference } from '../generated/ast.js';
import type { Section, SourceFile } from '../syntax/source-file.js';
import { isFile, type Link } from './imports.js';
import { isCallee, reachOf, resolveLocally, roleOf } from './locals.js';
import { BLOCK } from './signature.js';

export { isCallee, roleOf };

export interface Declared {
  readonly binder: Binder;
  readonly section: Section;
}

export interface ScopedFile {
  readonly file: SourceFile;
  readonly scope: FileScope;
}

export interface FileScope {
  /** Variables and constants. */
  readonly values: Namespace;
  readonly predicates: Namespace;
  /** Some import failed. */
  readonly lacksImport: boolean;
  /** The prelude's names that a failed import may have been meant to shadow. A missing file shadows nothing. */
  readonly doubtful: ReadonlySet<Declared>;
}

/** A name has several declarations if it is a duplicate, or comes from several imports. */
export type Namespace = ReadonlyMap<string, readonly Declared[]>;

export function scopeOf(file: SourceFile, links: readonly Link[], prelude: SourceFile): FileScope {
  const targets = links.map(({ target }) => target);
  const imported = [...new Set(targets.filter(isFile))]
    .flatMap(declaredIn)
    .filter(({ binder }) => roleOf(binder) !== 'variable');
  const builtIn = declaredIn(prelude);
  const layers = [builtIn, imported, declaredIn(file)];
  const failures = targets.filter((target) => !isFile(target));
  const mayShadow = failures.some(
    (target) => typeof target === 'string' || (target as { code: string }).code !== 'missing-file',
  );
  return {
    values: namespaceOf(layers, (binder) => roleOf(binder) !== 'predicate'),
    predicates: namespaceOf(layers, (binder) => roleOf(binder) === 'predicate' && binder.name !== BLOCK.name),
    lacksImport: failures.length > 0,
    doubtful: new Set(mayShadow ? builtIn : []),
  };
}

/** Empty for an undeclared name, and for `blk`. */
export function resolve(reference: Reference, section: Section, scope: FileScope): readonly Declared[] {
  if (isCallee(reference)) return scope.predicates.get(reference.name) ?? [];
  const binder = resolveLocally(reference, section.syntax);
  return binder ? [{ binder, section }] : (scope.values.get(reference.name) ?? []);
}

/** Whether only its own declaration can mention it. */
export function isLocal(binder: Binder): boolean {
  return reachOf(binder) !== 'file';
}

export function namesBlock(node: Binder | Reference): boolean {
  return node.$type === 'Reference' && isCallee(node) && node.name === BLOCK.name;
}

/** The variables, constants and predicates that a file declares. */
export function declaredIn(file: SourceFile): Declared[] {
  return file.sections.flatMap((section) =>
    (section.syntax.queryHead ? [] : section.syntax.names).flatMap((node) =>
      node.$type === 'Binder' && !isLocal(node) ? [{ binder: node, section }] : [],
    ),
  );
}

/** Later layers shadow earlier ones. */
function namespaceOf(layers: readonly (readonly Declared[])[], belongs: (binder: Binder) => boolean): Namespace {
  const namespace = new Map<string, Declared[]>();
  for (const layer of layers) {
    const own = new Set<string>();
    for (const declared of layer.filter(({ binder }) => belongs(binder))) {
      const { name } = declared.binder;
      if (own.has(name)) namespace.get(name)!.push(declared);
      else namespace.set(name, [declared]);
      own.add(name);
    }
  }
  return namespace;
}
