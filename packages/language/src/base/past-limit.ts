import { LIMITS } from '#logic';
import { error, quote, type Finding, type Span } from './finding.js';
import { TEXT_LIMITS } from './limits.js';

export function nestedTooDeeply(span: Span): Finding {
  return error(
    'too-deep',
    span,
    `Statements, parentheses, negations, divisions and masks nest more than ${LIMITS.nesting} levels deep here.`,
  );
}

export const TOO_MANY_TOKENS = `it has more than ${TEXT_LIMITS.tokens} tokens or ${TEXT_LIMITS.declarations} declarations`;

export function fileTooLarge(): Finding {
  return error('file-too-large', { start: 0, end: 1 }, `This file is not read, as ${TOO_MANY_TOKENS}.`);
}

export function productTooLarge(span: Span): Finding {
  return error('too-large', span, `This product is larger than the limit of ${TEXT_LIMITS.productBits} bits.`);
}

export function tooManyBits(span: Span, written: string): Finding {
  return error('too-large', span, `${quote(written)} goes past the limit of ${TEXT_LIMITS.productBits} bits.`);
}

export function expansionTooLarge(span: Span, written: string): Finding {
  const limit = `more than ${TEXT_LIMITS.expansion} summands`;
  const message = `With ${quote(written)}, the masks, shifts and functions of this declaration expand to ${limit}.`;
  return error('too-large', span, message);
}
