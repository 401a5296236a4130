import { beforeEach, describe, expect, test } from 'vitest';
import { COMMANDS } from '../../server/src/protocol.js';
import { open, ownServer, sharedServer, TOO_BIG, TWO_FAULTS } from './support.js';

const server = sharedServer();

beforeEach(() => server.client.notify('slah/viewClosed'));

const FAULTS = {
  'x < y = z': { fault: 'hls(x, y; 2)', faced: 'hls(x, y; 4)', y: 5 },
  'x = y < z': { fault: 'hls(y, z; 2)', faced: 'hls(y, z; 3)', y: 1 },
};

const last = (method, client = server.client) => client.messages(method).at(-1);
const selection = (buffer) => buffer.textOf(last('window/showDocument').selection);
const view = (condition, client = server.client) =>
  client.waitFor(() => {
    const state = last('slah/view', client);
    return state && condition(state) && state;
  });

async function openChecked(text) {
  const buffer = open(server.client, text);
  await buffer.finalTitles();
  return buffer;
}

describe('jumping', () => {
  test('the lens with the failing order selects its fault', async () => {
    const buffer = await openChecked(TWO_FAULTS);
    const { title, command, arguments: values } = (await server.client.lenses(buffer.uri))[1].command;
    await server.client.execute(command, values[0]);
    expect(last('window/showDocument')).toEqual({
      uri: buffer.uri,
      selection: buffer.rangeOf(FAULTS[title.replace('1 of 2: ', '')].fault),
      takeFocus: true,
    });
  });

  test('each step selects the fault, highlights what it faces, and switches all that shows a model', async () => {
    const buffer = await openChecked(TWO_FAULTS);
    const visited = [];
    for (let count = 0; count < 3; count++) {
      await server.client.execute(COMMANDS.nextFailingPreorder, { uri: buffer.uri, position: buffer.at('|=') });
      const [order, { fault, faced, y }] = Object.entries(FAULTS).find(([, { fault }]) => fault === selection(buffer));
      expect(last('slah/highlight')).toEqual({
        uri: buffer.uri,
        fault: [buffer.rangeOf(fault)],
        faced: [buffer.rangeOf(faced)],
      });
      expect(await buffer.hover('(‸y == 1')).toContain(`y = ${y}`);
      expect(await buffer.hover('two_faults')).toContain(order);
      expect(await buffer.hints()).toContain(`y⟨${y}⟩`);
      const place = `${(count % 2) + 1} of 2`;
      expect((await buffer.titles())[1]).toBe(`${place}: ${order}`);
      expect((await buffer.hints())[0]).toBe(`two_faults${place}`);
      expect(await buffer.problems()).toMatchObject([
        { range: buffer.rangeOf(fault), message: expect.stringContaining(`two_faults (${place}): `) },
      ]);
      visited.push(order);
    }
    expect(visited[1]).not.toBe(visited[0]);
    expect(visited[2]).toBe(visited[0]);
  });

  test('before any step, the lens and the hints are of one model, which is that of the verdict', async () => {
    const buffer = open(server.client, TWO_FAULTS);
    const [first] = await buffer.problems();
    const [, title] = await buffer.finalTitles();
    const { fault, y } = FAULTS[title.replace('1 of 2: ', '')];
    expect(await buffer.hints()).toContain(`y⟨${y}⟩`);
    expect(first.range).toEqual(buffer.rangeOf(fault));
  });

  test('highlights can be dismissed, and the next step brings them back to the same model', async () => {
    const buffer = await openChecked(TWO_FAULTS);
    const step = () =>
      server.client.execute(COMMANDS.nextFailingPreorder, { uri: buffer.uri, position: buffer.at('|=') });
    await step();
    await step();
    const framed = last('slah/highlight');
    server.client.notify('slah/dismiss');
    await server.client.waitFor(() => last('slah/highlight').fault.length === 0);
    await step();
    expect(last('slah/highlight')).toEqual(framed);
  });

  test('steps go through the failing queries in both directions, past those that are meant to be invalid', async () => {
    const buffer = await openChecked(`${TOO_BIG}not entail { blk(t0, t) |= hls(t0, t) }\n${TWO_FAULTS}`);
    const step = async (command, target = {}) => {
      await server.client.execute(command, { uri: buffer.uri, ...target });
      return selection(buffer);
    };
    const forward = [await step(COMMANDS.nextFailingPreorder, { position: buffer.at('var t0') })];
    while (forward.length < 4) forward.push(await step(COMMANDS.nextFailingPreorder));
    expect([forward[0], forward[3]]).toEqual(['hls(t0, t; rsz - 1)', 'hls(t0, t; rsz - 1)']);
    expect(forward.slice(1, 3).sort()).toEqual(['hls(x, y; 2)', 'hls(y, z; 2)']);
    for (const expected of forward.slice(0, 3).reverse()) {
      expect(await step(COMMANDS.previousFailingPreorder)).toBe(expected);
    }
    expect(await step(COMMANDS.nextFailingPreorder, { position: buffer.at('not entail') })).toBe('hls(t0, t)');
  });

  test('highlights move with the text, and go when its meaning changes', async () => {
    const buffer = await openChecked(TOO_BIG);
    await server.client.execute(COMMANDS.nextFailingPreorder, { uri: buffer.uri });
    buffer.replace('entail too_big', '\n\nentail renamed');
    await buffer.states('fails');
    await server.client.waitFor(() => last('slah/highlight').fault[0].start.line === buffer.at('|=').line);
    buffer.replace('rsz == 4', 'rsz == 3');
    await server.client.waitFor(() => last('slah/highlight').fault.length === 0);
    expect(last('slah/highlight').faced).toEqual([]);
  });

  test('a file with nothing to go to says so, and a faulty argument is refused', async () => {
    const buffer = await openChecked('sat { emp }');
    await server.client.execute(COMMANDS.nextFailingPreorder, { uri: buffer.uri });
    expect(last('window/showMessage').message).toContain('No checked query');
    await expect(server.client.execute(COMMANDS.goToPreorder, 7)).rejects.toThrow('`uri`');
    await expect(server.client.execute(COMMANDS.goToPart, { uri: buffer.uri })).rejects.toThrow('`part`');
    await expect(server.client.execute('toString')).rejects.toThrow('no command');
  });
});

