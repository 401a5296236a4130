// Takes the pictures in docs/images from the real editor. Given a folder, it writes them there, and in high contrast too.

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startEditor } from './support/editor.mjs';

const FILE = 'search.slah';
const ORDER = 'b < t0 < t0 + 1 < t < e';

const [otherFolder] = process.argv.slice(2);
const folder = otherFolder ?? fileURLToPath(new URL('../../docs/images', import.meta.url));
const themes = [
  ['light', 'Light Modern', 'vs'],
  ['dark', 'Dark Modern', 'vs-dark'],
  ...(otherFolder ? [['high-contrast', 'Dark High Contrast', 'hc-black']] : []),
];

mkdirSync(folder, { recursive: true });
const editor = await startEditor({
  viewport: { width: 940, height: 1000 },
  scale: 1.5,
  settings: {
    'workbench.colorTheme': 'Default Light Modern',
    'workbench.activityBar.location': 'hidden',
    'breadcrumbs.enabled': false,
    'editor.hover.above': false,
    'editor.lightbulb.enabled': 'off',
    'editor.occurrencesHighlight': 'off',
    'editor.selectionHighlight': false,
    'editor.renderLineHighlight': 'none',
    'editor.matchBrackets': 'never',
    'editor.renderWhitespace': 'none',
    'slah.inlayHints': false,
  },
});
try {
  const offByOne = editor.read(FILE).replace('sz < rsz', 'sz <= rsz');
  await openAlone(offByOne.replace('b <= t0', 'b < t0'));
  await showCounterModel();
  await editor.reset();
  await editor.run('View: Toggle Primary Side Bar Visibility');
  await openAlone(offByOne);
  await showPreorders();
} finally {
  await editor.close();
}

async function openAlone(text) {
  editor.write(FILE, text);
  await editor.open(FILE);
  await editor.run('View: Toggle Primary Side Bar Visibility');
  await editor.text.getByText('preorders fail').waitFor();
}

async function showCounterModel() {
  await editor.moveTo(FILE, 'inv(t)', 6);
  await editor.showHover();
  await editor.hover.locator('table').waitFor();
  await enlargeHover();
  const { y, height } = await editor.hover.boundingBox();
  await capture('counter-model', y + height + 16);
}

/** VS Code gives a hover a quarter of the editor's height until it is dragged larger. */
async function enlargeHover() {
  const { mouse } = editor.page;
  const { x, y, width, height } = await editor.hover.boundingBox();
  await mouse.move(x + width / 2, y + height);
  await mouse.down();
  await mouse.move(x + width / 2, y + height + 300, { steps: 10 });
  await mouse.up();
}

async function showPreorders() {
  await editor.page.setViewportSize({ width: 1360, height: 1000 });
  await editor.clickLens('4 of 4');
  await editor.view.getByRole('option').filter({ hasText: ORDER }).click();
  await editor.view.getByText('Derivation').waitFor();
  await editor.view.locator('.atom', { hasText: 'hls(b, t0; rsz - 1)' }).waitFor();
  for (const [name, theme, className] of themes) {
    if (name !== 'light') await editor.setTheme(theme, className);
    await editor.view.locator(`body.vscode-${name}`).waitFor();
    await editor.view.getByText('Derivation').waitFor();
    const { y, height } = await editor.view.locator('#detail').boundingBox();
    await capture(`preorders-${name}`, y + height + 16);
  }
}

/** The editors alone, down to `bottom`: the window's title would show the folder. */
async function capture(name, bottom) {
  const { x, y, width } = await editor.page.locator('.part.editor').boundingBox();
  await editor.page.screenshot({ path: join(folder, `${name}.png`), clip: { x, y, width, height: bottom - y } });
}
