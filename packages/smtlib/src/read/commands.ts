// Runs a file's commands in turn. One that fails is reported, and leaves no query to the `check-sat`s that it affects.

import type { Claim, Origin, Predicates, Problem, WrittenQuery } from '#logic';
import { AssertionStack } from './assertions.js';
import { Budget } from './budget.js';
import { declareConst, declareFun, defineFun, defineFunRec, defineFunsRec, type Environment } from './definitions.js';
import { Refusal } from './refusal.js';
import { Signature, type Constant } from './signature.js';
import { declareDatatype, declareDatatypes, declareHeap, defineSort } from './sorts.js';
import { headOf, itemsOf, parse, sketch, symbolsIn, type Expression, type List } from './syntax.js';

export interface Commands {
  readonly predicates: Predicates;
  readonly checks: readonly WrittenCheck[];
  readonly problems: readonly Problem[];
}

export interface WrittenCheck extends Omit<Claim, 'query'> {
  readonly written: WrittenQuery | undefined;
  readonly modelRequests: ModelRequest[];
}

export interface ModelRequest {
  readonly constants: readonly Constant[];
  readonly origin: Origin;
}

export function readCommands(text: string, source: string): Commands {
  const { expressions, failure } = parse(text, source);
  const exit = expressions.findIndex((expression) => headOf(expression) === 'exit');
  const commands = exit < 0 ? expressions : expressions.slice(0, exit);
  const reader = new CommandReader(new Signature(constantSymbols(commands)), new Budget(text.length));
  reader.readAll(commands);
  if (failure && exit < 0) reader.report(failure);
  return reader;
}

/** After so many problems, the file is likely not SMT-LIB. */
const MOST_PROBLEMS = 100;

const DECLARATIONS = new Map<string, (command: List, environment: Environment) => void>([
  ['declare-const', (command, { signature }) => declareConst(command, signature)],
  ['declare-fun', (command, { signature }) => declareFun(command, signature)],
  ['declare-datatype', (command, { signature }) => declareDatatype(command, signature)],
  ['declare-datatypes', (command, { signature }) => declareDatatypes(command, signature)],
  ['declare-heap', (command, { signature }) => declareHeap(command, signature)],
  ['define-sort', (command, { signature }) => defineSort(command, signature)],
  ['define-fun', defineFun],
  ['define-fun-rec', defineFunRec],
  ['define-funs-rec', defineFunsRec],
]);

class CommandReader implements Commands, Environment {
  readonly predicates: Environment['predicates'] = new Map();
  readonly checks: WrittenCheck[] = [];
  readonly problems: Problem[] = [];

  private readonly stack = new AssertionStack(this);
  /** What `set-info` has said of the next `check-sat`. */
  private info: { status?: string; name?: string } = {};
  /** Since a command failed, it is not known what is asserted, or in which logic. */
  private lost = false;
  private unchecked: Origin | undefined;

  constructor(
    readonly signature: Signature,
    readonly budget: Budget,
  ) {}

  readAll(commands: readonly Expression[]): void {
    let failures = 0;
    for (const command of commands) {
      this.budget.startCommand(command.origin);
      const undeclare = this.signature.mark();
      try {
        this.read(command);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        undeclare();
        this.report(error);
        this.recover(command, error);
        if (this.budget.isExhausted) return;
        if (error.code !== 'consequence' && ++failures === MOST_PROBLEMS) {
          const message = `After ${MOST_PROBLEMS} errors, the rest of this file is not read.`;
          return this.report(new Refusal('too-large', message, command.origin));
        }
      }
    }
    if (this.unchecked && this.checks.length === 0) {
      const message = 'Nothing is decided, as no `(check-sat)` follows.';
      this.problems.push({ severity: 'warning', code: 'no-check-sat', message, origin: this.unchecked });
    }
  }

  report({ code, message, origin }: Refusal): void {
    if (code !== 'consequence') this.problems.push({ severity: 'error', code, message, origin });
  }

