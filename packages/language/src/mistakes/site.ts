// The place where parsing failed, and the questions that the explanations ask about it.

import { partAhead } from '../parser/lookahead.js';
import type { Failure } from '../parser/parser.js';
import type { Token, TokenKind } from '../parser/scanner.js';

export interface Site extends Failure {
  readonly tokens: readonly Token[];
  /** The token at fault, unless the declaration ends too soon. */
  readonly found: Token | undefined;
  readonly previous: Token | undefined;
}

export function isAmong<Kind extends TokenKind>(
  token: Token | undefined,
  ...kinds: Kind[]
): token is Token & { kind: Kind } {
  return token !== undefined && kinds.includes(token.kind as Kind);
}

export function partFrom({ tokens }: Site, index: number): ReturnType<typeof partAhead> {
  return partAhead((ahead) => tokens[index + ahead]?.kind);
}

/** The part of a formula that has been read to its possible end, if one has. */
export function finishedPart({ tokens, at, rules, expected }: Site): 'constraint' | 'spatial' | undefined {
  if (rules.length !== 2 || (expected !== '}' && expected !== '|=')) return undefined;
  const start = tokens.findLastIndex((token, index) => index < at && isAmong(token, '{', '|', '|=', ':')) + 1;
  return partAhead((ahead) => tokens[start + ahead]?.kind);
}

/** The index of the nearest token before `index` that has one of the kinds and is in no further parentheses, or -1. */
export function searchBack({ tokens }: Site, index: number, wanted: (token: Token) => boolean): number {
  for (let at = index - 1, depth = 0; at >= 0; at--) {
    const token = tokens[at]!;
    depth += token.kind === ')' ? 1 : token.kind === '(' ? -1 : 0;
    if (depth <= 0 && wanted(token)) return at;
  }
  return -1;
}
