import type { Binder } from '../generated/ast.js';
import { roleOf } from '../scopes/locals.js';
import { declaredIn } from '../scopes/scope.js';
import type { SourceFile } from '../syntax/source-file.js';

/**
 * Gives each variable of the `imported` files a name that nothing else in them or in the `importer` has. The `size` of
 * `layouts.slah` becomes `size_layouts`.
 */
export function nameImportedVariables(imported: readonly SourceFile[], importer: SourceFile): Map<Binder, string> {
  // Parameters and existentials count too, as they would capture a variable of their name.
  const taken = new Set<string>();
  for (const file of [...imported, importer]) for (const name of namesIn(file).all) taken.add(name);
  const names = new Map<Binder, string>();
  for (const file of imported) {
    const { variables, stem } = namesIn(file);
    for (const binder of variables) {
      const numbered = (count: number): string =>
        binder.name.replace(/'*$/, (primes) => `_${stem}${count > 1 ? count : ''}${primes}`);
      let count = 1;
      while (taken.has(numbered(count))) count++;
      names.set(binder, numbered(count));
      taken.add(numbered(count));
    }
  }
  return names;
}

interface FileNames {
  /** Outside queries and procedures, whose names the elaborator keeps apart. */
  readonly all: ReadonlySet<string>;
  readonly variables: readonly Binder[];
  /** Of the file's own name. */
  readonly stem: string;
}

const knownNames = new WeakMap<SourceFile, FileNames>();

function namesIn(file: SourceFile): FileNames {
  if (!knownNames.has(file)) {
    const nodes = file.sections.flatMap(({ syntax }) => (syntax.queryHead || syntax.procedureHead ? [] : syntax.names));
    knownNames.set(file, {
      all: new Set(nodes.map(({ name }) => name)),
      variables: declaredIn(file).flatMap(({ binder }) => (roleOf(binder) === 'variable' ? [binder] : [])),
      stem: /(\w*)(\.\w*)?$/.exec(file.source.replace(/%[\dA-F]{2}/g, ' '))?.[1] || 'imported',
    });
  }
  return knownNames.get(file)!;
}
