// Runs a procedure on concrete numbers, and stops at the first of its obligations that fails.
//
// It shares nothing with the symbolic executor but the program, so a failure that it confirms is real whatever the executor
// got wrong. Callees are simply run. Their own obligations are theirs: if one breaks down, the run shows nothing.

import {
  blocksOf,
  declaredBy,
  evaluate,
  holds,
  isMadeUp,
  joinHeaps,
  overlay,
  readCell,
  refutation,
  statementsIn,
  withCell,
  type Breakdown,
  type Condition,
  type FailingRun,
  type Heap,
  type Model,
  type Procedure,
  type Program,
  type RunStep,
  type Statement,
  type Step,
  type Term,
  type Use,
} from '#logic';
import type { Beginning } from './beginning.js';
import { findPart } from './formulas.js';

/** Nobody reads a longer run, and a loop without `decreases` need not end. */
const MOST_STATEMENTS = 2000;
const MOST_NESTED_CALLS = 64;

/**
 * To touch a cell that a loop has set aside fails, but may only show that the invariant is too small. So a run from the entry
 * that does so counts only if it also goes wrong when loops set nothing aside. If that is at the same access, it says more.
 */
export function findFailingRun(program: Program, beginning: Beginning): FailingRun | undefined {
  const run = failureOf(new Interpreter(program, beginning, true));
  const isInDoubt = !beginning.at && run?.breakdown.obligation === 'access' && run.breakdown.isSetAside;
  if (!isInDoubt) return run;
  const real = failureOf(new Interpreter(program, beginning, false));
  return real?.site === run.site && real.breakdown.obligation === 'access' ? real : real && run;
}

function failureOf(interpreter: Interpreter): FailingRun | undefined {
  try {
    interpreter.runMain();
  } catch (error) {
    if (error instanceof Stop) return error.run;
    throw error;
  }
  return undefined;
}

/** Ends a run: with a failure, or because nothing can be learnt from it. */
class Stop extends Error {
  constructor(readonly run?: FailingRun) {
    super();
  }
}

type Exit = 'next' | 'break' | 'continue' | { readonly returned: bigint };

interface Activation {
  readonly key: string;
  readonly procedure: Procedure;
  readonly locals: Map<string, bigint>;
  readonly depth: number;
}

type Entry = RunStep & { sets: Map<string, bigint>; reads: bigint[]; writes: Map<bigint, bigint> };

class Interpreter {
  private memory: Heap;
  private readonly asides: Heap[] = [];
  private readonly steps: RunStep[] = [];
  /** Set until the run has got to where it begins. */
  private sought: Beginning['at'];

  constructor(
    private readonly program: Program,
    private readonly beginning: Beginning,
    /** Whether loops take only what their invariants describe. If not, their clauses are not looked at. */
    private readonly setsAside: boolean,
  ) {
    this.memory = beginning.memory;
    this.sought = beginning.at;
  }

  runMain(): void {
    this.runBody(this.activate(this.program.main, new Map(this.beginning.locals), 0));
  }

  private activate(key: string, locals: Map<string, bigint>, depth: number): Activation {
    return { key, procedure: this.program.procedures.get(key)!, locals, depth };
  }

  private runBody(frame: Activation): bigint {
    const { body, end } = frame.procedure;
    if (!body || frame.depth > MOST_NESTED_CALLS) throw new Stop();
    const exit = this.runBlock(body, frame);
    if (typeof exit === 'object') return exit.returned;
    return frame.depth > 0 ? 0n : this.leave(0n, this.begin(end, frame), frame).returned;
  }

  private runBlock(block: readonly Statement[], frame: Activation): Exit {
    const declared = declaredBy(block);
    let exit: Exit = 'next';
    for (const statement of block) {
      if (this.sought && !statementsIn([statement]).some(({ site }) => site === this.sought!.site)) continue;
      exit = this.runStatement(statement, frame);
      for (const name of frame.locals.keys()) if (isMadeUp(name)) frame.locals.delete(name);
      if (exit !== 'next') break;
    }
    for (const name of declared) frame.locals.delete(name);
    return exit;
  }

