// Logic as `.slah` text.

import { and, isFalse, isTrue, type Constraint } from './constraint.js';
import type { Bound } from './declaration.js';
import { absolute } from './integers.js';
import type { Atom, SymbolicHeap } from './query.js';
import type { NamedCells, Order, Remainder } from './result.js';
import { asWritten, isPhrase, type Factor, type Phrase, type Summand, type Term } from './term.js';

/** As a side of a comparison. A bare `|` would separate alternatives there, so it takes parentheses. */
export function printTerm(term: Term): string {
  const text = printEnclosed(term);
  return onlyPhrase(term)?.form === 'or' ? `(${text})` : text;
}

/** As an operand of `|->`, where all operators but `+` and `-` take parentheses. */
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
      return `${atom.span ?? 'blk'}(${printEnclosed(atom.start)}, ${printEnclosed(atom.end)})`;
    case 'list': {
      const ordinary = atom.layout.parameters.filter(({ bound }) => !bound).length;
      return printCall(atom.layout.name, atom.arguments.slice(0, ordinary), atom.arguments.slice(ordinary));
    }
  }
}

export function printRemainder({ existentials, constraints, atoms }: Remainder<Atom | NamedCells>): string {
  const print = (atom: Atom | NamedCells): string =>
    atom.kind === 'call' ? printCall(atom.name, atom.arguments, []) : printAtom(atom);
  const pure = constraints.length > 0 ? `${printConstraint(and(constraints))} : ` : '';
  return printBinders(existentials) + pure + (atoms.map(print).join(' * ') || 'emp');
}

/** As a side of a query. */
export function printHeap({ existentials, constraints, atoms, spatial, hasRest }: SymbolicHeap): string {
  const pure = constraints.map(({ constraint }) => constraint);
  if (!spatial) return `${printBinders(existentials)}${printConstraint(and(pure))}`;
  return printRemainder({ existentials, constraints: pure, atoms }) + (hasRest ? ' * true' : '');
}

function printBinders(existentials: readonly string[]): string {
  return existentials.length > 0 ? `exists ${existentials.join(', ')}. ` : '';
}

/** Leaves out trailing `inf` bounds. */
export function printCall(name: string, parameters: readonly Bound[], bounds: readonly Bound[]): string {
  const print = (list: readonly Bound[]): string =>
    list.map((bound) => (bound === 'inf' ? bound : printEnclosed(bound))).join(', ');
  const shown = bounds.slice(0, bounds.findLastIndex((bound) => bound !== 'inf') + 1);
  return `${name}(${print(parameters)}${shown.length > 0 ? `; ${print(shown)}` : ''})`;
}

/** Such as `b = t0 < t0 + 1 < t < e`. */
export function printOrder(order: Order): string {
  return order.map((equal) => equal.map(printTerm).join(' = ')).join(' < ');
}

/** Where parentheses are around it already. */
function printEnclosed(term: Term): string {
  const phrase = onlyPhrase(term);
  return phrase ? printFactor(phrase) : printSum(term, false);
}

/** The phrase that is the whole term, if one is. */
function onlyPhrase(term: Term): Phrase | undefined {
  const { parts, constant } = asWritten(term);
  const only = parts.length === 1 && constant === 0n ? parts[0] : undefined;
  return only?.coefficient === 1n && isPhrase(only.factor) ? only.factor : undefined;
}

function printSum(term: Term, enclose: boolean): string {
  const { parts: written, constant } = asWritten(term);
  const parts = written.map((part) => ({
    negative: part.coefficient < 0n,
    text: (enclose ? !isWord(part) : isLooserThanSum(part)) ? `(${printProduct(part)})` : printProduct(part),
  }));
  if (constant !== 0n) parts.push({ negative: constant < 0n, text: `${absolute(constant)}` });
  const lead = parts.findIndex(({ negative }) => !negative);
  const first = lead < 0 ? '0' : parts.splice(lead, 1)[0]!.text;
  return first + parts.map(({ negative, text }) => ` ${negative ? '-' : '+'} ${text}`).join('');
}

type Part = Summand<Factor | Phrase>;

/** Without its sign. */
function printProduct({ coefficient, factor }: Part): string {
  const scale = absolute(coefficient);
  const text = printFactor(factor);
  return scale === 1n ? text : `${scale} * ${isWord({ coefficient: 1n, factor }) ? text : `(${text})`}`;
}

function printFactor(factor: Factor | Phrase): string {
  if (typeof factor === 'string') return factor;
  if (!isPhrase(factor)) return `${printInside(factor.dividend)} ${factor.operator} ${factor.divisor}`;
  const printWord = factor.form === 'call' ? printEnclosed : printInside;
  return factor.words.map((word) => (typeof word === 'string' ? word : printWord(word))).join('');
}

/** As an operand of an operator, where all but a word or a natural number takes parentheses. */
function printInside(term: Term): string {
  const { parts, constant } = asWritten(term);
  const [first] = parts;
  const isBare = first
    ? parts.length === 1 && constant === 0n && first.coefficient > 0n && isWord(first)
    : constant >= 0n;
  return isBare ? printEnclosed(term) : `(${printEnclosed(term)})`;
}

/** It has no operator between operands outside parentheses, its sign apart. */
function isWord({ coefficient, factor }: Part): boolean {
  return absolute(coefficient) === 1n && precedenceOf(factor) === 'word';
}

function isLooserThanSum({ coefficient, factor }: Part): boolean {
  return absolute(coefficient) === 1n && precedenceOf(factor) === 'bits';
}

function precedenceOf(factor: Factor | Phrase): Precedence {
  if (typeof factor === 'string') return 'word';
  return isPhrase(factor) ? PRECEDENCES[factor.form] : 'product';
}

type Precedence = 'word' | 'product' | 'bits';

const PRECEDENCES: Readonly<Record<Phrase['form'], Precedence>> = {
  name: 'word',
  numeral: 'word',
  call: 'word',
  prefix: 'word',
  product: 'product',
  bits: 'bits',
  or: 'bits',
};
