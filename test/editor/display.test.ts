// What a failure looks like in a real VS Code on a screen of 1366 by 768 pixels, with nothing resized.

import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { textsOf } from './support/editor.mjs';
import { startOnLaptop } from './support/laptop.mjs';
import { isWithin } from './support/layout.mjs';
import { tidyUp } from './support/tidy-up.mjs';

let editor;

beforeAll(async () => {
  editor = await startOnLaptop();
});
afterEach(({ task }) => tidyUp(editor, task));
afterAll(() => editor?.close());

const eventually = (read) => expect.poll(read);
const inView = (selector) => () => textsOf(editor.view.locator(selector));
const lensOf = (index) => async () => (await editor.lenses()).at(index);

const viewFrame = () => editor.page.locator('iframe.webview.ready');

async function openView(name, lens) {
  await editor.open(name);
  await editor.settle();
  await editor.clickLens(lens);
  await editor.view.getByText('Derivation').waitFor();
}

describe('one selected model', () => {
  test('after two steps, the error, the lens, the hints, the hover and the view show the second', async () => {
    await editor.run('SLAH: New Example File');
    await eventually(lensOf(1)).toEqual(['✗ invalid · 4 of 4 preorders fail', expect.stringMatching(/^1 of 4: /)]);
    await editor.press('F7');
    await eventually(() => editor.frames('solid')).toBe(1);
    await editor.press('F7');
    await eventually(async () => (await lensOf(1)())[1]).toMatch(/^2 of 4: /);
    await eventually(() => editor.inlayHints()).toContain('2 of 4');
    const order = (await lensOf(1)())[1].replace('2 of 4: ', '');
    const [sz, rsz, t, t0, b, e] = (await editor.inlayHints())
      .filter((hint) => hint.startsWith('⟨'))
      .map((hint) => hint.slice(1, -1));
    expect([b === t0, t === e]).toEqual([order.includes('b = t0'), order.includes('t = e')]);

    await editor.press('ArrowLeft');
    await editor.showHover();
    const reason = `the chunk at t0 = ${t0} has size ${sz}, above the bound rsz - 1 = ${rsz - 1}`;
    await editor.hover.locator('img').waitFor();
    const [text] = await textsOf(editor.hover);
    expect(text).toContain(`step (2 of 4): ${reason}`);
    expect(text).toContain(`sz = ${sz}, rsz = ${rsz}, t = ${t}, t0 = ${t0}, b = ${b}, e = ${e}`);
    expect(await editor.hoverDrawing()).toContain(`<title>${t0}: ${sz}, at fault</title>`);

    await editor.hover.getByText('Show preorders').click();
    await eventually(inView('[aria-selected=true] .order')).toEqual([order]);
    await eventually(inView('.verdict')).toEqual([`✗2 of 4 hls(b, t; rsz - 1) fails: ${reason}`]);
  });

  test("before any step, the hints are in the lens's order", async () => {
    await editor.open('many.slah');
    await editor.settle();
    await eventually(async () => (await editor.inlayHints())[0]).toMatch(/^1 of \d+/);
    const hints = (await editor.inlayHints()).slice(1, 10).map((hint) => Number(hint.slice(1, -1)));
    const values = [...'abvcdefgh'].map((name, index) => [name, hints[index]]).filter(([name]) => name !== 'v');
    const order = values.map(([name, value], index) =>
      index === 0 ? name : `${value > values[index - 1][1] ? '<' : '='} ${name}`,
    );
    expect((await lensOf(0)())[1].split(': ')).toEqual([expect.stringMatching(/^1 of /), order.join(' ')]);
  });
});

describe('the hover fits', () => {
  test.each([
    ['coalesce.slah', 'FREE) * heap(last, e)\n  |= ', 'footer'],
    ['coalesce.slah', 'entail footer_is', 'footer'],
    ['wide.slah', '|= ', 'above the bound 8'],
    ['huge.slah', '|= ', 'above the bound PAGE = 0x1000'],
  ])('in %s after %j', async (name, before, words) => {
    editor.write(name, editor.read(name).replaceAll('not entail', 'entail'));
    await editor.open(name);
    await editor.moveTo(name, before, before.length + 1);
    await editor.settle();
    await editor.showHover();
    const image = editor.hover.locator('img');
    await eventually(() => image.evaluate(({ naturalHeight }) => naturalHeight)).toBeGreaterThan(0);

    const content = editor.hover.locator('.monaco-hover-content');
    const reason = content.getByText(/the chunk at/);
    expect(await textsOf(reason)).toEqual([expect.stringContaining(words)]);
    expect((await textsOf(content))[0].match(/the chunk at/g)).toHaveLength(1);
    // The values stand between the drawing and the link.
    for (const part of [reason, image, content.getByText('Show preorders')])
      await eventually(() => isWithin(part, content)).toBe(true);
    expect((await editor.hover.boundingBox()).height).toBeLessThanOrEqual(252);
    const drawing = await editor.hoverDrawing();
    const [, address] = /the chunk at [^=]*= (\w+)/.exec((await textsOf(reason))[0]);
    expect(drawing).toContain(`<title>${address}: `);
    expect(drawing).toContain(', at fault</title><rect');
  });
});

