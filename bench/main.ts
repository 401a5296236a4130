// Prints the table of docs/performance.md. It fails on a wrong verdict, and never on a time.

import { availableParallelism, cpus, loadavg } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Skipped, type Figure, type Row, type Setup } from './measure.js';
import { cold, entailments, satisfiability, single } from './rows/command.js';
import { diagnostics, hover, memory, procedureMemory, procedureSave, save } from './rows/editor.js';
import { conflict, pairs } from './rows/growth.js';
import { imports } from './rows/imports.js';
import { mends } from './rows/mends.js';
import { procedures, straight } from './rows/procedures.js';
import { extensions, preorders, warm } from './rows/queries.js';
import { long, loose, run, unrelated } from './rows/scale.js';

const ROWS: Readonly<Record<string, Row>> = {
  entailments,
  satisfiability,
  single,
  warm,
  extensions,
  procedures,
  straight,
  run,
  long,
  unrelated,
  loose,
  pairs,
  conflict,
  imports,
  save,
  procedureSave,
  diagnostics,
  preorders,
  hover,
  cold,
  memory,
  procedureMemory,
  mends,
};

const USAGE = `usage: npm run bench -- [FOLDER] [--rows NAME,NAME] [--no-baseline] [--verbose]
rows: ${Object.keys(ROWS).join(', ')}`;

const { names, setup } = readArguments();
const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${process.platform}, Node ${process.versions.node}`;
console.log(`${machine}, load ${loadavg()[0]!.toFixed(1)}\n`);
console.log('| work | measured | goal | without simplifications |\n| --- | --- | --- | --- |');
for (const name of names) for (const figure of await figuresOf(name)) console.log(lineOf(figure));

function readArguments(): { names: string[]; setup: Setup } {
  try {
    const { values, positionals } = parseArgs({
      options: { rows: { type: 'string' }, 'no-baseline': { type: 'boolean' }, verbose: { type: 'boolean' } },
      allowPositionals: true,
    });
    const names = values.rows?.split(',') ?? Object.keys(ROWS);
    const unknown = names.find((name) => !Object.hasOwn(ROWS, name));
    if (unknown !== undefined) throw new Error(`There is no row '${unknown}'`);
    if (positionals.length > 1) throw new Error('Give one folder');
    // npm runs a script in the project's root, and says where it was called from.
    const benchmarks = process.env.SLAH_BENCHMARKS;
    const given = positionals[0] ?? (benchmarks ? join(benchmarks, 'compspen') : undefined);
    const folder = given && resolve(process.env.INIT_CWD ?? '', given);
    return { names, setup: { folder, baseline: !values['no-baseline'], verbose: values.verbose ?? false } };
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`);
    process.exit(2);
  }
}

async function figuresOf(name: string): Promise<Figure[]> {
  try {
    return await ROWS[name]!(setup);
  } catch (error) {
    if (error instanceof Skipped) return [{ work: name, measured: `skipped: ${error.message}` }];
    process.exitCode = 1;
    return [{ work: name, measured: `**failed**: ${(error as Error).message}` }];
  }
}

function lineOf({ work, measured, goal, unsimplified = '' }: Figure): string {
  const verdict = goal ? `${goal.text}: ${goal.met ? 'met' : '**missed**'}` : '';
  return `| ${work} | ${measured} | ${verdict} | ${unsimplified} |`;
}
