// The one file that talks to Z3. It calls the synchronous C function, as z3-solver's wrappers corrupt their input.

import { createRequire } from 'node:module';
import { join } from 'node:path';

export interface Z3 {
  /** Runs SMT-LIB commands in one lasting context, and returns what they print. Throws if any of them fails. */
  run(commands: string): string;
  /** The bytes that Z3 has allocated. */
  memory(): number;
}

interface Emscripten {
  readonly HEAPU8: Uint8Array;
  UTF8ToString(pointer: number): string;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  _Z3_mk_config(): number;
  _Z3_mk_context(config: number): number;
  _Z3_eval_smtlib2_string(context: number, text: number): number;
  _Z3_get_estimated_alloc_size(): bigint | number;
  _set_noop_error_handler(context: number): void;
}

type Initialise = (overrides: { print(): void; printErr(): void }) => Promise<Emscripten>;

/** `folder` holds `z3-built.cjs` and `z3-built.wasm`. Without it, Z3 comes from the working folder's `z3-solver`. */
export async function loadZ3(folder?: string): Promise<Z3> {
  const load = createRequire(join(folder ?? process.cwd(), 'index.js'));
  const initialise = load(folder === undefined ? 'z3-solver/build/z3-built.js' : './z3-built.cjs') as Initialise;
  const silence = (): void => {};
  const z3 = await initialise({ print: silence, printErr: silence });
  const context = z3._Z3_mk_context(z3._Z3_mk_config());
  z3._set_noop_error_handler(context);

  const encoder = new TextEncoder();
  const run = (commands: string): string => {
    const bytes = encoder.encode(`${commands}\0`);
    const pointer = z3._malloc(bytes.length) >>> 0;
    z3.HEAPU8.set(bytes, pointer);
    const output = z3.UTF8ToString(z3._Z3_eval_smtlib2_string(context, pointer) >>> 0);
    z3._free(pointer);
    // Z3 skips a command that fails and goes on, so what it prints afterwards means nothing.
    if (output.includes('(error')) throw new Error(`Z3 says ${output.slice(output.indexOf('(error')).split('\n')[0]}`);
    return output;
  };
  // The older arithmetic solver is several times quicker on these formulas.
  run('(set-option :smt.arith.solver 2)(set-logic QF_LIA)');
  return { run, memory: () => Number(z3._Z3_get_estimated_alloc_size()) };
}
