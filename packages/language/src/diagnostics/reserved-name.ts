import { error, type Finding, type Span } from '../base/finding.js';

export function reservedName(span: Span): Finding {
  return error('reserved-name', span, '`blk` is built in, so no predicate, function or procedure can take its name.');
}
