import type { Finding, Span } from '../base/finding.js';
import { normaliseName } from '../base/names.js';
import { nestedTooDeeply } from '../base/past-limit.js';
import type { Binder, Declaration, Procedure, Reference } from '../generated/ast.js';
import { explainFailure } from '../mistakes/explain.js';
import { tokeniseCode, type Token } from '../parser/scanner.js';
import { PARSER } from '../parser/slah-parser.js';

/** The text of one declaration, parsed. It is never changed, and knows nothing of the file around it. */
export interface Syntax {
  readonly text: string;
  /** With `errors`, it lacks the nodes and properties that were not read. */
  readonly tree: Declaration | undefined;
  /** In the order of the text. */
  readonly names: readonly (Binder | Reference)[];
  /** The unreserved words that are keywords here. */
  readonly keywords: readonly Span[];
  readonly errors: readonly Finding[];
  /** Present even if a query is too broken to have a tree. */
  readonly queryHead: QueryHead | undefined;
  /** Present for a procedure that has a name, however broken the rest is. */
  readonly procedureHead?: ProcedureHead;
}

export interface ProcedureHead {
  readonly binder: Binder;
  readonly negated: boolean;
  /** Absent if there is a syntax error among them. */
  readonly parameters: readonly string[] | undefined;
  readonly hasBody: boolean;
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
  const { root, names, keywords, failures } = PARSER.parse(tokens);
  const errors = failures.map((failure) =>
    failure.tooDeep ? nestedTooDeeply(tokens[failure.at]!) : explainFailure(text, tokens, failure),
  );
  // A broken `var` still declares all its names, so that their uses are not called undeclared.
  if (failures[0] && root?.$type === 'Variables') {
    const unread = tokens.slice(failures[0].at).filter(({ kind }) => kind === 'NAME');
    for (const { text: name, start, end } of unread) {
      const place = { $container: root, $containerProperty: 'binders', start, end };
      const binder = { $type: 'Binder', name: normaliseName(name), ...place } as const;
      root.binders.push(binder);
      names.push(binder);
    }
  }
  const queryHead = !root || root.$type === 'Query' ? findQueryHead(tokens) : undefined;
  const procedureHead = root?.$type === 'Procedure' ? findProcedureHead(root, tokens, failures[0]?.at) : undefined;
  return { text, tree: root, names, keywords, errors, queryHead, procedureHead };
}

export function isBroken({ errors }: Syntax): boolean {
  return errors.length > 0;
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

function findProcedureHead(
  { binder, negated, parameters }: Procedure,
  tokens: readonly Token[],
  firstFailure = tokens.length,
): ProcedureHead | undefined {
  if (!(binder as Binder | undefined)) return undefined;
  const isRead = tokens.some(({ kind }, index) => kind === ')' && index < firstFailure);
  return {
    binder,
    negated: Boolean(negated),
    parameters: isRead ? parameters.map(({ name }) => name) : undefined,
    hasBody: tokens.some(({ kind }) => kind === '{'),
  };
}
