// The cells that code names, and how messages quote code. `text` is the declaration.

import type { Term } from '#logic';
import type { Span } from '../base/finding.js';
import type * as ast from '../generated/ast.js';
import { spanOf, textIn } from '../parser/nodes.js';
import type { Access } from './translation.js';

/** `*p` */
export function cellOf(address: Term, addressSpan: Span, span: Span, text: string): Access {
  return { span, address, addressSpan, addressText: excerpt(addressSpan, text) };
}

/** `p[i]`, up to the index at this position. */
export function cellAt(address: Term, { base, indices }: ast.Indexed, at: number, text: string): Access {
  const { start } = spanOf(base);
  const { offset } = indices[at]!;
  const span = { start, end: spanOf(indices[at]!).end };
  const left = excerpt({ start, end: spanOf(indices[at - 1] ?? base).end }, text);
  const addressText =
    offset.$type === 'Negative' ? joined(left, '-', offset.operand, text) : joined(left, '+', offset, text);
  return { span, address, addressSpan: span, addressText };
}

/** The text of an operation that is only implied, as the sum is in `p[i]` and in `x += v`. */
export function joined(left: string, operator: string, right: ast.Term, text: string): string {
  const written = excerpt(spanOf(right), text);
  return `${left} ${operator} ${'operators' in right ? `(${written})` : written}`;
}

/** On one line. It is cut short, or the parts of a long expression would together take quadratic space. */
export function excerpt({ start, end }: Span, text: string): string {
  if (end - start <= LONGEST_EXCERPT) return textIn({ start, end }, text);
  return `${textIn({ start, end: start + LONGEST_EXCERPT }, text).replace(/[\ud800-\udbff]$/, '')}…`;
}

const LONGEST_EXCERPT = 400;
