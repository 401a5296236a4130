// Scans for the token that tells what a piece of a formula is, where its first token does not.

import { GRAMMAR } from '../generated/rules.js';
import type { Peek } from './forks.js';
import { elementsIn } from './grammar.js';
import type { TokenKind } from './scanner.js';

/** The operators that compare terms. */
export const RELATIONS = tokensOf('Chain');

/** The operators that stand between two terms and make a term. */
export const TERM_OPERATORS = tokensOf('Ors', 'Xors', 'Ands', 'Shifts', 'Summands', 'Factors');

/** The tokens that can end a term. */
export const TERM_ENDS: ReadonlySet<TokenKind | undefined> = new Set(['NAME', 'NUMBER', ')', ']', 'inf'] as const);

/** The operators between a place and its new value. */
export const ASSIGNMENTS: ReadonlySet<TokenKind | undefined> = new Set(['=', '+=', '-=', '&=', '|='] as const);

/** The words that start a clause of a procedure or of a loop. */
export const CLAUSE_WORDS: ReadonlySet<string | undefined> = new Set(
  'forall requires ensures invariant decreases'.split(' '),
);

/**
 * Which part of a formula starts here, if its tokens tell. `f(x)` may be an atom or a term, and `true` an atom or a
 * constraint. They are atoms unless the row of operands and operators that they stand in ends at a comparison.
 */
export function partAhead(peek: Peek): 'constraint' | 'spatial' | undefined {
  let mayBeAtom = false;
  for (let ahead = 0, depth = 0; !endsPart(peek(ahead), depth); ahead++) {
    const kind = peek(ahead);
    depth += depthChange(kind);
    if (kind === '|->' || kind === 'emp') return 'spatial';
    if (kind === 'true' && (peek(ahead + 1) === '*' || (ahead > 0 && peek(ahead - 1) === '*'))) mayBeAtom = true;
    else if (marksConstraint(kind)) return 'constraint';
    else if (mayBeAtom && !continuesTerm(peek(ahead - 1), kind, depth)) break;
    else mayBeAtom ||= kind === 'NAME' && peek(ahead + 1) === '(';
  }
  return mayBeAtom ? 'spatial' : undefined;
}

/** Which part of a formula the tokens before this one end in, if they tell. */
export function partBehind(peek: Peek): ReturnType<typeof partAhead> {
  let start = 0;
  for (let depth = 0; peek(start - 1) !== '{' && !endsPart(peek(start - 1), depth); start--) {
    depth -= depthChange(peek(start - 1));
  }
  const partAt = (at: number): ReturnType<typeof partAhead> =>
    peek(at - 1) === ':' ? 'spatial' : partAhead((ahead) => peek(at + ahead));
  let part = partAt(start);
  // After atoms, `||` starts another formula.
  for (let at = start; at < 0 && part === 'spatial'; at++) if (peek(at) === '||') part = partAt(at + 1);
  return part;
}

/** Whether the parentheses that open here hold a constraint, and not a term. */
export function enclosesConstraint(peek: Peek): boolean {
  for (let ahead = 1, depth = 1; depth > 0 && !endsPart(peek(ahead), depth); ahead++) {
    if (marksConstraint(peek(ahead))) return true;
    depth += depthChange(peek(ahead));
  }
  return false;
}

/** Whether the atom that starts here calls a predicate. If it calls a function, an address goes on after the call. */
export function startsCall(peek: Peek): boolean {
  if (peek(0) !== 'NAME' || peek(1) !== '(') return false;
  let ahead = 2;
  for (let depth = 1; depth > 0 && !endsPart(peek(ahead), depth); ahead++) depth += depthChange(peek(ahead));
  const next = peek(ahead);
  return next === '*' || next === '|' || (next !== '|->' && !TERM_OPERATORS.has(next));
}

export function depthChange(kind: TokenKind | undefined): number {
  return kind === '(' ? 1 : kind === ')' ? -1 : 0;
}

function endsPart(kind: TokenKind | undefined, depth: number): boolean {
  return kind === undefined || kind === '}' || kind === '|=' || kind === ':' || (kind === '|' && depth <= 0);
}

function marksConstraint(kind: TokenKind | undefined): boolean {
  return RELATIONS.has(kind) || kind === 'true' || kind === 'false' || kind === '!';
}

function continuesTerm(previous: TokenKind | undefined, kind: TokenKind | undefined, depth: number): boolean {
  if (kind === 'NAME' || kind === 'NUMBER' || kind === 'inf' || kind === '~')
    return !TERM_ENDS.has(previous) && previous !== 'true';
  if (kind === '[' || kind === ']') return true;
  return TERM_OPERATORS.has(kind) || kind === '(' || kind === ')' || (kind === ',' && depth > 0);
}

function tokensOf(...rules: string[]): ReadonlySet<string | undefined> {
  return new Set(
    Object.values(GRAMMAR.rules)
      .filter(({ name }) => rules.includes(name))
      .flatMap(({ body }) => elementsIn(body))
      .flatMap((element) => (element.kind === 'token' ? [element.token] : [])),
  );
}
