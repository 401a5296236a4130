// Cuts a file into its declarations before any is parsed. So a syntax error stays inside its declaration, and an edit
// parses only the declaration that it changed.

import type { Span } from '../finding.js';
import { TEXT_LIMITS } from '../limits.js';
import { nextToken, type Token, type TokenKind } from './scanner.js';

/** From the first to the last token of one declaration, or of some text that is none. */
export interface Extent extends Span {
  /** The comment just before it. */
  readonly comment: string | undefined;
}

/** Gives `undefined` for a file that is past the limits. */
export function splitDeclarations(text: string): Extent[] | undefined {
  const extents: Extent[] = [];
  let open: OpenExtent | undefined;
  let comment: string | undefined;
  let newLine = false;
  let count = 0;
  for (let token = nextToken(text, 0); token; token = nextToken(text, token.end)) {
    if (++count > TEXT_LIMITS.tokens) return undefined;
    newLine ||= token.startsLine;
    if (token.kind === 'COMMENT') {
      comment = token.text;
      continue;
    }
    if (!open || startsAnother(open, token, newLine, text)) {
      open = { extent: { start: token.start, end: token.end, comment }, first: token.kind, last: token.kind, depth: 0 };
      extents.push(open.extent);
    }
    open.extent.end = token.end;
    open.last = token.kind;
    open.depth += token.kind === '{' ? 1 : token.kind === '}' ? -1 : 0;
    [comment, newLine] = [undefined, false];
  }
  return extents.length > TEXT_LIMITS.declarations ? undefined : extents;
}

const DECLARATION_KEYWORDS: ReadonlySet<TokenKind> = new Set([
  'import',
  'const',
  'var',
  'pred',
  'not',
  'sat',
  'entail',
]);

interface OpenExtent {
  readonly extent: { -readonly [Key in keyof Extent]: Extent[Key] };
  readonly first: TokenKind;
  last: TokenKind;
  /** Of braces. */
  depth: number;
}

const WITHOUT_BRACES: ReadonlySet<TokenKind> = new Set(['import', 'const', 'var']);
const LAST_TOKENS: ReadonlySet<TokenKind> = new Set(['NAME', 'NUMBER', 'STRING', ')', ';']);
const NO_CONTINUATIONS: ReadonlySet<TokenKind> = new Set(['NAME', 'NUMBER', 'STRING', 'STRAY', '{', '}']);

/** In a well-formed file this is just where a declaration's keyword stands. The rest is for broken ones. */
function startsAnother({ first, last, depth }: OpenExtent, token: Token, newLine: boolean, text: string): boolean {
  if (last === '}' && depth <= 0) return true;
  const seemsComplete = WITHOUT_BRACES.has(first) && LAST_TOKENS.has(last);
  if (!DECLARATION_KEYWORDS.has(token.kind)) return seemsComplete && newLine && NO_CONTINUATIONS.has(token.kind);
  if (seemsComplete) return true;
  if (first === 'not' && last === 'not' && (token.kind === 'sat' || token.kind === 'entail')) return false;
  // Here the keyword may be meant as a name, or follow a mistyped `not`, without which the claim would be the opposite.
  return (newLine || depth > 0) && looksLikeHead(token, text);
}

function looksLikeHead(keyword: Token, text: string): boolean {
  const next = codeAfter(keyword, text);
  if (keyword.kind === 'import') return next?.kind === 'STRING';
  if (keyword.kind === 'not') return next?.kind === 'sat' || next?.kind === 'entail';
  if (keyword.kind !== 'sat' && keyword.kind !== 'entail') return next?.kind === 'NAME';
  return (next?.kind === 'NAME' ? codeAfter(next, text) : next)?.kind === '{';
}

function codeAfter(token: Token, text: string): Token | undefined {
  let next = nextToken(text, token.end);
  while (next?.kind === 'COMMENT') next = nextToken(text, next.end);
  return next;
}
