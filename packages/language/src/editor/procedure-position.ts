// The part of a procedure in which its text ends, for completion.

import { CLAUSE_WORDS, depthChange } from '../parser/lookahead.js';
import type { Token } from '../parser/scanner.js';
import type { Syntax } from '../syntax/declaration.js';

export interface ProcedurePosition {
  /** `head` for the parameters, `code` for a statement, and else the keyword before a formula, a term or names. */
  readonly part: string;
  /** Those of the part so far, without its keyword. Of code, those of the innermost statement. */
  readonly tokens: readonly Token[];
  readonly isInLoop: boolean;
  /** The statement before is, or ends in, an `if` without `else`. */
  readonly allowsElse: boolean;
}

/** `code` are the tokens of the syntax that are no comments. */
export function positionInProcedure(code: readonly Token[], { keywords }: Syntax): ProcedurePosition {
  const keywordStarts = new Set(keywords.map(({ start }) => start + code[0]!.start));
  /** For each open block, the keyword that leads to it. */
  const blocks: (string | undefined)[] = [];
  let owner: string | undefined;
  let [part, start, depth, allowsElse] = ['head', 0, 0, false];
  for (const [index, { kind, text, start: offset }] of code.entries()) {
    const keyword = keywordStarts.has(offset) ? text : undefined;
    depth = Math.max(0, depth + depthChange(kind));
    const endsCondition = kind === ')' && depth === 0 && owner === 'if' && code[start]?.text === 'if';
    if (keyword === 'if' || keyword === 'else' || keyword === 'while') owner = keyword;
    if (CLAUSE_WORDS.has(keyword) || keyword === 'assert') [part, start] = [text, index + 1];
    else if (keyword === 'else' || endsCondition) [part, start, allowsElse] = ['code', index + 1, false];
    else if (kind === '{' || kind === '}' || (kind === ';' && depth === 0)) {
      if (kind === '{') blocks.push(owner);
      allowsElse = kind !== '{' && (kind === '}' ? blocks.pop() : owner) === 'if';
      [part, start, depth, owner] = ['code', index + 1, 0, undefined];
    }
  }
  return { part, tokens: code.slice(start), isInLoop: blocks.includes('while'), allowsElse };
}
