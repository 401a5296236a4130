// S-expressions, and ways to look into them that need no recursion.

import type { Origin } from '#logic';
import { Refusal } from './refusal.js';

export type Expression = Token | List;

export interface Token {
  /** `other`: a string, a decimal, a bit vector, or no token of SMT-LIB at all. */
  readonly kind: 'symbol' | 'numeral' | 'keyword' | 'other';
  /** Of a quoted symbol, what is between the bars. */
  readonly text: string;
  readonly written: string;
  readonly origin: Origin;
}

export interface List {
  readonly kind: 'list';
  readonly items: readonly Expression[];
  readonly origin: Origin;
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
  throw new Refusal('syntax-error', `Expected \`${form}\`, but found \`${shortForm(expression)}\`.`, expression.origin);
}

export function symbolOf(expression: Expression): Token {
  if (expression.kind === 'symbol') return expression;
  throw new Refusal('syntax-error', `Expected a name, but found \`${shortForm(expression)}\`.`, expression.origin);
}

export function symbolsIn(expression: Expression): string[] {
  return [...partsOf(expression)].flatMap((part) => (part.kind === 'symbol' ? [part.text] : []));
}

/** The names that `(! TERM :named NAME)` gives anywhere in the expression. */
export function labelsIn(expression: Expression): string[] {
  return [...partsOf(expression)].flatMap((part) => (headOf(part) === '!' ? labelsOf(part as List) : []));
}

/** The names that this annotation gives to its term. */
export function labelsOf({ items }: List): string[] {
  return items.flatMap((item, index) => {
    const before = items[index - 1];
    return item.kind === 'symbol' && before?.kind === 'keyword' && before.text === ':named' ? [item.text] : [];
  });
}

/** As it was written, but on one line and without comments. */
export function printExpression(expression: Expression): string {
  let printed = '';
  let needsSpace = false;
  const pending: (Expression | ')')[] = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next !== ')' && needsSpace) printed += ' ';
    needsSpace = next === ')' || next.kind !== 'list';
    if (next === ')') printed += next;
    else if (next.kind !== 'list') printed += next.written;
    else {
      printed += '(';
      pending.push(')');
      for (const item of next.items.toReversed()) pending.push(item);
    }
  }
  return printed;
}

/** A short form for messages. */
export function shortForm(expression: Expression, levels = 1): string {
  if (expression.kind !== 'list') return expression.text.replace(/\s+/g, ' ').replace(/^(.{60}).+/su, '$1…');
  if (levels === 0) return '(…)';
  const shown = expression.items.slice(0, 4).map((item) => shortForm(item, levels - 1));
  return `(${shown.join(' ')}${expression.items.length > shown.length ? ' …' : ''})`;
}

function* partsOf(expression: Expression): Iterable<Expression> {
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next;
    if (next.kind === 'list') for (const item of next.items) pending.push(item);
  }
}