  private read(command: Expression): void {
    const head = headOf(command);
    if (command.kind !== 'list' || head === undefined) {
      const message = `Expected a command, such as \`(assert …)\`, but found \`${sketch(command)}\`.`;
      throw new Refusal('syntax-error', message, command.origin);
    }
    const declare = DECLARATIONS.get(head);
    if (declare) return declare(command, this);
    switch (head) {
      case 'set-logic':
        return checkLogic(command);
      case 'set-option':
        return;
      case 'set-info':
        return this.setInfo(command);
      case 'assert':
        this.unchecked = command.origin;
        return this.stack.assert(command);
      case 'push':
        return this.stack.push(command);
      case 'pop':
        return this.stack.pop(command);
      case 'check-sat':
        return this.checkSat(command);
      case 'get-model':
        return this.getModel(command);
      default:
        throw new Refusal(
          'unsupported',
          `The command \`${sketch(command.items[0]!)}\` is not supported.`,
          command.origin,
        );
    }
  }

  private recover(command: Expression, { code }: Refusal): void {
    const head = headOf(command) ?? '';
    if (/^(declare|define)-/.test(head)) {
      for (const symbol of symbolsIn(command)) this.signature.suspects.add(symbol);
      if (code === 'duplicate-name' || head === 'declare-heap') this.stack.spoil();
    } else if (head === 'assert') this.stack.spoil();
    else if (!/^(get-|check-sat|echo$|set-info$)/.test(head)) this.lost = true;
  }

  private setInfo({ items: [, keyword, value] }: List): void {
    const key = keyword && sketch(keyword);
    if (key === ':name' && value?.kind === 'symbol') this.info.name = value.text;
    if (key !== ':status') return;
    const status = value && sketch(value).replaceAll('"', '');
    if (status === 'sat' || status === 'unsat' || status === 'unknown') this.info.status = status;
    else throw new Refusal('syntax-error', 'A `:status` is `sat`, `unsat` or `unknown`.', (value ?? keyword)!.origin);
  }

  private checkSat(command: List): void {
    const { origin, items } = command;
    const { status, name } = this.info;
    const kind = this.stack.deniesHeap ? 'entail' : 'sat';
    const expected = status === 'sat' || status === 'unsat' ? CLAIMS[kind][status] : undefined;
    let written: WrittenQuery | undefined;
    try {
      itemsOf(command, '(check-sat)', 1);
      const query = this.lost ? undefined : this.stack.query(origin);
      this.problems.push(...(query?.problems ?? []));
      written = query?.written;
    } finally {
      this.checks.push({ name, kind, expected, written, origin, nameOrigin: items[0]!.origin, modelRequests: [] });
      this.info = {};
      this.unchecked = undefined;
    }
  }

  private getModel({ origin }: List): void {
    const check = this.unchecked ? undefined : this.checks.at(-1);
    if (!check) throw new Refusal('syntax-error', '`get-model` must follow a `check-sat`.', origin);
    const constants = this.signature.constants();
    this.budget.spend(constants.length, origin);
    check.modelRequests.push({ constants, origin });
  }
}

const CLAIMS = {
  sat: { sat: 'sat', unsat: 'unsat' },
  entail: { sat: 'invalid', unsat: 'valid' },
} as const;

function checkLogic(command: List): void {
  const [, logic] = itemsOf(command, '(set-logic QF_SLAH)', 2) as [Expression, Expression];
  if (sketch(logic) === 'QF_SLAH') return;
  throw new Refusal('unsupported', `The logic \`${sketch(logic)}\` is not supported, only \`QF_SLAH\`.`, logic.origin);
}

function constantSymbols(commands: readonly Expression[]): Set<string> {
  const symbols = new Set<string>();
  for (const command of commands) {
    const head = headOf(command);
    const name = head === 'declare-const' || head === 'declare-fun' ? (command as List).items[1] : undefined;
    if (name?.kind === 'symbol') symbols.add(name.text);
  }
  return symbols;
}
