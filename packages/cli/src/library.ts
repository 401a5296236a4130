// The package's API: text in, results out. Its types are made from this file's exports and the `Json…` interfaces.

import { reportJson, type JsonDiagnostic, type JsonFile } from '#report';
import type { Conversion } from '#smtlib';
import { createSolver, type Solver } from '#solver';
import { refuseOversized } from '#text';
import { startChecking } from './core/checking.js';
import { convertInput } from './core/converting.js';
import { sourcesOf, textInput, unreadableInput, type Input } from './core/input.js';
import { WORKER_PATH } from './core/installation.js';

export interface TextOptions {
  /**
   * Where the text would lie. Imports are read relative to it, and an extension `.slah` or `.smt2` tells the language.
   * Without one, text that starts with `(` or `;` is SMT-LIB.
   */
  readonly path?: string;
}

export interface CheckOptions extends TextOptions {
  /** The time limit for each query or procedure, in seconds. The default is 10. */
  readonly timeout?: number;
  readonly engine?: 'direct' | 'preorders';
  /** Runs both engines; a disagreement is `unknown`. */
  readonly crossCheck?: boolean;
  /** The most preorders to list for each entailment, and each obligation that fails. */
  readonly preorders?: number;
  /** Adds a derivation to each preorder, of which 10 are listed unless `preorders` is given. */
  readonly explain?: boolean;
  /** Adds each goal, and the shortcut or solver that decided it. */
  readonly trace?: boolean;
  /** Stops the work, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface Rewritten {
  /** `undefined` if one of the diagnostics is an error. */
  text: string | undefined;
  diagnostics: JsonDiagnostic[];
}

/** Decides every query and procedure. Faulty text gives diagnostics, and does not reject. */
export async function check(text: string, options: CheckOptions = {}): Promise<JsonFile> {
  const { timeout, engine, crossCheck, preorders, explain = false, trace, signal } = options;
  checkOptions(options);
  const input = inputOf(text, options);
  signal?.throwIfAborted();
  const request = { timeoutMs: timeout && timeout * 1000, engine, crossCheck, trace, signal };
  solver ??= createSolver({ workerPath: WORKER_PATH });
  const file = await startChecking(input, solver, {
    request,
    preorders,
    explain,
    conflicts: false,
  });
  return reportJson([{ ...file, queries: await Promise.all(file.queries) }]).files[0]!;
}

/** Gives `.smt2` text as `.slah`, and `.slah` text as `.smt2`, without its procedures. */
export async function convert(text: string, options: TextOptions = {}): Promise<Rewritten> {
  const input = inputOf(text, options);
  return rewritten(await convertInput(input), input);
}

/** Formats `.slah` text. */
export async function format(text: string): Promise<Rewritten> {
  const input = inputOf(text, {});
  if ('failure' in input) return rewritten({ text: undefined, problems: [input.failure] }, input);
  return rewritten((await import('#language')).formatSource(input.text, input.path), input);
}

/** Shared by all calls. While idle, it does not keep the process alive. */
let solver: Solver | undefined;

function checkOptions({ timeout = 1, preorders = 0, engine = 'direct' }: CheckOptions): void {
  if (!(timeout > 0)) throw new RangeError('timeout must be a number of seconds above 0');
  if (!Number.isInteger(preorders) || preorders < 0) throw new RangeError('preorders must be a whole number');
  if (engine !== 'direct' && engine !== 'preorders') throw new RangeError('engine must be "direct" or "preorders"');
}

function inputOf(text: string, { path = '<text>' }: TextOptions): Input {
  if (typeof text !== 'string') throw new TypeError('the text must be a string');
  const oversized = refuseOversized(text.length);
  return oversized ? unreadableInput(path, oversized) : textInput(path, text.replace(/^\uFEFF/, ''));
}

function rewritten({ text, problems }: Conversion, input: Input): Rewritten {
  const [file] = reportJson([{ ...sourcesOf(input), problems, queries: [] }]).files;
  return { text, diagnostics: file!.diagnostics };
}
