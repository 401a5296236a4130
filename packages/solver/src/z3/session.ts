// Constraints as SMT-LIB, in nested scopes. Z3 sees nothing until there is something to check.

import { asVariable, isFalse, isTrue, type Constraint, type Relation, type Stack, type Term } from '#logic';
import type { Deadline } from '../search/deadline.js';
import { isFlag } from '../search/fresh.js';
import type { Z3 } from './z3.js';

const OPERATORS: Readonly<Record<Relation, string>> = {
  '==': '=',
  '!=': 'distinct',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};

/** Z3's time limit is for each check, and is lowered once it would let a check end this long after the deadline. */
const TOLERATED_OVERRUN_MS = 100;

interface Scope {
  readonly constraints: Constraint[];
  /** How many of them Z3 has, if it has the scope at all. */
  sent?: number;
  /** How many variables were declared before it. */
  declared: number;
}

export class Session {
  private readonly scopes: Scope[] = [{ constraints: [], declared: 0 }];
  /** Z3 knows a variable by its position here, so that no name of the user's reaches it. */
  private readonly names: string[] = [];
  private readonly symbols = new Map<string, string>();
  private commands: string[] = [];
  private limitMs = Infinity;

  constructor(
    private readonly z3: Z3,
    private readonly deadline: Deadline,
  ) {}

  get constraints(): Constraint[] {
    return this.scopes.flatMap((scope) => scope.constraints);
  }

  /** Whether Z3 holds any of them. */
  get started(): boolean {
    return this.scopes[0]!.sent !== undefined;
  }

  add(constraint: Constraint): void {
    if (!isTrue(constraint)) this.scopes.at(-1)!.constraints.push(constraint);
  }

  push(): void {
    this.scopes.push({ constraints: [], declared: 0 });
  }

  pop(): void {
    const scope = this.scopes.pop()!;
    if (scope.sent === undefined) return;
    this.z3.run('(pop)');
    for (const name of this.names.splice(scope.declared)) this.symbols.delete(name);
  }

  /** Leaves Z3 as it was found. */
  close(): void {
    while (this.scopes.length > 0) this.pop();
  }

  /** Values for the variables of the constraints, or `undefined` if there are none. */
  check(): Stack | undefined {
    this.send();
    const remaining = this.deadline.remainingMs();
    if (this.limitMs > remaining + TOLERATED_OVERRUN_MS) {
      this.limitMs = Math.min(Math.ceil(remaining), 2 ** 31);
      this.commands.push(`(set-option :timeout ${this.limitMs})`);
    }
    const answer = this.flush('(check-sat)');
    if (answer === 'unsat') return undefined;
    if (answer === 'sat') return this.values();
    const reason = this.flush('(get-info :reason-unknown)');
    throw /cancel|timeout/.test(reason) ? this.deadline.expiry() : new Error(`Z3 gave up: ${reason}`);
  }

  private send(): void {
    for (const scope of this.scopes) {
      if (scope.sent === undefined) {
        scope.declared = this.names.length;
        scope.sent = 0;
        this.flush('(push)');
      }
      for (const constraint of scope.constraints.slice(scope.sent)) {
        const text = this.formula(constraint);
        this.commands.push(`(assert ${text})`);
      }
      scope.sent = scope.constraints.length;
    }
    this.flush('');
  }

  private flush(last: string): string {
    const text = this.commands.join('') + last;
    this.commands = [];
    return text === '' ? '' : this.z3.run(text).trim();
  }

  private values(): Stack {
    if (this.names.length === 0) return new Map();
    const output = this.flush(`(get-value (${[...this.symbols.values()].join(' ')}))`);
    const stack = new Map<string, bigint>();
    for (const [, position, negative, value] of output.matchAll(/\(v(\d+)\s+(\(-\s+)?(\d+|true|false)/g)) {
      const magnitude = value === 'true' ? 1n : value === 'false' ? 0n : BigInt(value!);
      stack.set(this.names[Number(position)]!, negative ? -magnitude : magnitude);
    }
    return stack;
  }

  private formula(constraint: Constraint): string {
    if (constraint.kind === 'not') return `(not ${this.formula(constraint.operand)})`;
    if (constraint.kind === 'compare') {
      const name = asVariable(constraint.left);
      if (name !== undefined && isFlag(name)) return this.symbol(name);
      return `(${OPERATORS[constraint.relation]} ${this.term(constraint.left)} ${this.term(constraint.right)})`;
    }
    if (isTrue(constraint) || isFalse(constraint)) return `${isTrue(constraint)}`;
    return `(${constraint.kind} ${constraint.operands.map((operand) => this.formula(operand)).join(' ')})`;
  }

  private term({ constant, summands }: Term): string {
    const parts = summands.map(({ coefficient, factor }) => {
      const text =
        typeof factor === 'string' ? this.symbol(factor) : `(mod ${this.term(factor.dividend)} ${factor.divisor})`;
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
      this.commands.push(`(declare-const ${symbol} ${isFlag(name) ? 'Bool' : 'Int'})`);
    }
    return symbol;
  }
}

function numeral(value: bigint): string {
  return value < 0n ? `(- ${-value})` : `${value}`;
}
