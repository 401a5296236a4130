import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  problemText,
  queryText,
  reportJson,
  reportSarif,
  standingOf,
  summaryText,
  type ClaimReport,
  type FileReport,
} from '#report';
import { EXPLAINED_PREORDERS, startChecking, type RunningFile } from '../core/checking.js';
import { choice, defineCommand, EXIT, toggle, wholeNumber } from '../terminal/command.js';
import { findFiles, type Found } from '../files/find.js';
import { withoutLinks } from '../files/links.js';
import { readInput } from '../files/read.js';
import { hasErrors, sharedLoader, unreadableInput, type Input } from '../core/input.js';
import { startSolver, VERSION } from '../core/installation.js';
import { print, textOptionsFor } from '../terminal/output.js';
import { startProgress } from '../terminal/progress.js';
import { requestOf, SOLVER_FLAGS } from './solver-flags.js';

export const CHECK = defineCommand({
  name: 'check',
  operands: 'PATH...',
  summary: 'Decide the queries and procedures in .slah and .smt2 files and folders',
  flags: {
    format: choice(['text', 'json', 'sarif'], 'The form of the output (default: text)'),
    preorders: wholeNumber('N', 'List up to N preorders for each entailment and failed obligation'),
    explain: toggle(
      `Add all models and runs, and derivations (of ${EXPLAINED_PREORDERS} preorders, unless N is given)`,
    ),
    ...SOLVER_FLAGS,
    trace: toggle('Add each goal, and the shortcut or solver that decided it'),
  },
  notes: [
    'A PATH of - is standard input.',
    'The exit code is 2 if an input or argument is faulty, else 1 if a query or procedure\ndoes not hold, else 3 if one is unknown, else 0.',
  ],

  async run({ operands, flags }) {
    const solver = startSolver();
    const { format = 'text', preorders, explain = false, trace } = flags;
    const plan = { request: { ...requestOf(flags), trace }, preorders, explain, conflicts: format !== 'json' };
    const files = await findFiles(operands, ['slah', 'smt2']);
    const progress = startProgress(files.length);
    const options = { ...textOptionsFor(process.stdout), models: explain };
    const show = (text: () => string): void => {
      if (format !== 'text') return;
      progress.hide();
      print(text());
    };

    const loader = sharedLoader();
    const reports: FileReport[] = [];
    progress.update(0, files[0]!.path);
    for await (const file of runAhead(files, (input) => startChecking(input, solver, plan, loader))) {
      progress.update(reports.length, file.path);
      for (const problem of file.problems) show(() => problemText(problem, file, options));
      const queries: ClaimReport[] = [];
      for (const running of file.queries) {
        const query = await running;
        show(() => queryText(query, file, options));
        queries.push(query);
      }
      reports.push({ ...file, queries });
    }
    progress.stop();

    if (format === 'text') print(summaryText(reports, options));
    else {
      const log = format === 'json' ? reportJson(reports) : reportSarif(reports, VERSION, withoutLinks);
      print(`${JSON.stringify(log, null, 2)}\n`);
    }
    await solver.dispose();
    return exitCodeOf(reports);
  },
});

/** Enough to load files all the while that the solver starts, and to keep a worker busy beside a slow query. */
const FILES_AHEAD = 200;

/** Yields the files in order, while later ones are already being loaded and decided. */
async function* runAhead(
  files: readonly Found[],
  start: (input: Input) => Promise<RunningFile>,
): AsyncIterable<RunningFile> {
  const started: Promise<RunningFile>[] = [];
  let latest: Promise<unknown> = Promise.resolve();
  for (const { path, failure } of files) {
    // Between two files, the solver gets a turn to hand out work.
    const running = latest
      .then(() => nextTurn())
      .then(async () => start(failure ? unreadableInput(path, failure) : await readInput(path)));
    latest = running;
    if (started.push(running) > FILES_AHEAD) yield started.shift()!;
  }
  yield* started;
}

function exitCodeOf(reports: readonly FileReport[]): number {
  if (reports.some(({ problems }) => hasErrors(problems))) return EXIT.faulty;
  const standings = reports.flatMap(({ queries }) => queries.map(({ claim, result }) => standingOf(claim, result)));
  if (standings.includes('fails')) return EXIT.fails;
  return standings.includes('unknown') ? EXIT.unknown : EXIT.success;
}
