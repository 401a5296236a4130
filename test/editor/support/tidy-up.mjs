import { mkdirSync } from 'node:fs';
import { expect } from 'vitest';
import { textsOf } from './editor.mjs';

/** Keeps a picture of a test that failed, closes its files, and fails it if VS Code showed an error. */
export async function tidyUp(editor, task) {
  if (task.result?.state === 'fail') {
    mkdirSync('.cache/editor-failures', { recursive: true });
    await editor.page.screenshot({ path: `.cache/editor-failures/${task.name.replace(/\W+/g, '-')}.png` });
  }
  const errors = await textsOf(editor.page.locator('.notification-list-item:has(.codicon-error)'));
  await editor.reset();
  expect(errors).toEqual([]);
}
