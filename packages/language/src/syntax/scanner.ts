// Text to tokens. Every character that is not white space belongs to a token, so scanning never fails.

import type { Span } from '../finding.js';
import { SlahTerminals, type SlahKeywordNames } from '../generated/ast.js';
import { KEYWORDS } from '../names.js';

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
  /** A line ends between the token before, which may be a comment, and this one. */
  readonly startsLine: boolean;
}

/** A keyword's or operator's kind is its spelling in the grammar. No rule accepts a `STRAY` token. */
export type TokenKind = SlahKeywordNames | 'NAME' | 'NUMBER' | 'STRING' | 'COMMENT' | 'STRAY';

export function tokenise(text: string): Token[] {
  const tokens: Token[] = [];
  for (let token = nextToken(text, 0); token; token = nextToken(text, token.end)) tokens.push(token);
  return tokens;
}

export function tokeniseCode(text: string): Token[] {
  return tokenise(text).filter(({ kind }) => kind !== 'COMMENT');
}

/** The first token at or after the offset. */
export function nextToken(text: string, offset: number): Token | undefined {
  const start = matchEnd(SPACE, text, offset) ?? offset;
  if (start >= text.length) return undefined;
  let startsLine = false;
  for (let index = offset; index < start; index++) startsLine ||= text[index] === '\n' || text[index] === '\r';
  for (const { pattern, kindOf } of PATTERNS) {
    const end = matchEnd(pattern, text, start);
    if (end === undefined) continue;
    const written = text.slice(start, end);
    return { kind: kindOf(written), text: written, start, end, startsLine };
  }
  throw new Error('the last pattern matches any character');
}

/** The other spellings are the paper's symbols, and the look-alikes that copying from a PDF gives. */
const OPERATORS: Partial<Record<SlahKeywordNames, readonly string[]>> = {
  '|->': ['↦', '⟼'],
  '|=': ['⊨', '⊧'],
  '*': ['∗', '⋆', '×'],
  '&&': ['∧'],
  '||': ['∨'],
  '|': ['∣'],
  '!': ['¬'],
  '<=': ['≤', '⩽'],
  '>=': ['≥', '⩾'],
  '!=': ['≠', '=\u0338', '\u0338='],
  '-': ['−', '–', '‐', '‑'],
  '·': ['⋅', '∙', '•'],
  ':': ['∶'],
  exists: ['∃'],
  inf: ['∞'],
  true: ['⊤'],
  false: ['⊥'],
  ...Object.fromEntries('== = < > + % . , ; ( ) { }'.split(' ').map((operator) => [operator, []])),
};

/** What people write for an operator of ours. Each is one token, so that it can be replaced as a whole. */
const FOREIGN_OPERATORS = '-> --> |- |--> |> => ==> |== =< <> === !== /\\ \\/ **'.split(' ');

const SYMBOLS = new Map<string, TokenKind>([
  ...Object.entries(OPERATORS).flatMap(([kind, others]) =>
    [kind, ...others].filter((text) => !KEYWORDS.has(text)).map((text) => [text, kind as TokenKind] as const),
  ),
  ...FOREIGN_OPERATORS.map((text) => [text, 'STRAY'] as const),
]);

const SYMBOL = [...SYMBOLS.keys()]
  .sort((a, b) => b.length - a.length)
  .map((text) => text.replace(/[|*+.(){}\\]/g, '\\$&'))
  .join('|');

const SPACE = sticky(SlahTerminals.SPACE);

const PATTERNS: readonly { pattern: RegExp; kindOf: (text: string) => TokenKind }[] = [
  { pattern: sticky(new RegExp(SYMBOL)), kindOf: (text) => SYMBOLS.get(text)! },
  {
    pattern: sticky(SlahTerminals.NAME),
    kindOf: (text) => (KEYWORDS.has(text) ? (text as TokenKind) : 'NAME'),
  },
  { pattern: sticky(SlahTerminals.NUMBER), kindOf: () => 'NUMBER' },
  { pattern: sticky(SlahTerminals.SL_COMMENT), kindOf: () => 'COMMENT' },
  { pattern: sticky(SlahTerminals.ML_COMMENT), kindOf: () => 'COMMENT' },
  { pattern: sticky(SlahTerminals.STRING), kindOf: () => 'STRING' },
  // A comment or a string that is never closed, or any other character.
  { pattern: /\/\*[^]*|["“#][^\r\n]*|[\ud800-\udbff][\udc00-\udfff]|[^]/y, kindOf: () => 'STRAY' },
];

function sticky({ source, flags }: RegExp): RegExp {
  return new RegExp(source, `${flags}y`);
}

function matchEnd(pattern: RegExp, text: string, offset: number): number | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}
