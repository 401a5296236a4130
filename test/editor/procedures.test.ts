// A procedure is broken, stepped through and mended in a real VS Code on a screen of 1366 by 768 pixels.

import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { textsOf } from './support/editor.mjs';
import { startOnLaptop } from './support/laptop.mjs';
import { isWithin } from './support/layout.mjs';
import { keepPicture, tidyUp } from './support/tidy-up.mjs';

const FILE = 'split.slah';

let editor;

beforeAll(async () => {
  editor = await startOnLaptop();
});
afterEach(({ task }) => tidyUp(editor, task));
afterAll(() => editor?.close());

const eventually = (read) => expect.poll(read);
const inView = (selector) => () => textsOf(editor.view.locator(selector));
const verdict = async () => (await editor.lenses())[0]?.[0];
const step = inView('#steps [aria-selected=true] .order');
const viewFrame = () => editor.page.locator('iframe.webview.ready');

test('a procedure is broken, stepped through and mended', async () => {
  await editor.open(FILE);
  await eventually(verdict).toMatch(/^✓ verified · \d+ obligations$/);
  await eventually(() => editor.gutter()).toEqual(['holds']);

  await editor.moveTo(FILE, '*p = want', '*p = want'.length);
  await editor.page.keyboard.type(' + 1');
  await editor.press('Escape', 'Control+s');
  await eventually(verdict).toMatch(/^✗ 1 of \d+ fail/);
  await eventually(() => editor.gutter()).toEqual(['fails']);
  await eventually(async () => (await editor.inlayHints()).join()).toMatch(/⟨reads .*rest = \d+⟩,⟨writes /);

  await editor.clickLens('fail');
  await eventually(inView('.provenance')).toEqual([expect.stringContaining('a run from the entry')]);
  await editor.press('F9');
  await eventually(inView('#position')).toEqual(['The start']);
  await editor.press('F9');
  await eventually(step).toEqual(['let rest = *p - want;']);
  await editor.view.locator('.cell.read').waitFor();
  await editor.view.getByRole('button', { name: 'Step' }).click();
  await editor.view.locator('.cell.written').waitFor();
  expect(await isWithin(editor.view.locator('figure'), viewFrame())).toBe(true);
  await keepPicture(editor, 'run-light');
  await editor.view.locator('#steps').press('ArrowDown');
  await eventually(step).toEqual(['p[want] = rest;']);
  await eventually(() => editor.selection(FILE)).toBe('p[want] = rest;');

  await editor.press('F7');
  await eventually(inView('[role=tab][aria-selected=true]')).toEqual([expect.stringMatching(/^Obligation: .*fail/)]);
  await editor.view.getByText('Derivation').waitFor();
  await editor.view.getByRole('tab', { name: 'Run' }).click();
  await editor.view.locator('#steps').waitFor();

  await editor.page.locator('.tab', { hasText: FILE }).locator('.tab-label').click();
  await editor.moveTo(FILE, '*p = want + 1', '*p = want + 1'.length);
  await editor.press('Backspace', '0');
  await editor.view.locator('#outdated').waitFor();
  await eventually(() => editor.dimHints()).toContain('outdated');
  await editor.press('Control+s');
  await eventually(verdict).toMatch(/^✓ verified/);
  await eventually(inView('#detail .verdict')).toEqual([expect.stringContaining('✓')]);
  await eventually(() => editor.dimHints()).toEqual([]);
});

test('the hover of a failure fits, and a quick fix mends the contract', async () => {
  await editor.setTheme('Dark Modern', 'vs-dark');
  editor.write(FILE, editor.read(FILE).replace('2 <= want && ', ''));
  await editor.open(FILE);
  await eventually(verdict).toMatch(/^✗/);
  await editor.settle();
  await editor.press('F8');
  // A hover does not wait long for the states, and has them when it is opened again.
  await eventually(async () => {
    await editor.press('Escape');
    await editor.showHover();
    await editor.hover.getByText('Show the run').waitFor();
    return editor.hover.getByText('Known at the end of the body').count();
  }).toBe(1);
  for (const part of [editor.hover.locator('img'), editor.hover.getByText('Show the run')])
    expect(await isWithin(part, editor.hover)).toBe(true);
  await keepPicture(editor, 'failure-hover-dark');
  await editor.press('Escape');
  await editor.quickFix('Require');
  await editor.press('Control+s');
  await eventually(verdict).toMatch(/^✓ verified/);
});
