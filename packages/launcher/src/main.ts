// Runs the bundle that lies beside this file, with the bytecode that the build compiled for it.
//
// Compiling its own code is most of a short run, and Node 20 keeps no cache of that. The bytecode is used only for the very
// bundle and version of Node that it was made with. Otherwise the bundle is compiled as any other file is.

import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { asFunction, stampOf } from './stamp.js';

const path = __filename.replace(/\.cjs$/, '.bundle.cjs');
const source = readFileSync(path, 'latin1');
const script = new Script(asFunction(source), { filename: path, cachedData: readBytecode() });
script.runInThisContext()(require, module, __filename, __dirname);

function readBytecode(): Buffer | undefined {
  try {
    const [stored, stamp] = [readFileSync(__filename.replace(/\.cjs$/, '.bytecode')), stampOf(source)];
    return stored.toString('latin1', 0, stamp.length) === stamp ? stored.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}
