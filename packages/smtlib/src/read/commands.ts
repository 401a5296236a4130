// Runs a script's commands in turn. One that fails is reported, and leaves no query to the `check-sat`s that it affects.

import type { Origin, Problem } from '#logic';
import { AssertionStack, type Assertions } from './assertions.js';
import { Budget } from './budget.js';
import { declareConst, declareFun, defineFun, defineFunRec, defineFunsRec, type Environment } from './definitions.js';
import { Parser } from './parser.js';
import { Refusal } from './refusal.js';
import {
  asksForAnswer,
  echo,
  errorResponse,
  getInfo,
  getModel,
  getValue,
  reply,
  type CheckCommand,
  type ScriptRequest,
} from './requests.js';
import { Signature } from './signature.js';
import { declareDatatype, declareDatatypes, declareHeap, defineSort } from './sorts.js';
import { headOf, itemsOf, labelsIn, shortForm, symbolsIn, type Expression, type List } from './syntax.js';

/** What a piece of a script holds. There is one of the `checks` for each request of the kind `check`. */
export interface Commands {
  readonly checks: CheckCommand[];
  readonly requests: ScriptRequest[];
  readonly problems: Problem[];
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

/** What `reset` forgets, besides the assertions and declarations. */
interface State {
  /** What `set-info` has said of the next `check-sat`. */
  info: { status?: CheckCommand['status']; name?: string };
  /** The logic has been set, or the user has been warned that it is not. */
  isLogicSettled?: boolean;
  /** The option `:print-success`, with which every command asks for an answer. */
  printsSuccess?: boolean;
  /** Since a command failed, it is not known what is asserted, or in which logic. */
  isUncertain?: boolean;
  latestCheck?: CheckCommand;
  hasAssertedSinceCheck?: boolean;
}

export class CommandReader implements Environment {
  readonly signature = new Signature();
  readonly budget = new Budget();
  readonly predicates: Environment['predicates'] = new Map();
  hasExited = false;

  private readonly parser: Parser;
  private readonly stack = new AssertionStack(this);
  private state: State = { info: {} };
  private found: Commands = { checks: [], requests: [], problems: [] };
  private failures = 0;
  /** Once it is set, commands are no longer run: those that ask for an answer fail for this reason. */
  private reasonToGiveUp: string | undefined;
  private hasChecked = false;
  private latestAssertion: Origin | undefined;
  private latestCommand: Origin;

  /** `source` goes into every origin. */
  constructor(source: string) {
    this.parser = new Parser(source);
    this.latestCommand = { source, start: 0, end: 0 };
  }

  /** Runs the commands that this piece of the text completes. */
  read(piece: string, isLast: boolean): Commands {
    const commands = this.parser.parse(piece, isLast);
    this.found = { checks: [], requests: [], problems: [] };
    this.budget.allowFor(piece.length);
    this.signature.reserveNames(constantSymbols(commands));
    for (const command of commands) {
      if (this.hasExited) break;
      if (command instanceof Refusal) {
        this.state.isUncertain = true;
        this.report(command);
      } else this.attempt(command);
    }
    if ((isLast || this.hasExited) && !this.hasChecked && this.failures === 0) {
      const message = 'Nothing is decided, as there is no `(check-sat)`.';
      this.warn('no-check-sat', message, this.latestAssertion ?? this.latestCommand);
    }
    return this.found;
  }

  private attempt(command: Expression): void {
    const name = headOf(command) ?? '';
    const undeclare = this.signature.mark();
    const printedSuccess = this.state.printsSuccess;
    this.latestCommand = command.origin;
    this.budget.startCommand(command.origin);
    try {
      const request = this.run(command);
      if (request) this.found.requests.push(request);
      else if (name === 'reset' ? printedSuccess : this.state.printsSuccess) this.found.requests.push(reply('success'));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      undeclare();
      this.report(error);
      this.recover(command, error);
      if (name.startsWith('check-sat')) this.found.requests.push(this.check(command as List, undefined));
      else if (asksForAnswer(name) || printedSuccess) {
        this.found.requests.push(reply(error.code === 'unsupported' ? 'unsupported' : errorResponse(error.message)));
      }
    }
  }

  /** Gives what the command asks for, if anything. */
  private run(command: Expression): ScriptRequest | void {
    const name = headOf(command);
    this.hasExited = name === 'exit';
    if (this.hasExited) return;
    if (this.reasonToGiveUp) throw new Refusal('consequence', this.reasonToGiveUp, command.origin);
    if (command.kind !== 'list' || name === undefined) {
      const message = `Expected a command, such as \`(assert …)\`, but found \`${shortForm(command)}\`.`;
      throw new Refusal('syntax-error', message, command.origin);
    }
    const declare = DECLARATIONS.get(name);
    if (declare) return declare(command, this);
    switch (name) {
      case 'set-logic':
        return this.setLogic(command);
      case 'set-option':
        return this.setOption(command);
      case 'set-info':
        return this.setInfo(command);
      case 'assert':
        this.latestAssertion = command.origin;
        this.state.hasAssertedSinceCheck = true;
        return this.stack.assert(itemsOf(command, '(assert FORMULA)', 2)[1]!);
      case 'push':
        return this.stack.push(command);
      case 'pop':
        return this.stack.pop(command);
      case 'reset-assertions':
        return this.stack.clear();
      case 'reset':
        return this.reset();
      case 'check-sat':
        itemsOf(command, '(check-sat)', 1);
        return this.check(command, this.stack.current);
      case 'check-sat-assuming': {
        const [, assumptions] = itemsOf(command, '(check-sat-assuming (FORMULA …))', 2);
        return this.check(command, this.stack.assuming(itemsOf(assumptions!, '(FORMULA …)')));
      }
      case 'get-model':
      case 'get-value':
        if (!this.state.latestCheck || this.state.hasAssertedSinceCheck) {
          throw new Refusal('syntax-error', `\`${name}\` must follow a \`check-sat\`.`, command.origin);
        }
        return name === 'get-model' ? getModel(command, this) : getValue(command, this);
      case 'get-info':
        return getInfo(command);
      case 'echo':
        return echo(command);
      default: {
        const message = `The command \`${shortForm(command.items[0]!)}\` is not supported.`;
        throw new Refusal('unsupported', message, command.origin);
      }
    }
  }

