// The commands that ask for an answer. Each gets exactly one, even if it fails, so that answers stay in step with them.

import type { Claim, Origin } from '#logic';
import type { Assertions } from './assertions.js';
import type { Environment } from './definitions.js';
import { Evaluator } from './evaluator.js';
import { isConstraint, type Conjunction } from './proposition.js';
import { Refusal } from './refusal.js';
import type { Constant } from './signature.js';
import { itemsOf, printExpression, shortForm, type List } from './syntax.js';
import type { Numeric } from './value.js';

export type ScriptRequest = { readonly kind: 'check' } | Reply | ResultRequest | { readonly kind: 'version' };

/** An answer that needs no solving. */
export interface Reply {
  readonly kind: 'reply';
  readonly text: string;
}

/** It asks about the result of the latest `check-sat`. */
export type ResultRequest = { readonly origin: Origin } & (
  | { readonly kind: 'model'; readonly constants: readonly Constant[] }
  | { readonly kind: 'values'; readonly terms: readonly { text: string; value: Numeric | Conjunction }[] }
  | { readonly kind: 'reason-unknown' }
);

/** A `check-sat` or `check-sat-assuming`, before its query is made. */
export interface CheckCommand extends Omit<Claim, 'query' | 'expected'> {
  /** What `set-info` has said of it. */
  status: 'sat' | 'unsat' | 'unknown' | undefined;
  /** `undefined` if an error affects it. */
  readonly assertions: Assertions | undefined;
}

export function asksForAnswer(commandName: string): boolean {
  return /^(get-|check-sat|echo$)/.test(commandName);
}

export function reply(text: string): Reply {
  return { kind: 'reply', text };
}

export function errorResponse(message: string): string {
  return `(error ${stringLiteral(message)})`;
}

export function stringLiteral(text: string): string {
  return `"${text.replaceAll('"', '""').replace(/\s+/g, ' ')}"`;
}

export function getModel({ origin }: List, { signature, budget }: Environment): ScriptRequest {
  const constants = signature.constants();
  budget.spend(constants.length, origin);
  return { kind: 'model', constants, origin };
}

export function getValue(command: List, { signature, budget }: Environment): ScriptRequest {
  const [, list] = itemsOf(command, '(get-value (TERM …))', 2);
  const terms = itemsOf(list!, '(TERM …)').map((term) => {
    const value = new Evaluator(signature, budget).evaluate(term);
    if (value.kind === 'numeric' || isConstraint(value)) return { text: printExpression(term), value };
    throw new Refusal('unsupported', 'The value of a heap or of an `exists` is not supported.', term.origin);
  });
  return { kind: 'values', terms, origin: command.origin };
}

export function getInfo(command: List): ScriptRequest {
  const keyword = shortForm(itemsOf(command, '(get-info :KEYWORD)', 2)[1]!);
  switch (keyword) {
    case ':name':
      return reply('(:name "slah")');
    case ':version':
      return { kind: 'version' };
    case ':error-behavior':
      return reply('(:error-behavior continued-execution)');
    case ':reason-unknown':
      return { kind: 'reason-unknown', origin: command.origin };
    default:
      throw new Refusal('unsupported', `\`get-info\` of \`${keyword}\` is not supported.`, command.origin);
  }
}

export function echo(command: List): ScriptRequest {
  const [, text] = itemsOf(command, '(echo "TEXT")', 2);
  if (text!.kind === 'other' && text!.text.startsWith('"')) return reply(text!.text);
  throw new Refusal('syntax-error', `Expected a string, but found \`${shortForm(text!)}\`.`, text!.origin);
}
