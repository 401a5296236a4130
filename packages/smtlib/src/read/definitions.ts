// The commands that declare constants, functions and predicates.

import type { Predicate } from '#logic';
import type { Budget } from './budget.js';
import { Evaluator } from './evaluator.js';
import { toPredicate } from './formulas.js';
import { OPERATORS } from './operators.js';
import { casesOf, denies } from './proposition.js';
import { Refusal } from './refusal.js';
import { duplicate, type Declaration, type Parameter, type Signature } from './signature.js';
import { itemsOf, shortForm, symbolOf, type Expression, type List, type Token } from './syntax.js';
import { asProposition, BOOL, checkSort, type Sort } from './value.js';

export interface Environment {
  readonly signature: Signature;
  readonly budget: Budget;
  /** All that the file defines, those that were popped included. */
  readonly predicates: Map<string, Predicate>;
}

export function declareConst(command: List, signature: Signature): void {
  const items = itemsOf(command, '(declare-const NAME SORT)', 3);
  declareConstant(symbolOf(items[1]!), items[2]!, signature);
}

export function declareFun(command: List, signature: Signature): void {
  const [, name, parameters, sort] = itemsOf(command, '(declare-fun NAME () SORT)', 4);
  if (itemsOf(parameters!, '()').length > 0) {
    const message = `A \`declare-fun\` with parameters is not supported, so \`${shortForm(name!)}\` needs a definition.`;
    throw new Refusal('unsupported', message, parameters!.origin);
  }
  declareConstant(symbolOf(name!), sort!, signature);
}

/** A function whose body is a heap, or an `or` of heaps, becomes a predicate. Any other becomes a macro, written out where it is used. */
export function defineFun(command: List, { signature, budget, predicates }: Environment): void {
  const [, ...items] = itemsOf(command, '(define-fun NAME ((PARAMETER SORT) …) SORT BODY)', 5);
  const { id, name, parameters, sort } = readHeading(items, signature);
  const evaluator = new Evaluator(signature, budget);
  const value = evaluator.evaluate(items[3]!, parameters);
  checkSort(value, sort);
  const isHeap =
    value.kind !== 'numeric' && !denies(value) && casesOf(value).every(({ heap }) => typeof heap === 'object');
  if (isHeap && parameters.every((parameter) => parameter.sort !== BOOL)) {
    declareFunction(name, { kind: 'predicate', id, parameters }, signature);
    predicates.set(id, toPredicate(name, parameters, value, evaluator.mentioned));
  } else declareFunction(name, { kind: 'macro', parameters, body: items[3]! }, signature);
}

export function defineFunRec(command: List, environment: Environment): void {
  const [, ...items] = itemsOf(command, '(define-fun-rec NAME ((PARAMETER SORT) …) Bool BODY)', 5);
  defineRecursively([readHeading(items, environment.signature)], [items[3]!], environment);
}

export function defineFunsRec(command: List, environment: Environment): void {
  const heading = '(NAME ((PARAMETER SORT) …) Bool)';
  const [, first, second] = itemsOf(command, `(define-funs-rec (${heading} …) (BODY …))`, 3);
  const headings = itemsOf(first!, `(${heading} …)`).map((item) =>
    readHeading(itemsOf(item, heading, 3), environment.signature),
  );
  const bodies = itemsOf(second!, '(BODY …)');
  if (bodies.length !== headings.length) {
    throw new Refusal('syntax-error', `Expected one body for each of the ${headings.length} names.`, second!.origin);
  }
  defineRecursively(headings, bodies, environment);
}

export function declareFunction(name: Token, declaration: Declaration, signature: Signature): void {
  const isOperator = OPERATORS.has(name.text) && !OPERATORS.get(name.text)!.mayBeRedeclared;
  if (isOperator || SPECIAL_FORMS.has(name.text) || isTruthValue(name)) throw duplicate(name);
  signature.declare(name, declaration);
}

interface Heading {
  readonly id: string;
  readonly name: Token;
  readonly parameters: readonly Parameter[];
  readonly sort: Sort;
}

const SPECIAL_FORMS = new Set(['let', 'exists', '!', '_', 'as']);

function isTruthValue({ text }: Token): boolean {
  return text === 'true' || text === 'false';
}

function declareConstant(name: Token, written: Expression, signature: Signature): void {
  if (isTruthValue(name)) throw duplicate(name);
  const sort = signature.sortOf(written);
  if (sort === BOOL)
    throw new Refusal('unsupported', 'Constants of the sort `Bool` are not supported.', written.origin);
  signature.declareConstant(name, sort);
}

function readHeading([name, parameters, sort]: readonly Expression[], signature: Signature): Heading {
  return {
    id: signature.freshId(),
    name: symbolOf(name!),
    parameters: signature.parametersOf(parameters!),
    sort: signature.sortOf(sort!),
  };
}

function defineRecursively(
  headings: readonly Heading[],
  bodies: readonly Expression[],
  environment: Environment,
): void {
  const { signature, budget, predicates } = environment;
  for (const { id, name, parameters, sort } of headings) {
    if (sort !== BOOL || parameters.some((parameter) => parameter.sort === BOOL)) {
      const message = `The recursive function \`${shortForm(name)}\` is not supported: only a predicate over numbers may be recursive.`;
      throw new Refusal('unsupported', message, name.origin);
    }
    declareFunction(name, { kind: 'predicate', id, parameters }, signature);
  }
  for (const [index, { id, name, parameters }] of headings.entries()) {
    const evaluator = new Evaluator(signature, budget);
    const body = asProposition(evaluator.evaluate(bodies[index]!, parameters));
    predicates.set(id, toPredicate(name, parameters, body, evaluator.mentioned));
  }
}
