// Starts code-server with the packaged extension, and a browser that shows it.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { findProgram } from './programs.mjs';

const ENTRY = fileURLToPath(
  new URL('../../../.cache/editor/node_modules/code-server/out/node/entry.js', import.meta.url),
);
const VSIX = fileURLToPath(new URL('../../../slah.vsix', import.meta.url));
const WORKSPACE = fileURLToPath(new URL('../workspace', import.meta.url));

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.editor.enablePreview': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  // A webview takes the focus a moment after it is shown.
  'workbench.quickOpen.closeOnFocusLost': false,
  'files.autoSave': 'off',
  'window.dialogStyle': 'custom',
  'testing.automaticallyOpenTestResults': 'neverOpen',
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.cursorBlinking': 'solid',
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'chat.commandCenter.enabled': false,
};

/**
 * Everything lies in a temporary folder with spaces in its name, from which no node_modules can be reached.
 * The workspace is a copy of the `sources`, which are folders.
 */
export async function launchEditor({
  settings = {},
  viewport = { width: 1500, height: 950 },
  scale = 1,
  sources = [WORKSPACE],
} = {}) {
  const home = mkdtempSync(join(tmpdir(), 'slah editor '));
  const [workspace, user, extensions] = ['my specifications', 'user data', 'my extensions'].map((name) =>
    join(home, name),
  );
  const restoreFiles = () => sources.forEach((source) => cpSync(source, workspace, { recursive: true }));
  restoreFiles();
  mkdirSync(join(user, 'User'), { recursive: true });
  writeFileSync(join(user, 'User', 'settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));

  const folders = Object.fromEntries(['CONFIG', 'DATA', 'CACHE', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, home]));
  const options = { cwd: home, env: { ...process.env, ...folders, EXTENSIONS_GALLERY: '{}' } };
  const command = [ENTRY, '--user-data-dir', user, '--extensions-dir', extensions];
  command.push('--disable-telemetry', '--disable-update-check');
  execFileSync(process.execPath, [...command, '--install-extension', VSIX], { ...options, stdio: 'pipe' });
  command.push('--auth', 'none', '--bind-addr', '127.0.0.1:0', '--disable-proxy');
  command.push('--disable-workspace-trust', '--disable-getting-started-override');
  const server = spawn(process.execPath, command, { ...options, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(server, 'exit');
  const isRunning = () => server.exitCode === null && server.signalCode === null;
  const killServer = () => isRunning() && process.kill(-server.pid, 'SIGKILL');
  process.once('exit', killServer);

  let browser;
  const close = async () => {
    await browser?.close();
    killServer();
    await exited;
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const address = await addressOf(server);
    browser = await chromium.launch({
      executablePath: findProgram(['chromium', 'chromium-browser', 'google-chrome']),
      args: ['--disable-background-networking', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
    const page = await browser.newPage({ viewport, deviceScaleFactor: scale });
    page.setDefaultTimeout(60_000);
    await page.goto(`${address}/?folder=${encodeURIComponent(workspace)}`, { timeout: 180_000 });
    await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor({ timeout: 180_000 });
    return { page, workspace, extensions, restoreFiles, close };
  } catch (error) {
    await close();
    throw error;
  }
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output += chunk;
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(output)?.[1];
      if (address) resolve(address);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.once('exit', () => reject(new Error(`code-server ended:\n${output}`)));
  });
}
