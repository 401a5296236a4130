// Expressions to values, with `let` and macros written out.

import { constant, FALSE, LIMITS, times, variable, type Origin } from '#logic';
import { STEP_COST, type Budget } from './budget.js';
import { OPERATORS, type Operator } from './operators.js';
import { pure, quantify, spatial } from './proposition.js';
import { checkArity, Refusal } from './refusal.js';
import { arityOf, pairsOf, type Declaration, type Parameter, type Signature } from './signature.js';
import { headOf, itemsOf, labelsOf, shortForm, type Expression, type List, type Token } from './syntax.js';
import { isTheoryFunction } from './theories.js';
import { asProposition, asTerm, BOOL, checkSort, measure, numeric, placeAt, refresh, type Value } from './value.js';

/** Serves one command. */
export class Evaluator {
  /** The names of the constants that the expressions mention. */
  readonly mentioned = new Set<string>();
  /** How many `exists` and parameter lists are around the expression at hand. */
  private binders = 0;
  /** How many calls of macros are being written out. The labels in a macro were declared with its definition. */
  private expansions = 0;

  constructor(
    private readonly signature: Signature,
    private readonly budget: Budget,
  ) {}

  /** In the body of a definition, each parameter stands for itself. */
  evaluate(expression: Expression, parameters: readonly Parameter[] = []): Value {
    const scope: Scope = new Map();
    for (const parameter of parameters) this.bind(scope, parameter.symbol, placeholder(parameter));
    this.binders = parameters.length > 0 ? 1 : 0;
    return this.visit(expression, scope, 0);
  }

  private visit(outer: Expression, scope: Scope, depth: number): Value {
    checkDepth(depth, outer.origin);
    this.budget.spend(STEP_COST, outer.origin);
    if (outer.kind !== 'list') return this.visitToken(outer, scope, depth);
    const head = headOf(outer);
    return head === 'let' || head === '!'
      ? this.visitWrapped(outer, scope, depth)
      : this.visitList(outer, scope, depth);
  }

  /** A chain of `let` and `!` counts as one level, however long it is. */
  private visitWrapped(outer: List, scope: Scope, depth: number): Value {
    const bound: string[] = [];
    const annotations: List[] = [];
    let expression: Expression = outer;
    for (let head = headOf(outer); head === 'let' || head === '!'; head = headOf(expression)) {
      const { items } = expression as List;
      if (head === '!') {
        annotations.push(expression as List);
        expression = items[1] ?? itemsOf(expression, '(! TERM :KEYWORD …)', 2)[1]!;
      } else {
        const [, bindings, body] = itemsOf(expression, '(let ((NAME TERM) …) BODY)', 3);
        const pairs = pairsOf(bindings!, 'TERM');
        const values = pairs.map(([, term]) => this.visit(term, scope, depth + 1));
        for (const [index, [{ text }]] of pairs.entries()) bound.push(this.bind(scope, text, values[index]!));
        expression = body!;
      }
    }
    const value =
      expression.kind === 'list' ? this.visitList(expression, scope, depth) : this.visitToken(expression, scope, depth);
    for (const symbol of bound) scope.get(symbol)!.pop();
    if (this.expansions === 0) for (const annotation of annotations) this.declareLabels(annotation, value);
    return value;
  }

  private declareLabels(annotation: List, value: Value): void {
    const label = { value: this.binders === 0 ? value : undefined, mentioned: this.mentioned };
    for (const symbol of labelsOf(annotation)) this.signature.declareLabel(symbol, label);
  }

  private visitToken(token: Token, scope: Scope, depth: number): Value {
    const { kind, text, origin } = token;
    if (kind === 'numeral') return numeric(constant(BigInt(text)), origin);
    if (kind !== 'symbol') {
      throw new Refusal(
        'unsupported',
        `\`${shortForm(token)}\` is not supported: numbers are decimal integers.`,
        origin,
      );
    }
    const binding = scope.get(text)?.at(-1);
    if (binding) return this.copy(binding, origin, depth);
    const declaration = this.signature.lookUp(text, false);
    if (declaration) return this.call(token, declaration, NO_OPERANDS, origin, depth);
    if (text === 'true' || text === 'false') return pure(text === 'true' ? [] : [FALSE], origin);
    if (text === 'emp' || text === 'sep.emp') return spatial([], origin);
    if (/^-\d+$/.test(text)) return numeric(constant(BigInt(text)), origin);
    return this.visitLabel(token, depth);
  }

  private visitLabel(token: Token, depth: number): Value {
    const label = this.signature.labelOf(token.text);
    if (!label) throw this.unknown(token);
    const { value, mentioned } = label;
    if (!value) {
      const message = `\`${shortForm(token)}\` is given by \`:named\` twice, or under a binder, which is not supported.`;
      throw new Refusal('unsupported', message, token.origin);
    }
    this.budget.spend(mentioned.size, token.origin);
    for (const name of mentioned) this.mentioned.add(name);
    return placeAt(this.copy({ value, ...measure(value) }, token.origin, depth), token.origin);
  }

  /** The value for one use of a name. */
  private copy(binding: Binding, origin: Origin, depth: number): Value {
    checkDepth(depth + binding.depth, origin);
    this.budget.spend(binding.size, origin);
    return { ...refresh(binding.value, (local) => this.signature.freshLocal(local)), origin };
  }

