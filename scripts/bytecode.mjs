// Compiles a bundle ahead of time, for the launcher in packages/launcher.

import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';

/** The bundle, in ASCII and with its hash on a last line, and the file of its bytecode. */
export async function precompile(root, name, code) {
  const { asFunction, stampOf } = await importTypeScript(root, 'packages/launcher/src/stamp.ts');
  // esbuild has escaped all other characters but those in comments and regular expressions, where an escape means the same.
  const ascii = code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const source = `${ascii}// ${createHash('sha256').update(ascii).digest('hex')}`;
  // V8 would put off each function until its first call. It accepts bytecode only under the flags that it was saved with.
  setFlagsFromString('--no-lazy');
  const script = new Script(asFunction(source), { filename: name });
  setFlagsFromString('--lazy');
  return { source, bytecode: Buffer.concat([Buffer.from(stampOf(source)), script.createCachedData()]) };
}

async function importTypeScript(root, entry) {
  const { outputFiles } = await build({ absWorkingDir: root, entryPoints: [entry], format: 'esm', write: false });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}
