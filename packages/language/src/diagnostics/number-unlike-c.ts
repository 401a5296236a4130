// Warnings for numbers in code that mean one thing here and another in C. They change no verdict.

import { isConstant, type Term } from '#logic';
import { quote, replacement, warning, type Finding } from '../base/finding.js';
import type * as ast from '../generated/ast.js';
import { spanOf, textOf } from '../parser/nodes.js';

/** For a side of a comparison that is written as a constant. `bits` is the file's `word`, and `text` the declaration. */
export function checkComparedConstant(
  node: ast.Term,
  value: Term,
  bits: number | undefined,
  text: string,
): Finding | undefined {
  if (!isConstant(value)) return undefined;
  const { constant } = value;
  const isTooLarge = bits !== undefined && constant >= 1n << BigInt(bits);
  if (constant >= 0n && !isTooLarge) return undefined;
  const [span, written] = [spanOf(node), quote(textOf(node, text))];
  if (isTooLarge)
    return warning(
      'constant-out-of-range',
      span,
      `${written} does not fit in ${bits} bits, so every value is below it.`,
    );
  const wrapped = bits === undefined ? undefined : hexadecimal(BigInt.asUintN(bits, constant));
  const advice = `If C wraps it around, write ${wrapped ? quote(wrapped) : 'the number that it becomes'}.`;
  const message = `${written} is negative, so every value is above it. ${advice}`;
  return warning('constant-out-of-range', span, message, ...(wrapped ? [replacement(span, wrapped)] : []));
}

/** One such as `07`, which has the same value in both readings, gets none. */
export function checkLeadingZero(node: ast.Numeral): Finding | undefined {
  const { digits } = node;
  if (!/^0\d+$/.test(digits)) return undefined;
  const [span, decimal] = [spanOf(node), digits.replace(/^0+(?=\d)/, '')];
  if (/^[0-7]$/.test(decimal)) return undefined;
  const here = `${quote(digits)} is the decimal number ${quote(decimal)} here`;
  if (/[89]/.test(digits)) {
    const message = `${here}, but in C a leading zero starts an octal number.`;
    return warning('leading-zero', span, message, replacement(span, decimal));
  }
  const octal = hexadecimal(BigInt(`0o${digits}`));
  return warning(
    'leading-zero',
    span,
    `${here}, but C reads it as octal, which gives ${quote(octal)}.`,
    { ...replacement(span, octal), title: `Change to ${quote(octal)}, as C reads it` },
    { ...replacement(span, decimal), title: `Change to ${quote(decimal)}, as it is read here` },
  );
}

function hexadecimal(value: bigint): string {
  return value < 10n ? `${value}` : `0x${value.toString(16)}`;
}
