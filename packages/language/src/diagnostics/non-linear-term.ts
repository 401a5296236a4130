import { error, type Finding } from '../base/finding.js';
import type { Product } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';

export function nonLinearTerm(product: Product): Finding {
  return error(
    'non-linear-term',
    spanOf(product),
    'This product is not linear: all its factors but one must be constant.',
  );
}
