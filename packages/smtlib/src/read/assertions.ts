// The assertion stack, and the query that it amounts to.

import { LIMITS, type Origin, type Problem, type WrittenQuery } from '#logic';
import type { Environment } from './definitions.js';
import { Evaluator } from './evaluator.js';
import { toQuery } from './formulas.js';
import { casesOf, conjoin, denies, isConstraint, type Proposition } from './proposition.js';
import { Refusal } from './refusal.js';
import type { Expression, List } from './syntax.js';
import { asProposition, measure } from './value.js';

/** All that is asserted at one moment. It is a linked list, so a `check-sat` keeps it without copying it. */
export interface Assertions {
  /** The latest assertion, the constants that it mentions, and the assertions before it. */
  readonly latest?: {
    readonly proposition: Proposition;
    readonly mentioned: ReadonlySet<string>;
    readonly earlier: Assertions;
  };
  /** Of all the formulas together, in the units of `measure`. */
  readonly size: number;
  /** How many alternatives they make together, each of which may be as large as that. */
  readonly cases: number;
  readonly deniesHeap: boolean;
  /** A command failed, and without it no verdict would be about the user's query. */
  readonly isFaulty: boolean;
}

const NO_ASSERTIONS: Assertions = { size: 0, cases: 1, deniesHeap: false, isFaulty: false };

export class AssertionStack {
  current = NO_ASSERTIONS;
  /** The option `:global-declarations`, with which `pop` takes back assertions only. */
  keepsDeclarations = false;
  private readonly pushes: Push[] = [];
  private readonly undeclareAll: () => void;

  constructor(private readonly environment: Environment) {
    this.undeclareAll = environment.signature.mark();
  }

  assert(formula: Expression): void {
    const evaluator = new Evaluator(this.environment.signature, this.environment.budget);
    const proposition = asProposition(evaluator.evaluate(formula));
    const { length: cases } = casesOf(proposition);
    const earlier = this.current;
    this.current = {
      latest: { proposition, mentioned: evaluator.mentioned, earlier },
      size: earlier.size + 1 + measure(proposition).size,
      cases: Math.min(earlier.cases * cases, LIMITS.alternatives),
      deniesHeap: earlier.deniesHeap || denies(proposition),
      isFaulty: earlier.isFaulty,
    };
  }

  /** The assertions with some further formulas. The stack stays as it is. */
  assuming(formulas: readonly Expression[]): Assertions {
    const before = this.current;
    try {
      for (const formula of formulas) this.assert(formula);
      return this.current;
    } finally {
      this.current = before;
    }
  }

  /** There is no query until this level is popped. */
  markFaulty(): void {
    this.current = { ...this.current, isFaulty: true };
  }

  push(command: List): void {
    const levels = levelsOf(command, 'push');
    this.pushes.push({ levels, before: this.current, undeclare: this.environment.signature.mark() });
  }

  pop(command: List): void {
    for (let levels = levelsOf(command, 'pop'); levels > 0n;) {
      const push = this.pushes.pop();
      if (!push) throw new Refusal('syntax-error', 'This `pop` takes more levels than were pushed.', command.origin);
      this.current = push.before;
      if (!this.keepsDeclarations) push.undeclare();
      if (push.levels > levels) this.pushes.push({ ...push, levels: push.levels - levels });
      levels -= push.levels;
    }
  }

  /** Takes back every level, the first one included. */
  clear(): void {
    this.current = NO_ASSERTIONS;
    this.pushes.length = 0;
    if (!this.keepsDeclarations) this.undeclareAll();
  }
}

/** `constants` are the names of all that the script declares. */
export function queryOf(
  assertions: Assertions,
  check: Origin,
  constants: ReadonlySet<string>,
): { written: WrittenQuery; problems: Problem[] } {
  const all = assertedSince(undefined, assertions);
  const parts = all.map(({ proposition }) => proposition);
  const main = parts.find((part) => casesOf(part).some(({ heap }) => heap)) ?? parts.find((part) => !denies(part));
  const mentioned = new Set(all.flatMap((assertion) => [...assertion.mentioned]));
  // The loader has paid for the copies already.
  return toQuery(casesOf(conjoin(parts, main?.origin ?? check, () => {})), mentioned, constants);
}

/** Whether `later` is `earlier` with nothing but further constraints. */
export function addsOnlyConstraints(earlier: Assertions, later: Assertions): boolean {
  let rest = later;
  while (rest.size > earlier.size && isConstraint(rest.latest!.proposition)) rest = rest.latest!.earlier;
  return rest === earlier;
}

/** The assertions of `later` that follow those of `earlier`, in the order of the script. */
export function assertedSince(earlier: Assertions | undefined, later: Assertions): NonNullable<Assertions['latest']>[] {
  const added = [];
  for (let rest = later; rest !== earlier && rest.latest; rest = rest.latest.earlier) added.push(rest.latest);
  return added.reverse();
}

interface Push {
  readonly levels: bigint;
  readonly before: Assertions;
  readonly undeclare: () => void;
}

function levelsOf(command: List, name: string): bigint {
  const [, count, excess] = command.items;
  if (count === undefined) return 1n;
  if (count.kind === 'numeral' && !excess) return BigInt(count.text);
  throw new Refusal('syntax-error', `Expected \`(${name} NUMBER)\`.`, command.origin);
}
