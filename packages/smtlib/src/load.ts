import { type Claim, type Predicates, type Problem, type Specification, type WrittenQuery } from '#logic';
import { elaboratorFor } from './elaborators.js';
import { readCommands, type ModelRequest } from './read/commands.js';

/** An SL-COMP file: one claim for each `check-sat`. */
export interface Script extends Specification {
  readonly claims: readonly Check[];
  readonly predicates: Predicates;
}

export interface Check extends Claim {
  /** `undefined` if an assertion has an error. */
  readonly written: WrittenQuery | undefined;
  /** The `get-model` commands that follow it. */
  readonly modelRequests: readonly ModelRequest[];
}

/** `source` goes into every origin. */
export function loadSmtlib(text: string, source: string): Script {
  const { predicates, checks, problems } = readCommands(text, source);
  const elaborator = elaboratorFor(predicates);
  const elaborations = checks.map(({ written }) => written && elaborator.elaborate(written));
  const all = [
    ...problems,
    ...[...predicates.keys()].flatMap((id) => elaborator.problemsOf(id)),
    // SMT-LIB leaves no doubt that a constant is universal in the consequent too.
    ...elaborations.flatMap((each) => each?.problems ?? []).filter(({ code }) => code !== 'consequent-only-variable'),
  ];
  return {
    predicates,
    claims: checks.map((check, index) => ({ ...check, query: elaborations[index]?.query })),
    problems: distinct(all).sort((left, right) => left.origin.start - right.origin.start),
  };
}

/** One assertion can be part of many queries. */
function distinct(problems: readonly Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [`${problem.origin.start} ${problem.message}`, problem])).values()];
}
