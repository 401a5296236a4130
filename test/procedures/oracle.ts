// An oracle for procedures. It runs their syntax trees as docs/procedures.md says, and shares only the parser and the reading
// of formulas with the product.
//
// A callee's body is run, on the part that its `requires` describes. Where several parts fit a call or a loop, the verifier may
// take any, so a state fails only if it does with each.

import type { ObligationKind } from '#logic';
import type * as ast from '../../packages/language/src/generated/ast.js';
import { spanOf } from '../../packages/language/src/parser/nodes.js';
import { ownName, type Clause, type Declared, type Source } from './source.js';
import { isModel, smallStates, somePart, type Cells, type State } from './states.js';

export type Outcome =
  | { readonly kind: 'returns'; readonly result: number; readonly cells: Cells }
  /** `at` is the offset of the statement in the file. */
  | { readonly kind: 'fails'; readonly obligation: ObligationKind; readonly at: number }
  /** It goes on for too long, meets what `word` assumes away, or a callee breaks its own contract. */
  | { readonly kind: 'stops' };

/** Sees the state before each statement of the outermost call, with the names in scope. */
export type Watch = (at: number, state: State, names: readonly string[]) => void;

const MOST_STATEMENTS = 400;
const entries = new WeakMap<Clause, Map<string, State[]>>();

export function entryStates(source: Source, name: string): State[] {
  const procedure = source.find('Procedure', name)!;
  const requires = requiresOf(source, procedure);
  const names = [...source.variables, ...namesOf(procedure).map(ownName)];
  if (!entries.has(requires)) entries.set(requires, new Map());
  const [known, key] = [entries.get(requires)!, `${source.ceiling} ${names}`];
  if (!known.has(key)) known.set(key, smallStates(requires, names, source.ceiling));
  return known.get(key)!;
}

export function mayEnter(source: Source, name: string, state: State): boolean {
  const procedure = source.find('Procedure', name)!;
  const values = [...source.variables, ...procedure.tree.parameters.map((one) => ownName(one.name))];
  return values.every((one) => state.stack.get(one)! < source.ceiling) && isModel(state, requiresOf(source, procedure));
}

/** The watch sees only the first choice of parts. */
export function run(source: Source, name: string, state: State, watch?: Watch): Outcome {
  const procedure = source.find('Procedure', name)!;
  const choices: Choice[] = [];
  let first: Outcome | undefined;
  do {
    const shared = { source, stack: state.stack, choices, made: 0, fuel: MOST_STATEMENTS };
    const own = new Map(namesOf(procedure).map((one) => [one, state.stack.get(ownName(one))!]));
    const outcome = new Activation(shared, procedure, own, new Map(state.cells), true, first ? undefined : watch).run();
    if (outcome.kind !== 'fails') return outcome;
    first ??= outcome;
    while (choices.length > 0 && ++choices.at(-1)!.taken === choices.at(-1)!.count) choices.pop();
  } while (choices.length > 0);
  return first;
}

interface Choice {
  taken: number;
  readonly count: number;
}

/** What all the calls of one run have in common. */
interface Shared {
  readonly source: Source;
  readonly stack: State['stack'];
  readonly choices: Choice[];
  made: number;
  fuel: number;
}

/** One that does not vary is a constant operand, which need not be in range. */
interface Value {
  readonly number: number;
  readonly varies: boolean;
}

type Exit = 'next' | 'break' | 'continue' | { readonly result: number };

/** Thrown to end a run. */
class Ending {
  constructor(readonly outcome: Outcome) {}
}

class Activation {
  private readonly scopes: Map<string, number>[];
  private at = 0;

  constructor(
    private readonly shared: Shared,
    private readonly procedure: Declared,
    own: Map<string, number>,
    /** Without what loops have set aside. */
    private readonly cells: Cells,
    /** Only that call has values for its `forall` names, and so can check its formulas. */
    private readonly isOutermost = false,
    private readonly watch?: Watch,
  ) {
    this.scopes = [own];
  }

  run(): Outcome {
    const { body, ensures } = this.procedure.tree;
    if (!body) return { kind: 'stops' };
    try {
      const exit = this.block(body);
      if (exit === 'next') this.at = this.procedure.start + spanOf(body).end - 1;
      const result = typeof exit === 'object' ? exit.result : 0;
      this.scopes.push(new Map([['result', result]]));
      this.demand(!this.isOutermost || isModel(this.state(), this.clause(ensures)), 'ensures');
      return { kind: 'returns', result, cells: this.cells };
    } catch (error) {
      if (error instanceof Ending) return error.outcome;
      throw error;
    }
  }

  private block(node: ast.Block | ast.Statement | undefined): Exit {
    this.scopes.push(new Map());
    let exit: Exit = 'next';
    for (const statement of !node ? [] : node.$type === 'Block' ? node.statements : [node]) {
      exit = this.statement(statement);
      if (exit !== 'next') break;
    }
    this.scopes.pop();
    return exit;
  }

