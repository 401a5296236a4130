import { error, quote, type Finding, type Span } from '../base/finding.js';
import type { Binder } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';
import type { Role } from '../scopes/binders.js';
import { roleOf } from '../scopes/locals.js';

export function duplicateName(name: string, span: Span, earlier: string): Finding {
  return error('duplicate-name', span, `There is already ${earlier} named ${quote(name)}.`);
}

/** For a declaration of the file. `first` is the one that its name means, and only `blk` means none. */
export function checkNameIsFree(binder: Binder, first: Binder | undefined): Finding | undefined {
  if (!first) {
    const message = '`blk` is built in, so no predicate, function or procedure can take its name.';
    return error('reserved-name', spanOf(binder), message);
  }
  return first === binder ? undefined : duplicateName(binder.name, spanOf(binder), `a ${roleOf(first)}`);
}

/** Among some parameters, the variables of one `exists`, or the locals of one block, which may have `earlier` names. */
export function duplicatesAmong(binders: readonly Binder[], earlier: readonly Binder[] = []): Finding[] {
  const seen = new Map(earlier.map((binder) => [binder.name, binder]));
  const duplicates: Finding[] = [];
  for (const binder of binders) {
    const first = seen.get(binder.name);
    if (first) duplicates.push(duplicateName(binder.name, spanOf(binder), NOUNS[roleOf(first)] ?? 'a parameter'));
    else seen.set(binder.name, binder);
  }
  return duplicates;
}

const NOUNS: Partial<Record<Role, string>> = {
  existential: 'an existential',
  ghost: 'a `forall` value',
  local: 'a local of this block',
};
