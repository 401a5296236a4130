// The assertion stack, and the query that it amounts to.

import type { Origin, Problem, WrittenQuery } from '#logic';
import type { Environment } from './definitions.js';
import { Evaluator } from './evaluator.js';
import { toQuery } from './formulas.js';
import { asConjunction, conjoin, type Conjunction } from './proposition.js';
import { Refusal } from './refusal.js';
import { itemsOf, type List } from './syntax.js';
import { asProposition, measure } from './value.js';

export class AssertionStack {
  /** `undefined` stands for a command that failed, without which no verdict would be about the user's query. */
  private readonly assertions: (Assertion | undefined)[] = [];
  private readonly pushes: Push[] = [];

  constructor(private readonly environment: Environment) {}

  get deniesHeap(): boolean {
    return this.assertions.some((assertion) => assertion?.conjunction.denied);
  }

  assert(command: List): void {
    const [, formula] = itemsOf(command, '(assert FORMULA)', 2);
    const evaluator = new Evaluator(this.environment.signature, this.environment.budget);
    const conjunction = asConjunction(asProposition(evaluator.evaluate(formula!)));
    this.assertions.push({ conjunction, mentioned: evaluator.mentioned, size: measure(conjunction).size });
  }

  /** There is no query until this level is popped. */
  spoil(): void {
    this.assertions.push(undefined);
  }

  push(command: List): void {
    const levels = levelsOf(command, 'push');
    this.pushes.push({ levels, length: this.assertions.length, undeclare: this.environment.signature.mark() });
  }

  pop(command: List): void {
    for (let levels = levelsOf(command, 'pop'); levels > 0n;) {
      const push = this.pushes.pop();
      if (!push) throw new Refusal('syntax-error', 'This `pop` takes more levels than were pushed.', command.origin);
      this.assertions.length = push.length;
      push.undeclare();
      if (push.levels > levels) this.pushes.push({ ...push, levels: push.levels - levels });
      levels -= push.levels;
    }
  }

  query(check: Origin): { written: WrittenQuery; problems: Problem[] } | undefined {
    const { budget, signature } = this.environment;
    budget.spend(this.assertions.length, check);
    const assertions = this.assertions.filter((assertion) => assertion !== undefined);
    if (assertions.length < this.assertions.length) return undefined;
    for (const { size } of assertions) budget.spend(size, check);
    const parts = assertions.map(({ conjunction }) => conjunction);
    const main = parts.find(({ heap }) => heap) ?? parts.find(({ denied }) => !denied);
    const mentioned = new Set(assertions.flatMap((assertion) => [...assertion.mentioned]));
    return toQuery(conjoin(parts, main?.origin ?? check), mentioned, signature.constantNames);
  }
}

interface Assertion {
  readonly conjunction: Conjunction;
  readonly mentioned: ReadonlySet<string>;
  readonly size: number;
}

interface Push {
  readonly levels: bigint;
  /** The number of assertions before it. */
  readonly length: number;
  readonly undeclare: () => void;
}

function levelsOf(command: List, name: string): bigint {
  const [, count, excess] = command.items;
  if (count === undefined) return 1n;
  if (count.kind === 'numeral' && !excess) return BigInt(count.text);
  throw new Refusal('syntax-error', `Expected \`(${name} NUMBER)\`.`, command.origin);
}
