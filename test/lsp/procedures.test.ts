import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../../server/src/protocol.js';
import { ERROR, open, ownServer, sharedServer, temporaryFolder, WARNING } from './support.js';

const server = sharedServer({ options: { extended: true, theme: 'dark' } });

/** It passes over a chunk that fits exactly. */
const SEARCH = readFileSync(new URL('../../client/media/procedure.slah', import.meta.url), 'utf8');

/** Its one run has `p = 4`, and writes past the block. */
const OVERRUN = `proc fill(p)
  requires p == 4 : blk(p, p + 2)
  ensures blk(p, p + 2)
{
  let q = p + 1;
  if (p == 0) return 1;
  *q = 7;
  q[1] = *q;
}
`;

const TWO_FAILURES = `proc two(p, c)
  requires p == 4 : p |-> 0
  ensures p |-> 0
{
  if (c == 0) {
    p[1] = 1;
  } else {
    p[2] = 2;
  }
}
`;

const WEAK = `var b, e
proc walk()
  requires hls(b, e)
  ensures hls(b, e)
{
  let t = b;
  while (t < e)
    invariant hls(b, e)
  {
    t += *t;
  }
}
`;

const SET = 'proc set(p)\n  requires blk(p, p + 1)\n  ensures p |-> 1\n{\n  *p = 1;\n}\n';
const USE = 'proc use(p)\n  requires p == 4 : p |-> 0\n  ensures p |-> 1\n{\n  set(p);\n}\n';

const last = (method, client = server.client) => client.messages(method).at(-1);
const selected = (buffer) => buffer.textOf(last('window/showDocument').selection);
const run = (buffer, command, needle, more = {}) =>
  buffer.client.execute(command, { uri: buffer.uri, position: buffer.at(needle), ...more });
/** As a key does: from where the last step left the cursor. */
const again = (buffer, command) =>
  server.client.execute(command, { uri: buffer.uri, position: last('window/showDocument').selection.end });

/** Each after the text of its line up to it. */
async function hintsOf(buffer) {
  const hints = await buffer.request('inlayHint', { range: buffer.rangeOf(buffer.text) });
  const before = (end) => buffer.textOf({ start: { ...end, character: 0 }, end }).trim();
  return hints.map(({ position, label }) => `${before(position)} ${label}`);
}

async function checked(text, client = server.client) {
  const buffer = open(client, text);
  await buffer.problems();
  return buffer;
}

async function viewOf(buffer, needle) {
  await run(buffer, COMMANDS.openView, needle);
  return () => last('slah/view');
}

