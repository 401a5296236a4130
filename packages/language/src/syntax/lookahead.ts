// The three choices of the grammar that one token does not decide. A scan for the telling token makes each of them,
// which is linear, and leaves a syntax error at the very token that is wrong.

import { LLkLookaheadStrategy, type ILookaheadStrategy, type IToken } from 'chevrotain';
import type { TokenKind } from './scanner.js';

/** The kind of the token so many ahead, from 0, or `undefined` past the end. */
export type Peek = (ahead: number) => TokenKind | undefined;

export const RELATIONS: ReadonlySet<TokenKind | undefined> = new Set(['==', '=', '!=', '<', '<=', '>', '>='] as const);

/** Which part of a formula starts here, if its tokens tell. */
export function partAhead(peek: Peek): 'constraint' | 'spatial' | undefined {
  for (let ahead = 0; !ENDS.has(peek(ahead)); ahead++) {
    const kind = peek(ahead);
    if (marksConstraint(kind)) return 'constraint';
    if (kind === '|->' || kind === 'emp' || (kind === 'NAME' && peek(ahead + 1) === '(')) return 'spatial';
  }
  return undefined;
}

/** Whether the parentheses that open here hold a constraint, and not a term. */
export function enclosesConstraint(peek: Peek): boolean {
  for (let ahead = 1, depth = 1; depth > 0 && !ENDS.has(peek(ahead)); ahead++) {
    const kind = peek(ahead);
    if (marksConstraint(kind)) return true;
    depth += kind === '(' ? 1 : kind === ')' ? -1 : 0;
  }
  return false;
}

export class SlahLookahead extends LLkLookaheadStrategy {
  constructor() {
    super({ maxLookahead: 1 });
  }

  override buildLookaheadForAlternation(options: AlternationOptions): Choice {
    const byFirstToken = super.buildLookaheadForAlternation(options);
    const choose = CHOICES[`${options.rule.name} ${options.prodOccurrence}`];
    if (!choose) return byFirstToken;
    return function (this: { LA(position: number): IToken }, alternatives) {
      const peek: Peek = (ahead) => {
        const { name } = this.LA(ahead + 1).tokenType;
        return name === 'EOF' ? undefined : (name as TokenKind);
      };
      return choose(peek) ?? byFirstToken.call(this, alternatives);
    };
  }
}

type AlternationOptions = Parameters<ILookaheadStrategy['buildLookaheadForAlternation']>[0];
type Choice = ReturnType<ILookaheadStrategy['buildLookaheadForAlternation']>;

/**
 * By rule and by number of the choice in it: the index of the alternative to take. Without one, the first alternative
 * that can start with the next token is taken.
 */
const CHOICES: Partial<Record<string, (peek: Peek) => number | undefined>> = {
  'Formula 2': (peek) => (partAhead(peek) === 'spatial' ? 1 : undefined),
  'Literal 1': (peek) => (peek(0) === '(' && !enclosesConstraint(peek) ? 3 : undefined),
  'Atom 1': (peek) => (peek(0) === 'NAME' && peek(1) !== '(' ? 2 : undefined),
};

const ENDS: ReadonlySet<TokenKind | undefined> = new Set(['}', '|', '|=', ':', undefined] as const);

function marksConstraint(kind: TokenKind | undefined): boolean {
  return RELATIONS.has(kind) || kind === 'true' || kind === 'false' || kind === '!';
}
