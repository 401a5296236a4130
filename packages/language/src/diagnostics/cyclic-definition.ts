import { error, quote, type Finding } from '../base/finding.js';
import type { Binder, Reference } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';
import { roleOf } from '../scopes/locals.js';

/** For a constant or a function. */
export function cyclicDefinition(binder: Binder, through: Reference): Finding {
  const name = quote(binder.name);
  const way = through.name === binder.name ? '' : `, by way of ${quote(through.name)}`;
  return roleOf(binder) === 'constant'
    ? error('cyclic-constant', spanOf(through), `The constant ${name} is defined by itself${way}.`)
    : error('recursive-function', spanOf(through), `The function ${name} calls itself${way}, which no \`fun\` may.`);
}
