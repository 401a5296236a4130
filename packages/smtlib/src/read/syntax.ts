// Text to S-expressions, without recursion.

import { LIMITS, type Origin } from '#logic';
import { Refusal } from './refusal.js';

export type Expression = Token | List;

export interface Token {
  /** `other`: a string, a decimal, a bit vector, or no token of SMT-LIB at all. */
  readonly kind: 'symbol' | 'numeral' | 'keyword' | 'other';
  /** Of a quoted symbol, what is between the bars. */
  readonly text: string;
  readonly origin: Origin;
}

export interface List {
  readonly kind: 'list';
  readonly items: readonly Expression[];
  readonly origin: Origin;
}

/** The expressions before the first failure, if there is one. */
export function parse(text: string, source: string): { expressions: Expression[]; failure?: Refusal } {
  const expressions: Expression[] = [];
  const open: { start: number; items: Expression[] }[] = [];
  const fail = (message: string, start: number, code: Refusal['code'] = 'syntax-error'): ReturnType<typeof parse> => ({
    expressions,
    failure: new Refusal(code, message, { source, start, end: start + 1 }),
  });
  for (let start = skipBlanks(text, 0), end; start < text.length; start = skipBlanks(text, end)) {
    const first = text[start]!;
    end = first === '(' || first === ')' ? start + 1 : endOfToken(text, start);
    if (end === 0) return fail(`This \`${first}\` is never closed.`, start);
    if (first === '(') {
      if (open.push({ start, items: [] }) <= DEEPEST_CHAIN) continue;
      return fail(`Parentheses are nested more than ${DEEPEST_CHAIN} levels deep here.`, start, 'too-deep');
    }
    const closed = first === ')' ? open.pop() : undefined;
    if (first === ')' && !closed) return fail('This `)` closes nothing.', start);
    const expression: Expression = closed
      ? { kind: 'list', items: closed.items, origin: { source, start: closed.start, end } }
      : tokenOf(text.slice(start, end), { source, start, end });
    (open.at(-1)?.items ?? expressions).push(expression);
  }
  return open[0] ? fail('This `(` is never closed.', open[0].start) : { expressions };
}

/** The symbol that a list starts with. */
export function headOf(expression: Expression): string | undefined {
  const head = expression.kind === 'list' ? expression.items[0] : undefined;
  return head?.kind === 'symbol' ? head.text : undefined;
}

/** `form` shows what is expected, such as `(assert FORMULA)`. */
export function itemsOf(expression: Expression, form: string, length?: number): readonly Expression[] {
  if (expression.kind === 'list' && (length === undefined || expression.items.length === length)) {
    return expression.items;
  }
  throw new Refusal('syntax-error', `Expected \`${form}\`, but found \`${sketch(expression)}\`.`, expression.origin);
}

export function symbolOf(expression: Expression): Token {
  if (expression.kind === 'symbol') return expression;
  throw new Refusal('syntax-error', `Expected a name, but found \`${sketch(expression)}\`.`, expression.origin);
}

export function* symbolsIn(expression: Expression): Iterable<string> {
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === 'symbol') yield next.text;
    if (next.kind === 'list') for (const item of next.items) pending.push(item);
  }
}

/** A short form for messages. */
export function sketch(expression: Expression, levels = 1): string {
  if (expression.kind !== 'list') return expression.text.replace(/\s+/g, ' ').replace(/^(.{60}).+/su, '$1…');
  if (levels === 0) return '(…)';
  const shown = expression.items.slice(0, 4).map((item) => sketch(item, levels - 1));
  return `(${shown.join(' ')}${expression.items.length > shown.length ? ' …' : ''})`;
}

/** Leaves room for a formula whose every atom opens another `sep`. */
const DEEPEST_CHAIN = 2 * LIMITS.atoms;

// Blanks include the zero-width space of pasted text, and the Ctrl-Z that ends old Windows files.
// eslint-disable-next-line no-control-regex
const BLANK = /[\s\u200B\x1A]+|;[^\r\n]*/y;
const WORD = /[^\s\u200B()|";]+/y;

function skipBlanks(text: string, start: number): number {
  let end = start;
  for (BLANK.lastIndex = start; BLANK.test(text);) end = BLANK.lastIndex;
  return end;
}

/** 0 for a string or quoted symbol that is never closed. */
function endOfToken(text: string, start: number): number {
  const first = text[start];
  if (first === '|' || first === '"') {
    let end = text.indexOf(first, start + 1) + 1;
    while (first === '"' && end > 0 && text[end] === '"') end = text.indexOf('"', end + 1) + 1;
    return end;
  }
  WORD.lastIndex = start;
  WORD.test(text);
  return WORD.lastIndex;
}

function tokenOf(text: string, origin: Origin): Token {
  if (text[0] === '|') return { kind: 'symbol', text: text.slice(1, -1).normalize(), origin };
  if (text[0] === ':') return { kind: 'keyword', text, origin };
  if (/^[\d#"]/.test(text)) return { kind: /^\d+$/.test(text) ? 'numeral' : 'other', text, origin };
  return { kind: 'symbol', text: text === '−' ? '-' : text.normalize(), origin };
}