  private runStatement(statement: Statement, frame: Activation): Exit {
    if (statement.kind === 'while') return this.runLoop(statement, frame);
    if (statement.kind === 'if') {
      const isSought = (block: readonly Statement[]): boolean =>
        statementsIn(block).some(({ site }) => site === this.sought!.site);
      const branch = this.sought
        ? blocksOf(statement).find(isSought)!
        : this.test(statement, frame)
          ? statement.whenTrue
          : statement.whenFalse;
      return this.runBlock(branch, frame);
    }
    const entry = this.begin(statement.site, frame);
    if ('steps' in statement) {
      const first = this.sought?.step ?? 0;
      this.sought = undefined;
      for (const step of statement.steps.slice(first)) this.runStep(step, entry, frame);
    }
    if (statement.kind === 'return') return this.leave(this.valueOf(statement.value, frame), entry, frame);
    if (statement.kind === 'assert' && frame.depth === 0) {
      const part = findPart(statement.formula, this.modelOf(frame));
      if ('fault' in part) this.fail({ obligation: 'assert', invalid: part }, entry, frame);
    }
    this.steps.push(entry);
    return statement.kind === 'break' || statement.kind === 'continue' ? statement.kind : 'next';
  }

  private leave(returned: bigint, begun: Entry, frame: Activation): { returned: bigint } {
    const entry = { ...begun, returned };
    if (frame.depth === 0) {
      const { ensures, result } = frame.procedure;
      this.memory = joinHeaps([this.memory, ...this.asides.splice(0)]);
      frame.locals.set(result, returned);
      const invalid = refutation(ensures, this.modelOf(frame));
      if (invalid) this.fail({ obligation: 'ensures', invalid }, entry, frame);
    }
    this.steps.push(entry);
    return { returned };
  }

  private runLoop(loop: Statement & { kind: 'while' }, frame: Activation): Exit {
    const isChecked = frame.depth === 0 && this.setsAside;
    const resumed = this.sought && this.beginning.loops[this.asides.length];
    if (resumed) this.asides.push(resumed.aside);
    else if (isChecked) {
      const part = findPart(loop.invariant, this.modelOf(frame));
      if ('fault' in part)
        this.fail({ obligation: 'invariant', when: 'before', invalid: part }, this.begin(loop.site, frame), frame);
      this.memory = part.inside;
      this.asides.push(part.outside);
    }
    if (this.sought?.site === loop.site) this.sought = undefined;

    const measure = (): bigint | undefined =>
      isChecked && loop.decreases ? this.valueOf(loop.decreases.term, frame) : undefined;
    for (;;) {
      const before = this.sought ? resumed!.measure : measure();
      const exit = this.sought || this.test(loop, frame) ? this.runBlock(loop.body, frame) : 'break';
      if (typeof exit === 'object') return exit;
      if (exit === 'break') break;
      const invalid = isChecked ? refutation(loop.invariant, this.modelOf(frame)) : undefined;
      if (invalid)
        this.fail({ obligation: 'invariant', when: 'after a round', invalid }, this.begin(loop.site, frame), frame);
      const after = measure();
      if (after !== undefined && (after < 0n || after >= before!))
        this.fail({ obligation: 'decreases', before: before!, after }, this.begin(loop.site, frame), frame);
    }
    if (isChecked) this.memory = joinHeaps([this.memory, this.asides.pop()!]);
    return 'next';
  }

  private test(statement: Statement & { condition: Condition }, frame: Activation): boolean {
    const entry = this.begin(statement.site, frame);
    const isTrue = (condition: Condition): boolean => {
      if (condition.kind === 'not') return !isTrue(condition.operand);
      if (condition.kind !== 'test')
        return condition.kind === 'and' ? condition.operands.every(isTrue) : condition.operands.some(isTrue);
      for (const step of condition.steps) this.runStep(step, entry, frame);
      return holds(condition.constraint, overlay(frame.locals, this.beginning.globals));
    };
    const held = isTrue(statement.condition);
    this.steps.push({ ...entry, held });
    return held;
  }

