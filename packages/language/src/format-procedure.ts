// A procedure is formatted by its tree, as its indentation follows its statements, and its tokens do not tell a keyword from
// a name or a read from a product.

import { isSpaced, type Place } from './format-token.js';
import type * as ast from './generated/ast.js';
import { CLAUSE_WORDS } from './parser/lookahead.js';
import { nodesIn, spanOf } from './parser/nodes.js';
import type { Token } from './parser/scanner.js';
import type { Section } from './syntax/source-file.js';

/** All tokens but the first. Their offsets count from the start of the file. */
export function* placeProcedureTokens(
  tokens: readonly Token[],
  section: Section,
): Generator<{ token: Token; place: Place }> {
  const code = tokens.filter(({ kind }) => kind !== 'COMMENT');
  const layout = new Layout(tokens, code, section);
  let passed = 1;
  let continuation = 1;
  /** Since the last token that is no comment. */
  let hasLine = false;
  for (const [index, token] of tokens.entries()) {
    if (index === 0) continue;
    const [before, next] = [tokens[index - 1]!, code[passed]!];
    const mark = layout.marks.get(passed);
    const isComment = token.kind === 'COMMENT';
    const depth = (mark?.depth ?? continuation) + (isComment && next.kind === '}' ? 1 : 0);
    const place: Place = {
      indent: '  '.repeat(depth),
      space: isComment || before.kind === 'COMMENT' || layout.isSpacedBefore(passed) ? ' ' : '',
      needsLine: !isComment && mark?.needsLine === true && (!hasLine || token.kind === '}'),
      allowsBlankLine: before.kind !== '{' && token.kind !== '}',
    };
    yield { token, place };
    hasLine = isComment && (hasLine || token.startsLine);
    if (!isComment) [passed, continuation] = [passed + 1, mark ? mark.depth + 1 : continuation];
  }
}

/** For a token that starts a statement or a clause, an `else` and a brace. What continues it is one level deeper. */
interface Mark {
  readonly depth: number;
  readonly needsLine: boolean;
}

/** It names tokens by their index among those that are no comments. */
class Layout {
  readonly marks = new Map<number, Mark>();
  /** By offset in the declaration. */
  private readonly indices = new Map<number, number>();
  /** How many tokens up to each one start a line, comments included. */
  private readonly lines: number[] = [];
  private readonly keywords: ReadonlySet<number>;
  /** The signs, and the stars that read. */
  private readonly prefixes: ReadonlySet<number>;

  constructor(
    tokens: readonly Token[],
    private readonly code: readonly Token[],
    { start, syntax }: Section,
  ) {
    let lines = 0;
    for (const token of tokens) {
      if (token.startsLine) lines++;
      if (token.kind !== 'COMMENT') this.indices.set(token.start - start, this.lines.push(lines) - 1);
    }
    const tree = syntax.tree as ast.Procedure;
    const prefixed = nodesIn(tree).filter(({ $type }) => $type === 'Read' || $type === 'Negative');
    this.prefixes = new Set(prefixed.map((node) => this.indices.get(spanOf(node).start)!));
    this.keywords = new Set(syntax.keywords.map((word) => this.indices.get(word.start)!));
    this.markClauses(0, tree.body, 0);
  }

  isSpacedBefore(index: number): boolean {
    const [left, right] = [this.code[index - 1]!, this.code[index]!];
    // Without the space, `* *p` would be another token, and `- -x` an error.
    if (this.prefixes.has(index - 1)) return left.kind[0] === right.kind[0];
    if (this.keywords.has(index - 1)) return right.kind !== ';';
    return (left.kind !== '{' || right.kind !== '}') && isSpaced(this.code[index - 2], left, right);
  }

  /** Of a procedure or a loop that starts at the index, and its body. */
  private markClauses(start: number, body: ast.Block | undefined, depth: number): void {
    const end = body ? this.startOf(body) : this.code.length;
    for (let at = start; at < end; at++) {
      if (this.keywords.has(at) && CLAUSE_WORDS.has(this.code[at]!.text)) this.mark(at, depth + 1);
    }
    if (body) this.markBlock(body, depth);
  }

  private markBlock(block: ast.Block, depth: number): void {
    const [opening, closing] = [this.startOf(block), this.indices.get(spanOf(block).end - 1)!];
    const isSpread = this.lines[closing]! > this.lines[opening]!;
    this.mark(opening, depth);
    for (const statement of block.statements) this.markStatement(statement, depth + 1, isSpread);
    this.mark(closing, depth, isSpread);
  }

  private markStatement(statement: ast.Statement, depth: number, needsLine: boolean): void {
    const start = this.startOf(statement);
    this.mark(start, depth, needsLine);
    if (statement.$type === 'While') this.markClauses(start, statement.body, depth);
    if (statement.$type !== 'If') return;
    this.markBody(statement.whenTrue, depth);
    if (!statement.whenFalse) return;
    this.mark(this.startOf(statement.whenFalse) - 1, depth);
    this.markBody(statement.whenFalse, depth);
  }

  /** A statement on the line of its `if` or `else` stays at that depth, so that a chain of `else if` does not drift. */
  private markBody({ content }: ast.Body, depth: number): void {
    if (content.$type === 'Block') return this.markBlock(content, depth);
    const start = this.startOf(content);
    this.markStatement(content, this.lines[start]! > this.lines[start - 1]! ? depth + 1 : depth, false);
  }

  private mark(index: number, depth: number, needsLine = false): void {
    this.marks.set(index, { depth, needsLine });
  }

  private startOf(node: ast.Body | ast.Body['content']): number {
    return this.indices.get(spanOf(node).start)!;
  }
}
