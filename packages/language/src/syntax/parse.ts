import { LIMITS } from '#logic';
import { nestedTooDeeply } from '../diagnostics/past-limit.js';
import type { Finding, Span } from '../finding.js';
import type { Binder, Declaration, Reference } from '../generated/ast.js';
import { normaliseName } from '../names.js';
import { buildDeepTree } from './deep-groups.js';
import { explainFailure } from './mistakes/explain.js';
import { tokeniseCode, type Token } from './scanner.js';

/** The text of one declaration, parsed. It is never changed, and knows nothing of the file around it. */
export interface Syntax {
  readonly text: string;
  /** With an `error`, only the nodes up to it, which may lack properties. */
  readonly tree: Declaration | undefined;
  /** In the order of the text. */
  readonly names: readonly (Binder | Reference)[];
  /** The first syntax error. What follows it is not read. */
  readonly error: Finding | undefined;
  /** Present even if a query is too broken to have a tree. */
  readonly queryHead: QueryHead | undefined;
}

export interface QueryHead {
  readonly kind: 'sat' | 'entail';
  readonly negated: boolean;
  readonly name: string | undefined;
  /** Of the name, or else of the keyword. */
  readonly span: Span;
}

export function parseDeclaration(text: string): Syntax {
  const tokens = tokeniseCode(text);
  const tooDeep = tokens[firstTooDeep(tokens)];
  // What is too deep still declares its name.
  const { root, names, failure } = buildDeepTree(tooDeep ? tokens.slice(0, 2) : tokens);
  const error = tooDeep ? nestedTooDeeply(tooDeep) : failure && explainFailure(tokens, failure);
  if (error && root?.$type === 'Variables') {
    const unread = tokens.slice(2 * root.binders.length).filter(({ kind }) => kind === 'NAME');
    for (const { text: name, start, end } of unread) {
      const binder = { $type: 'Binder', $container: root, name: normaliseName(name), start, end } as const;
      root.binders.push(binder);
      names.push(binder);
    }
  }
  return {
    text,
    tree: root,
    names,
    error,
    queryHead: !root || root.$type === 'Query' ? findQueryHead(tokens) : undefined,
  };
}

/** The parser recurses at each parenthesis and prefix operator, so their depth is checked before it starts. */
function firstTooDeep(tokens: readonly Token[]): number {
  const opened: number[] = [];
  let prefixes = 0;
  return tokens.findIndex(({ kind }, index) => {
    const follows = tokens[index - 1]?.kind;
    const isPrefix = kind === '!' || (kind === '-' && follows !== 'NAME' && follows !== 'NUMBER' && follows !== ')');
    const depth = (opened.at(-1) ?? 0) + prefixes + (isPrefix || (kind === '(' && follows !== 'NAME') ? 1 : 0);
    if (kind === '(') opened.push(depth);
    if (kind === ')') opened.pop();
    prefixes = isPrefix ? prefixes + 1 : 0;
    return depth > LIMITS.nesting;
  });
}

function findQueryHead(tokens: readonly Token[]): QueryHead | undefined {
  const at = tokens.findIndex(({ kind }) => kind === 'sat' || kind === 'entail');
  const [keyword, next] = [tokens[at], tokens[at + 1]];
  if (!keyword) return undefined;
  const name = next?.kind === 'NAME' ? next : undefined;
  const { start, end } = name ?? keyword;
  return {
    kind: keyword.kind === 'sat' ? 'sat' : 'entail',
    negated: tokens[at - 1]?.kind === 'not',
    name: name && normaliseName(name.text),
    span: { start, end },
  };
}
