import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const COMMAND = join(ROOT, 'dist', 'slah.cjs');

/** The folder that holds other people's benchmarks, `compspen/` and `slar.slah`, if one is named. */
export const BENCHMARKS = process.env.SLAH_BENCHMARKS ? resolve(process.env.SLAH_BENCHMARKS) : undefined;

/** A folder that holds the files for the length of the test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'slah-command-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs the built command. `started` gets the process while it runs. */
export function slah(args, { cwd = ROOT, input = '', env = {}, started } = {}) {
  const child = spawn(process.execPath, [COMMAND, ...args], { cwd, env: { ...process.env, FORCE_COLOR: '0', ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.end(input);
  started?.(child);
  return new Promise((resolve) => child.on('close', (code, signal) => resolve({ code, signal, ...output })));
}

/** The time limit only guards against hanging, unless `args` has one of its own. */
export async function checkJson(args, options) {
  const { code, stdout } = await slah(['check', '--format', 'json', '--timeout', '120', ...args], options);
  return { code, ...JSON.parse(stdout) };
}

/** Twenty distinct numbers below 19: no solver refutes it soon. */
export const HARD_QUERY = (() => {
  const names = Array.from({ length: 20 }, (_, index) => `p${index}`);
  const apart = names.flatMap((name, index) => names.slice(index + 1).map((other) => `${name} != ${other}`));
  return `var ${names.join(', ')}\nnot sat hard { ${[...names.map((name) => `${name} < 19`), ...apart].join(' && ')} }\n`;
})();