describe('verdicts', () => {
  test('a procedure stands among the queries, with a lens for each kind of verdict', async () => {
    const buffer = open(
      server.client,
      `${SET}sat first { emp }
proc given(p) requires p |-> 0 ensures p |-> 0
proc relies(p) requires p |-> 0 ensures p |-> 0 { given(p); }
not proc wild(p) { *p = 1; }
not proc tame() { }
proc empty(p) requires p < 1 && p > 2 { *p = 1; }
proc broken() { nothing(); }
`,
    );
    await buffer.states('holds', 'holds', 'holds', 'holds', 'fails', 'holds', 'faulty');
    expect(await buffer.finalTitles()).toEqual([
      expect.stringMatching(/^✓ verified · \d+ obligations$/),
      '✓ sat',
      expect.stringMatching(/^✓ verified · \d+ obligations · assumes given$/),
      expect.stringMatching(/^✓ .*as claimed/),
      expect.stringMatching(/^✗ verified, but claimed invalid/),
      '✓ verified · requires has no model',
      '○ not checked: it has an error',
    ]);
    const marks = () => server.client.diagnostics(buffer.uri).filter(({ code }) => code === 'conflict');
    await server.client.waitFor(() => marks().length > 0);
    expect(marks().map(({ range }) => buffer.textOf(range))).toEqual(['p < 1', 'p > 2']);
    expect((await buffer.problems()).slice(-2).map(({ range, severity }) => [buffer.textOf(range), severity])).toEqual([
      ['tame', ERROR],
      ['empty', WARNING],
    ]);
  });

  test('each failure is an error on the part at fault', async () => {
    const buffer = await checked(TWO_FAILURES);
    expect((await buffer.problems()).map(({ range, message }) => [buffer.textOf(range), message])).toEqual([
      ['p[1]', expect.stringMatching(/^two: .*writes cell 5/)],
      ['p[2]', expect.stringMatching(/^two: .*writes cell 6/)],
    ]);
    expect(await buffer.titles()).toEqual([
      expect.stringMatching(/^✗ 2 of \d+ fail$/),
      '1 of 2: run from the entry, 2 steps',
    ]);
  });

  test('where the body ends without a return, the error is on the clause', async () => {
    const buffer = await checked(SET.replace('*p = 1;', '*p = 3;'));
    expect((await buffer.problems()).map(({ range }) => buffer.textOf(range))).toEqual(['p |-> 1']);
    expect((await buffer.problems())[0].relatedInformation).toEqual([]);
    expect(await buffer.hover('p |‸-> 1')).toMatch(/a run from the entry[^]*Known at the end of the body[^]*p \|-> 3/);
  });

  test('a statement that is never reached is faded, and is no problem of the procedure', async () => {
    const buffer = await checked('proc f(p) requires p > 1 {\n  if (p == 0) return 5;\n}\n');
    const [hint] = server.client.diagnostics(buffer.uri);
    expect([buffer.textOf(hint.range), hint.severity, hint.tags]).toEqual(['return 5;', 4, [1]]);
    expect(server.client.status(buffer.uri).queries[0].problem).toBeUndefined();
  });

  test('a body concerns only its procedure, a contract its callers too, and a name or a place nobody', async () => {
    const buffer = await checked(SET + USE);
    buffer.replace('*p = 1;', '*p = 2;');
    await buffer.states('unchecked', 'holds');
    buffer.replace('*p = 2;', '*p = 1;');
    buffer.replace('proc use', '\n\nproc employ');
    await buffer.states('holds', 'holds');
    buffer.replace('ensures p |-> 1', 'ensures blk(p, p + 1)');
    await buffer.states('unchecked', 'unchecked');
    buffer.save();
    await buffer.states('holds', 'fails');
  });

  test('saving a contract checks its callers in importing files', async () => {
    const folder = temporaryFolder({ 'set.slah': SET });
    const library = open(server.client, SET, folder.uri('set.slah'));
    const user = open(server.client, `import "set.slah"\n${USE}`, folder.uri('use.slah'));
    await user.states('holds');
    library.replace('requires blk(p, p + 1)', 'requires p > 9 : blk(p, p + 1)');
    library.save();
    await user.states('fails');
    expect(user.textOf((await user.problems())[0].range)).toBe('set(p)');
    await run(user, COMMANDS.nextFailingPreorder, 'set(p)');
    expect(selected(user)).toBe('set(p)');
  });

  test('with manual checks, Check File decides a procedure', async () => {
    const client = await ownServer({ settings: { checkOn: 'manual' } });
    const buffer = open(client, SET);
    await buffer.states('unchecked');
    const [status] = await client.execute(COMMANDS.check, { uri: buffer.uri });
    expect([status.summary, status.queries[0].verdict]).toEqual(['1 holds', 'valid']);
  });
});

