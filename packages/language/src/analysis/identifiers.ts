import type { Binder } from '../generated/ast.js';
import type { SourceFile } from '../syntax/source-file.js';
import { declaredIn, roleOf } from './scope.js';

/**
 * Gives each predicate a key, and each variable a name, that no other has. The variables of `root` keep their names.
 * The `size` of an imported `layouts.slah` becomes `size_layouts`.
 */
export function chooseIdentifiers(files: readonly SourceFile[], root: SourceFile): Map<Binder, string> {
  const identifiers = new Map<Binder, string>();
  // Parameters and existentials count too, as they would capture a variable of their name.
  const taken = new Set(
    files.flatMap(({ sections }) =>
      sections.flatMap(({ syntax }) => (syntax.queryHead ? [] : syntax.names.map(({ name }) => name))),
    ),
  );
  for (const file of files) {
    for (const { binder } of declaredIn(file)) {
      const role = roleOf(binder);
      if (role === 'predicate') identifiers.set(binder, `${binder.name} ${identifiers.size}`);
      else if (role === 'variable')
        identifiers.set(binder, file === root ? binder.name : qualify(binder.name, file, taken));
    }
  }
  return identifiers;
}

function qualify(name: string, { source }: SourceFile, taken: Set<string>): string {
  const stem = /(\w*)(\.\w*)?$/.exec(source.replace(/%[\dA-F]{2}/g, ' '))?.[1] || 'imported';
  for (let count = 1; ; count++) {
    const candidate = name.replace(/'*$/, (primes) => `_${stem}${count > 1 ? count : ''}${primes}`);
    if (taken.size < taken.add(candidate).size) return candidate;
  }
}
