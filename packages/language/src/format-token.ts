// Where the formatter puts one token.

import { TERM_ENDS } from './parser/lookahead.js';
import type { Token, TokenKind } from './parser/scanner.js';

/** What the tokens around it ask of a token. */
export interface Place {
  readonly indent: string;
  /** What separates it from the token before, if the two share a line. */
  readonly space: '' | ' ';
  readonly needsLine: boolean;
  readonly allowsBlankLine: boolean;
}

const TIGHT_AFTER: ReadonlySet<TokenKind> = new Set(['(', '[', '!', '~']);
const TIGHT_BEFORE: ReadonlySet<TokenKind> = new Set([')', '[', ']', ',', ';', '.']);

/** `earlier` is the token before `left`. */
export function isSpaced(earlier: Token | undefined, left: Token, right: Token): boolean {
  if (TIGHT_BEFORE.has(right.kind) || TIGHT_AFTER.has(left.kind) || left.text === '∃') return false;
  if (left.kind === '-') return TERM_ENDS.has(earlier?.kind);
  return left.kind !== 'NAME' || right.kind !== '(';
}
