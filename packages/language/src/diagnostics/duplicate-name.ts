import { error, quote, type Finding, type Span } from '../base/finding.js';
import type { Binder } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';

export function duplicateName(name: string, span: Span, earlier: string): Finding {
  return error('duplicate-name', span, `There is already ${earlier} named ${quote(name)}.`);
}

/** Among the parameters of a predicate, or the variables of one `exists`. */
export function duplicatesAmong(binders: readonly Binder[], earlier: string): Finding[] {
  const seen = new Set<string>();
  const duplicates: Finding[] = [];
  for (const binder of binders) {
    if (seen.has(binder.name)) duplicates.push(duplicateName(binder.name, spanOf(binder), earlier));
    seen.add(binder.name);
  }
  return duplicates;
}