describe('the run', () => {
  test('hints give the values, and the status the path', async () => {
    const buffer = await checked(OVERRUN);
    expect(await hintsOf(buffer)).toEqual([
      'proc fill(p) ⟨p = 4⟩',
      'let q = p + 1; ⟨q = 5⟩',
      'if (p == 0) ⟨false⟩',
      '*q = 7; ⟨writes [5] = 7⟩',
      'q[1] = *q; ⟨reads [5] = 7; ✗ the write fails⟩',
    ]);
    const { path } = server.client.status(buffer.uri).queries[0];
    expect(path.ranges.map((range) => buffer.textOf(range))).toEqual([
      'let q = p + 1;',
      'if (p == 0)',
      '*q = 7;',
      'q[1] = *q;',
    ]);
  });

  test('it stays through edits, marked as outdated, until the next verdict', async () => {
    const buffer = await checked(OVERRUN);
    const view = await viewOf(buffer, 'fill');
    buffer.replace('  let q', '  // A remark.\n  let q');
    buffer.replace('q[1] = *q;', 'q[ = *q;');
    await buffer.states('faulty');
    expect(await hintsOf(buffer)).toEqual(
      expect.arrayContaining(['proc fill(p) outdated', '*q = 7; ⟨writes [5] = 7⟩']),
    );
    expect(server.client.status(buffer.uri).queries[0].path.outdated).toBe(true);
    await server.client.waitFor(() => view().outdated);
    expect(view().run.steps).toHaveLength(5);
    buffer.replace('q[ =', 'q[0] =');
    buffer.save();
    await buffer.states('holds');
    expect(await hintsOf(buffer)).toEqual([]);
    await server.client.waitFor(() => !view().outdated && !view().run);
  });

  test('a step selects its statement, and the view draws the cell that it writes', async () => {
    const buffer = await checked(OVERRUN);
    const view = await viewOf(buffer, 'fill');
    expect(view().run.heading).toContain('a run from the entry');
    await run(buffer, COMMANDS.nextStep, 'let');
    const visited = [selected(buffer)];
    for (let count = 0; count < 3; count++) {
      await again(buffer, COMMANDS.nextStep);
      visited.push(selected(buffer));
    }
    expect(visited).toEqual(['fill', 'let q = p + 1;', 'if (p == 0)', '*q = 7;']);
    expect(view().run.step).toBe(3);
    expect(view().detail).toContain('<title>5: 7, written</title>');
    expect(view().detail).toMatch(/<text[^>]*>q<\/text>/);
    await again(buffer, COMMANDS.previousStep);
    expect(selected(buffer)).toBe('if (p == 0)');
    await run(buffer, COMMANDS.selectStep, 'fill', { step: 99 });
    expect(view().detail).toContain('not in the heap, at fault');
    await expect(run(buffer, COMMANDS.goToStep, 'fill', { step: 'x' })).rejects.toThrow('whole numbers');
  });

  test("it goes into a callee and back, and follows that callee's body", async () => {
    const buffer = await checked(SET + USE.replace('  set(p);', '  set(p);\n  p[1] = 0;').replace('use', 'used'));
    const view = await viewOf(buffer, 'used');
    const texts = () =>
      view()
        .run.steps.slice(1)
        .map(({ text }) => text);
    expect(texts()).toEqual(['set(p);', '*p = 1;', 'p[1] = 0;']);
    await run(buffer, COMMANDS.selectStep, 'used', { step: 2 });
    expect(selected(buffer)).toBe('*p = 1;');
    server.client.notify('slah/cursor', { uri: buffer.uri, position: buffer.at('*p = 1;‸') });
    await again(buffer, COMMANDS.nextStep);
    expect([view().label, selected(buffer)]).toEqual(['used', 'p[1] = 0;']);
    buffer.replace('  *p = 1;', '  let one = 1;\n  *p = one;');
    await server.client.waitFor(() => texts().join() === 'set(p);,p[1] = 0;');
    buffer.save();
    await server.client.waitFor(() => texts().includes('*p = one;'));
  });

  test('only a finished search says that the invariant may be too weak', async () => {
    const buffer = await checked(WEAK.replace('proc', 'not proc'));
    const view = await viewOf(buffer, 'walk');
    expect(view().run.heading).toContain('is not finished');
    expect(view().run.heading).not.toContain('no run');
    await server.client.waitFor(() => view().run.heading.includes('the invariant may be too weak'));
  });

  test('a bug in a loop gets its run from the entry', async () => {
    const buffer = await checked(SEARCH);
    await server.client.waitFor(async () => /^run from the entry/.test((await buffer.titles())[1]));
  });

  test('with several failures, the view and the hints follow the cursor', async () => {
    const buffer = await checked(TWO_FAILURES);
    const view = await viewOf(buffer, 'two');
    expect(view().run).toMatchObject({ failures: ['access: p[1] = 1;', 'access: p[2] = 2;'], failure: 0 });
    server.client.notify('slah/cursor', { uri: buffer.uri, position: buffer.at('= 2;') });
    await server.client.waitFor(() => view().run.failure === 1);
    expect(await hintsOf(buffer)).toEqual(
      expect.arrayContaining(['proc two(p, c) failure 2 of 2', 'if (c == 0) ⟨false⟩']),
    );
  });

  test("the obligation's preorders are stepped through, and all that shows a model shows theirs", async () => {
    const buffer = await checked(SEARCH);
    const view = await viewOf(buffer, 'search(');
    await server.client.waitFor(() => view().listing === 'complete' && view().preorders.length > 0);
    const count = view().preorders.filter(({ verdict }) => verdict === 'invalid').length;
    expect(count).toBeGreaterThan(1);
    await run(buffer, COMMANDS.nextFailingPreorder, 'while');
    await again(buffer, COMMANDS.nextFailingPreorder);
    const place = `2 of ${count}`;
    expect(selected(buffer)).toBe('hls(b, t; want - 1)');
    expect(view()).toMatchObject({ selected: 1, run: { shows: 'preorders' }, detail: expect.stringContaining(place) });
    expect((await buffer.problems())[0].message).toContain(`search (preorder ${place}): `);
    expect((await buffer.titles())[1]).toMatch(`${place}: `);
    expect(await hintsOf(buffer)).toEqual([expect.stringContaining(`preorder ${place}`)]);
    await again(buffer, COMMANDS.nextStep);
    expect(view().run.shows).toBe('run');
  });

  test('the steps go on from one failure to the next, and wrap around', async () => {
    const buffer = await checked(TWO_FAILURES);
    await run(buffer, COMMANDS.nextFailingPreorder, 'p[2]');
    const visited = [selected(buffer)];
    for (let count = 0; count < 2; count++) {
      await again(buffer, COMMANDS.nextFailingPreorder);
      visited.push(selected(buffer));
    }
    expect(visited).toEqual(['p[2]', 'p[1]', 'p[2]']);
  });

  test('an editor without the extension is told each step, and gets the start as a table', async () => {
    const client = await ownServer({ options: {}, initialize: { capabilities: {} } });
    const buffer = open(client, OVERRUN);
    await client.waitFor(() => client.diagnostics(buffer.uri)?.length);
    await run(buffer, COMMANDS.goToStep, 'fill', { step: 1 });
    expect(last('window/showMessage', client).message).toBe('Line 5, column 3: let q = p + 1; q = 5');
    expect(await buffer.hover('q[1]')).toMatch(/^\*\*✗ fails\*\*: `q\[1\]` writes cell 6[^]*\| address/);
  });
});

