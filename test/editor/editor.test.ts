// The packaged extension in a real VS Code. The tests share one editor, and each starts with no file open.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { startEditor, textsOf } from './support/editor.mjs';
import { tidyUp } from './support/tidy-up.mjs';

let editor;
const violations = [];

beforeAll(async () => {
  editor = await startEditor({ settings: { 'workbench.colorTheme': 'Default Light Modern', 'slah.preorderLimit': 6 } });
  editor.page.on(
    'console',
    (message) => /Content Security Policy/.test(message.text()) && violations.push(message.text()),
  );
});

afterEach(({ task }) => tidyUp(editor, task));

afterAll(() => editor?.close());

const eventually = (read) => expect.poll(read);
const inView = (selector) => () => textsOf(editor.view.locator(selector));
const selectedOrder = async () => (await inView('[aria-selected=true] .order')())[0];
const hoverText = async () => (await textsOf(editor.hover)).join('');

/** In the first query of orders.slah, the atom that fails under each failing order. */
const FAULTS = { 'x = y = z': 'blk(x, y)', 'x = y < z': 'blk(x, y)', 'x < y = z': 'blk(y, z)' };

async function openOrders() {
  await editor.open('orders.slah');
  await eventually(async () => (await editor.lenses()).map(([verdict]) => verdict)).toEqual([
    '✗ invalid · 3 of 4 preorders fail',
    expect.stringMatching(/^✓ valid · \d+\+ preorders \(list cut off\)$/),
  ]);
}

async function openView(lens) {
  await openOrders();
  await editor.clickLens(lens);
  await editor.view.getByText('Derivation').waitFor();
}

