import { error, type Finding } from '../base/finding.js';
import type { Term } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';

export function variableDivisor(divisor: Term): Finding {
  return error('non-linear-term', spanOf(divisor), 'This remainder is not linear: `%` takes a positive constant.');
}

export function nonPositiveDivisor(divisor: Term): Finding {
  return error('bad-divisor', spanOf(divisor), '`%` takes a positive constant, and this one is not positive.');
}
