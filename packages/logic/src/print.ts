// Logic as `.slah` text.

import { isFalse, isTrue, type Constraint } from './constraint.js';
import type { Bound } from './declaration.js';
import { absolute } from './integers.js';
import type { Atom } from './query.js';
import type { Order } from './result.js';
import { asVariable, type Summand, type Term } from './term.js';

export function printTerm(term: Term): string {
  return printSum(term, false);
}

/** As an operand of `|->`, where a product or remainder takes parentheses. */
export function printOperand(term: Term): string {
  return printSum(term, true);
}

export function printConstraint(constraint: Constraint): string {
  if (isTrue(constraint)) return 'true';
  if (isFalse(constraint)) return 'false';
  switch (constraint.kind) {
    case 'compare':
      return `${printTerm(constraint.left)} ${constraint.relation} ${printTerm(constraint.right)}`;
    case 'not':
      return `!(${printConstraint(constraint.operand)})`;
    case 'or':
      return constraint.operands.map(printConstraint).join(' || ');
    case 'and':
      return constraint.operands.map(printConjunct).join(' && ');
  }
}

/** As an operand of `&&`. */
export function printConjunct(constraint: Constraint): string {
  const text = printConstraint(constraint);
  return constraint.kind === 'or' && !isFalse(constraint) ? `(${text})` : text;
}

export function printAtom(atom: Atom): string {
  switch (atom.kind) {
    case 'points-to':
      return `${printOperand(atom.address)} |-> ${printOperand(atom.value)}`;
    case 'block':
      return `blk(${printTerm(atom.start)}, ${printTerm(atom.end)})`;
    case 'list': {
      const ordinary = atom.layout.parameters.filter(({ bound }) => !bound).length;
      return printCall(atom.layout.name, atom.arguments.slice(0, ordinary), atom.arguments.slice(ordinary));
    }
  }
}

/** Leaves out trailing `inf` bounds. */
export function printCall(name: string, parameters: readonly Bound[], bounds: readonly Bound[]): string {
  const print = (list: readonly Bound[]): string =>
    list.map((bound) => (bound === 'inf' ? bound : printTerm(bound))).join(', ');
  const shown = bounds.slice(0, bounds.findLastIndex((bound) => bound !== 'inf') + 1);
  return `${name}(${print(parameters)}${shown.length > 0 ? `; ${print(shown)}` : ''})`;
}

/** Such as `b = t0 < t0 + 1 < t < e`. */
export function printOrder(order: Order): string {
  return order.map((equal) => equal.map(printTerm).join(' = ')).join(' < ');
}

function printSum(term: Term, enclose: boolean): string {
  const parts = term.summands.map((summand) => ({
    negative: summand.coefficient < 0n,
    text: printProduct(summand, enclose),
  }));
  if (term.constant !== 0n) parts.push({ negative: term.constant < 0n, text: `${absolute(term.constant)}` });
  const lead = parts.findIndex(({ negative }) => !negative);
  const first = lead < 0 ? '0' : parts.splice(lead, 1)[0]!.text;
  return first + parts.map(({ negative, text }) => ` ${negative ? '-' : '+'} ${text}`).join('');
}

function printProduct({ coefficient, factor }: Summand, enclose: boolean): string {
  const scale = absolute(coefficient);
  if (typeof factor === 'string' && scale === 1n) return factor;
  let text: string;
  if (typeof factor === 'string') text = `${scale} * ${factor}`;
  else {
    const rest = `${asVariable(factor.dividend) ?? `(${printTerm(factor.dividend)})`} % ${factor.divisor}`;
    text = scale === 1n ? rest : `${scale} * (${rest})`;
  }
  return enclose ? `(${text})` : text;
}