  private report({ code, message, origin }: Refusal): void {
    if (code === 'consequence' || this.reasonToGiveUp) return;
    this.found.problems.push({ severity: 'error', code, message, origin });
    this.failures++;
    if (this.budget.isExhausted) this.reasonToGiveUp = message;
    else if (this.failures === MOST_PROBLEMS) {
      this.reasonToGiveUp = `After ${MOST_PROBLEMS} errors, the rest of this file is not read.`;
      this.found.problems.push({ severity: 'error', code: 'too-large', message: this.reasonToGiveUp, origin });
    }
  }

  private warn(code: string, message: string, origin: Origin): void {
    this.found.problems.push({ severity: 'warning', code, message, origin });
  }

  /** Keeps later commands from relying on what the failed one would have done. */
  private recover(command: Expression, { code }: Refusal): void {
    const name = headOf(command) ?? '';
    const isDeclaration = /^(declare|define)-/.test(name);
    this.signature.excuse(isDeclaration ? symbolsIn(command) : labelsIn(command));
    if (isDeclaration) {
      if (code === 'duplicate-name' || name === 'declare-heap') this.stack.markFaulty();
    } else if (name === 'assert') this.stack.markFaulty();
    else if (!asksForAnswer(name) && name !== 'set-info') this.state.isUncertain = true;
  }

  private setLogic(command: List): void {
    this.state.isLogicSettled = true;
    const logic = itemsOf(command, '(set-logic QF_SLAH)', 2)[1]!;
    if (shortForm(logic) === 'QF_SLAH') return;
    const message = `The logic \`${shortForm(logic)}\` is not supported, only \`QF_SLAH\`.`;
    throw new Refusal('unsupported', message, logic.origin);
  }

  /** Other options change no answer, and are ignored. */
  private setOption({ items }: List): void {
    const [, keyword, value] = items.map((item) => shortForm(item));
    if (keyword === ':print-success') this.state.printsSuccess = value === 'true';
    if (keyword === ':global-declarations') this.stack.keepsDeclarations = value === 'true';
  }

  private setInfo({ items: [, keyword, value] }: List): void {
    const key = keyword && shortForm(keyword);
    if (key === ':name' && value?.kind === 'symbol') this.state.info.name = value.text;
    if (key !== ':status') return;
    const status = value && shortForm(value).replaceAll('"', '');
    if (status === 'sat' || status === 'unsat' || status === 'unknown') this.state.info.status = status;
    else throw new Refusal('syntax-error', 'A `:status` is `sat`, `unsat` or `unknown`.', (value ?? keyword)!.origin);
  }

  private reset(): void {
    this.stack.keepsDeclarations = false;
    this.stack.clear();
    this.state = { info: {} };
  }

  /** `assertions` is `undefined` if the command itself has failed. */
  private check({ origin, items }: List, assertions: Assertions | undefined): ScriptRequest {
    const { info, latestCheck, isUncertain, isLogicSettled } = this.state;
    const check: CheckCommand = {
      name: info.name,
      status: info.status,
      kind: (assertions ?? this.stack.current).deniesHeap ? 'entail' : 'sat',
      assertions: isUncertain || assertions?.isFaulty ? undefined : assertions,
      origin,
      nameOrigin: items[0]!.origin,
    };
    // SL-COMP's files give their status, then check the empty stack, and only then assert what the status is about.
    if (check.status === undefined && latestCheck?.assertions?.size === 0) {
      [check.status, latestCheck.status] = [latestCheck.status, undefined];
    }
    if (check.assertions && !isLogicSettled) {
      this.warn('no-logic', NO_LOGIC, origin);
      this.state.isLogicSettled = true;
    }
    this.state = { ...this.state, info: {}, latestCheck: check, hasAssertedSinceCheck: false };
    this.hasChecked = true;
    this.found.checks.push(check);
    return { kind: 'check' };
  }
}

const NO_LOGIC =
  'No logic is set, so this is read as `QF_SLAH`, where constants and existentials of the sort `Int` are natural numbers. The answer may differ if they can be negative. Begin with `(set-logic QF_SLAH)` if they cannot.';

function constantSymbols(commands: readonly (Expression | Refusal)[]): string[] {
  const symbols: string[] = [];
  commands.forEach((command) => {
    const head = command instanceof Refusal ? undefined : headOf(command);
    const name = head === 'declare-const' || head === 'declare-fun' ? (command as List).items[1] : undefined;
    if (name?.kind === 'symbol') symbols.push(name.text);
  });
  return symbols;
}