  private statement(node: ast.Statement): Exit {
    this.reach(node);
    this.watch?.(this.at, this.state(), this.names());
    switch (node.$type) {
      case 'Let':
        this.scopes.at(-1)!.set(node.binder.name, this.checked(node.value));
        return 'next';
      case 'Effect':
        if (node.value) this.assign(node, node.value);
        else this.term(node.target);
        return 'next';
      case 'If':
        return this.block((this.holds(node.condition.constraint) ? node.whenTrue : node.whenFalse)?.content);
      case 'While':
        return this.loop(node);
      case 'Jump':
        return node.keyword;
      case 'Return':
        return { result: node.value ? this.checked(node.value) : 0 };
      case 'Assert':
        this.demand(!this.isOutermost || somePart(this.state(), this.clause(node.claim), [], () => true), 'assert');
        return 'next';
    }
  }

  private loop(node: ast.While): Exit {
    const invariant = this.isOutermost ? this.clause(node.invariant) : undefined;
    const part = invariant ? this.choosePart(this.state(), invariant, [], 'invariant') : [...this.cells.keys()];
    const aside = [...this.cells].filter(([address]) => !part.includes(address));
    for (const [address] of aside) this.cells.delete(address);
    const measure = () => (invariant && node.measure ? this.term(node.measure, this.lookUp, false).number : undefined);
    let exit: Exit = 'next';
    while (this.holds(node.condition.constraint)) {
      const before = measure();
      exit = this.block(node.body);
      if (exit === 'break' || typeof exit === 'object') break;
      this.reach(node);
      this.demand(!invariant || isModel(this.state(), invariant), 'invariant');
      if (before !== undefined) this.demand(0 <= measure()! && measure()! < before, 'decreases');
    }
    for (const [address, value] of aside) this.cells.set(address, value);
    return typeof exit === 'object' ? exit : 'next';
  }

  private assign({ target: written, operator }: ast.Effect, value: ast.Term): void {
    const target = bare(written);
    const address = target.$type === 'Reference' ? undefined : this.address(target as ast.Read | ast.Indexed);
    const get = (): number => (address === undefined ? this.term(target).number : this.read(address));
    // No call comes between the read of a place and its write.
    const early = operator === '=' || this.calleeOf(bare(value)) ? undefined : get();
    const operand = this.term(value);
    const number = this.inRange(
      operator === '='
        ? operand.number
        : this.operate({ number: early ?? get(), varies: true }, operator![0], operand, true).number,
    );
    if (target.$type === 'Reference') this.scopes.findLast((one) => one.has(target.name))!.set(target.name, number);
    else {
      this.demand(this.cells.has(address!), 'access');
      this.cells.set(address!, number);
    }
  }

  private call(callee: Declared, written: readonly ast.Term[]): number {
    const { shared } = this;
    const values = written.map((one) => this.term(one).number).map((number) => this.inRange(number));
    const own = new Map(callee.tree.parameters.map(({ name }, index) => [name, values[index]]));
    const ghosts = callee.tree.ghosts.map(({ name }) => ownName(name));
    const part = this.choosePart(this.state([own]), requiresOf(shared.source, callee), ghosts, 'requires');
    const outcome = new Activation(shared, callee, own, new Map(part.map((at) => [at, this.cells.get(at)!]))).run();
    if (outcome.kind !== 'returns') throw new Ending({ kind: 'stops' });
    for (const [address, value] of outcome.cells) this.cells.set(address, value);
    return outcome.result;
  }

  private choosePart(state: State, clause: Clause, open: readonly string[], obligation: ObligationKind): number[] {
    const parts = new Map<string, number[]>();
    somePart(state, clause, open, (part) => !parts.set(part.toSorted().join(), [...part]));
    this.demand(parts.size > 0, obligation);
    const { taken } = (this.shared.choices[this.shared.made++] ??= { taken: 0, count: parts.size });
    return [...parts.values()][taken];
  }

  private holds(node: ast.Constraint): boolean {
    switch (node.$type) {
      case 'And':
        return node.operands.every((one) => this.holds(one));
      case 'Or':
        return node.operands.some((one) => this.holds(one));
      case 'Not':
        return !this.holds(node.operand);
      case 'EnclosedConstraint':
        return this.holds(node.operand);
      case 'Truth':
        return node.value === 'true';
      case 'Chain': {
        let right = this.operand(this.term(node.operands[0]));
        return node.relations.every((relation, index) => {
          const left = right;
          right = this.operand(this.term(node.operands[index + 1]));
          return RELATIONS[relation](left, right);
        });
      }
    }
  }

