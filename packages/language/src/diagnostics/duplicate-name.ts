import { error, quote, type Finding, type Span } from '../finding.js';
import type { Binder } from '../generated/ast.js';
import { spanOf } from '../syntax/nodes.js';

export function duplicateName(name: string, span: Span, earlier: string): Finding {
  return error('duplicate-name', span, `There is already ${earlier} named ${quote(name)}.`);
}

/** Among the parameters of a predicate, or the variables of one `exists`. */
export function duplicatesAmong(binders: readonly Binder[], earlier: string): Finding[] {
  const seen = new Set<string>();
  return binders
    .filter(({ name }) => seen.size === seen.add(name).size)
    .map((binder) => duplicateName(binder.name, spanOf(binder), earlier));
}
