import { describe, expect, test } from 'vitest';
import { endless, ERROR, open, ownServer, sharedServer, TOO_BIG, TWO_FAULTS, WARNING } from './support.js';

const server = sharedServer({ options: { extended: true, theme: 'dark' } });

describe('diagnostics', () => {
  test('an invalid entailment gets one error, at the fault, in the names of the user', async () => {
    const buffer = open(server.client, TOO_BIG);
    const [error, ...others] = await buffer.problems();
    expect(others).toEqual([]);
    expect(error).toMatchObject({
      severity: ERROR,
      range: buffer.rangeOf('hls(t0, t; rsz - 1)'),
      message: 'too_big: the chunk at t0 = 1 has size 4, above the bound rsz - 1 = 3',
    });
    expect(error.relatedInformation.map(({ location }) => location)).toEqual([
      { uri: buffer.uri, range: buffer.rangeOf('t0 |-> t - t0') },
      { uri: buffer.uri, range: buffer.rangeOf('blk(t0 + 1, t)') },
    ]);
  });

  test.each([
    ['a constraint', 'entail { x < y : blk(x, y) |= 0 <= x && y < x : blk(x, y) }', ERROR, 'y < x'],
    ['an abbreviation', 'pred p(a, b) { hls(a, b) } entail { blk(x, y) |= p(x, y) }', ERROR, 'p(x, y)'],
    ['a sat query with no model', 'sat tiny { y == x + 1 : hls(x, y) }', ERROR, 'tiny'],
    ['a model that was denied', 'not sat denied { blk(x, y) }', ERROR, 'denied'],
    ['validity that was denied', 'not entail denied { blk(x, y) |= blk(x, y) }', ERROR, 'denied'],
    ['an antecedent with no model', 'entail vacuous { y < x : blk(x, y) |= emp }', WARNING, 'vacuous'],
  ])('%s', async (_, query, severity, marked) => {
    const buffer = open(server.client, `var x, y\n${query}`);
    expect(await buffer.problems()).toMatchObject([{ severity, range: buffer.rangeOf(marked) }]);
  });

  test('queries that hold get none, and a broken query does not stop them', async () => {
    const buffer = open(
      server.client,
      'var x, y\nsat { blk(x, w) }\nnot entail { blk(x, y) |= hls(x, y) }\nsat { blk(x, y) }',
    );
    await buffer.states('faulty', 'holds', 'holds');
    expect(await buffer.problems()).toMatchObject([{ code: 'undeclared-name', range: buffer.rangeOf('w') }]);
    expect(server.client.status(buffer.uri)).toMatchObject({
      summary: '2 hold · 1 has an error',
      state: 'faulty',
      queries: [{ problem: { range: buffer.rangeOf('w') } }, {}, {}],
    });
  });

  test.each([
    ['sat', 'sat { z < 9 && y == x + 1 : z |-> 0 * hls(x, y) }'],
    ['entail', 'entail { z < 9 && y == x + 1 : z |-> 0 * hls(x, y) |= emp }'],
  ])('%s with no model marks a minimal conflict', async (_, query) => {
    const buffer = open(server.client, `var x, y, z\n${query}`);
    const marks = await server.client.waitFor(() => {
      const found = server.client.diagnostics(buffer.uri)?.filter(({ code }) => code === 'conflict');
      return found?.length > 0 && found;
    });
    expect(marks.map(({ range }) => buffer.textOf(range))).toEqual(['y == x + 1', 'hls(x, y)']);
    const [problem] = await buffer.problems();
    expect(problem.relatedInformation.map(({ location }) => location.range)).toEqual(marks.map(({ range }) => range));
  });

  test('running out of time is a warning with its cause, and the next query is decided', async () => {
    const client = await ownServer({ settings: { timeout: 0.5 } });
    const buffer = open(client, `${endless()}sat { emp }`);
    await buffer.states('unknown', 'holds');
    expect(await buffer.problems()).toMatchObject([
      { severity: WARNING, range: buffer.rangeOf('endless'), message: expect.stringMatching(/time/) },
    ]);
  });
});

