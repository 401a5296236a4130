import { error, quote, type Finding } from '../base/finding.js';
import type { Reference } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';

export function cyclicConstant(name: string, through: Reference): Finding {
  const way = through.name === name ? '' : `, by way of ${quote(through.name)}`;
  return error('cyclic-constant', spanOf(through), `The constant ${quote(name)} is defined by itself${way}.`);
}
