import { spawn } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { COMMANDS, OUTDATED_HINT } from '../../server/src/protocol.js';
import { Buffer, endless, loggedErrors, open, ownServer, temporaryFolder, TOO_BIG } from './support.js';

test(
  '200 rapid edits, saves and cancellations leave a bounded number of threads, and a server that answers',
  { tags: ['long'] },
  async () => {
    const client = await ownServer();
    const buffer = open(client, TOO_BIG);
    await buffer.states('fails');
    const tasks = `/proc/${client.pid}/task`;
    const threads = () => (existsSync(tasks) ? readdirSync(tasks).length : 0);
    const atRest = threads();
    let most = 0;
    for (let cycle = 0; cycle < 200; cycle++) {
      buffer.edit(undefined, TOO_BIG + endless().replace('p0 < 19', `p0 < 19 && 0 < p0 + ${cycle + 1}`));
      buffer.save();
      if (cycle % 2 === 0) await buffer.states('fails', 'running');
      if (cycle % 3 === 0) await client.execute(COMMANDS.stop);
      most = Math.max(most, threads());
    }
    expect(most - atRest).toBeLessThanOrEqual(4);
    buffer.edit(undefined, TOO_BIG.replace('rsz == 4', 'rsz == 5'));
    buffer.save();
    await buffer.states('holds');
    expect(loggedErrors(client)).toEqual([]);
  },
);

// Every variable is pinned, so that each query has one counter-model whatever the solver has seen before.
const MAIN = `import "limit.slah"
var x, y
pred small(a, b) { hls(a, b; MOST) }
entail first { x == 1 && y == 5 : x |-> 4 * blk(x + 1, y) |= small(x, y) }
sat { x == 2 && y == 3 : blk(x, y) }
not sat { x == 2 : x |-> 7 }
`;

const EDITS = [
  ['main', 'x |-> 4', 'x |-> 3'],
  ['main', 'y == 3', 'y == 2'],
  ['main', 'hls(a, b; MOST)', 'blk(a, b)'],
  ['main', 'not sat', 'sat'],
  ['main', 'first', 'second'],
  ['main', 'var x, y', '\n\nvar x, y'],
  ['main', 'var x, y', 'var x'],
  ['main', ' : blk', ' blk'],
  ['main', 'small(x, y) }', 'small(x, y)'],
  ['main', '\nsat', '\nsat { x == 9 : emp }\nsat'],
  ['main', 'import "limit.slah"', ''],
  ['limit', '3', '4'],
  ['limit', 'MOST', 'LEAST'],
  ['limit', 'const', '// const'],
];

const step = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...EDITS) },
  {
    weight: 3,
    arbitrary: fc.tuple(fc.constantFrom('main', 'limit'), fc.constantFrom('undo', 'save', 'pause', 'stop')),
  },
);

test('random edits, undos and saves settle to what a fresh open shows', { tags: ['long'] }, async () => {
  const [worn, fresh] = [await ownServer(), await ownServer()];
  const folder = temporaryFolder();
  const shown = async (buffer) => {
    const titles = await buffer.finalTitles();
    // An answer to this command comes after all that there is to publish.
    await buffer.client.waitFor(() => buffer.client.status(buffer.uri));
    await buffer.client.execute(COMMANDS.check, { uri: buffer.uri, query: 'none' });
    const diagnostics = buffer.client.diagnostics(buffer.uri).filter(({ code }) => code !== 'conflict');
    const queries = buffer.client.status(buffer.uri).queries.map((query) => ({ ...query, ms: 0 }));
    const marks = diagnostics.map(({ range, message, severity }) => ({ range, message, severity }));
    // A query that is left with an error keeps its outdated hints, which a fresh open has no way to know.
    const hints = await buffer.request('inlayHint', { range: buffer.rangeOf(buffer.text) });
    return { titles, marks, queries, hints: hints.filter(({ data }) => data !== OUTDATED_HINT) };
  };
  const settles = async (steps) => {
    const main = new Buffer(worn, folder.uri('main.slah'), MAIN);
    const limit = new Buffer(worn, folder.uri('limit.slah'), 'const MOST = 3');
    const histories = { main: [], limit: [] };
    for (const [name, action, replacement] of steps) {
      const [buffer, history] = [name === 'main' ? main : limit, histories[name]];
      if (action === 'undo') buffer.edit(undefined, history.pop() ?? buffer.text);
      else if (action === 'save') buffer.save();
      else if (action === 'pause') await buffer.titles();
      else if (action === 'stop') await worn.execute(COMMANDS.stop);
      else if (buffer.text.includes(action)) {
        history.push(buffer.text);
        buffer.replace(action, replacement);
      }
    }
    for (const buffer of [main, limit]) buffer.save();
    const copies = [limit, main].map(({ uri, text }) => new Buffer(fresh, uri, text));
    try {
      expect(await shown(main)).toEqual(await shown(copies[1]));
    } finally {
      for (const buffer of [main, limit, ...copies]) buffer.close();
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 3, maxLength: 15 }), settles), { seed: 8, numRuns: 30 });
  expect(loggedErrors(worn)).toEqual([]);
});

/** The solver's workers are threads, so nothing is left once the process has gone. */
async function busyServer(options) {
  const client = await ownServer(options);
  await open(client, `sat { exists x. x != 1 && x % 3 == 1 }\n${endless()}`).states('holds', 'running');
  return client;
}

test('a busy server answers, and ends on shutdown', async () => {
  const client = await busyServer();
  expect(await open(client, 'var x\nsat { hls(x, 4) }').hover('hls')).toContain('hls');
  expect(await client.stop()).toBe(0);
});

test('a busy server ends when its input is closed', async () => {
  const client = await busyServer();
  client.process.stdin.end();
  expect(await client.exited).toBe(1);
});

test('a busy server ends when its output is closed', async () => {
  const client = await busyServer();
  client.process.stdout.destroy();
  client.open('untitled:more', 'sat { emp }');
  expect(await client.exited).not.toBeNull();
});

test('a busy server ends when its editor dies', async () => {
  const editor = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
  onTestFinished(() => void editor.kill());
  const client = await busyServer({ initialize: { processId: editor.pid } });
  editor.kill('SIGKILL');
  expect(await client.exited).toBe(1);
});
