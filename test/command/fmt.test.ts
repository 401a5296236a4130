import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, folderWith, slah } from './run.js';

const UNTIDY = 'var  x,y // café\nsat{x<y:blk(x,y)}\n';
const TIDY = 'var x, y // café\nsat { x < y : blk(x, y) }\n';

test('files keep their encoding and line ends', async () => {
  const saved = (text) => ({
    'plain.slah': Buffer.from(text),
    'marked.slah': Buffer.from(`\uFEFF${text}`),
    'windows.slah': Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1'),
    'wide.slah': Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'unmarked.slah': Buffer.from(text, 'utf16le').swap16(),
    'other.smt2': Buffer.from('(  check-sat )'),
  });
  const cwd = folderWith(saved(UNTIDY));
  expect(await slah(['fmt', '.'], { cwd })).toMatchObject({ code: 0, stderr: '' });
  expect(Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name))]))).toEqual(
    saved(TIDY),
  );
  expect(await slah(['fmt', '--check', '.'], { cwd })).toMatchObject({ code: 0, stdout: '' });
});

test('--check only reports', async () => {
  const cwd = folderWith({ 'a.slah': UNTIDY, 'b.slah': TIDY });
  expect(await slah(['fmt', '--check', '.'], { cwd })).toMatchObject({ code: 1, stdout: 'a.slah is not formatted\n' });
  expect(readFileSync(join(cwd, 'a.slah'), 'utf8')).toBe(UNTIDY);
});

test('what cannot be formatted safely is left alone, and stops no other file', async () => {
  const refused = {
    'broken.slah': Buffer.from('sat {  x <'),
    'mixed.slah': Buffer.concat([Buffer.from(`${UNTIDY}// caf`), Buffer.from([0xe9])]),
    'other.smt2': Buffer.from('(  check-sat )'),
  };
  const cwd = folderWith({ ...refused, 'good.slah': UNTIDY });
  const { code, stderr } = await slah(['fmt', ...Object.keys(refused), 'missing.slah', 'good.slah'], { cwd });
  expect([code, stderr.match(/: error:/g).length]).toEqual([2, 4]);
  for (const [name, bytes] of Object.entries(refused)) expect(readFileSync(join(cwd, name))).toEqual(bytes);
  expect(readFileSync(join(cwd, 'good.slah'), 'utf8')).toBe(TIDY);
});

test.skipIf(process.platform === 'win32')('a file is replaced whole, and keeps its mode and its links', async () => {
  const cwd = folderWith({ 'real/a.slah': UNTIDY });
  const [real, link] = [join(cwd, 'real', 'a.slah'), join(cwd, 'link.slah')];
  chmodSync(real, 0o664);
  symlinkSync(real, link);
  const before = statSync(real);
  await slah(['fmt', 'link.slah'], { cwd });
  expect([lstatSync(link).isSymbolicLink(), readFileSync(real, 'utf8')]).toEqual([true, TIDY]);
  expect(statSync(real).mode).toBe(before.mode);
  expect(statSync(real).ino).not.toBe(before.ino);
});

test('standard input goes to standard output', async () => {
  for (const input of [UNTIDY, TIDY])
    expect(await slah(['fmt', '-'], { input })).toMatchObject({ code: 0, stdout: TIDY });
});

test.skipIf(process.platform === 'win32')('a file stays whole when there is no room to write it', () => {
  const text = 'sat{emp}\n'.repeat(500);
  const cwd = folderWith({ 'a.slah': text });
  const line = 'ulimit -f 1; exec "$0" "$1" fmt a.slah';
  expect(spawnSync('bash', ['-c', line, process.execPath, COMMAND], { cwd }).status).toBe(2);
  expect(readdirSync(cwd)).toEqual(['a.slah']);
  expect(readFileSync(join(cwd, 'a.slah'), 'utf8')).toBe(text);
});
