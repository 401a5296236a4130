// Text to S-expressions, without recursion. The text may come in pieces that are cut anywhere.

import { LIMITS, type Origin } from '#logic';
import { Refusal } from './refusal.js';
import type { Expression, Token } from './syntax.js';

export class Parser {
  /** The lists whose `)` has not come yet, outermost first. */
  private readonly open: { readonly start: number; readonly items: Expression[] }[] = [];
  /** While a command that is too deep is being skipped, the number of its open parentheses. */
  private skippedDepth = 0;
  /** The end of the text so far, if the next piece could prolong the token or comment there. */
  private leftover = '';
  private leftoverOffset = 0;

  constructor(private readonly source: string) {}

  /** Gives the outermost expressions that this piece completes, with a refusal in the place of what is malformed. */
  parse(piece: string, isLast: boolean): (Expression | Refusal)[] {
    const text = this.leftover + piece;
    const parsed: (Expression | Refusal)[] = [];
    let done = 0;
    for (let start = skipBlanks(text, 0); start < text.length; start = skipBlanks(text, done)) {
      const first = text[start]!;
      const isParenthesis = first === '(' || first === ')';
      const end = isParenthesis ? start + 1 : endOfToken(text, start);
      if (end === undefined && isLast) return [...parsed, this.neverClosed(first, this.leftoverOffset + start)];
      if (end === undefined || (end === text.length && !isParenthesis && !isLast)) break;
      const origin = { source: this.source, start: this.leftoverOffset + start, end: this.leftoverOffset + end };
      const completed = this.take(text.slice(start, end), origin);
      if (completed) parsed.push(completed);
      done = end;
    }
    this.leftover = text.slice(done);
    this.leftoverOffset += done;
    if (isLast && this.open[0]) parsed.push(this.neverClosed('(', this.open[0].start));
    return parsed;
  }

  /** Takes a token or a parenthesis. Gives the outermost expression, if this ends it. */
  private take(text: string, origin: Origin): Expression | Refusal | undefined {
    if (this.skippedDepth > 0) {
      if (text === '(') this.skippedDepth++;
      if (text === ')') this.skippedDepth--;
      return undefined;
    }
    if (text === '(') return this.openList(origin);
    if (text !== ')') return this.add(tokenOf(text, origin));
    const list = this.open.pop();
    if (!list) return new Refusal('syntax-error', 'This `)` closes nothing.', origin);
    return this.add({
      kind: 'list',
      items: list.items,
      origin: { source: origin.source, start: list.start, end: origin.end },
    });
  }

  private openList(origin: Origin): Refusal | undefined {
    this.open.push({ start: origin.start, items: [] });
    if (this.open.length <= DEEPEST_CHAIN) return undefined;
    this.skippedDepth = this.open.length;
    this.open.length = 0;
    return new Refusal('too-deep', `Parentheses are nested more than ${DEEPEST_CHAIN} levels deep here.`, origin);
  }

  private add(expression: Expression): Expression | undefined {
    const parent = this.open.at(-1);
    parent?.items.push(expression);
    return parent ? undefined : expression;
  }

  private neverClosed(sign: string, start: number): Refusal {
    const origin = { source: this.source, start, end: start + 1 };
    return new Refusal('syntax-error', `This \`${sign}\` is never closed.`, origin);
  }
}

/** Leaves room for a formula whose every atom opens another `sep`. */
const DEEPEST_CHAIN = 2 * LIMITS.atoms;

// Blanks include the zero-width space of pasted text, and the Ctrl-Z that ends old Windows files.
// eslint-disable-next-line no-control-regex
const BLANK = /[\s\u200B\x1A]+|;[^\r\n]*/y;
const WORD = /[^\s\u200B()|";]+/y;

function skipBlanks(text: string, start: number): number {
  let end = text[start] === ' ' ? start + 1 : start;
  // Most tokens follow at once, or after one space.
  if (isPlain(text.charCodeAt(end))) return end;
  for (BLANK.lastIndex = end; BLANK.test(text);) end = BLANK.lastIndex;
  return end;
}

/** A visible ASCII character that starts no comment. */
function isPlain(code: number): boolean {
  return code > 0x20 && code < 0x7f && code !== 0x3b;
}

/** `undefined` for a string or quoted symbol that is never closed. */
function endOfToken(text: string, start: number): number | undefined {
  const first = text[start];
  if (first === '|' || first === '"') {
    let end = text.indexOf(first, start + 1) + 1;
    while (first === '"' && end > 0 && text[end] === '"') end = text.indexOf('"', end + 1) + 1;
    return end === 0 ? undefined : end;
  }
  WORD.lastIndex = start;
  WORD.test(text);
  return WORD.lastIndex;
}

function tokenOf(written: string, origin: Origin): Token {
  const token = (kind: Token['kind'], text = written): Token => ({ kind, text, written, origin });
  if (written[0] === '|') return token('symbol', written.slice(1, -1).normalize());
  if (written[0] === ':') return token('keyword');
  if ('0123456789#"'.includes(written[0]!)) return token(/^\d+$/.test(written) ? 'numeral' : 'other');
  if (!/[^ -~]/.test(written)) return token('symbol');
  return token('symbol', written === '−' ? '-' : written.normalize());
}
