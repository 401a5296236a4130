// A function is gone once a term is translated: each call is replaced by the body, and only prints as a call.

import { namedCall, plain, substitute, termKey, variable, type Substitution, type Term, type Use } from '#logic';
import { TEXT_LIMITS } from '../base/limits.js';
import type { Binder } from '../generated/ast.js';
import type { VariableNames } from './predicate-table.js';
import type { Observer } from './translation.js';

export interface DefinedFunction {
  readonly name: string;
  /** By their names in `body`, as are the `variables`. */
  readonly parameters: readonly string[];
  /** The file-level variables that it mentions, also through other functions. */
  readonly variables: ReadonlyMap<string, Binder>;
  readonly body: Term;
  /** Those that must be in range where code calls it. Absent if there are too many. */
  readonly operands: readonly Operand[] | undefined;
}

export interface Operand {
  readonly value: Term;
  readonly use: Use;
}

/** `names` are the caller's, who may have imported the function. */
export function applyFunction(defined: DefinedFunction, values: readonly Term[], names: VariableNames): Term {
  const { name, variables, body } = defined;
  const value = substitute(plain(body), imagesFor(defined, values, names));
  return namedCall(name, values, value, body, [...variables.values()].map(names));
}

/** From the names in the body to what they stand for in a call. */
export function imagesFor(
  { parameters, variables }: DefinedFunction,
  values: readonly Term[],
  names: VariableNames,
): Substitution {
  const images = new Map<string, Term>([
    ...[...variables].map(([own, binder]) => [own, variable(names(binder))] as const),
    ...parameters.map((parameter, index) => [parameter, plain(values[index]!)] as const),
  ]);
  return (name) => images.get(name);
}

/** Gathers the operands of a function's body. Too many are no error yet, as only code needs them. */
export class OperandList implements Observer {
  private readonly found = new Map<string, Operand>();
  private summands = 0;

  get operands(): Operand[] | undefined {
    return this.summands <= TEXT_LIMITS.expansion ? [...this.found.values()] : undefined;
  }

  operand(value: Term, use: Use): void {
    this.found.set(`${use} ${termKey(value)}`, { value: plain(value), use });
  }

  admits(summands: number): boolean {
    return (this.summands += summands) <= TEXT_LIMITS.expansion;
  }
}
