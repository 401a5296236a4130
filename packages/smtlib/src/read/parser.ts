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
    const offset = this.leftoverOffset;
    let done = 0;
    for (let start = skipBlanks(text, 0); start < text.length; start = skipBlanks(text, done)) {
      const first = text[start]!;
      const isParenthesis = first === '(' || first === ')';
      const plainEnd = isParenthesis ? start + 1 : endOfPlainWord(text, start);
      const end = plainEnd ?? endOfToken(text, start);
      if (end === undefined && isLast) return [...parsed, this.neverClosed(first, offset + start)];
      if (end === undefined || (end === text.length && !isParenthesis && !isLast)) break;
      done = end;
      let completed: Expression | Refusal | undefined;
      if (this.skippedDepth > 0) this.skippedDepth += first === '(' ? 1 : first === ')' ? -1 : 0;
      else if (first === '(') completed = this.openList(offset + start);
      else if (first === ')') completed = this.closeList(offset + start);
      else {
        const origin = this.originOf(offset + start, offset + end);
        completed = this.add(tokenOf(text.slice(start, end), plainEnd !== undefined, origin));
      }
      if (completed) parsed.push(completed);
    }
    this.leftover = text.slice(done);
    this.leftoverOffset += done;
    if (isLast && this.open[0]) parsed.push(this.neverClosed('(', this.open[0].start));
    return parsed;
  }

  private openList(start: number): Refusal | undefined {
    if (this.open.push({ start, items: [] }) <= DEEPEST_CHAIN) return undefined;
    this.skippedDepth = this.open.length;
    this.open.length = 0;
    const message = `Parentheses are nested more than ${DEEPEST_CHAIN} levels deep here.`;
    return new Refusal('too-deep', message, this.originOf(start, start + 1));
  }

  private closeList(at: number): Expression | Refusal | undefined {
    const list = this.open.pop();
    if (!list) return new Refusal('syntax-error', 'This `)` closes nothing.', this.originOf(at, at + 1));
    return this.add({ kind: 'list', items: list.items, origin: this.originOf(list.start, at + 1) });
  }

  /** Gives the expression if it is an outermost one. */
  private add(expression: Expression): Expression | undefined {
    if (this.open.length === 0) return expression;
    this.open[this.open.length - 1]!.items.push(expression);
    return undefined;
  }

  private neverClosed(sign: string, start: number): Refusal {
    return new Refusal('syntax-error', `This \`${sign}\` is never closed.`, this.originOf(start, start + 1));
  }

  private originOf(start: number, end: number): Origin {
    return { source: this.source, start, end };
  }
}

/** Leaves room for a formula whose every atom opens another `sep`. */
const DEEPEST_CHAIN = 2 * LIMITS.atoms;

// Blanks include the zero-width space of pasted text, and the Ctrl-Z that ends old Windows files.
// eslint-disable-next-line no-control-regex
const BLANK = /[\s\u200B\x1A]+|;[^\r\n]*/y;
const WORD = /[^\s\u200B()|";]+/y;

/** For each ASCII character: whether it is visible and can be part of a word, and whether it is an ordinary blank. */
const IS_IN_WORD = asciiTable(/[!#-'*-:<-{}~]/);
const IS_BLANK = asciiTable(/[ \t\r\n]/);

function asciiTable(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) => Number(pattern.test(String.fromCharCode(code))));
}

/** Where the characters of a table end. It spares nearly all text the regular expressions, which are slower to start. */
function skip(table: Uint8Array, text: string, start: number): number {
  let end = start;
  while (end < text.length && text.charCodeAt(end) < 128 && table[text.charCodeAt(end)]) end++;
  return end;
}

function skipBlanks(text: string, start: number): number {
  let end = skip(IS_BLANK, text, start);
  if (end === text.length || (text[end]! > ' ' && text[end]! <= '~' && text[end] !== ';')) return end;
  for (BLANK.lastIndex = end; BLANK.test(text);) end = BLANK.lastIndex;
  return end;
}

/** If the word here is all visible ASCII, and a blank or a parenthesis follows it. */
function endOfPlainWord(text: string, start: number): number | undefined {
  const end = skip(IS_IN_WORD, text, start);
  const next = text[end];
  return end > start && (next === ' ' || next === ')' || next === '(' || next === '\n') ? end : undefined;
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

function tokenOf(written: string, isPlain: boolean, origin: Origin): Token {
  const kind = kindOf(written);
  return { kind, text: kind === 'symbol' && !isPlain ? symbolText(written) : written, written, origin };
}

function kindOf(written: string): Token['kind'] {
  const first = written[0]!;
  if (first === ':') return 'keyword';
  if (first === '#' || first === '"') return 'other';
  return first < '0' || first > '9' ? 'symbol' : /^\d+$/.test(written) ? 'numeral' : 'other';
}

function symbolText(written: string): string {
  return written === '−' ? '-' : (written[0] === '|' ? written.slice(1, -1) : written).normalize();
}
