// Installs the package into an empty folder, away from the checkout's node_modules, and uses it there.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const TEXT = 'var x\nentail big { x |-> 4 * blk(x + 1, x + 4) |= hls(x, x + 4; 3) }\n';

const scratch = mkdtempSync(join(tmpdir(), 'slah-packages-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const npm = (cwd, ...args) => run(cwd, process.execPath, process.env.npm_execpath, ...args);

function tarball() {
  npm(ROOT, 'pack', '--pack-destination', scratch);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  );
}

/** Of a repository that holds the working tree, so that what is not yet committed is tested too. */
function gitUrl() {
  const repository = join(scratch, 'repository');
  const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '.');
  const settings = ['user.name=test', 'user.email=', 'commit.gpgsign=false'].flatMap((setting) => ['-c', setting]);
  run(repository, 'git', ...settings, 'commit', '-m', 'The working tree');
  return `git+${pathToFileURL(repository)}`;
}

describe.each([
  ['npm pack', tarball],
  ['a git URL', gitUrl],
])('installed from %s', (name, source) => {
  const folder = join(scratch, name);
  const installed = join(folder, 'node_modules', 'slah');
  const write = (file, text) => writeFileSync(join(folder, file), text);

  beforeAll(() => {
    mkdirSync(folder);
    write('package.json', '{}');
    npm(folder, 'install', '--prefer-offline', '--no-audit', '--no-fund', source());
  });

  test('it is one package, which holds the build and its notices', () => {
    expect(readdirSync(join(folder, 'node_modules')).filter((entry) => !entry.startsWith('.'))).toEqual(['slah']);
    expect(readdirSync(installed).filter((entry) => !/^(README|LICENSE)/.test(entry))).toEqual([
      'dist',
      'package.json',
    ]);
    const notices = readFileSync(join(installed, 'dist', 'THIRD-PARTY-NOTICES.txt'), 'utf8');
    for (const bundled of ['z3-solver', 'langium', 'chevrotain', 'vscode-languageserver']) {
      expect(notices).toMatch(new RegExp(`^${bundled} \\d`, 'm'));
    }
  });

  test('the command checks a file', () => {
    write('a.slah', TEXT.replace('entail', 'not entail'));
    expect(npm(folder, 'exec', '--offline', '--', 'slah', 'check', 'a.slah')).toContain('1 query: 1 holds');
  });

  test('the command serves LSP', async ({ onTestFinished }) => {
    const server = spawn(process.execPath, [join(installed, 'dist', 'slah.cjs'), 'lsp', '--stdio'], { cwd: folder });
    onTestFinished(() => void server.kill());
    const editor = createMessageConnection(
      new StreamMessageReader(server.stdout),
      new StreamMessageWriter(server.stdin),
    );
    const marked = new Promise((resolve) =>
      editor.onNotification('textDocument/publishDiagnostics', ({ diagnostics: [first] }) => first && resolve(first)),
    );
    editor.listen();
    await editor.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
    await editor.sendNotification('initialized', {});
    const uri = pathToFileURL(join(folder, 'open.slah')).href;
    await editor.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'slah', version: 1, text: TEXT },
    });
    expect((await marked).message).toContain('has size 4');
    await editor.sendRequest('shutdown');
    await editor.sendNotification('exit');
    expect(await once(server, 'exit')).toEqual([0, null]);
  });

  test.each([
    ['use.mjs', "import { check, convert, format } from 'slah';"],
    ['use.cjs', "const { check, convert, format } = require('slah');"],
  ])('the library works in %s, and lets the process end', (file, heading) => {
    const body = `(async () => {
      const { text } = await convert(${JSON.stringify(TEXT)});
      console.log((await check(text)).queries[0].verdict, (await format('var  x')).text);
    })();`;
    write(file, `${heading}\n${body}`);
    expect(run(folder, process.execPath, file)).toBe('invalid var x\n\n');
  });

  test('the types need nothing else', () => {
    const program = `import { check, type JsonQuery } from 'slah';
      export const queries: Promise<JsonQuery[]> = check('', { preorders: 1 }).then((file) => file.queries);
      // @ts-expect-error
      check('', { engine: 'other' });`;
    const files = ['typed.mts', 'typed.cts'];
    for (const file of files) write(file, program);
    const tsc = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
    expect(run(folder, process.execPath, tsc, '--strict', '--noEmit', '--module', 'nodenext', ...files)).toBe('');
  });
});
