import { LIMITS } from '#logic';
import { error, type Finding, type Span } from '../finding.js';
import { TEXT_LIMITS } from '../limits.js';

export function nestedTooDeeply(span: Span): Finding {
  return error(
    'too-deep',
    span,
    `Parentheses, negations and remainders nest more than ${LIMITS.nesting} levels deep here.`,
  );
}

export function declarationTooLong(span: Span): Finding {
  return error(
    'too-large',
    span,
    `This declaration is longer than the limit of ${TEXT_LIMITS.declarationLength} characters.`,
  );
}

export function productTooLarge(span: Span): Finding {
  return error('too-large', span, `This product is larger than the limit of ${TEXT_LIMITS.productBits} bits.`);
}
