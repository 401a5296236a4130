import type { Origin, Problem, Result, Verdict } from '#logic';
import { loadSmtlib, printModel, type Check } from '#smtlib';
import { defineCommand, EXIT, UsageError } from '../command.js';
import { readInput } from '../files/read.js';
import { hasErrors, languageByExtension, type Input } from '../input.js';
import { startSolver } from '../installation.js';
import { complainOf, print } from '../terminal/output.js';
import { requestOf, SOLVER_FLAGS } from './solver-flags.js';

export const SOLVE = defineCommand({
  name: 'solve',
  operands: 'FILE.smt2',
  summary: 'Print sat, unsat or unknown for each check-sat, as SL-COMP asks',
  flags: SOLVER_FLAGS,
  notes: [
    'For an entailment, unsat means valid. A file of - is standard input.',
    'The exit code is 0 whatever the answers are, and 2 if the input or an argument is faulty.',
  ],

  async run({ operands: [path], flags }) {
    if (languageByExtension(path!) === 'slah') throw new UsageError('`solve` reads .smt2; for .slah, use `slah check`');
    const solver = startSolver();
    const input = await readInput(path!);
    const { problems, claims } =
      'failure' in input ? { problems: [input.failure], claims: [] } : loadSmtlib(input.text, input.path);
    complainOf(problems, input);
    const results = claims.map(({ query }) => query && solver.decide(query, requestOf(flags)));
    for (const [index, check] of claims.entries()) answer(check, await results[index], input);
    await solver.dispose();
    return hasErrors(problems) ? EXIT.faulty : EXIT.success;
  },
});

const ANSWERS: Readonly<Record<Verdict, string>> = {
  sat: 'sat',
  invalid: 'sat',
  unsat: 'unsat',
  valid: 'unsat',
  unknown: 'unknown',
};

/** A `check-sat` with an error has no result. It still gets a line, so that the answers stay in step. */
function answer({ origin, modelRequests }: Check, result: Result | undefined, input: Input): void {
  const word = ANSWERS[result?.verdict ?? 'unknown'];
  print(`${word}\n`);
  if (result?.verdict === 'unknown') complainOf([warning('unknown', `Not decided: ${result.reason}.`, origin)], input);
  for (const request of modelRequests) {
    if (result && 'model' in result) print(printModel(result.model, request));
    else complainOf([warning('no-model', `There is no model, as the answer is \`${word}\`.`, request.origin)], input);
  }
}

function warning(code: string, message: string, origin: Origin): Problem {
  return { severity: 'warning', code, message, origin };
}
