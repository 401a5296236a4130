// Takes the pictures in docs/images from the real editor, at 1366 by 768 pixels with nothing resized.
// Given a folder, it writes them there, with high contrast too, and one of each failure in `display/`.

import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startOnLaptop } from './support/laptop.mjs';

const FILE = 'search.slah';
const ORDER = 'b < t0 < t0 + 1 < t < e';

/** A file, the query to show, and the text after which its error stands. */
const FAILURES = [
  ['coalesce.slah', 'footer_is_not_updated', 'FREE) * heap(last, e)\n  |= '],
  ['wide.slah', 'wide', '|= '],
  ['many.slah', 'many', '|= '],
  ['many.slah', 'scattered', '|= blk(a, b) * blk(c, d) * '],
  ['huge.slah', 'huge', '|= '],
  ['kinds.slah', 'pure', 'y |-> v |= '],
  ['kinds.slah', 'no_model', 'sat '],
  ['tut.slah', 'heap_is_a_block', 'hls(b, e) |= '],
  ['tut.slah', 'read_is_safe', 'exists n. '],
];

const [otherFolder] = process.argv.slice(2);
const folder = otherFolder ?? fileURLToPath(new URL('../../docs/images', import.meta.url));
const themes = [
  ['light', 'Light Modern', 'vs'],
  ['dark', 'Dark Modern', 'vs-dark'],
  ...(otherFolder ? [['high-contrast', 'Dark High Contrast', 'hc-black']] : []),
];

mkdirSync(folder, { recursive: true });
// In the manual, the hover must not hide the query.
const editor = await startOnLaptop(otherFolder ? {} : { scale: 1.5, settings: { 'editor.hover.above': false } });
try {
  for (const failure of otherFolder ? FAILURES : []) await showFailure(...failure);
  editor.write(FILE, editor.read(FILE).replace('sz < rsz', 'sz <= rsz'));
  await editor.open(FILE);
  await editor.text.getByText('preorders fail').waitFor();
  await showCounterModel();
  await showPreorders();
  await showRun();
} finally {
  await editor.close();
}

async function showFailure(name, query, before) {
  if (name === 'coalesce.slah') editor.write(name, editor.read(name).replaceAll('not entail', 'entail'));
  await editor.open(name);
  await hoverAfter(name, before);
  await editor.page.screenshot({ path: join(folder, `${query}-hover.png`) });
  await editor.press('Escape', 'Control+k', 'v');
  await editor.view.getByText(/Derivation|Conflict/).waitFor();
  await editor.page.screenshot({ path: join(folder, `${query}-view.png`) });
  await editor.reset();
}

async function hoverAfter(name, before) {
  await editor.moveTo(name, before, before.length + 1);
  await editor.settle();
  await editor.showHover();
  await editor.hover.getByText(/Show preorders|Open view/).waitFor();
  await editor.hover.getByText('Checking for quick fixes').waitFor({ state: 'hidden' });
}

/** It steps to the model in which no list is empty. */
async function showCounterModel() {
  await editor.moveTo(FILE, 'inv(t)', 1);
  for (let steps = 0; ; steps++) {
    await editor.press('F7');
    const lens = editor.text.locator('.codelens-decoration a', { hasText: `${steps + 1} of 4:` });
    if ((await lens.textContent()).replaceAll('\u00a0', ' ').endsWith(ORDER)) break;
  }
  await editor.press('Escape');
  await hoverAfter(FILE, '|= inv(t');
  await capture('counter-model', editor.hover);
}

async function showPreorders() {
  await editor.hover.getByText('Show preorders').click();
  for (const [name, theme, className] of themes) {
    if (name !== 'light') await editor.setTheme(theme, className);
    await editor.view.locator(`body.vscode-${name}`).waitFor();
    await editor.view.getByText('Derivation').waitFor();
    await capture(`preorders-${name}`, editor.page.locator('.part.editor'));
  }
}

/** It stops at the step that reads the header of the chunk which the search then passes over. */
async function showRun() {
  const name = 'first-fit.slah';
  await editor.reset();
  editor.write(name, readFileSync(new URL('../../client/media/procedure.slah', import.meta.url), 'utf8'));
  await editor.open(name);
  await editor.text.getByText(/run.from.the.entry/).waitFor();
  await editor.clickLens('fail');
  await editor.view.locator('#steps li', { hasText: 't += *t' }).last().click();
  await editor.view.locator('.cell.read').waitFor();
  for (const [themeName, theme, className] of otherFolder ? themes : themes.slice(0, 1)) {
    await editor.setTheme(theme, className);
    await editor.view.locator(`body.vscode-${themeName}`).waitFor();
    await capture(otherFolder ? `run-${themeName}` : 'run', editor.page.locator('.part.editor'));
  }
}

/** The editors alone, down to the element's bottom: the window's title would show the folder. */
async function capture(name, element) {
  const { x, y, width, height } = await editor.page.locator('.part.editor').boundingBox();
  const box = await element.boundingBox();
  const bottom = box.y + box.height + 16;
  await editor.page.screenshot({
    path: join(folder, `${name}.png`),
    clip: { x, y, width, height: Math.min(height, bottom - y) },
  });
}
