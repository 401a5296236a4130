// A script's text to queries, all at once or as it arrives.

import {
  type AnyQuery,
  type Claim,
  type Elaborator,
  type Predicates,
  type Problem,
  type Specification,
  type WrittenQuery,
} from '#logic';
import { queryOf } from '../read/assertions.js';
import { FILE_ALLOWANCE, STEP_COST } from '../read/budget.js';
import { CommandReader } from '../read/commands.js';
import { Refusal } from '../read/refusal.js';
import type { CheckCommand, ScriptRequest } from '../read/requests.js';
import { elaboratorFor } from './elaborators.js';
import { firstMentions, groupIntoSeries, queriesBetween } from './series.js';

/** An SL-COMP file, or a piece of one: a claim for each `check-sat`. */
export interface Script extends Specification {
  readonly claims: readonly Check[];
  readonly predicates: Predicates;
  /** All that is to be answered, in order. Those of the kind `check` stand for the claims. */
  readonly requests: readonly ScriptRequest[];
}

export interface Check extends Claim {
  /** `undefined` if an assertion has an error, and in a series. */
  readonly written: WrittenQuery | undefined;
  /** In a series: its query is that of the check before it, with further constraints in the antecedent. */
  readonly strengthensPrevious?: boolean;
}

/** What the caller will print for each check, which decides how much a script may cost. */
export type Output = 'verdicts' | 'models' | 'formulas';

/** `source` goes into every origin. */
export function loadSmtlib(text: string, source: string, output: Output = 'models'): Script {
  return new ScriptLoader(source, output).load(text, true);
}

export class ScriptLoader {
  private readonly reader: CommandReader;
  private predicates: Predicates = new Map();
  private elaborator: Elaborator = elaboratorFor(this.predicates);
  /** One assertion can be part of many queries, and its problems are given once. */
  private readonly reported = new Set<string>();
  private unreported: Problem[] = [];
  private allowance = FILE_ALLOWANCE;

  constructor(
    source: string,
    private readonly output: Output,
  ) {
    this.reader = new CommandReader(source);
  }

  /** The script has said `exit`, so nothing further is read. */
  get hasExited(): boolean {
    return this.reader.hasExited;
  }

  /** Gives what this piece of the text adds to the script. */
  load(piece: string, isLast: boolean): Script {
    const { checks, requests, problems } = this.reader.read(piece, isLast);
    this.allowance += STEP_COST * piece.length;
    this.unreported = problems;
    this.takeNewPredicates();
    const groups = this.output === 'formulas' ? checks.map((check) => [check]) : groupIntoSeries(checks);
    const claims = this.canAfford(groups)
      ? groups.flatMap((group) => this.claimsOf(group))
      : checks.map((check) => claimOf(check));
    const sorted = this.unreported.sort((left, right) => left.origin.start - right.origin.start);
    return { predicates: this.predicates, claims, requests, problems: sorted };
  }

  private takeNewPredicates(): void {
    if (this.reader.predicates.size === this.predicates.size) return;
    this.predicates = new Map(this.reader.predicates);
    this.elaborator = elaboratorFor(this.predicates);
    for (const id of this.predicates.keys()) this.report(this.elaborator.problemsOf(id));
  }

  /** Adds up the queries' sizes before any is made, so that a script that is too large is refused at once. */
  private canAfford(groups: readonly (readonly CheckCommand[])[]): boolean {
    let cost = 0;
    for (const group of groups) {
      const { assertions, origin } = group.at(-1)!;
      cost += assertions ? assertions.size * assertions.cases : 0;
      const queriesAreTooLarge = cost > this.allowance;
      if (group.length > 1 && this.output === 'models') {
        for (const index of firstMentions(group).values()) cost += VALUE_COST * (group.length - index);
      }
      if (cost <= this.allowance) continue;
      const message = queriesAreTooLarge
        ? 'The queries up to here are too large once each is written out with all its assertions, so none is decided. Split the file.'
        : 'The models up to here would be too large to print, so no query is decided. `slah solve` gives the answers alone.';
      this.report([{ severity: 'error', code: 'too-large', message, origin }]);
      return false;
    }
    return true;
  }

  private claimsOf(group: readonly CheckCommand[]): Check[] {
    const last = this.elaborate(group.at(-1)!);
    if (group.length === 1) return [{ ...claimOf(group[0]!), ...last }];
    const first = last.query && this.elaborate(group[0]!).query;
    if (!first || !last.query) return group.map((check) => claimOf(check));
    return queriesBetween(first, last.query, group).map((query, index) => ({
      ...claimOf(group[index]!),
      query,
      strengthensPrevious: index > 0,
    }));
  }

  private elaborate({ assertions, origin }: CheckCommand): { written?: WrittenQuery; query?: AnyQuery } {
    if (!assertions) return {};
    try {
      const { written, problems } = queryOf(assertions, origin, this.reader.signature.constantNames);
      const { query, problems: further } = this.elaborator.elaborate(written);
      // SMT-LIB leaves no doubt that a constant is universal in the consequent too.
      this.report([...problems, ...further.filter(({ code }) => code !== 'consequent-only-variable')]);
      return { written, query };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.report([{ severity: 'error', code: error.code, message: error.message, origin: error.origin }]);
      return {};
    }
  }

  private report(problems: readonly Problem[]): void {
    for (const problem of problems) {
      const key = `${problem.origin.start} ${problem.message}`;
      if (!this.reported.has(key)) this.unreported.push(problem);
      this.reported.add(key);
    }
  }
}

/** The cost of printing a variable's value, taken as the size of the smallest assertion that mentions one. */
const VALUE_COST = 6;

const EXPECTED = {
  sat: { sat: 'sat', unsat: 'unsat', unknown: undefined },
  entail: { sat: 'invalid', unsat: 'valid', unknown: undefined },
} as const;

/** Without its query. */
function claimOf({ name, kind, status = 'unknown', origin, nameOrigin }: CheckCommand): Check {
  return { name, kind, expected: EXPECTED[kind][status], origin, nameOrigin, written: undefined, query: undefined };
}
