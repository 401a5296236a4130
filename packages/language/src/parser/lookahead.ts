// Scans for the token that tells what a piece of a formula is, where its first token does not.

import { GRAMMAR } from '../generated/rules.js';
import type { Peek } from './forks.js';
import { elementsIn } from './grammar.js';
import type { TokenKind } from './scanner.js';

/** The operators that compare terms. */
export const RELATIONS: ReadonlySet<string | undefined> = new Set(
  Object.values(GRAMMAR.rules)
    .filter(({ name }) => name === 'Chain')
    .flatMap(({ body }) => elementsIn(body))
    .flatMap((element) => (element.kind === 'token' ? [element.token] : [])),
);

/** Which part of a formula starts here, if its tokens tell. */
export function partAhead(peek: Peek): 'constraint' | 'spatial' | undefined {
  for (let ahead = 0; !PART_ENDS.has(peek(ahead)); ahead++) {
    const kind = peek(ahead);
    if (marksConstraint(kind)) return 'constraint';
    if (kind === '|->' || kind === 'emp' || (kind === 'NAME' && peek(ahead + 1) === '(')) return 'spatial';
  }
  return undefined;
}

/** Whether the parentheses that open here hold a constraint, and not a term. */
export function enclosesConstraint(peek: Peek): boolean {
  for (let ahead = 1, depth = 1; depth > 0 && !PART_ENDS.has(peek(ahead)); ahead++) {
    const kind = peek(ahead);
    if (marksConstraint(kind)) return true;
    depth += kind === '(' ? 1 : kind === ')' ? -1 : 0;
  }
  return false;
}

const PART_ENDS: ReadonlySet<TokenKind | undefined> = new Set(['}', '|', '|=', ':', undefined] as const);

function marksConstraint(kind: TokenKind | undefined): boolean {
  return RELATIONS.has(kind) || kind === 'true' || kind === 'false' || kind === '!';
}
