// Installs code-server, a real VS Code that comes from npm, into .cache/editor. It needs ripgrep on the PATH.

import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findProgram } from './support/programs.mjs';

// Each release of code-server runs on one major version of Node.
const RELEASES = { 20: { version: '4.100.3', mend: true }, 24: { version: '4.139.1', mend: false } };

const release = RELEASES[parseInt(process.versions.node)];
if (!release) throw new Error(`The editor tests need Node ${Object.keys(RELEASES).join(' or ')}.`);
const folder = fileURLToPath(new URL('../../.cache/editor', import.meta.url));
const stamp = join(folder, `installed-${release.version}`);
if (!existsSync(stamp)) install();

function install() {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  const vscode = join(folder, 'node_modules/code-server/lib/vscode');
  const quietly = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  npm(folder, ['install', ...quietly, '--save-exact', `code-server@${release.version}`]);
  npm(vscode, ['install', ...quietly, '--omit=dev']);
  npm(join(vscode, 'extensions'), ['install', ...quietly, '--omit=dev']);
  if (release.mend) supplyBinaries(vscode);
  writeFileSync(stamp, '');
}

/** The install scripts, which were skipped, would have downloaded these. */
function supplyBinaries(vscode) {
  npm(folder, ['rebuild', 'argon2'], { npm_config_build_from_source: 'true' });
  const ripgrep = join(vscode, 'node_modules/@vscode/ripgrep/bin');
  mkdirSync(ripgrep, { recursive: true });
  symlinkSync(findProgram(['rg']), join(ripgrep, 'rg'));
}

function npm(cwd, command, environment = {}) {
  execFileSync('npm', [...command, '--prefix', cwd], {
    cwd,
    env: { ...process.env, ...environment },
    stdio: 'inherit',
  });
}
