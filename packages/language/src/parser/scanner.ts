// Text to tokens. Every character that is not white space belongs to a token, so scanning never fails.

import type { Span } from '../base/finding.js';
import { RESERVED_WORDS } from '../base/names.js';
import { GRAMMAR } from '../generated/rules.js';
import { FOREIGN_OPERATORS, OTHER_SPELLINGS } from './spellings.js';

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
  /** A line ends between the token before, which may be a comment, and this one. */
  readonly startsLine: boolean;
}

/**
 * The kind of a reserved word or a symbol is its spelling in the grammar. Every other word is a `NAME`, as only the
 * parser can tell where it is a keyword. No rule accepts a `STRAY` token.
 */
export type TokenKind =
  (typeof GRAMMAR)['reservedWords' | 'symbols'][number] | 'NAME' | 'NUMBER' | 'STRING' | 'COMMENT' | 'STRAY';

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
  const start = afterSpace(text, offset);
  if (start >= text.length) return undefined;
  let startsLine = false;
  for (let index = offset; index < start; index++) startsLine ||= text[index] === '\n' || text[index] === '\r';
  // An edit scans the whole file, so the first pattern is not tried on each name in vain.
  for (let index = SYMBOL_STARTS.has(text[start]!) ? 0 : 1; index < PATTERNS.length; index++) {
    const { pattern, kindOf } = PATTERNS[index]!;
    const end = matchEnd(pattern, text, start);
    if (end === undefined) continue;
    const written = text.slice(start, end);
    return { kind: kindOf(written), text: written, start, end, startsLine };
  }
  throw new Error('the last pattern matches any character');
}

/** The first token at or after the offset that is no comment. */
export function nextCodeToken(text: string, offset: number): Token | undefined {
  let token = nextToken(text, offset);
  while (token?.kind === 'COMMENT') token = nextToken(text, token.end);
  return token;
}

/** Whether it is one of the grammar's symbols, and no punctuation. */
export function isOperator(kind: TokenKind): boolean {
  return OPERATORS.has(kind);
}

const OPERATORS: ReadonlySet<string> = new Set(GRAMMAR.symbols.filter((symbol) => !/^[()[\]{},;.]$/.test(symbol)));

/** A later entry overrides an earlier one. */
const SYMBOLS = new Map<string, TokenKind>([
  ...FOREIGN_OPERATORS.map((text) => [text, 'STRAY'] as const),
  ...Object.entries(OTHER_SPELLINGS).flatMap(([kind, texts]) =>
    texts.map((text) => [text, kind as TokenKind] as const),
  ),
  ...GRAMMAR.symbols.map((symbol) => [symbol, symbol] as const),
]);

const SYMBOL = [...SYMBOLS.keys()]
  .sort((a, b) => b.length - a.length)
  .map((text) => text.replace(/[|*+?.^$()[\]{}\\]/g, '\\$&'))
  .join('|');

const SYMBOL_STARTS: ReadonlySet<string> = new Set([...SYMBOLS.keys()].map((text) => text[0]!));

const SPACE = sticky(GRAMMAR.terminals.SPACE);

/** The first that matches wins. That of the symbols comes first. */
const PATTERNS: readonly { pattern: RegExp; kindOf: (text: string) => TokenKind }[] = [
  // The start of a comment is not the symbol `/`.
  { pattern: new RegExp(`(?!/[/*])(?:${SYMBOL})`, 'y'), kindOf: (text) => SYMBOLS.get(text)! },
  {
    pattern: sticky(GRAMMAR.terminals.NAME),
    kindOf: (text) => (RESERVED_WORDS.has(text) ? (text as TokenKind) : 'NAME'),
  },
  { pattern: sticky(GRAMMAR.terminals.NUMBER), kindOf: () => 'NUMBER' },
  { pattern: sticky(GRAMMAR.terminals.SL_COMMENT), kindOf: () => 'COMMENT' },
  { pattern: sticky(GRAMMAR.terminals.ML_COMMENT), kindOf: () => 'COMMENT' },
  { pattern: sticky(GRAMMAR.terminals.STRING), kindOf: () => 'STRING' },
  // A comment or a string that is never closed, or any other character.
  { pattern: /\/\*[^]*|["“#][^\r\n]*|[\ud800-\udbff][\udc00-\udfff]|[^]/y, kindOf: () => 'STRAY' },
];

function sticky({ source, flags }: Pick<RegExp, 'source' | 'flags'>): RegExp {
  return new RegExp(source, `${flags}y`);
}

/** Most tokens are visible ASCII, and follow at once or after one space. */
function afterSpace(text: string, offset: number): number {
  const next = text[offset] === ' ' ? offset + 1 : offset;
  const code = text.charCodeAt(next);
  return code > 0x20 && code < 0x7f ? next : (matchEnd(SPACE, text, offset) ?? offset);
}

function matchEnd(pattern: RegExp, text: string, offset: number): number | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}