  /** `lookUp` gives the names other than the file's. A term of a formula is not `isCode`, and has no range to keep. */
  private term(node: ast.Term, lookUp = this.lookUp, isCode = true): Value {
    const { source, stack } = this.shared;
    const inner = (one: ast.Term): Value => this.term(one, lookUp, isCode);
    switch (node.$type) {
      case 'Numeral':
        return { number: Number(node.digits), varies: false };
      case 'Unbounded':
        throw new Error('`inf` is no value');
      case 'Reference': {
        const own = lookUp(node.name);
        const constant = own ? undefined : source.find('Constant', node.name);
        if (constant) return this.term(constant.tree.value, () => undefined, false);
        return own ?? { number: stack.get(node.name)!, varies: true };
      }
      case 'EnclosedTerm':
        return inner(node.operand);
      case 'Negative':
      case 'Complement': {
        const { number, varies } = inner(node.operand);
        return { number: (node.$type === 'Negative' ? 0 : -1) - number, varies };
      }
      case 'Read':
      case 'Indexed':
        return { number: this.read(this.address(node)), varies: true };
      case 'Application': {
        const callee = this.calleeOf(node);
        if (callee) return { number: this.call(callee, node.arguments), varies: true };
        const { parameters, value } = source.find('Fun', node.callee.name)!.tree;
        const values = node.arguments.map(inner);
        return this.term(value, (name) => values[parameters.findIndex((one) => one.name === name)], isCode);
      }
      default:
        return node.operators.reduce(
          (left: Value, operator, index) => this.operate(left, operator, inner(node.operands[index + 1]), isCode),
          inner(node.operands[0]),
        );
    }
  }

  private operate(left: Value, operator: string, right: Value, isCode: boolean): Value {
    if (isCode && ['/', '%', '>>', '&', '|', '^'].includes(operator))
      for (const one of [left, right]) this.operand(one);
    return { number: OPERATORS[operator](left.number, right.number), varies: left.varies || right.varies };
  }

  private address(node: ast.Read | ast.Indexed): number {
    if (node.$type === 'Read') {
      const address = this.checked(node.operand);
      return node.operator === '**' ? this.read(address) : address;
    }
    return node.indices.reduce(
      (base, { offset }, index) => this.inRange((index > 0 ? this.read(base) : base) + this.term(offset).number),
      this.term(node.base).number,
    );
  }

  private read(address: number): number {
    this.demand(this.cells.has(address), 'access');
    if (this.cells.get(address)! >= this.shared.source.ceiling) throw new Ending({ kind: 'stops' });
    return this.cells.get(address)!;
  }

  private checked(node: ast.Term): number {
    return this.inRange(this.term(node).number);
  }

  private operand({ number, varies }: Value): number {
    return varies ? this.inRange(number) : number;
  }

  private inRange(number: number): number {
    this.demand(0 <= number && number < this.shared.source.ceiling, 'range');
    if (!Number.isSafeInteger(number)) throw new Ending({ kind: 'stops' });
    return number;
  }

  private demand(isMet: boolean, obligation: ObligationKind): void {
    if (!isMet) throw new Ending({ kind: 'fails', obligation, at: this.at });
  }

  private reach(node: ast.Statement): void {
    if (--this.shared.fuel < 0) throw new Ending({ kind: 'stops' });
    this.at = this.procedure.start + spanOf(node).start;
  }

  private readonly lookUp = (name: string): Value | undefined => {
    const number = this.scopes.findLast((scope) => scope.has(name))?.get(name);
    return number === undefined ? undefined : { number, varies: true };
  };

  private calleeOf(node: ast.Term): Declared | undefined {
    return node.$type === 'Application' ? this.shared.source.find('Procedure', node.callee.name) : undefined;
  }

  private names(): string[] {
    return [...new Set(this.scopes.flatMap((scope) => [...scope.keys()]))];
  }

  private state(scopes = this.scopes): State {
    const stack = new Map(this.shared.stack);
    for (const scope of scopes) for (const [name, value] of scope) stack.set(ownName(name), value);
    return { stack, cells: this.cells };
  }

  private clause(node: ast.Choice | undefined): Clause {
    return this.shared.source.clause(textOf(node, this.procedure), this.names());
  }
}

const RELATIONS: Record<string, (left: number, right: number) => boolean> = {
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

const OPERATORS: Record<string, (left: number, right: number) => number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => Math.floor(left / right),
  '%': (left, right) => left - right * Math.floor(left / right),
  '<<': (left, right) => left * 2 ** right,
  '>>': (left, right) => Math.floor(left / 2 ** right),
  '&': (left, right) => Number(BigInt(left) & BigInt(right)),
  '|': (left, right) => Number(BigInt(left) | BigInt(right)),
  '^': (left, right) => Number(BigInt(left) ^ BigInt(right)),
};

export function namesOf({ tree }: Declared): string[] {
  return [...tree.parameters, ...tree.ghosts].map(({ name }) => name);
}

function requiresOf(source: Source, procedure: Declared): Clause {
  return source.clause(textOf(procedure.tree.requires, procedure), namesOf(procedure));
}

function textOf(node: ast.Choice | undefined, { text }: Declared): string {
  return node ? text.slice(spanOf(node).start, spanOf(node).end) : 'emp';
}

function bare(node: ast.Term): ast.Term {
  return node.$type === 'EnclosedTerm' ? bare(node.operand) : node;
}
