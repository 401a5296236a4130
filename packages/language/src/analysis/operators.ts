// The meaning of a row of operators, from that of its operands. Each function gives `undefined` only after a report.

import {
  bitAnd,
  bitOr,
  bitXor,
  constant,
  edgesOf,
  isConstant,
  LIMITS,
  quotient,
  remainder,
  times,
  type Term,
  type Use,
} from '#logic';
import { TEXT_LIMITS } from '../base/limits.js';
import { nestedTooDeeply, productTooLarge, tooManyBits } from '../base/past-limit.js';
import { negativeShift, nonPositiveDivisor, variableMask, variableOperand } from '../diagnostics/bad-operand.js';
import { nonLinearTerm } from '../diagnostics/non-linear-term.js';
import { checkOperatorInChain, operatorBetweenConstraints } from '../diagnostics/operator-in-chain.js';
import type * as ast from '../generated/ast.js';
import { spanOf, textOf } from '../parser/nodes.js';
import { hasTooLargeNumber, isTooLarge, sizeOf, wordsIn } from './term-size.js';
import type { Translation } from './translation.js';

type Operation = (term: Term, constant: bigint) => Term;

// With these tables, an operator that the grammar gains does not type-check until it has a meaning.

/** An operator without an operation multiplies. */
const DIVISIONS: Readonly<Record<ast.Product['operators'][number], Operation | undefined>> = {
  '*': undefined,
  '·': undefined,
  '/': quotient,
  '%': remainder,
};
/** With a `use`, code must keep the left operand in range, as the result would differ in C if it wrapped around. */
const SHIFTS: Readonly<Record<ast.Shift['operators'][number], { apply: Operation; use: Use | undefined }>> = {
  '<<': { apply: (term, bits) => times(1n << bits, term), use: undefined },
  '>>': { apply: (term, bits) => quotient(term, 1n << bits), use: 'shifted' },
};
const MASKS: Readonly<
  Record<ast.Bitwise['operators'][number], { onTerm: Operation; onNumbers: (a: bigint, b: bigint) => bigint }>
> = {
  '&': { onTerm: bitAnd, onNumbers: (a, b) => a & b },
  '|': { onTerm: bitOr, onNumbers: (a, b) => a | b },
  '^': { onTerm: bitXor, onNumbers: (a, b) => a ^ b },
};

/** Works from left to right on `scale * term`, so that a long row of constants is applied to a long sum only once. */
export function multiply(node: ast.Product, factors: readonly Term[], translation: Translation): Term | undefined {
  const { text } = translation.section.syntax;
  let [scale, term] = [1n, constant(1n)];
  const observe = observeLeftOperands(node, translation);
  for (const [index, factor] of factors.entries()) {
    const [operator, operand] = [node.operators[index - 1] ?? '*', node.operands[index]!];
    const divide = DIVISIONS[operator];
    if (divide) {
      if (!isConstant(factor)) return translation.report(variableOperand(operator, operand, text));
      if (factor.constant <= 0n)
        return translation.report(nonPositiveDivisor(operator, operand, factor.constant, text));
      const dividend = times(scale, term);
      observe(dividend, 'divided', index - 1);
      [scale, term] = [1n, divide(dividend, factor.constant)];
      if (sizeOf(term).depth > LIMITS.nesting) return translation.report(nestedTooDeeply(spanOf(node)));
    } else if (isConstant(factor)) scale *= factor.constant;
    else if (isConstant(term)) [scale, term] = [scale * term.constant, factor];
    else return translation.report(operatorBetweenConstraints(node, index - 1, text) ?? nonLinearTerm(node));
    if (index > 0 && isTooLarge(scale)) return translation.report(productTooLarge(spanOf(node)));
  }
  const product = times(scale, term);
  if (hasTooLargeNumber(product)) return translation.report(productTooLarge(spanOf(node)));
  translation.report(checkOperatorInChain(node, text));
  return product;
}

export function shift(node: ast.Shift, operands: readonly Term[], translation: Translation): Term | undefined {
  const { text } = translation.section.syntax;
  let term = operands[0]!;
  const observe = observeLeftOperands(node, translation);
  for (const [index, operator] of node.operators.entries()) {
    const [amount, written] = [operands[index + 1]!, node.operands[index + 1]!];
    if (!isConstant(amount)) return translation.report(variableOperand(operator, written, text));
    if (amount.constant < 0n) return translation.report(negativeShift(operator, written, text));
    if (amount.constant >= TEXT_LIMITS.productBits) {
      return translation.report(tooManyBits(spanOf(written), `${operator} ${textOf(written, text)}`));
    }
    const { apply, use } = SHIFTS[operator];
    if (use) observe(term, use, index);
    term = apply(term, amount.constant);
    if (hasTooLargeNumber(term)) return translation.report(tooManyBits(spanOf(node), textOf(node, text)));
    if (!translation.admits(sizeOf(term), node)) return undefined;
  }
  return term;
}

/** A row has one operator, which is associative and commutative. So its constants make one mask, wherever they stand. */
export function mask(node: ast.Bitwise, operands: readonly Term[], translation: Translation): Term | undefined {
  const { text } = translation.section.syntax;
  const operator = node.operators[0]!;
  const [first, second] = operands.flatMap((operand, index) => (isConstant(operand) ? [] : [index]));
  if (first !== undefined && second !== undefined) {
    return translation.report(
      operatorBetweenConstraints(node, second - 1, text) ??
        variableMask(operator, node.operands[first]!, node.operands[second]!, text),
    );
  }
  const huge = node.operands[operands.findIndex(hasTooLargeNumber)];
  if (huge) return translation.report(tooManyBits(spanOf(huge), textOf(huge, text)));
  translation.report(checkOperatorInChain(node, text));

  for (const [index, operand] of node.operands.entries()) {
    if (translation.varies(operand)) translation.observer?.operand(operands[index]!, 'masked', spanOf(operand));
  }
  const { onTerm, onNumbers } = MASKS[operator];
  const bits = operands
    .filter(isConstant)
    .map((operand) => operand.constant)
    .reduce(onNumbers);
  if (first === undefined) return constant(bits);
  const { summands, depth } = sizeOf(operands[first]!);
  const size = { summands: (edgesOf(bits).length + 1) * (summands + wordsIn(bits)), depth: depth + 1 };
  return translation.admits(size, node) ? onTerm(operands[first]!, bits) : undefined;
}

/** For the value of a row up to the operand with some index. */
function observeLeftOperands(
  { operands }: ast.Product | ast.Shift,
  translation: Translation,
): (value: Term, use: Use, last: number) => void {
  const firstVarying = operands.findIndex((operand) => translation.varies(operand));
  return (value, use, last) => {
    if (firstVarying < 0 || last < firstVarying) return;
    translation.observer?.operand(value, use, { start: spanOf(operands[0]!).start, end: spanOf(operands[last]!).end });
  };
}