describe('what is known', () => {
  const formulaIn = (hover) => /Known before[^]*?```slah\n([^]*?)\n```/.exec(hover)[1];

  test('large numbers are hexadecimal where the procedure has such a numeral', async () => {
    const buffer = await checked(
      'proc f() requires blk(0x2000, 0x3000) ensures true {\n  *0x2000 = 0x800;\n  return;\n}\n',
    );
    expect(formulaIn(await buffer.hover('ret‸urn'))).toBe('0x2000 |-> 0x800 * blk(0x2001, 0x3000)');
  });

  test('it can be pasted as an assertion, before each statement of a verified procedure', async () => {
    const buffer = await checked(SEARCH.replace('*t > want', '*t >= want'));
    const statements = ['let t', 'while', 'if (*t', 't += *t', 'return 0'];
    const formulas = await Promise.all(statements.map(async (one) => formulaIn(await buffer.hover(one))));
    expect(formulas[2]).toMatch(/hls\(b, t; want - 1\)/);
    statements.forEach((one, index) => buffer.replace(one, `assert ${formulas[index]};\n${one}`));
    buffer.save();
    expect(await buffer.problems()).toEqual([]);
  });

  test('on a failing statement the reason comes first, and a name keeps its own hover', async () => {
    const buffer = await checked(SET + USE.replace('p |-> 0', 'emp'));
    expect(await buffer.hover('s‸et(p);')).toMatch(/a run from the entry[^]*```slah\n.*proc.* set[^]*Known before/);
  });

  test('a name has its value in the run', async () => {
    const buffer = await checked(OVERRUN);
    expect(await buffer.hover('*‸q = 7')).toMatch(/^`q = 5` after this statement[^]*Known before/);
  });

  test('it needs no verdict', async () => {
    const buffer = await checked(OVERRUN);
    buffer.replace('*q = 7;', 'return 3;\n  *q = 7;');
    expect(await buffer.hover('= 7')).toBe('No state reaches this statement.');
  });
});

describe('mending', () => {
  test.each([
    [
      'is there',
      'proc f(p, n)\n  requires p |-> 0\n  ensures p |-> 0\n{\n  return n - 2;\n}\n',
      /requires .*n.* : p \|-> 0\n/,
    ],
    ['is missing', 'proc f(n)\n  ensures emp\n{\n  return n - 2;\n}\n', /\(n\)\n {2}requires .*n.*\n {2}ensures/],
    ['is missing from one line', 'proc f(n) { return n - 2; }\n', /\(n\) requires .*n.* \{/],
    [
      'has alternatives',
      'proc f(p, n) requires p == 1 | p == 2 { return n - 2; }\n',
      /p == 1 && .*n.* \| p == 2 && .*n/,
    ],
  ])('an assumption goes into a `requires` that %s', async (_, text, mended) => {
    const buffer = await checked(text);
    await buffer.take('n - 2', 'Require ');
    expect(buffer.text).toMatch(mended);
    await buffer.states('holds');
  });

  test('a constraint goes into the invariant', async () => {
    const buffer = await checked(`proc clear(p, n)
  requires blk(p, n)
  ensures blk(p, n)
{
  let i = p;
  while (i < n)
    invariant blk(p, n)
  {
    *i = 0;
    i += 1;
  }
}
`);
    expect(await buffer.take('*i', 'Add ')).toMatch(/^Add .* to the invariant of the loop at line 6$/);
    expect(buffer.text).toMatch(/invariant .+ : blk\(p, n\)/);
    await buffer.states('holds');
  });

  test.each([
    ['an invariant', SEARCH, 'let t'],
    ['an access, where a constant has the name of a local', `const q = 3\n${OVERRUN}`, 'let q'],
    ['a range', 'proc f(n) { return n - 2; }\n', '(n)'],
    ['a call', SET + USE.replace('p |-> 0', 'emp'), 'use'],
    [
      'an `ensures` with alternatives',
      SEARCH.replace('*t > want', '*t >= want').replace('return t;', 'return t + 1;'),
      'let t',
    ],
  ])('the obligation of %s becomes a query that fails', async (_, text, needle) => {
    const buffer = await checked(text);
    const before = await buffer.problems();
    // Away from the error, an editor that asks by itself starts no search for a mend.
    await buffer.take(needle, 'Insert the failing obligation as an entail query', { triggerKind: 2 });
    const after = await buffer.problems();
    expect(
      after.map(({ code }) => code),
      buffer.text,
    ).toEqual([...before.map(({ code }) => code), 'invalid-entailment']);
  });
});
