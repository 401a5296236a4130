// A function is gone once a term is translated: each call is replaced by the body, and only prints as a call.

import { namedCall, plain, substitute, variable, type Term } from '#logic';
import type { Binder } from '../generated/ast.js';
import type { VariableNames } from './predicate-table.js';

export interface DefinedFunction {
  readonly name: string;
  /** By their names in `body`, as are the `variables`. */
  readonly parameters: readonly string[];
  /** The file-level variables that it mentions, also through other functions. */
  readonly variables: ReadonlyMap<string, Binder>;
  readonly body: Term;
}

/** `names` are the caller's, who may have imported the function. */
export function applyFunction(defined: DefinedFunction, operands: readonly Term[], names: VariableNames): Term {
  const { name, parameters, variables, body } = defined;
  const images = new Map<string, Term>([
    ...[...variables].map(([own, binder]) => [own, variable(names(binder))] as const),
    ...parameters.map((parameter, index) => [parameter, plain(operands[index]!)] as const),
  ]);
  const value = substitute(plain(body), (each) => images.get(each));
  return namedCall(name, operands, value, body, [...variables.values()].map(names));
}
