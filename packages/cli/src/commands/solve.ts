import type { Origin, Problem, Result } from '#logic';
import { respond, ScriptLoader, type Script } from '#smtlib';
import type { Request, Solver } from '#solver';
import { defineCommand, EXIT, UsageError } from '../terminal/command.js';
import { decideAll } from '../core/deciding.js';
import { nameOf, readOperandInPieces } from '../files/read.js';
import { hasErrors, languageByExtension, unreadableInput, type Input } from '../core/input.js';
import { startSolver, VERSION } from '../core/installation.js';
import { complainOf, print } from '../terminal/output.js';
import { requestOf, SOLVER_FLAGS } from './solver-flags.js';

export const SOLVE = defineCommand({
  name: 'solve',
  operands: 'FILE.smt2',
  summary: 'Print sat, unsat or unknown for each check-sat, as SL-COMP asks',
  flags: SOLVER_FLAGS,
  notes: [
    'For an entailment, unsat means valid. A file of - is standard input,\nwhere each command is answered as it arrives.',
    'The exit code is 0 whatever the answers are, and 2 if the input or an argument is faulty.',
  ],

  async run({ operands: [path], flags }) {
    if (languageByExtension(path!) === 'slah') throw new UsageError('`solve` reads .smt2; for .slah, use `slah check`');
    const solver = startSolver();
    const code = await answerScript(path!, solver, requestOf(flags));
    await solver.dispose();
    return code;
  },
});

/** Gives the exit code. */
async function answerScript(operand: string, solver: Solver, options: Request): Promise<number> {
  const path = nameOf(operand);
  const loader = new ScriptLoader(path, 'verdicts');
  let code: number = EXIT.success;
  let text = '';
  let latestResult: Result | undefined;

  const answer = async ({ problems, claims, requests }: Script): Promise<void> => {
    const input: Input = { path, text, language: 'smt2' };
    complainOf(problems, input);
    if (hasErrors(problems)) code = EXIT.faulty;
    const results = decideAll(claims, solver, options);
    let checks = 0;
    for (const request of requests) {
      if (request.kind === 'check') {
        latestResult = await results[checks];
        complainOf(whyUnknown(latestResult, claims[checks++]!.origin), input);
      }
      const response = respond(request, latestResult, VERSION);
      print(`${response.text}\n`);
      if (response.warning) complainOf([response.warning], input);
    }
  };

  for await (const piece of readOperandInPieces(operand)) {
    if (typeof piece !== 'string') {
      const unreadable = unreadableInput(path, piece);
      complainOf([unreadable.failure], unreadable);
      return EXIT.faulty;
    }
    text += piece;
    await answer(loader.load(piece, false));
    if (loader.hasExited) return code;
  }
  await answer(loader.load('', true));
  return code;
}

function whyUnknown(result: Result | undefined, origin: Origin): Problem[] {
  if (result?.verdict !== 'unknown') return [];
  return [{ severity: 'warning', code: 'unknown', message: `Not decided: ${result.reason}.`, origin }];
}
