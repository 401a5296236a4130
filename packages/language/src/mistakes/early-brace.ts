import { error, quote, type Finding } from '../base/finding.js';
import type { Site } from './site.js';

/** More of a declaration after the `}` that ends it. */
export function earlyBrace({ found, previous, rules, tokens }: Site): Finding | undefined {
  if (!found || previous?.kind !== '}' || rules.length > 0) return undefined;
  const count = (brace: string): number => tokens.filter(({ kind }) => kind === brace).length;
  const removal = { title: 'Remove the early `}`', edits: [{ start: previous.start, end: previous.end, text: '' }] };
  const message = `The \`}\` before ${quote(found.text)} ends the declaration, but more of it seems to follow.`;
  return error('syntax-error', found, message, ...(count('}') > count('{') ? [removal] : []));
}
