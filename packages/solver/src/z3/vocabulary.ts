// The variables that Z3 knows, and constraints as SMT-LIB text over them.

import {
  asVariable,
  components,
  conjunctsOf,
  evaluate,
  foldConstants,
  isConstant,
  isFalse,
  isTrue,
  literalsOf,
  minus,
  reduce,
  solveEquations,
  substituteConstraint,
  substituteLiteral,
  termVariables,
  times,
  variable,
  type Comparison,
  type Constraint,
  type Literal,
  type Relation,
  type Stack,
  type Term,
} from '#logic';
import { isFlag } from '../basics/fresh.js';

const OPERATORS: Readonly<Record<Relation, string>> = {
  '==': '=',
  '!=': 'distinct',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};

export class Vocabulary {
  /** Z3 knows a variable by its position here, so that no name of the user's reaches it. */
  private readonly names: string[] = [];
  private readonly symbols = new Map<string, string>();
  /** The variables that Z3 knows only as terms over others. */
  private readonly definitions = new Map<string, Term>();
  private readonly declarations: string[] = [];

  get size(): number {
    return this.names.length;
  }

  /** Drops the variables that came after it had this size. */
  truncate(size: number): void {
    for (const name of this.names.splice(size)) {
      this.symbols.delete(name);
      this.definitions.delete(name);
    }
  }

  /** The commands that declare what is new in the constraints and assert them. */
  assertions(constraints: readonly Constraint[]): string {
    this.solveCongruences(constraints);
    const defined = (name: string): Term | undefined => this.definitions.get(name);
    const asserted = constraints.map((constraint) => {
      const rewritten =
        this.definitions.size === 0 ? constraint : foldConstants(substituteConstraint(constraint, defined));
      return `(assert ${this.formula(rewritten)})`;
    });
    return this.declarations.splice(0).join('') + asserted.join('');
  }

  /** `ask` runs a command. */
  values(ask: (command: string) => string): Stack {
    const stack = new Map<string, bigint>();
    const output = this.symbols.size === 0 ? '' : ask(`(get-value (${[...this.symbols.values()].join(' ')}))`);
    for (const [, position, negative, value] of output.matchAll(/\(v(\d+)\s+(\(-\s+)?(\d+|true|false)/g)) {
      const magnitude = value === 'true' ? 1n : value === 'false' ? 0n : BigInt(value!);
      stack.set(this.names[Number(position)]!, negative ? -magnitude : magnitude);
    }
    for (const [name, term] of this.definitions) stack.set(name, evaluate(term, stack));
    return stack;
  }

  /**
   * Where `y - x` is a multiple of 8 and `y` is new, writes `y` as `x + 8 * k`. Alignments that follow from one another
   * then vanish, whereas Z3 can branch on their quotients for ever.
   */
  private solveCongruences(constraints: readonly Constraint[]): void {
    for (const congruence of congruencesOf(constraints)) {
      const literal = reduce(substituteLiteral(congruence, (name) => this.definitions.get(name)));
      if (typeof literal === 'boolean' || literal.kind !== 'multiple') continue;
      const quotient = `$quotient${this.names.length}`;
      const equation = minus(literal.term, times(literal.modulus, variable(quotient)));
      for (const [name, term] of solveEquations([equation], (other) =>
        this.symbols.has(other) || other === quotient ? undefined : 0,
      )) {
        this.names.push(name);
        this.definitions.set(name, term);
        for (const used of termVariables(term)) this.symbol(used);
      }
    }
  }

  private formula(constraint: Constraint): string {
    if (constraint.kind === 'not') return `(not ${this.formula(constraint.operand)})`;
    if (constraint.kind === 'compare') {
      const name = asVariable(constraint.left);
      if (name !== undefined && isFlag(name)) return this.flag(name, constraint);
      return `(${OPERATORS[constraint.relation]} ${this.term(constraint.left)} ${this.term(constraint.right)})`;
    }
    if (isTrue(constraint) || isFalse(constraint)) return `${isTrue(constraint)}`;
    return `(${constraint.kind} ${constraint.operands.map((operand) => this.formula(operand)).join(' ')})`;
  }

  /** Z3 has it as a Boolean, so it can only be tested. */
  private flag(name: string, { relation, right }: Comparison): string {
    if (!isConstant(right) || right.constant !== 1n || (relation !== '==' && relation !== '!='))
      throw new Error('a flag is used as a number');
    return relation === '==' ? this.symbol(name) : `(not ${this.symbol(name)})`;
  }

  private term({ constant, summands }: Term): string {
    const parts = summands.map(({ coefficient, factor }) => {
      const text =
        typeof factor === 'string'
          ? this.symbol(factor)
          : `(${factor.operator === '%' ? 'mod' : 'div'} ${this.term(factor.dividend)} ${factor.divisor})`;
      return coefficient === 1n ? text : `(* ${numeral(coefficient)} ${text})`;
    });
    if (constant !== 0n || parts.length === 0) parts.push(numeral(constant));
    return parts.length === 1 ? parts[0]! : `(+ ${parts.join(' ')})`;
  }

  private symbol(name: string): string {
    let symbol = this.symbols.get(name);
    if (symbol === undefined) {
      symbol = `v${this.names.push(name) - 1}`;
      this.symbols.set(name, symbol);
      this.declarations.push(`(declare-const ${symbol} ${isFlag(name) ? 'Bool' : 'Int'})`);
    }
    return symbol;
  }
}

/** Those that must hold, each after one that it shares a variable with, if there is any. */
function congruencesOf(constraints: readonly Constraint[]): Literal[] {
  const links = new Map<Literal | string, (Literal | string)[]>();
  for (const conjunct of constraints.flatMap(conjunctsOf)) {
    const [literal] = conjunct.kind === 'compare' && conjunct.relation === '==' ? literalsOf(conjunct) : [];
    if (literal?.kind !== 'multiple') continue;
    const names = [...termVariables(literal.term)];
    links.set(literal, names);
    for (const name of names) links.set(name, [...(links.get(name) ?? []), literal]);
  }
  return components(links).flatMap((group) => group.reverse().filter((node) => typeof node !== 'string'));
}

function numeral(value: bigint): string {
  return value < 0n ? `(- ${-value})` : `${value}`;
}
