import { error, quote, type Finding } from '../finding.js';
import type { Reference } from '../generated/ast.js';
import { spanOf } from '../syntax/nodes.js';

export function ambiguousName(reference: Reference): Finding {
  return error('ambiguous-name', spanOf(reference), `More than one imported file declares ${quote(reference.name)}.`);
}
