// What `slah solve` prints, in the forms that SMT-LIB prescribes.

import { evaluate, holds, type Model, type Problem, type Result, type Run, type Values, type Verdict } from '#logic';
import { printSymbol } from '../basics/names.js';
import { constraintOf } from '../read/proposition.js';
import { errorResponse, stringLiteral, type ScriptRequest, type ResultRequest } from '../read/requests.js';
import type { Constant } from '../read/signature.js';
import type { Sort } from '../read/value.js';

export interface Response {
  /** Without a final line break. */
  readonly text: string;
  readonly warning?: Problem;
}

/** A `check-sat` with an error has no result. */
function answerOf(result: Result | undefined): string {
  return ANSWERS[result?.verdict ?? 'unknown'];
}

/** `result` is that of the latest `check-sat`, which for a request of the kind `check` is its own. */
export function respond(request: ScriptRequest, result: Result | undefined, version: string): Response {
  switch (request.kind) {
    case 'check':
      return { text: answerOf(result) };
    case 'reply':
      return request;
    case 'version':
      return { text: `(:version ${stringLiteral(version)})` };
    case 'reason-unknown':
      if (result?.verdict === 'unknown') return { text: `(:reason-unknown ${stringLiteral(result.reason)})` };
      return { text: errorResponse('The solver has not left the latest query undecided.') };
  }
  if (result && 'model' in result) {
    const { model } = result;
    return { text: request.kind === 'model' ? printModel(model, request.constants) : printValues(model, request) };
  }
  const message = `There is no model, as the answer is \`${answerOf(result)}\`.`;
  const warning: Problem = { severity: 'warning', code: 'no-model', message, origin: request.origin };
  return { text: errorResponse(message), warning };
}

const ANSWERS: Readonly<Record<Verdict, string>> = {
  sat: 'sat',
  invalid: 'sat',
  unsat: 'unsat',
  valid: 'unsat',
  unknown: 'unknown',
};

function printValues({ stack }: Model, { terms }: ResultRequest & { kind: 'values' }): string {
  const values: Values = { get: (name) => stack.get(name) ?? 0n };
  const pairs = terms.map(({ text, value }) => {
    const printed =
      value.kind === 'numeric'
        ? printValue(evaluate(value.term, values), value.sort)
        : holds(constraintOf(value), values);
    return `(${text} ${printed})`;
  });
  return `(${pairs.join(' ')})`;
}

function printValue(number: bigint, { recordConstructor }: Sort): string {
  const numeral = number < 0n ? `(- ${-number})` : `${number}`;
  return recordConstructor === undefined ? numeral : `(${printSymbol(recordConstructor)} ${numeral})`;
}

/** SMT-LIB has no form for a heap, which therefore comes as comments. */
function printModel({ stack, heap }: Model, constants: readonly Constant[]): string {
  const definitions = constants.map(({ symbol, name, sort }) => {
    const value = printValue(stack.get(name) ?? 0n, sort);
    return `  (define-fun ${printSymbol(symbol)} () ${printSymbol(sort.name)} ${value})`;
  });
  const runs = heap.length === 0 ? ['the heap is empty'] : heap.map(describeRun);
  return ['(', ...definitions, ...runs.map((run) => `  ; ${run}`), ')'].join('\n');
}

function describeRun({ start, size, repeat, cells, moving }: Run): string {
  const offsets = [...new Set([...cells.keys(), ...moving])];
  const contents = offsets.map((offset) => {
    const growth = repeat > 1n && moving.includes(offset) ? ` (plus ${size} in each copy)` : '';
    return `${start + offset} |-> ${cells.get(offset) ?? 0n}${growth}`;
  });
  if (BigInt(offsets.length) < size) contents.push(offsets.length === 0 ? 'all 0' : 'the rest 0');
  const range = size === 1n ? `cell ${start}` : `cells ${start} to ${start + size - 1n}`;
  return `${range}: ${contents.join(', ')}${repeat > 1n ? `; ${repeat} copies in a row` : ''}`;
}