  private runStep(step: Step, entry: Entry, frame: Activation): void {
    const { word } = frame.procedure;
    if (step.kind === 'range')
      return this.checkRange(this.valueOf(step.value, frame), step.use, step.site, [word?.bits], entry, frame);
    if (step.kind === 'call') return void frame.locals.set(step.temporary, this.call(step, entry, frame));
    if (step.kind === 'set') {
      const value = this.valueOf(step.value, frame);
      frame.locals.set(step.local, value);
      return void entry.sets.set(step.local, value);
    }
    const address = this.valueOf(step.address, frame);
    const content = readCell(this.memory, address);
    if (content === undefined) {
      const isSetAside = this.asides.some((aside) => readCell(aside, address) !== undefined);
      this.fail(
        { obligation: 'access', part: step.site, address, isWrite: step.kind === 'write', isSetAside },
        entry,
        frame,
      );
    }
    if (step.kind === 'write') {
      const value = this.valueOf(step.value, frame);
      this.memory = withCell(this.memory, address, value);
      return void entry.writes.set(address, value);
    }
    // The procedure may assume that what it reads fits its word.
    if (word && content >> BigInt(word.bits) > 0n) throw new Stop();
    frame.locals.set(step.temporary, content);
    entry.reads.push(address);
  }

  private call(step: Step & { kind: 'call' }, entry: Entry, frame: Activation): bigint {
    const { parameters, ghosts, requires, word } = this.program.procedures.get(step.callee)!;
    const values = step.arguments.map((argument) => this.valueOf(argument, frame));
    values.forEach((value, index) =>
      this.checkRange(
        value,
        'passed',
        step.argumentSites[index]!,
        [frame.procedure.word?.bits, word?.bits],
        entry,
        frame,
      ),
    );
    const callee = this.activate(
      step.callee,
      new Map(parameters.map((name, index) => [name, values[index]!])),
      frame.depth + 1,
    );
    if (frame.depth === 0) {
      const part = findPart(requires, this.modelOf(callee), ghosts);
      if ('fault' in part)
        this.fail({ obligation: 'requires', callee: step.callee, part: step.site, invalid: part }, entry, frame);
    }
    const result = this.runBody(callee);
    if (frame.procedure.word && result >> BigInt(frame.procedure.word.bits) > 0n) throw new Stop();
    return result;
  }

  private checkRange(
    value: bigint,
    use: Use,
    part: number,
    words: readonly (number | undefined)[],
    entry: Entry,
    frame: Activation,
  ): void {
    if (value < 0n) this.fail({ obligation: 'range', part, value, use }, entry, frame);
    const bits = words.find((size) => size !== undefined && value >> BigInt(size) > 0n);
    if (bits !== undefined) this.fail({ obligation: 'range', part, value, use, bits }, entry, frame);
  }

  private begin(site: number, { key, depth }: Activation): Entry {
    if (this.steps.length > MOST_STATEMENTS) throw new Stop();
    return { procedure: key, site, depth, sets: new Map(), reads: [], writes: new Map() };
  }

  private fail(breakdown: Breakdown, entry: Entry, frame: Activation): never {
    if (frame.depth > 0) throw new Stop();
    throw new Stop({ steps: [...this.steps, entry], site: entry.site, breakdown, last: this.modelOf(frame) });
  }

  private valueOf(term: Term, { locals }: Activation): bigint {
    return evaluate(term, overlay(locals, this.beginning.globals));
  }

  private modelOf({ locals }: Activation): Model {
    return {
      stack: new Map([...this.beginning.globals, ...[...locals].filter(([name]) => !isMadeUp(name))]),
      heap: this.memory,
    };
  }
}
