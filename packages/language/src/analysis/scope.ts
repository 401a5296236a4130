// Which declaration a name means. Existentials shadow parameters, these the file's own names, these the imported
// ones, and these the prelude's.

import type { AstNode } from 'langium';
import type { Binder, Formula, Predicate, Reference } from '../generated/ast.js';
import type { Section, SourceFile } from '../syntax/source-file.js';
import { isFile, type Link } from './imports.js';
import { BLOCK } from './signature.js';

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

export type Role = 'variable' | 'constant' | 'predicate' | 'query' | 'parameter' | 'bound' | 'existential';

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
  const binder = resolveLocally(reference);
  return binder ? [{ binder, section }] : (scope.values.get(reference.name) ?? []);
}

export function resolveLocally(reference: Reference): Binder | undefined {
  for (let node: AstNode | undefined = reference.$container; node; node = node.$container) {
    const binder = localsOf(node).get(reference.name);
    if (binder) return binder;
  }
  return undefined;
}

/** The existentials and parameters around a node, innermost first. */
export function localsAt(node: AstNode | undefined): Binder[] {
  return node ? [...localsOf(node).values(), ...localsAt(node.$container)] : [];
}

/** Whether only its own declaration can mention it. */
export function isLocal(binder: Binder): boolean {
  const role = roleOf(binder);
  return role !== 'variable' && role !== 'constant' && role !== 'predicate';
}

export function isCallee(reference: Reference): boolean {
  return reference.$containerProperty === 'callee';
}

export function namesBlock(node: Binder | Reference): boolean {
  return node.$type === 'Reference' && isCallee(node) && node.name === BLOCK.name;
}

export function roleOf({ $container, $containerProperty }: Binder): Role {
  if ($containerProperty === 'parameters') return 'parameter';
  return $containerProperty === 'bounds' ? 'bound' : ROLES[$container.$type];
}

/** The variables, constants and predicates that a file declares. */
export function declaredIn(file: SourceFile): Declared[] {
  return file.sections.flatMap((section) => {
    const { tree } = section.syntax;
    if (tree?.$type === 'Variables') return tree.binders.map((binder) => ({ binder, section }));
    return (tree?.$type === 'Constant' || tree?.$type === 'Predicate') && tree.binder
      ? [{ binder: tree.binder, section }]
      : [];
  });
}

const ROLES = {
  Variables: 'variable',
  Constant: 'constant',
  Predicate: 'predicate',
  Query: 'query',
  Formula: 'existential',
} as const;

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

const knownLocals = new WeakMap<AstNode, ReadonlyMap<string, Binder>>();
const NO_LOCALS = new Map<string, Binder>();

function localsOf(node: AstNode): ReadonlyMap<string, Binder> {
  if (node.$type !== 'Formula' && node.$type !== 'Predicate') return NO_LOCALS;
  let locals = knownLocals.get(node);
  if (!locals) {
    const owner = node as Formula | Predicate;
    const binders = owner.$type === 'Formula' ? owner.existentials : [...owner.parameters, ...owner.bounds];
    locals = binders.length === 0 ? NO_LOCALS : new Map(binders.map((binder) => [binder.name, binder]));
    knownLocals.set(node, locals);
  }
  return locals;
}
