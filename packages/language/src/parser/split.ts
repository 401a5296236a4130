// Cuts a file into its declarations before any is parsed. So a syntax error stays inside its declaration, and an edit
// parses only the declaration that it changed.
//
// In a well-formed file, a declaration starts just where a word that can lead one follows a token that can end one.
// That holds for unreserved words too, as no name can follow such a token. The other rules are for broken files.

import type { Span } from '../base/finding.js';
import { TEXT_LIMITS } from '../base/limits.js';
import { GRAMMAR } from '../generated/rules.js';
import { partsOf, START_RULE, TokenSets } from './grammar.js';
import { isOperator, nextCodeToken, nextToken, type Token } from './scanner.js';
import { PARSER } from './slah-parser.js';

/** From the first to the last token of one declaration, or of some text that is none. */
export interface Extent extends Span {
  /** The comment just before it. */
  readonly comment: string | undefined;
}

/** Gives `undefined` for a file that is past the limits. */
export function splitDeclarations(text: string): Extent[] | undefined {
  const splitter = new Splitter(text);
  let comment: string | undefined;
  let startsLine = false;
  let count = 0;
  for (let token = nextToken(text, 0); token; token = nextToken(text, token.end)) {
    if (++count > TEXT_LIMITS.tokens) return undefined;
    startsLine ||= token.startsLine;
    if (token.kind === 'COMMENT') comment = token.text;
    else {
      splitter.add(token, startsLine, comment);
      comment = undefined;
      startsLine = false;
    }
  }
  const { pieces } = splitter;
  if (pieces.length > TEXT_LIMITS.declarations) return undefined;
  return pieces.map(({ start, end, comment }) => ({ start, end, comment }));
}

/** An extent that may still grow. */
interface Piece extends Extent {
  end: number;
  /** The word that tells which kind of declaration it is. Absent for stray text, which is none. */
  leader: string | undefined;
  /** The kind of its last token, or the word itself for an unreserved keyword. */
  last: string;
  openBraces: number;
}

class Splitter {
  readonly pieces: Piece[] = [];
  /** The index of the last piece that is a declaration. Any after it are stray text. */
  private declaration = -1;
  /** The first token of that stray text that is no closing brace. */
  private firstStray: Token | undefined;

  constructor(private readonly text: string) {}

  add(token: Token, startsLine: boolean, comment: string | undefined): void {
    let piece = this.pieces.at(-1);
    if (piece && this.isNegatedBy(piece, token)) piece.leader = piece.last = token.text;
    else if (!piece || this.startsAnother(piece, token, startsLine)) piece = this.open(token, comment);
    else piece.last = seemsComplete(piece) && PARSER.unreservedWords.has(token.text) ? token.text : token.kind;
    piece.end = token.end;
    piece.openBraces += token.kind === '{' ? 1 : token.kind === '}' ? -1 : 0;
    if (piece.leader === undefined) this.addStray(piece, token);
  }

  private open(token: Token, comment: string | undefined): Piece {
    const leads = LEADERS.has(token.text) && (token.kind !== 'NAME' || this.looksLikeHead(token));
    if (leads) [this.declaration, this.firstStray] = [this.pieces.length, undefined];
    const leader = leads ? token.text : undefined;
    this.pieces.push({
      start: token.start,
      end: token.end,
      comment,
      leader,
      last: leader ?? token.kind,
      openBraces: 0,
    });
    return this.pieces.at(-1)!;
  }

  /**
   * Stray text that goes on with an operator and an operand, or closes a brace that it did not open, is the rest of a
   * declaration that ended too soon. It joins that declaration, which would otherwise be taken for whole.
   */
  private addStray(piece: Piece, token: Token): void {
    const { firstStray } = this;
    if (token.kind !== '}') this.firstStray ??= token;
    const declaration = this.pieces[this.declaration];
    if (!declaration || !firstStray) return;
    const closesBrace = piece.openBraces < 0 && declaration.last === '}';
    const goesOn = isAnyOperator(firstStray) && OPERANDS.has(token.kind);
    if (!closesBrace && !goesOn) return;
    Object.assign(declaration, { end: token.end, last: token.kind });
    this.pieces.length = this.declaration + 1;
    this.firstStray = undefined;
  }