describe('while mending', () => {
  test('the last model stays, dimmed and marked as outdated, until the next result', async () => {
    await openView('orders.slah', '3 of 4');
    await eventually(() => editor.inlayHints()).toHaveLength(4);
    const [, ...values] = await editor.inlayHints();
    const opacity = () => editor.view.locator('#detail').evaluate((detail) => Number(getComputedStyle(detail).opacity));
    await editor.moveTo('orders.slah', 'hls(x, y)');
    for (const [typed, summary] of [
      ['x <', '○ not checked: it has an error'],
      [' y && y < z : ', '○ not yet checked'],
    ]) {
      await editor.page.keyboard.insertText(typed);
      await eventually(inView('#summary')).toEqual([summary]);
      await eventually(() => editor.dimHints()).toEqual(['outdated', ...values]);
      expect(await editor.view.getByText('Outdated').isVisible()).toBe(true);
      expect(await editor.view.locator('svg').isVisible()).toBe(true);
      expect(await opacity()).toBeLessThan(0.7);
    }
    await editor.press('Control+s');
    await eventually(inView('#summary')).toEqual(['✓ valid · 1 preorder']);
    await eventually(() => editor.dimHints()).toEqual([]);
    expect([await opacity(), await editor.view.getByText('Outdated').isVisible()]).toEqual([1, false]);
  });

  test('the view follows the cursor and the active file, unless it is pinned', async () => {
    await openView('orders.slah', '3 of 4');
    await editor.moveTo('orders.slah', 'x |-> 0');
    await eventually(inView('h1')).toEqual(['unrelated']);
    await editor.open('tut.slah');
    await eventually(inView('h1')).toEqual([expect.stringMatching(/precondition|off_by_one/)]);
    await editor.moveTo('tut.slah', 'read_is_safe');
    await eventually(inView('h1')).toEqual(['read_is_safe']);

    await editor.view.getByText('Pin', { exact: true }).click();
    await editor.view.getByText('Pinned').waitFor();
    await editor.page.locator('.tab', { hasText: 'tut.slah' }).click();
    await editor.moveTo('tut.slah', 'off_by_one');
    await editor.press('F7');
    await eventually(() => editor.selection('tut.slah')).toBe('searched(t + size)');
    expect(await inView('h1')()).toEqual(['read_is_safe']);
    await editor.view.getByText('Pinned').click();
    await eventually(inView('h1')).toEqual(['off_by_one']);
  });

  test('Enter ends the line while completions are offered, and Tab takes one', async () => {
    await editor.open('tut.slah');
    await editor.settle();
    await editor.moveTo('tut.slah', ' : hls(b, e)');
    const offers = editor.page.locator('.suggest-widget.visible .monaco-list-row');
    for (const [typed, key] of [
      [' && b < e', 'Enter'],
      ['&& wa', 'Tab'],
    ]) {
      await editor.page.keyboard.type(typed);
      await offers.first().waitFor();
      await editor.press(key);
    }
    await eventually(() => editor.shownText()).toMatch(/&& b < e\n&& want/);
  });
});

describe('the fault comes first', () => {
  test('of many atoms two have frames, which Escape clears, and the failing cell is in sight', async () => {
    await openView('wide.slah', 'invalid');
    await eventually(async () => [await editor.frames('solid'), await editor.frames('dashed')]).toEqual([1, 2]);
    expect(await isWithin(editor.view.locator('.cell.failing').first(), viewFrame())).toBe(true);
    await editor.press('Escape');
    await eventually(async () => (await editor.frames('solid')) + (await editor.frames('dashed'))).toBe(0);
  });

  test('many preorders with one cause are a heading and a few rows', async () => {
    await openView('many.slah', 'at least');
    await eventually(inView('.cause')).toEqual([
      expect.stringMatching(/^\d+ fail with d < e: hls\(a, h; v\) finds too large a chunk in hls\(d, e; v \+ 1\)$/),
    ]);
    expect(await inView('.order')()).toHaveLength(2);
    expect(await isWithin(editor.view.locator('.cell.failing').first(), viewFrame())).toBe(true);
    await editor.view.getByText('There may be more').waitFor();
    await editor.view.getByText(/Show \d+ more/).click();
    const count = parseInt((await inView('.cause')())[0]);
    await eventually(async () => new Set(await inView('.order')()).size).toBe(count);
  });

  test('a formula with no model shows its conflict', async () => {
    await editor.open('kinds.slah');
    await editor.settle();
    await editor.clickLens('unsat');
    await eventually(inView('.conflict li')).toContain('blk(y, z)');
  });
});

test('the walkthrough is not clipped, and its view opens beside the source on the failing query', async () => {
  await editor.run('SLAH: Get Started');
  const walkthrough = editor.page.locator('.gettingStartedContainer');
  const overflow = () =>
    editor.view
      .locator('html')
      .evaluate((page) =>
        Math.max(
          ...[page, ...page.querySelectorAll('pre, pre *, table')].map((each) => each.scrollWidth - page.clientWidth),
          page.scrollHeight - page.clientHeight,
        ),
      );
  await editor.view.getByText('Queries about memory').waitFor();
  expect(await overflow()).toBeLessThanOrEqual(0);
  await walkthrough.getByText('New Example File').click();
  const source = editor.page.locator('.monaco-editor[data-uri^=untitled]');
  await source.getByText('4 of 4 preorders fail').waitFor();
  await walkthrough.getByText('Step through the preorders').click();
  await walkthrough.getByText('Show Preorders').click();
  await editor.page.locator('.tab.active', { hasText: 'Preorders: step' }).waitFor();
  expect(await source.isVisible()).toBe(true);
  await eventually(async () => {
    const [text, view] = [
      await source.boundingBox(),
      await editor.page.locator('iframe.webview.ready:visible').boundingBox(),
    ];
    return Math.min(text.width, view.width) > 450 && Math.abs(text.x - view.x) > 450;
  }).toBe(true);
});