describe('hovers', () => {
  test('the name and the marked part show the counter-model under its drawing', async () => {
    const buffer = open(server.client, TOO_BIG);
    await buffer.finalTitles();
    for (const place of ['too‸_big', '|= h‸ls']) {
      const hover = (await buffer.hover(place)).replaceAll('\u00a0', ' ');
      expect(hover).toMatch(/^!\[[^\]]*\]\(data:image\/svg\+xml/m);
      for (const text of ['t0 = 1', 't = 5', 'rsz = 4', 'command:slah.server.openView']) {
        expect(hover).toContain(text);
      }
      // Over the marked part, the editor shows the error too.
      expect(hover.includes('above the bound')).toBe(place === 'too‸_big');
    }
  });

  test('the drawing follows the theme', async () => {
    const buffer = open(server.client, TOO_BIG);
    await buffer.finalTitles();
    const dark = await buffer.hover('too_big');
    server.client.notify('slah/theme', { theme: 'light' });
    expect(await buffer.hover('too_big')).not.toBe(dark);
  });

  test('a variable shows its value, and outside the query it does not', async () => {
    const buffer = open(server.client, TOO_BIG);
    await buffer.problems();
    expect(await buffer.hover('‸rsz == 4')).toMatch(/^`rsz = 4` in the counter-model/);
    expect(await buffer.hover('‸rsz == 4')).not.toContain('t0 = 1');
    expect((await buffer.hover('t, ‸rsz')) ?? '').not.toContain('= 4');
  });

  test('a model of a billion cells is one row', async () => {
    const buffer = open(await ownServer(), 'var x\nsat huge { x == 7 : blk(x, x + 1000000000) }');
    await buffer.problems();
    const rows = (await buffer.hover('huge')).split('\n').filter((line) => line.startsWith('|'));
    expect(rows).toHaveLength(3);
    expect(rows[2]).toContain('1000000006');
  });

  test('a doc comment joins the result, and neither it nor a file name becomes a link', async () => {
    const text =
      'var x, y\n/** Mine [go](command:evil) */\npred p(a, b) { hls(a, b) }\nentail { blk(x, y) |= p(x, y) }';
    const buffer = open(server.client, text, 'file:///absent/a)%5Bb%5D(command:evil).slah');
    await buffer.problems();
    const hover = await buffer.hover('|= ‸p');
    expect(hover).toMatch(/Drawing of memory[^]*Mine/);
    expect(hover).not.toContain('](command:evil');
  });
});

describe('lenses', () => {
  test('they give the verdict, the preorders and the selected order', async () => {
    const buffer = open(server.client, `${TWO_FAULTS}entail { blk(x, y) * hls(y, z) |= blk(x, z) }\nsat { emp }`);
    expect(await buffer.finalTitles()).toEqual([
      '✗ invalid · 2 of 3 preorders fail',
      expect.stringMatching(/^1 of 2: (x = y < z|x < y = z)$/),
      '✓ valid · 2 preorders',
      '✓ sat',
    ]);
    expect((await server.client.lenses(buffer.uri)).map(({ range }) => range.start.line)).toEqual([1, 1, 5, 6]);
    await server.client.waitFor(() => server.client.messages('workspace/codeLens/refresh').length > 0);
  });
});

describe('inlay hints', () => {
  test('a failing query shows each value once, unless they are switched off', async () => {
    const buffer = open(server.client, `${TOO_BIG}sat { t == 2 }`);
    await buffer.problems();
    expect(await buffer.hints()).toEqual(['t0⟨1⟩', 't⟨5⟩', 'rsz⟨4⟩']);
    server.client.configure({ inlayHints: false });
    await server.client.waitFor(async () => (await buffer.hints()).length === 0);
    server.client.configure({});
  });

  test('they stay, marked as outdated, through a syntax error and a renaming, until the next result', async () => {
    const buffer = open(server.client, TOO_BIG);
    await buffer.problems();
    buffer.replace('t0 == 1 &&', 't0 == && 1 &&');
    await buffer.states('faulty');
    expect(await buffer.hints()).toEqual(['too_bigoutdated', 't0⟨1⟩', 't⟨5⟩', 'rsz⟨4⟩']);
    buffer.edit(undefined, TOO_BIG.replaceAll('rsz', 'want').replace('too_big', 'large'));
    await buffer.states('unchecked');
    expect(await buffer.hints()).toEqual(['largeoutdated', 't0⟨1⟩', 't⟨5⟩', 'want⟨4⟩']);
    expect(await buffer.hover('‸want == 4')).toMatch(/^`want = 4` in the counter-model \(outdated\)/);
    buffer.replace('want == 4', 'want == 5');
    buffer.save();
    await buffer.states('holds');
    expect(await buffer.hints()).toEqual([]);
  });
});

