// The place where parsing failed, and the questions that the explanations ask about it.

import type { Span } from '../base/finding.js';
import type { Peek } from '../parser/forks.js';
import { depthChange, partAhead, partBehind } from '../parser/lookahead.js';
import type { Failure, RuleName } from '../parser/parser.js';
import type { Token, TokenKind } from '../parser/scanner.js';

export interface Site extends Failure {
  /** The declaration. */
  readonly text: string;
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

export function peekFrom({ tokens }: Pick<Site, 'tokens'>, index: number): Peek {
  return (ahead) => tokens[index + ahead]?.kind;
}

export function partFrom(site: Site, index: number): ReturnType<typeof partAhead> {
  return partAhead(peekFrom(site, index));
}

/** The part of a formula that has been read to its possible end, if one has. */
export function finishedPart(site: Site): 'constraint' | 'spatial' | undefined {
  return site.after === 'Formula' ? partBehind(peekFrom(site, site.at)) : undefined;
}

/** Whether a name with arguments starts at the index. */
export function isCallAt({ tokens }: Site, index: number): boolean {
  return isAmong(tokens[index], 'NAME') && isAmong(tokens[index + 1], '(');
}

/** The index of the nearest token before `index` that is `wanted` and in no further parentheses, or -1. */
export function searchBack({ tokens }: Site, index: number, wanted: (token: Token) => boolean): number {
  for (let at = index - 1, depth = 0; at >= 0; at--) {
    const token = tokens[at]!;
    depth -= depthChange(token.kind);
    if (depth <= 0 && wanted(token)) return at;
  }
  return -1;
}

/** The indices of the parentheses that are open at the failure, outermost first. */
export function openParentheses({ tokens, at }: Site): number[] {
  const open: number[] = [];
  for (const [index, { kind }] of tokens.slice(0, at).entries()) {
    if (kind === '(') open.push(index);
    else if (kind === ')') open.pop();
  }
  return open;
}

/** The index of the first token of the innermost open rule with this name, or -1. */
export function startOf({ rules, starts }: Site, rule: RuleName): number {
  return starts[rules.lastIndexOf(rule)] ?? -1;
}

/** From the token with the first index to that with the last. */
export function spanOver({ tokens }: Site, first: number, last: number): Span {
  return { start: tokens[first]!.start, end: tokens[last]!.end };
}

export function textOver(site: Site, first: number, last: number): string {
  const { start, end } = spanOver(site, first, last);
  return site.text.slice(start, end);
}

/** Whether the token with this index touches the next, and the two read as one of the operators. */
export function isPairAt({ tokens }: Site, index: number, ...operators: string[]): boolean {
  const [left, right] = [tokens[index], tokens[index + 1]];
  return left !== undefined && left.end === right?.start && operators.includes(left.text + right.text);
}

/** Whether an expression could start where the failure is. */
export function isValueDue({ previous, rules }: Site): boolean {
  const rule = rules.at(-1);
  if (rule === 'Return') return previous?.text === 'return';
  return rule === 'Application' ? isAmong(previous, '(') : rule === 'Factor' || rule === 'Literal';
}
