// When the packaged extension runs a server, and for which files, in a real VS Code.

import { execFileSync } from 'node:child_process';
import { accessSync, constants, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { startEditor, textsOf } from './support/editor.mjs';
import { tidyUp } from './support/tidy-up.mjs';

let editor;

beforeAll(async () => {
  editor = await startEditor();
});

afterEach(({ task }) => tidyUp(editor, task));

afterAll(() => editor?.close());

const verdicts = async () => (await editor.lenses()).map(([title]) => title.split(' · ')[0]);

/** The ids of the servers that this editor's copy of the extension has started. */
function servers() {
  return execFileSync('ps', ['-Aww', '-o', 'pid=,args='], { encoding: 'utf8' })
    .split('\n')
    .filter((line) => line.includes(editor.extensions) && line.includes('server.cjs'))
    .map((line) => parseInt(line));
}

test('an .smt2 file is checked in place while its logic is QF_SLAH, and keeps its language', async () => {
  const name = 'shrink[1].smt2';
  await editor.open(name);
  await expect.poll(verdicts).toEqual(['✗ invalid']);
  await expect.poll(() => editor.gutter()).toEqual(['fails']);
  await editor.text.locator('.squiggly-error').waitFor();
  expect(await textsOf(editor.statusItem)).toEqual(['SLAH: 1 fails']);
  expect(await textsOf(editor.page.locator('#status\\.editor\\.mode'))).toEqual(['Plain Text']);
  await editor.press('F7');
  await expect.poll(() => editor.selection(name)).toBe('(blk x y)');

  await editor.moveTo(name, 'QF_SLAH');
  await editor.press('U');
  await expect.poll(verdicts).toEqual([]);
  await editor.text.locator('.squiggly-error').waitFor({ state: 'detached' });
  await editor.statusItem.waitFor({ state: 'hidden' });
  await editor.press('Backspace');
  await expect.poll(verdicts).toEqual(['✗ invalid']);

  await editor.moveTo(name, 'check-sat', 2);
  await editor.showHover();
  await expect.poll(async () => (await textsOf(editor.hover)).join()).toContain('the cell at y = 1 is left over');
  expect(await editor.hoverDrawing()).toContain('blk(y, z)');
});

test('Restart Server ends a server that hangs, and keeps the new one', async () => {
  const extension = readdirSync(editor.extensions).find((name) => name.startsWith('slah.'));
  accessSync(join(editor.extensions, extension, 'dist', 'terminateProcess.sh'), constants.X_OK);
  await editor.open('merge.smt2');
  await expect.poll(() => editor.gutter()).toEqual(['holds']);
  const [hung] = servers();
  process.kill(hung, 'SIGSTOP');
  await editor.run('SLAH: Restart Server');
  await expect.poll(() => servers().map((id) => id === hung)).toEqual([false]);
  const fresh = servers();
  await expect.poll(() => editor.gutter()).toEqual(['holds']);
  // Longer than the library waits before it looks at the old server again.
  await pause(3000);
  expect(servers()).toEqual(fresh);
  await expect.poll(verdicts).toEqual(['✓ valid']);
});