  private visitList(list: List, scope: Scope, depth: number): Value {
    const { items, origin } = list;
    const head = items[0];
    if (head?.kind !== 'symbol')
      throw new Refusal('unsupported', `\`${shortForm(list, 2)}\` is not supported.`, origin);
    if (head.text === 'exists') return this.visitExists(list, scope, depth);
    if (head.text === '_' || head.text === 'as') {
      const second = items[1];
      if (second?.kind !== 'symbol' || (second.text !== 'emp' && second.text !== 'sep.emp')) {
        throw new Refusal('unsupported', `\`${shortForm(list)}\` is not supported.`, origin);
      }
      for (const sort of items.slice(2)) this.signature.sortOf(sort);
      return spatial([], origin);
    }
    const operator = OPERATORS.get(head.text);
    if (operator && !(operator.mayBeRedeclared && this.isFunction(head))) {
      const operands = mergedOperands(list, operator).map(({ expression, negated }) => {
        const value = this.visit(expression, scope, depth + 1);
        return negated ? numeric(times(-1n, asTerm(value)), value.origin) : value;
      });
      return operator.apply(operands, { origin, budget: this.budget, cellSort: this.signature.cellSort });
    }
    const declaration = this.signature.lookUp(head.text, true);
    if (scope.get(head.text)?.length && (!declaration || arityOf(declaration) === 0)) {
      throw new Refusal('wrong-arity', `\`${shortForm(head)}\` is a variable here, and no function.`, origin);
    }
    if (!declaration) throw this.unknown(head);
    const operands = items.slice(1).map((item) => this.visit(item, scope, depth + 1));
    return this.call(head, declaration, operands, origin, depth);
  }

  private isFunction({ text }: Token): boolean {
    const declaration = this.signature.lookUp(text, true);
    return declaration !== undefined && arityOf(declaration) > 0;
  }

  private visitExists(list: List, scope: Scope, depth: number): Value {
    const [, binders, body] = itemsOf(list, '(exists ((NAME SORT) …) FORMULA)', 3);
    const locals = this.signature.parametersOf(binders!);
    for (const local of locals) {
      if (local.sort === BOOL)
        throw new Refusal('unsupported', 'An `exists` over `Bool` is not supported.', local.origin);
      this.bind(scope, local.symbol, placeholder(local));
    }
    this.binders++;
    const value = asProposition(this.visit(body!, scope, depth + 1));
    this.binders--;
    for (const { symbol } of locals) scope.get(symbol)!.pop();
    return quantify(locals, value, list.origin);
  }

  private call(name: Token, callee: Declaration, operands: readonly Value[], origin: Origin, depth: number): Value {
    const count = arityOf(callee);
    if (operands.length !== count) checkArity(shortForm(name), operands.length, [count, count], origin);
    switch (callee.kind) {
      case 'constant':
        this.mentioned.add(callee.name);
        return numeric(callee.term, origin, callee.sort);
      case 'cast':
        return numeric(asTerm(operands[0]!, callee.from), origin, callee.to);
      case 'predicate': {
        const terms = callee.parameters.map(({ sort }, index) => asTerm(operands[index]!, sort));
        return spatial([{ kind: 'call', predicate: callee.id, arguments: terms, bounds: [], origin }], origin);
      }
      case 'macro': {
        const scope: Scope = new Map();
        for (const [index, { symbol, sort }] of callee.parameters.entries()) {
          checkSort(operands[index]!, sort);
          this.bind(scope, symbol, operands[index]!);
        }
        return placeAt(this.expand(callee.body, scope, origin, depth), origin);
      }
    }
  }

  /** The body was accepted where it was defined, so whatever goes wrong in it now is the call's fault. */
  private expand(body: Expression, scope: Scope, call: Origin, depth: number): Value {
    this.expansions++;
    try {
      return this.visit(body, scope, depth + 1);
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(error.code, error.message, call) : error;
    } finally {
      this.expansions--;
    }
  }

  private bind(scope: Scope, symbol: string, value: Value): string {
    const binding = { value, ...measure(value) };
    const shadowed = scope.get(symbol);
    if (shadowed) shadowed.push(binding);
    else scope.set(symbol, [binding]);
    return symbol;
  }

  private unknown(name: Token): Refusal {
    if (OPERATORS.has(name.text)) return new Refusal('wrong-arity', `\`${name.text}\` needs arguments.`, name.origin);
    if (!isTheoryFunction(name.text)) return this.signature.undeclared(name);
    return new Refusal('unsupported', `\`${shortForm(name)}\` is not supported.`, name.origin);
  }
}

const NO_OPERANDS: readonly Value[] = [];

/** For each symbol, its bindings from the outermost in. */
type Scope = Map<string, Binding[]>;

interface Binding {
  readonly value: Value;
  readonly size: number;
  readonly depth: number;
}

interface Operand {
  readonly expression: Expression;
  readonly negated: boolean;
}

function checkDepth(depth: number, origin: Origin): void {
  if (depth <= LIMITS.nesting) return;
  throw new Refusal('too-deep', `This is nested more than ${LIMITS.nesting} levels deep.`, origin);
}

function placeholder({ id, sort, origin }: Parameter): Value {
  return sort === BOOL ? pure([], origin) : numeric(variable(id), origin, sort);
}

/** The operands of `(+ a (- b c))` are `a`, `b` and a negated `c`. */
function mergedOperands(application: List, { family }: Operator): Operand[] {
  const merged: Operand[] = [];
  const pending: Operand[] = [{ expression: application, negated: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { expression, negated } = next;
    const head = headOf(expression) ?? '';
    const operator = expression.kind === 'list' ? OPERATORS.get(head) : undefined;
    if (expression !== application && (family === undefined || operator?.family !== family)) {
      merged.push(next);
      continue;
    }
    const { items, origin } = expression as List;
    checkArity(head, items.length - 1, operator!.arity, origin);
    for (let index = items.length - 1; index > 0; index--) {
      const subtracted = head === '-' && (index > 1 || items.length === 2);
      pending.push({ expression: items[index]!, negated: negated !== subtracted });
    }
  }
  return merged;
}
