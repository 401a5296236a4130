import { error, quote, type Finding } from '../base/finding.js';
import type { Reference } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';

export function ambiguousName(reference: Reference): Finding {
  return error('ambiguous-name', spanOf(reference), `More than one imported file declares ${quote(reference.name)}.`);
}
