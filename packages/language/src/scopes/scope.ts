// Which declaration a name means. Locals shadow the file's own names, these the imported ones, and these the prelude's.

import type { Binder, Reference } from '../generated/ast.js';
import type { Section, SourceFile } from '../syntax/source-file.js';
import { isCallable, isCallee, reachOf, resolveLocally, roleOf } from './locals.js';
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
  /** Predicates, functions and procedures. */
  readonly callables: Namespace;
  /** Some import failed. */
  readonly lacksImport: boolean;
  /** The prelude's names, if a failed import may have been meant to shadow them. */
  readonly maybeShadowed: ReadonlySet<Declared>;
}

/** What a file sees besides its own names. */
export interface Surroundings {
  /** Absent for the prelude itself. */
  readonly prelude: SourceFile | undefined;
  readonly imported: readonly SourceFile[];
  readonly someFailed: boolean;
  readonly failureMayShadow: boolean;
}

/** A name has several declarations if it is a duplicate, or comes from several imports. */
type NameTable = ReadonlyMap<string, readonly Declared[]>;

/** It looks names up in each file's own table, so that an importer does not copy what it imports. */
class Namespace {
  /** Later layers shadow earlier ones. */
  constructor(private readonly layers: readonly (readonly NameTable[])[]) {}

  get(name: string): readonly Declared[] {
    const layer = this.layers.findLast((tables) => tables.some((table) => table.has(name))) ?? [];
    return layer.length === 1 ? layer[0]!.get(name)! : layer.flatMap((table) => table.get(name) ?? []);
  }

  /** The first declaration of each name. */
  all(): Declared[] {
    const names = new Set(this.layers.flat().flatMap((table) => [...table.keys()]));
    return [...names].map((name) => this.get(name)[0]!);
  }
}

export function scopeOf(
  file: SourceFile,
  { prelude, imported, someFailed, failureMayShadow }: Surroundings,
): FileScope {
  const builtIn = prelude ? [namesOf(prelude)] : [];
  const [others, own] = [imported.map(namesOf), namesOf(file)];
  return {
    values: new Namespace([...[builtIn, others].map((layer) => layer.map(({ constants }) => constants)), [own.values]]),
    callables: new Namespace([builtIn, others, [own]].map((layer) => layer.map(({ callables }) => callables))),
    lacksImport: someFailed,
    maybeShadowed: new Set(prelude && failureMayShadow ? declaredIn(prelude) : []),
  };
}

/** Empty for an undeclared name, and for `blk`. */
export function resolve(reference: Reference, section: Section, scope: FileScope): readonly Declared[] {
  if (isCallee(reference)) return scope.callables.get(reference.name);
  const binder = resolveLocally(reference, section.syntax);
  return binder ? [{ binder, section }] : scope.values.get(reference.name);
}

/** Whether only its own declaration can mention it. */
export function isLocal(binder: Binder): boolean {
  return reachOf(binder) !== 'file';
}

export function namesBlock(node: Binder | Reference): boolean {
  return node.$type === 'Reference' && isCallee(node) && node.name === BLOCK.name;
}

/** The variables, constants, functions, predicates and procedures that a file declares. */
export function declaredIn(file: SourceFile): readonly Declared[] {
  return namesOf(file).declared;
}

interface DeclaredNames {
  readonly declared: readonly Declared[];
  readonly values: NameTable;
  /** The values that importers see. */
  readonly constants: NameTable;
  readonly callables: NameTable;
}

const knownNames = new WeakMap<SourceFile, DeclaredNames>();

function namesOf(file: SourceFile): DeclaredNames {
  if (!knownNames.has(file)) knownNames.set(file, findNames(file));
  return knownNames.get(file)!;
}

function findNames({ sections }: SourceFile): DeclaredNames {
  const declared = sections
    .filter(({ syntax }) => !syntax.queryHead)
    .flatMap((section) =>
      section.syntax.names.flatMap((node) =>
        node.$type === 'Binder' && !isLocal(node) ? [{ binder: node, section }] : [],
      ),
    );
  const tableOf = (belongs: (binder: Binder) => boolean): NameTable => {
    const table = new Map<string, Declared[]>();
    for (const each of declared.filter(({ binder }) => belongs(binder))) {
      if (!table.has(each.binder.name)) table.set(each.binder.name, []);
      table.get(each.binder.name)!.push(each);
    }
    return table;
  };
  return {
    declared,
    values: tableOf((binder) => !isCallable(binder)),
    constants: tableOf((binder) => roleOf(binder) === 'constant'),
    callables: tableOf((binder) => isCallable(binder) && binder.name !== BLOCK.name),
  };
}
