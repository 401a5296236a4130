import { error, replacement, type Finding, type Span } from '../base/finding.js';

/** `++` or `--`. `whole` is given where it is all that its statement does. */
export function increment(sign: string, operator: Span, whole?: { span: Span; place: string }): Finding {
  const advice = whole ? `Write \`${whole.place} ${sign}= 1\`.` : `Write \`${sign}= 1\` in a statement of its own.`;
  const fixes = whole ? [replacement(whole.span, `${whole.place} ${sign}= 1`)] : [];
  return error('c-syntax', operator, `There is no \`${sign}${sign}\`. ${advice}`, ...fixes);
}
