import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { COMMAND, folderWith, HARD_QUERY, ROOT, slah } from './run.js';

test('--version and --help', async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(await slah(['--version'])).toMatchObject({ code: 0, stdout: `${version}\n` });
  expect(await slah(['--help'])).toMatchObject({ code: 0, stdout: expect.stringContaining('convert FILE') });
  expect(await slah(['help', 'fmt'])).toEqual(await slah(['fmt', '-h']));
});

test.each(['check', 'solve', 'convert', 'fmt', 'lsp'])('the manual has every flag of %s', async (command) => {
  const manual = readFileSync(join(ROOT, 'docs', 'command.md'), 'utf8');
  for (const flag of (await slah([command, '--help'])).stdout.match(/--[\w-]+/g)) expect(manual).toContain(flag);
});

test.each([
  ['', 'Usage'],
  ['chek a.slah', '`chek` is no command'],
  ['check', 'needs a file'],
  ['check --fast a.slah', 'no option `--fast`'],
  ['check --constructor a.slah', 'no option'],
  ['check --format xml a.slah', 'text, json or sarif'],
  ['check a.slah --timeout', 'needs a value'],
  ['check --timeout 0 a.slah', 'above 0'],
  ['check --preorders -1 a.slah', 'whole number'],
  ['check --explain=no a.slah', 'takes no value'],
  ['solve a.smt2 b.smt2', 'one file'],
  ['solve a.slah', 'slah check'],
  ['lsp a.slah', 'no file'],
])('`slah %s` is faulty', async (line, words) => {
  const result = await slah(line.split(' ').filter(Boolean));
  expect(result).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(words) });
});

test.skipIf(process.platform === 'win32')('Ctrl-C ends a long query, quietly', async () => {
  const result = await slah(['check', '--timeout', '1000', '-'], {
    input: `sat first { emp }\n${HARD_QUERY}`,
    started: (child) => child.stdout.once('data', () => child.kill('SIGINT')),
  });
  expect(result).toMatchObject({ signal: 'SIGINT', stderr: '', stdout: expect.stringContaining('first') });
});

test('a closed pipe ends the command, quietly', async () => {
  const result = await slah(['check', '--timeout', '1000', '-'], {
    input: `sat first { emp }\n${HARD_QUERY}`,
    started: (child) => child.stdout.destroy(),
  });
  expect(result).toMatchObject({ code: 141, stderr: '' });
});

describe.skipIf(process.platform !== 'linux')('under ulimit -v', () => {
  const FIVE_IN_FOUR = `var a, b, c, d, e
    not sat { a < 4 && b < 4 && c < 4 && d < 4 && e < 4 : a |-> 0 * b |-> 0 * c |-> 0 * d |-> 0 * e |-> 0 }`;
  const limitedTo = (gib, line) =>
    spawnSync('bash', ['-c', `ulimit -v ${gib * 2 ** 20}; ${line}`], {
      env: { ...process.env, NODE: process.execPath, SLAH: COMMAND, QUERY: FIVE_IN_FOUR },
      cwd: ROOT,
      encoding: 'utf8',
    });
  // The cross-check makes sure that Z3 is loaded.
  const CHECK = '"$NODE" "$SLAH" check --cross-check <(echo "$QUERY")';

  test.each([4, 8])('Z3 runs in %i GiB', (gib) => {
    expect(limitedTo(gib, CHECK)).toMatchObject({ status: 0, stdout: expect.stringContaining('1 holds') });
  });

  test.each([1, 2])('%i GiB is named as the cause', (gib) => {
    const { status, stdout, stderr } = limitedTo(gib, CHECK);
    expect([2, 3]).toContain(status);
    expect(stdout + stderr).toContain(`\`ulimit -v\` limits the address space to ${gib} GiB; raise it to 4 GiB`);
  });

  test('the library names the flag that its host lacks', () => {
    const program =
      'require("./dist/library.cjs").check(process.env.QUERY, { crossCheck: true }).then(({ queries }) => console.log(queries))';
    expect(limitedTo(8, `"$NODE" -e '${program}'`).stdout).toContain('--disable-wasm-trap-handler');
  });
});

// util-linux's `script` lends the command a terminal.
const hasScript = spawnSync('script', ['--version']).status === 0;

test.skipIf(!hasScript)('a terminal shows progress, and is left without it', () => {
  const cwd = folderWith({ 'a.slah': 'sat { emp }', 'b.slah': 'sat { emp }' });
  const env = { ...process.env, TERM: 'xterm', NODE: process.execPath, SLAH: COMMAND };
  const { stdout } = spawnSync('script', ['-qc', '"$NODE" "$SLAH" check .', '/dev/null'], {
    cwd,
    env,
    encoding: 'utf8',
  });
  expect(stdout).toContain('0/2 files, checking a.slah');
  const screen = stdout.split('\n').map((line) => line.split('\r\x1b[K').at(-1));
  expect(screen.filter((line) => line.includes('checking'))).toEqual([]);
  expect(screen.at(-2)).toContain('2 queries');
});

test('lsp serves until the editor says exit', async () => {
  const server = spawn(process.execPath, [COMMAND, 'lsp', '--stdio']);
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    server.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
  };
  let received = '';
  server.stdout.on('data', (text) => (received += text));
  send({ id: 1, method: 'initialize', params: { processId: null, rootUri: null, capabilities: {} } });
  while (!received.includes('hoverProvider')) await once(server.stdout, 'data');
  send({ id: 2, method: 'shutdown' });
  while (!received.includes('"id":2')) await once(server.stdout, 'data');
  send({ method: 'exit' });
  expect(await once(server, 'exit')).toEqual([0, null]);
});