describe('the view', () => {
  test('it opens from the lens, lists failing preorders first, and gets the derivation of the selected one', async () => {
    const buffer = await openChecked(TWO_FAULTS);
    const { command, arguments: values } = (await server.client.lenses(buffer.uri))[0].command;
    await server.client.execute(command, values[0]);
    const opened = server.client.messages('slah/view').findLast(({ reveal }) => reveal);
    expect(opened).toMatchObject({
      target: { uri: buffer.uri, query: 'two_faults' },
      summary: '✗ invalid · 2 of 3 preorders fail',
      preorders: [{ verdict: 'invalid' }, { verdict: 'invalid' }, { verdict: 'valid', order: 'x < y < z' }],
      listing: 'complete',
      selected: 0,
      detail: expect.stringContaining('<svg'),
    });
    const explained = await view(({ detail }) => detail !== opened.detail);
    expect(explained).toMatchObject({ reveal: false, selected: 0 });
    expect(explained.detail.length).toBeGreaterThan(opened.detail.length);

    await server.client.execute(COMMANDS.selectPreorder, { ...opened.target, preorder: 1 });
    expect(last('slah/view').selected).toBe(1);
    expect(last('window/showDocument').takeFocus).toBe(false);
    expect(selection(buffer)).toBe(FAULTS[opened.preorders[1].order].fault);
    await server.client.execute(COMMANDS.previousFailingPreorder, opened.target);
    expect(last('slah/view').selected).toBe(0);

    await server.client.execute(COMMANDS.selectPreorder, { ...opened.target, preorder: 2 });
    expect(last('slah/highlight')).toMatchObject({ fault: [], faced: [] });
    const part = { side: 'antecedent', kind: 'atom', index: 1 };
    await server.client.execute(COMMANDS.goToPart, { ...opened.target, part });
    expect(selection(buffer)).toBe('hls(y, z; 3)');
  });

  test('it keeps the last result as outdated, and after a save shows a fault that is left', async () => {
    const buffer = await openChecked(TWO_FAULTS);
    const target = { uri: buffer.uri, query: 'two_faults' };
    await server.client.execute(COMMANDS.openView, target);
    const preorder = last('slah/view').preorders.findIndex(({ order }) => order === 'x < y = z');
    await server.client.execute(COMMANDS.selectPreorder, { ...target, preorder });
    buffer.replace('hls(x, y; 2)', 'hls(x, y; 5)');
    const kept = await view(({ state }) => state === 'unchecked');
    expect(kept).toMatchObject({ outdated: true, selected: preorder, detail: expect.stringContaining('hls(x, y; 2)') });
    buffer.save();
    const { preorders, selected, outdated } = await view(
      ({ summary }) => summary === '✗ invalid · 1 of 3 preorders fail',
    );
    expect([preorders[selected].order, outdated]).toEqual(['x = y < z', false]);
    buffer.edit(undefined, '');
    await view(({ state, summary }) => state === undefined && summary.includes('gone'));
  });

  test('it follows the cursor, into another file too, unless it is pinned', async () => {
    const buffer = await openChecked(`sat fine { emp }\n${TWO_FAULTS}`);
    const other = await openChecked(`sat first { emp }\n${TOO_BIG}`);
    const moveTo = async (file, needle) => {
      server.client.notify('slah/cursor', { uri: file.uri, position: file.at(needle) });
      await file.titles();
      return last('slah/view').label;
    };
    await server.client.execute(COMMANDS.openView, { uri: buffer.uri, position: buffer.at('var') });
    expect(last('slah/view').label).toBe('two_faults');
    expect([await moveTo(buffer, 'emp'), await moveTo(buffer, 'var'), await moveTo(other, 'var')]).toEqual([
      'fine',
      'fine',
      'too_big',
    ]);
    server.client.notify('slah/pin', { pinned: true });
    expect(await moveTo(buffer, 'emp')).toBe('too_big');
    await server.client.execute(COMMANDS.nextFailingPreorder, { uri: buffer.uri });
    expect(last('slah/view')).toMatchObject({ label: 'too_big', pinned: true });
    server.client.notify('slah/pin', { pinned: false });
    server.client.notify('slah/cursor', { uri: buffer.uri, position: last('window/showDocument').selection.end });
    await buffer.titles();
    expect(last('slah/view')).toMatchObject({ label: 'two_faults', pinned: false });
  });

  test('it has a heading for each cause, and the conflict of a formula with no model', async () => {
    const buffer = await openChecked(`${TWO_FAULTS}sat none { y < x && 3 < z : blk(x, y) }`);
    await server.client.execute(COMMANDS.openView, { uri: buffer.uri, query: 'two_faults' });
    expect(
      last('slah/view')
        .causes.map(({ cause }) => cause)
        .sort(),
    ).toEqual([
      'hls(x, y; 2) finds too large a chunk in hls(x, y; 4)',
      'hls(y, z; 2) finds too large a chunk in hls(y, z; 3)',
    ]);
    await server.client.execute(COMMANDS.openView, { uri: buffer.uri, query: 'none' });
    await view(({ detail }) => detail?.includes('These cannot hold together'));
  });

  test('it keeps to a query with no name when another is put before it', async () => {
    const buffer = await openChecked(TOO_BIG.replace('too_big ', ''));
    await server.client.execute(COMMANDS.openView, { uri: buffer.uri, position: buffer.at('|=') });
    buffer.replace('entail', 'sat { emp }\nentail');
    expect(await view(({ label }) => label === 'entail at line 3')).toMatchObject({ state: 'fails' });
  });

  test('of millions of preorders it lists up to the limit, and more on request', async () => {
    const client = await ownServer({ settings: { preorderLimit: 3 } });
    const names = [...'abcdefghij'];
    const heap = names.map((name) => `${name} |-> 0`).join(' * ');
    const buffer = open(client, `var ${names.join()}\nentail loose { ${heap} |= ${heap} }`);
    expect(await buffer.finalTitles()).toEqual(['✓ valid · 3+ preorders (list cut off)']);
    await client.execute(COMMANDS.openView, { uri: buffer.uri });
    await client.execute(COMMANDS.listMorePreorders, last('slah/view', client).target);
    const { preorders, listing } = last('slah/view', client);
    expect([new Set(preorders.map(({ order }) => order)).size, listing]).toEqual([6, 'more']);

    client.configure({ preorderLimit: 0 });
    await client.waitFor(async () => (await buffer.titles())[0] === '✓ valid');
    const other = open(client, TWO_FAULTS);
    expect(await other.finalTitles()).toEqual(['✗ invalid']);
    await client.execute(COMMANDS.nextFailingPreorder, { uri: other.uri });
    await view(({ summary }) => summary === '✗ invalid · 2 of 3 preorders fail', client);
  });
});
