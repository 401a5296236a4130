// The one file that talks to Z3. It calls the synchronous C function, as z3-solver's wrappers corrupt their input.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

export interface Z3 {
  /** Runs SMT-LIB commands in one lasting context, and returns what they print. If one fails, it empties the context and throws. */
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
  _Z3_del_context(context: number): void;
  _Z3_eval_smtlib2_string(context: number, text: number): number;
  _Z3_get_estimated_alloc_size(): bigint | number;
  _set_noop_error_handler(context: number): void;
}

/** It adds Z3's functions to the object that it is given. Once that has instantiated the module, they can be called. */
type Initialise = (overrides: {
  print(): void;
  printErr(): void;
  instantiateWasm(imports: object, receive: (instance: object, module: object) => object): object;
}) => Promise<unknown>;

/** Node has it, but its types come only with those of browsers. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => object;
};

/** `folder` holds `z3-built.cjs` and `z3-built.wasm`. Without it, Z3 comes from the working folder's `z3-solver`. */
export function loadZ3(folder?: string): Z3 {
  const z3 = instantiate(folder);
  const encoder = new TextEncoder();
  const evaluate = (context: number, commands: string): string => {
    const bytes = encoder.encode(`${commands}\0`);
    const pointer = z3._malloc(bytes.length) >>> 0;
    z3.HEAPU8.set(bytes, pointer);
    const output = z3.UTF8ToString(z3._Z3_eval_smtlib2_string(context, pointer) >>> 0);
    z3._free(pointer);
    return output;
  };
  const config = z3._Z3_mk_config();
  const newContext = (): number => {
    const made = z3._Z3_mk_context(config);
    z3._set_noop_error_handler(made);
    // The older arithmetic solver is several times quicker on these formulas.
    evaluate(made, '(set-option :smt.arith.solver 2)(set-logic QF_LIA)');
    return made;
  };

  let context = newContext();
  const run = (commands: string): string => {
    const output = evaluate(context, commands);
    if (!output.includes('(error')) return output;
    // Z3 skips a command that fails and goes on, so neither its answers nor its scopes can be trusted.
    z3._Z3_del_context(context);
    context = newContext();
    throw new Error(`Z3 says ${output.slice(output.indexOf('(error')).split('\n')[0]}`);
  };
  return { run, memory: () => Number(z3._Z3_get_estimated_alloc_size()) };
}

/** It is synchronous, so that an engine can load Z3 in the middle of its work. */
function instantiate(folder: string | undefined): Emscripten {
  const load = createRequire(join(folder ?? process.cwd(), 'index.js'));
  const path = load.resolve(folder === undefined ? 'z3-solver/build/z3-built.js' : './z3-built.cjs');
  const module = new WebAssembly.Module(readFileSync(path.replace(/\.c?js$/, '.wasm')));
  let failure: unknown;
  const z3: Parameters<Initialise>[0] = {
    print() {},
    printErr() {},
    instantiateWasm(imports, receive) {
      try {
        return receive(new WebAssembly.Instance(module, imports), module);
      } catch (error) {
        failure = error;
        return {};
      }
    },
  };
  void (load(path) as Initialise)(z3);
  if (failure) throw failure;
  return z3 as unknown as Emscripten;
}
