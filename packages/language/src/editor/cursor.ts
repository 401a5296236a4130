// What stands before the cursor. It parses the declaration only up to there, so what follows may be unfinished.

import type { Span } from '../base/finding.js';
import { normaliseName } from '../base/names.js';
import type { Binder } from '../generated/ast.js';
import { tokenise, type Token } from '../parser/scanner.js';
import { localsAt } from '../scopes/locals.js';
import { isBroken, parseDeclaration } from '../syntax/declaration.js';
import type { SourceFile } from '../syntax/source-file.js';
import { positionInProcedure, type ProcedurePosition } from './procedure-position.js';

export interface Cursor {
  /** Of the open declaration, without comments, and without the word that is being typed. Empty between declarations. */
  readonly tokens: readonly Token[];
  /** The part of a word that is typed, in the file. */
  readonly word: Span;
  /** Those in scope, innermost first. */
  readonly locals: readonly Binder[];
  readonly inProcedure?: ProcedurePosition;
}

/** Gives nothing inside a comment or a path. */
export function cursorAt({ text, sections, tooLarge }: SourceFile, offset: number): Cursor | undefined {
  if (tooLarge) return undefined;
  const start = sections.findLast((section) => section.start < offset)?.start ?? 0;
  const tokens = tokenise(text.slice(start, offset));
  const touching = tokens.at(-1)?.end === offset - start ? tokens.at(-1) : undefined;
  if (touching && /^(\/\/|["“])/.test(touching.text)) return undefined;
  if (touching?.kind === 'STRAY' && touching.text.startsWith('/*')) return undefined;
  const typed = touching && /^[\p{L}\d_]/u.test(touching.text) ? tokens.pop()!.text.length : 0;
  const word = { start: offset - typed, end: offset };

  const code = tokens.filter(({ kind }) => kind !== 'COMMENT');
  const last = code.at(-1);
  const between = { tokens: [], word, locals: [] };
  const count = (brace: string): number => code.filter(({ kind }) => kind === brace).length;
  if (!last || (last.kind === '}' && count('{') <= count('}'))) return between;
  const syntax = parseDeclaration(text.slice(start + code[0]!.start, start + last.end));
  const inProcedure = syntax.procedureHead && positionInProcedure(code, syntax);
  if (!inProcedure && !isBroken(syntax)) return between;
  const locals = localsAt(syntax, syntax.text.length);
  // A local is not in scope in its own value.
  const [first, second] = inProcedure?.tokens ?? [];
  const isDeclaring = first?.text === 'let' && second?.kind === 'NAME' && locals[0]?.name === second.text;
  return { tokens: code, word, locals: locals.slice(isDeclaring ? 1 : 0), inProcedure };
}

/** The call whose parentheses the tokens end in, and the argument that they end in. */
export function openCall(tokens: readonly Token[]): { name: string; index: number; isBound: boolean } | undefined {
  const open: { name: string | undefined; index: number; isBound: boolean }[] = [];
  for (const [at, { kind }] of tokens.entries()) {
    const [before, innermost] = [tokens[at - 1], open.at(-1)];
    if (kind === '(') {
      const isHead = at <= 3 && ['pred', 'fun', 'proc'].includes(tokens[at - 2]?.text ?? '');
      const isCall = before?.kind === 'NAME' && !isHead;
      open.push({ name: isCall ? before.text : undefined, index: 0, isBound: false });
    } else if (kind === ')') open.pop();
    else if (innermost && kind === ',') innermost.index++;
    else if (innermost && kind === ';') Object.assign(innermost, { index: 0, isBound: true });
  }
  const call = open.findLast(({ name }) => name !== undefined);
  return call && { ...call, name: normaliseName(call.name!) };
}
