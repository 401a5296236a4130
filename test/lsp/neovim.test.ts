import { execFile, spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { temporaryFolder, TOO_BIG } from './support.js';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

test("the manual's Neovim configuration gives diagnostics, lenses, jumps and hovers", async ({ skip }) => {
  skip(spawnSync('nvim', ['--version']).status !== 0, 'Neovim is not installed');
  const [, configuration] = /```lua\n([^]*?)```/.exec(readFileSync(pathOf('../../docs/editor.md'), 'utf8'));
  const folder = temporaryFolder({
    'init.lua': configuration,
    'a.slah': TOO_BIG,
    'use.lua': readFileSync(pathOf('neovim.lua')),
  });
  symlinkSync(pathOf('../../dist/slah.cjs'), folder.path('slah'));
  const homes = ['CONFIG', 'DATA', 'CACHE', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, folder.path()]);
  const env = { ...process.env, ...Object.fromEntries(homes), PATH: folder.path() + delimiter + process.env.PATH };
  const options = ['--headless', '-n', '-u', 'init.lua', '-c', 'luafile use.lua', 'a.slah'];
  const { stdout } = await promisify(execFile)('nvim', options, { cwd: folder.path(), env, timeout: 120_000 });
  expect(JSON.parse(stdout)).toEqual({
    diagnostic: { line: 3, column: 5, message: 'too_big: the chunk at t0 = 1 has size 4, above the bound rsz - 1 = 3' },
    lens: '✗ invalid · 1 of 1 preorder fails',
    cursor: [4, 5],
    hover: expect.stringContaining('rsz = 4'),
    lensAfterSave: '✓ valid · 1 preorder',
    diagnosticsAfterSave: 0,
  });
});