test('the extension brings only what it needs, and the licences of what it bundles', () => {
  const folder = join(
    editor.extensions,
    readdirSync(editor.extensions).find((name) => name.startsWith('slah.')),
  );
  const namesIn = (path) =>
    readdirSync(join(folder, path))
      .filter((name) => !name.startsWith('.'))
      .sort()
      .join(' ');
  expect(namesIn('.')).toBe('THIRD-PARTY-NOTICES.txt dist media package.json readme.md syntaxes');
  expect(namesIn('dist')).toBe(
    'extension.cjs prelude.slah server.cjs terminateProcess.sh view worker.cjs z3-built.cjs z3-built.wasm',
  );
  const notices = readFileSync(join(folder, 'THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['z3-solver', 'langium', 'vscode-languageclient', 'vscode-jsonrpc']) {
    expect(notices.match(new RegExp(`^${name} \\d`, 'gm')), name).toHaveLength(1);
  }
});

describe('checking', () => {
  test('a save turns an edit into a diagnostic, and the marks follow', async () => {
    await editor.open('search.slah');
    await eventually(() => editor.lenses()).toEqual([['✓ valid · 1 preorder'], ['✓ valid · 4 preorders']]);
    await eventually(() => editor.gutter()).toEqual(['holds', 'holds']);

    await editor.moveTo('search.slah', 'sz < rsz', 4);
    await editor.page.keyboard.type('=');
    await eventually(() => editor.gutter()).toEqual(['holds', 'unchecked']);
    await eventually(() => editor.lenses()).toEqual([['✓ valid · 1 preorder'], ['○ not yet checked']]);
    expect(await editor.text.locator('.squiggly-error').count()).toBe(0);

    await editor.press('Control+s');
    await editor.text.locator('.squiggly-error').waitFor();
    await eventually(() => editor.gutter()).toEqual(['holds', 'fails']);
    await eventually(() => textsOf(editor.statusItem)).toEqual(['SLAH: 1 holds · 1 fails']);
    await editor.statusItem.click();
    await eventually(() => textsOf(editor.page.locator('.markers-panel .marker-message'))).toContainEqual(
      expect.stringMatching(/^step \(1 of 4\): the chunk at t0 = \d+ has size \d+, above the bound rsz - 1 = \d+$/),
    );
    await editor.run('View: Toggle Panel Visibility');
  });

  test('the hover draws the counter-model, and its link opens the view', async () => {
    await openOrders();
    await editor.moveTo('orders.slah', 'lists_are_blocks', 1);
    await editor.showHover();
    await eventually(hoverText).toMatch(/a block cannot be empty.*x = \d+, y = \d+, z = \d+/);
    await eventually(() => editor.hover.locator('img').evaluate((image) => image.naturalWidth)).toBeGreaterThan(100);
    await editor.hover.getByText('Show preorders').click();
    await eventually(inView('h1')).toEqual(['lists_are_blocks']);
  });

  test('a click on the failing order selects the atom at fault', async () => {
    await openOrders();
    const [[, title]] = await editor.lenses();
    const order = title.replace('1 of 3: ', '');
    await editor.clickLens(title);
    await eventually(() => editor.selection('orders.slah')).toBe(FAULTS[order]);
  });

  test('a file with a space, a percent sign, a hash and CJK in its name is checked', async () => {
    editor.write('堆 100% #1.slah', 'var x\nsat one { x |-> 1 }\n');
    await editor.page.locator('.explorer-folders-view').hover();
    await editor.page.getByLabel('Refresh Explorer').click();
    await editor.open('堆 100% #1.slah');
    await eventually(() => editor.gutter()).toEqual(['holds']);
    await editor.clickLens('sat');
    await editor.view.locator('.atom').click();
    await eventually(() => editor.selection('堆 100% #1.slah')).toBe('x |-> 1');
  });

  test('a query that is too hard can be stopped, and otherwise ends as unknown', async () => {
    // Forty cells do not fit into thirty-nine addresses, which a solver finds out by trying their orders.
    const names = Array.from({ length: 40 }, (_, index) => `x${index}`);
    const [bounds, cells] = [names.map((name) => `${name} < 39`), names.map((name) => `${name} |-> 0`)];
    editor.write('search.slah', `var ${names}\nnot sat crowded { ${bounds.join(' && ')} : ${cells.join(' * ')} }\n`);
    await editor.open('search.slah');
    await eventually(() => editor.gutter()).toEqual(['running']);
    await editor.statusItem.click();
    await eventually(() => editor.gutter()).toEqual(['unchecked']);
    await editor.clickLens('not yet checked');
    await eventually(() => editor.gutter()).toEqual(['unknown']);
    await editor.text.locator('.squiggly-warning').waitFor();
  });

  test('a restarted server checks the file again', async () => {
    await openView('invalid');
    await editor.run('SLAH: Restart Server');
    await editor.page.locator('.tab', { hasText: 'Preorders' }).waitFor({ state: 'detached' });
    await eventually(() => editor.gutter()).toEqual(['fails', 'holds']);
    await editor.clickLens('3 of 4');
    await eventually(inView('.order')).toHaveLength(4);
  });
});

describe('the preorder view', () => {
  test('F7 steps through the failing preorders, selecting the atom at fault under each', async () => {
    await openView('invalid');
    const orders = await inView('.order')();
    expect(orders.slice(0, 3).sort()).toEqual(Object.keys(FAULTS).sort());
    await editor.moveTo('orders.slah', 'lists_are_blocks');
    for (const [key, index] of [
      ['F7', 1],
      ['F7', 2],
      ['F7', 0],
      ['Shift+F7', 2],
    ]) {
      await editor.press(key);
      await eventually(selectedOrder).toBe(orders[index]);
      await eventually(() => editor.selection('orders.slah')).toBe(FAULTS[orders[index]]);
      await eventually(async () => (await inView('.verdict code')())[0]).toBe(FAULTS[orders[index]]);
      await eventually(() => editor.frames('solid')).toBe(1);
      await eventually(() => editor.frames('dashed')).toBeGreaterThan(0);
    }
    await editor.showHover();
    await eventually(hoverText).toContain('lists_are_blocks (3 of 3): ');
  });

  test('works by keyboard, and its atoms lead to their source', async () => {
    await openView('invalid');
    const orders = await inView('.order')();
    await editor.view.getByRole('searchbox').click();
    await editor.press('ArrowDown', 'End');
    await eventually(selectedOrder).toBe('x < y < z');
    await eventually(inView('.verdict')).toEqual(['✓the entailment holds under this preorder']);
    await eventually(inView('.steps > li.holds')).toContainEqual(expect.stringContaining('blk(y, z) faces hls(y, z)'));

    await editor.press('Tab', 'Enter');
    await eventually(() => editor.selection('orders.slah')).toBe('hls(x, y)');
    await editor.view.locator('.atom[data-side=consequent][data-index="1"]').click();
    await eventually(() => editor.selection('orders.slah')).toBe('blk(y, z)');

    await editor.view.getByRole('option').first().click();
    await editor.press('F7');
    await eventually(selectedOrder).toBe(orders[1]);
    expect(await editor.page.locator('.tab', { hasText: 'orders.slah' }).count()).toBe(1);
  });

  test('has a strict content security policy, and keeps to it', async () => {
    await openView('invalid');
    const policy = await editor.view.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
    expect(policy).toMatch(/^default-src 'none';.*script-src 'nonce-[\w-]+'$/);
    expect(policy).not.toContain('unsafe');
    expect(violations).toEqual([]);
  });

  test('filters, and lists more', async () => {
    await openView('invalid');
    await editor.view.getByLabel('Failing only').check();
    await eventually(inView('.order')).toHaveLength(3);
    await editor.view.getByRole('searchbox').fill('x<y');
    await eventually(inView('.order')).toEqual(['x < y = z']);
    await editor.view.getByRole('searchbox').fill('');
    await editor.view.getByLabel('Failing only').uncheck();

    await editor.clickLens('cut off');
    await eventually(inView('.order')).toHaveLength(6);
    await editor.view.getByText('List more').click();
    await eventually(inView('.order')).toHaveLength(12);
  });

  test('follows the next save', async () => {
    await openView('invalid');
    await editor.moveTo('orders.slah', 'hls(x, y)');
    await editor.page.keyboard.insertText('x < y : ');
    await eventually(inView('#summary')).toEqual(['○ not yet checked']);
    await editor.press('Control+s');
    await eventually(inView('.order')).toEqual(['x < y = z', 'x < y < z']);
  });

  test('takes the colours of the theme, as does the hover', async () => {
    await openView('invalid');
    const paper = () => editor.view.locator('svg > rect').evaluate((rect) => getComputedStyle(rect).fill);
    const hoverPaper = async () => {
      await editor.moveTo('orders.slah', 'lists_are_blocks', 1);
      await editor.showHover();
      return /<rect[^>]* fill="(.*?)"/.exec(await editor.hoverDrawing())[1];
    };
    expect([await paper(), await hoverPaper()]).toEqual(['rgb(255, 255, 255)', '#f8f8f8']);
    await editor.setTheme('Dark High Contrast', 'hc-black');
    await eventually(paper).toBe('rgb(0, 0, 0)');
    expect(await hoverPaper()).toBe('#000000');
    await editor.setTheme('Light Modern', 'vs');
  });
});

describe('writing and mending', () => {
  test("the walkthrough's example fails in an untitled buffer, and a quick fix mends it", async () => {
    await editor.run('SLAH: Get Started');
    await editor.page.locator('.gettingStartedContainer').getByText('New Example File').click();
    await editor.page.locator('.tab', { hasText: 'Untitled' }).waitFor();
    await editor.run('View: Close Editors in Other Groups');
    await eventually(() => editor.gutter()).toEqual(['holds', 'fails']);
    await eventually(() => editor.inlayHints()).toContainEqual(expect.stringMatching(/\d/));

    await editor.press('F7');
    await eventually(() => editor.frames('solid')).toBe(1);
    await editor.quickFix(/^Assume /);
    await eventually(() => editor.gutter()).toEqual(['holds', 'holds']);
    await eventually(() => editor.inlayHints()).toEqual([]);
  });

  test('the counter-model can be inserted as a query', async () => {
    await openOrders();
    await editor.moveTo('orders.slah', 'lists_are_blocks', 1);
    await editor.quickFix('Insert the counter-model as a sat query');
    await eventually(() => editor.shownText()).toContain('sat lists_are_blocks_counter_model');
    await editor.run('SLAH: Check File');
    await eventually(() => editor.gutter()).toEqual(['fails', 'holds', 'holds']);
  });

  test('a syntax error is marked while typing, and has a quick fix', async () => {
    await openOrders();
    await editor.moveTo('orders.slah', 'x |-> 0', 2);
    await editor.press('Delete');
    await eventually(() => editor.gutter()).toEqual(['fails', 'faulty']);
    await editor.quickFix(/\|->/);
    await eventually(() => editor.gutter()).toEqual(['fails', 'holds']);
  });

  test('the prelude is completed, and its definitions can be opened', async () => {
    await openOrders();
    await editor.moveTo('orders.slah', 'hls(x, y)');
    await editor.press('Control+Space');
    await eventually(() => textsOf(editor.page.locator('.suggest-widget .label-name'))).toContain('chunk');
    await editor.press('Escape', 'F12');
    await editor.page.locator('.tab.active', { hasText: 'prelude.slah' }).waitFor();
    await eventually(() => editor.shownText()).toContain('pred hls(x, y; v)');
  });

  test('an .smt2 file opens as .slah', async () => {
    await editor.open('merge.smt2');
    await editor.run('SLAH: Open .smt2 File as .slah');
    await eventually(() => editor.shownText()).toMatch(/blk\(x, y\) \* blk\(y, z\)\s+\|= blk\(x, z\)/);
    await eventually(() => editor.gutter()).toEqual(['holds']);
  });
});

test('the Test Explorer runs a query, a file or the workspace, opened or not', async () => {
  const row = (label) => editor.page.locator('.test-explorer .monaco-list-row', { hasText: label });
  const state = (label) => async () => /\((\w+)/.exec(await row(label).getAttribute('aria-label'))[1];
  const runRow = async (label) => {
    await row(label).hover();
    await row(label).getByLabel('Run Test').click();
  };
  await editor.run('Testing: Focus on Test Explorer View');
  await row('mixed.slah').locator('.monaco-tl-twistie').click();
  await runRow('some_list');
  await eventually(state('some_list')).toBe('Passed');
  expect(await state('no_list')()).toBe('Not');
  await runRow('mixed.slah');
  await eventually(state('no_list')).toBe('Failed');
  await editor.run('Test: Run All Tests');
  await eventually(state('orders.slah')).toBe('Failed');

  await row('some_list').dblclick();
  await editor.page.locator('#status\\.editor\\.selection', { hasText: 'Ln 3,' }).waitFor();
  await eventually(() => editor.gutter()).toEqual(['holds', 'fails']);
  await editor.moveTo('unopened/mixed.slah', 'x + 1', 5);
  await editor.page.keyboard.insertText('0');
  await row('no_list').locator('.retired').waitFor();
  expect(await row('some_list').locator('.retired').count()).toBe(0);
  await editor.press('Control+s');
  await eventually(state('no_list')).toBe('Passed');
  expect(await editor.page.locator('.test-message-inline-content, .test-error-content-widget').count()).toBe(0);
  await editor.run('Explorer: Focus on Folders View');
});