describe("the user's own words", () => {
  const PAGED = `const BASE = 0x7fff00000000 const PAGE = 0x1000 var size
    entail paged { size % 0x100 == 0 : chunk(BASE, BASE + size) |= hls(BASE, BASE + size; PAGE) }`;

  test('stand in the error, the lens, the hints and the fixes, and follow a constant that is renamed', async () => {
    const buffer = open(server.client, PAGED);
    expect((await buffer.finalTitles())[1]).toBe('BASE < BASE + 1 < BASE + size');
    expect((await buffer.problems())[0].message).toMatch(
      /^paged: the chunk at BASE = 0x7fff00000000 has size 0x\w+, above the bound PAGE = 0x1000$/,
    );
    expect(await buffer.hints()).toEqual([expect.stringMatching(/^size⟨0x\w+⟩$/)]);
    const [assumption, insertion] = await buffer.actions('hls(BASE');
    expect(assumption.title).toMatch(/^Assume size <= PAGE( \+ 255)?$/);
    expect(JSON.stringify(insertion.edit)).toMatch(/size == 0x\w+.*BASE \|-> 0x/);
    buffer.edit(undefined, PAGED.replaceAll('BASE', 'HEAP'));
    buffer.save();
    await server.client.waitFor(async () => (await buffer.titles())[1] === 'HEAP < HEAP + 1 < HEAP + size');
  });

  test('give way to a number in a fix where a name is hidden', async () => {
    const text =
      'const N = 9 var s pred small(x, y) { hls(x, y; N) } entail { exists N. N == 1 : chunk(N, N + s) |= small(1, 1 + s) }';
    const buffer = open(server.client, text);
    await buffer.problems();
    const [{ edit }] = await buffer.actions('small(1');
    expect(edit.changes[buffer.uri][0].newText).toBe(' && s <= 9');
  });
});

describe('nothing stale looks current', () => {
  test('results follow their query when lines move', async () => {
    const buffer = open(server.client, TOO_BIG);
    await buffer.finalTitles();
    buffer.replace('entail', '\n\n// moved\n   entail');
    buffer.replace('  |= hls', '\n|=   hls');
    await buffer.states('fails');
    expect(await buffer.problems()).toMatchObject([{ range: buffer.rangeOf('hls(t0, t; rsz - 1)') }]);
    expect((await server.client.lenses(buffer.uri))[0].range.start).toEqual(buffer.at('entail'));
  });

  test.each([
    ['its text', 'x == 1', 'x == 2'],
    ['a predicate', '{ hls(a, b; MOST) }', '{ blk(a, b) }'],
    ['a constant', 'MOST = 3', 'MOST = 4'],
  ])('a query that changes through %s is not yet checked until the save, or an undo', async (_, before, after) => {
    const buffer = open(
      server.client,
      `const MOST = 3 var x pred p(a, b) { hls(a, b; MOST) }
       entail changing { x == 1 : hls(x, x + 4) |= p(x, x + 4) } sat { x == 7 }`,
    );
    await buffer.states('fails', 'holds');
    buffer.replace(before, after);
    expect(await buffer.titles()).toEqual(['○ not yet checked', '✓ sat']);
    await buffer.states('unchecked', 'holds');
    expect(server.client.diagnostics(buffer.uri)).toEqual([]);
    expect(await buffer.hover('changing')).not.toContain('x = ');
    expect(await buffer.hints()).toEqual(['changingoutdated', 'x⟨1⟩']);
    buffer.replace(after, before);
    await buffer.states('fails', 'holds');
    buffer.replace(before, after);
    buffer.save();
    await buffer.states(after === 'x == 2' ? 'fails' : 'holds', 'holds');
  });

  test('turning the claim round needs no new check', async () => {
    const buffer = open(server.client, TOO_BIG);
    await buffer.states('fails');
    buffer.replace('entail', 'not entail');
    await buffer.states('holds');
    expect(await buffer.problems()).toEqual([]);
  });

  test('closing a file clears its diagnostics', async () => {
    const buffer = open(server.client, TOO_BIG);
    expect(await buffer.problems()).toHaveLength(1);
    buffer.close();
    await server.client.waitFor(() => server.client.diagnostics(buffer.uri)?.length === 0);
  });
});