  private startsAnother(open: Piece, token: Token, startsLine: boolean): boolean {
    if (open.last === '}' && open.openBraces <= 0) return true;
    const isComplete = seemsComplete(open);
    if (LEADERS.has(token.text)) {
      if (isComplete && (token.kind !== 'NAME' || this.looksLikeHead(token))) return true;
      if (this.declaresLocal(open, token)) return false;
      // Here the word may be meant as a name, or follow a mistyped `not`, without which the claim would be the opposite.
      const mayBeName = token.kind === 'NAME' && PARSER.unreservedWords.has(this.after(token)?.text ?? '');
      if ((startsLine || open.openBraces > 0) && !mayBeName && this.looksLikeHead(token)) return true;
    } else if (PARSER.unreservedWords.has(token.text)) return false;
    return isComplete && startsLine && !LEADERS.get(open.leader!)!.has('}') && NO_CONTINUATIONS.has(token.kind);
  }

  /** Whether it is a `var` or a `const` that is meant as a statement. One at the very start of a line is not. */
  private declaresLocal({ leader }: Piece, { kind, start }: Token): boolean {
    return leader === 'proc' && (kind === 'var' || kind === 'const') && !/[\r\n]/.test(this.text[start - 1]!);
  }

  /** Whether the piece is just a `not`, and the token is what it negates. */
  private isNegatedBy({ leader, last, start }: Piece, token: Token): boolean {
    return leader === 'not' && last === 'not' && PARSER.acceptsStart([nextToken(this.text, start)!, token]);
  }

  /** Whether a declaration can start with the word and the next token. An optional name says too little by itself. */
  private looksLikeHead(word: Token): boolean {
    const next = this.after(word);
    if (!next || !PARSER.acceptsStart([word, next])) return false;
    const nameIsOptional = next.kind === 'NAME' && PARSER.acceptsStart([word, { ...next, kind: '{', text: '{' }]);
    return !nameIsOptional || this.after(next)?.kind === '{';
  }

  private after(token: Token): Token | undefined {
    return nextCodeToken(this.text, token.end);
  }
}

/** Whether the piece could end here without a closing brace. People end declarations with `;`, so that counts too. */
function seemsComplete({ leader, last, openBraces }: Piece): boolean {
  return openBraces <= 0 && OPEN_ENDED.has(leader) && (LAST_TOKENS.has(last) || last === ';');
}

/** The words that can lead a declaration, each with the tokens that can end such a one. */
const LEADERS = findLeaders();

function findLeaders(): ReadonlyMap<string, ReadonlySet<string>> {
  const sets = new TokenSets(GRAMMAR);
  const leaders = new Map<string, ReadonlySet<string>>();
  for (const declaration of partsOf(GRAMMAR.rules[START_RULE].body)) {
    for (const word of sets.first(declaration)) {
      leaders.set(word, new Set([...(leaders.get(word) ?? []), ...sets.last(declaration)]));
    }
  }
  return leaders;
}

const LAST_TOKENS: ReadonlySet<string> = new Set([...LEADERS.values()].flatMap((tokens) => [...tokens]));

/** The leaders of the declarations that need not end in a brace. */
const OPEN_ENDED: ReadonlySet<string | undefined> = new Set(
  [...LEADERS].filter(([, tokens]) => [...tokens].some((token) => token !== '}')).map(([word]) => word),
);

/** On a new line after a complete declaration without braces, these start something else. */
const NO_CONTINUATIONS: ReadonlySet<Token['kind']> = new Set(['NAME', 'NUMBER', 'STRING', 'STRAY', '{', '}'] as const);

const OPERANDS: ReadonlySet<Token['kind']> = new Set(['NAME', 'NUMBER', 'emp', 'true', 'false', 'inf'] as const);

/** Of this language, or of another. */
function isAnyOperator({ kind, text }: Token): boolean {
  return isOperator(kind) || (kind === 'STRAY' && /^[-*/\\&|^=<>!→⟶⇒⟹⊢]/.test(text));
}
