import { expect } from 'vitest';
import { textsOf } from './editor.mjs';

/** For a person to look at. */
export async function keepPicture(editor, name) {
  await editor.page.screenshot({ path: `.cache/editor-pictures/${name}.png` });
}

/** Keeps a picture of a test that failed, closes its files, and fails it if VS Code showed an error. */
export async function tidyUp(editor, task) {
  if (task.result?.state === 'fail') await keepPicture(editor, `failed-${task.name.replace(/\W+/g, '-')}`);
  const errors = await textsOf(editor.page.locator('.notification-list-item:has(.codicon-error)'));
  await editor.reset();
  expect(errors).toEqual([]);
}
