// The server runs in this process, over a solver whose requests the tests can see, hold up and spoil.

import { EventEmitter } from 'node:events';
import { PassThrough } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import {
  CancellationTokenSource,
  createConnection,
  LSPErrorCodes,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node.js';
import { createSolver } from '#solver';
import { COMMANDS } from '../../server/src/protocol.js';
import { startServer } from '../../server/src/server.js';
import { Client } from './client.js';
import { open, PATIENT, TOO_BIG, WARNING } from './support.js';

const real = createSolver({ workerPath: fileURLToPath(new URL('../../dist/worker.cjs', import.meta.url)) });
afterAll(() => real.dispose());

/** A query with a variable `held_METHOD`, or a procedure of that name, gets no answer from that method until it is aborted. */
async function start(settings = {}, answers = {}) {
  const requests = [];
  const spy =
    (method) =>
    (query, ...rest) => {
      const options = rest.at(-1);
      const names = query.variables ?? [query.main];
      requests.push({ method, variables: names.join(), options });
      // Wakes whatever waits for a message.
      connection.console.log(method);
      if (!names.includes(`held_${method}`)) return answers[method]?.(options) ?? real[method](query, ...rest);
      return new Promise((_, reject) => options.signal.addEventListener('abort', () => reject(options.signal.reason)));
    };
  const methods = ['decide', 'listPreorders', 'explain', 'findConflict', 'suggest', 'statesBefore'];
  const solver = { ...Object.fromEntries(methods.map((method) => [method, spy(method)])), dispose: async () => {} };
  const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), new PassThrough()];
  const connection = createConnection(new StreamMessageReader(stdin), new StreamMessageWriter(stdout));
  startServer(connection, solver);
  const client = new Client(
    Object.assign(new EventEmitter(), { stdin, stdout, stderr, exitCode: null, signalCode: null }),
  );
  await client.initialize({ settings: { ...PATIENT, ...settings }, initialize: { processId: null } });
  onTestFinished(() => client.request('shutdown'));
  const asked = (method) => requests.filter((request) => request.method === method);
  return { client, asked };
}

const HELD = 'var held_decide\nsat held { held_decide == 1 }\n';

test('unchanged queries are not solved again, in this file or another', async () => {
  const { client, asked } = await start();
  const buffer = open(client, 'var a, b, c\nsat { a < 5 }\nsat { b < 5 }\nsat twin { a < 5 }');
  await buffer.problems();
  buffer.replace('b < 5', '/* new */ c < 5');
  buffer.replace('twin { a < 5', 'renamed {\n a<5');
  buffer.save();
  await buffer.problems();
  await open(client, 'var b sat { b < 5 }').problems();
  expect(asked('decide').map(({ variables }) => variables)).toEqual(['a', 'b', 'c']);
});

test('results are published as they arrive, with progress, and cancelling it stops the solver', async () => {
  const { client, asked } = await start();
  const buffer = open(client, HELD + TOO_BIG);
  await buffer.states('running', 'fails');
  expect(client.diagnostics(buffer.uri)).toMatchObject([{ code: 'invalid-entailment' }]);
  expect((await buffer.titles()).slice(0, 2)).toEqual(['… checking', 'stop']);
  const progress = (condition) =>
    client.waitFor(() => client.messages('$/progress').find(({ value }) => condition(value)));
  const { token } = await progress(({ kind, cancellable }) => kind === 'begin' && cancellable);
  await progress(({ message, percentage }) => message === '1 of 2' && percentage === 50);
  client.notify('window/workDoneProgress/cancel', { token });
  await buffer.states('unchecked', 'fails');
  await progress(({ kind }) => kind === 'end');
  expect(asked('decide')[0].options.signal.aborted).toBe(true);
});

test('a save cancels the work on older text and no other, and so do stopping and closing', async () => {
  const { client, asked } = await start();
  const aborted = () => asked('decide').map(({ options }) => options.signal.aborted);
  const buffer = open(client, `${HELD}sat { held_decide == 2 }`);
  await buffer.states('running', 'running');
  buffer.replace('== 2', '== 3');
  await buffer.states('running', 'unchecked');
  buffer.save();
  await buffer.states('running', 'running');
  expect(aborted()).toEqual([false, true, false]);

  const other = open(client, HELD);
  await other.states('running');
  buffer.close();
  await other.titles();
  expect(aborted()).toEqual([false, true, true]);
  await client.execute(COMMANDS.stop);
  await other.states('unchecked');
  expect(aborted()).toEqual([true, true, true]);
});

test('verdicts do not wait for preorders, which are listed for failing queries first', async () => {
  const { client, asked } = await start();
  const buffer = open(client, 'var held_listPreorders, a, b\nentail { blk(held_listPreorders, 9) |= true }');
  await buffer.states('holds');
  expect(await buffer.titles()).toEqual(['✓ valid · listing preorders…']);
  buffer.replace('true }', 'true }\nentail { blk(a, 9) |= true }\nentail { blk(b, 9) |= false }');
  buffer.save();
  await buffer.states('holds', 'holds', 'fails');
  buffer.replace('entail { blk(held_listPreorders, 9) |= true }', '');
  buffer.save();
  await buffer.finalTitles();
  expect(asked('listPreorders').map(({ variables }) => variables)).toEqual(['held_listPreorders', 'b', 'a']);
  expect([...asked('suggest'), ...asked('explain')]).toEqual([]);
});

test('a run, a search for assumptions and the hover of a statement can be cancelled', async () => {
  const { client, asked } = await start({ checkOn: 'manual' });
  const buffer = open(client, `${HELD}var held_suggest\nentail mend { true |= 0 < held_suggest }`);
  const cancel = async (method, send) => {
    const source = new CancellationTokenSource();
    const answer = send(source.token);
    await buffer.states(method === 'decide' ? 'running' : 'unchecked', 'fails');
    const { options } = await client.waitFor(() => asked(method)[0]);
    source.cancel();
    await expect(answer).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
    expect(options.signal.aborted).toBe(true);
  };
  await cancel('decide', (token) => client.request('slah/runQueries', {}, token));
  const code = open(client, 'proc held_statesBefore() requires emp ensures emp { return; }');
  await cancel('suggest', (token) => buffer.actions('mend', {}, token));
  await cancel('statesBefore', (token) => code.request('hover', { position: code.at('return') }, token));
});

test('the view does not pass over a query whose verdict is late, for a later one that fails', async () => {
  const { client } = await start();
  const [first, second] = [open(client, 'sat fine { emp }'), open(client, `${HELD}sat none { false }`)];
  await second.states('running', 'fails');
  await client.execute(COMMANDS.openView, { uri: first.uri, query: 'fine' });
  client.notify('slah/cursor', { uri: second.uri, position: second.at('var') });
  const label = () => client.messages('slah/view').at(-1).label;
  await client.waitFor(() => label() !== 'fine');
  expect(label()).toBe('held');
});

test('`manual` checks only on command, and `change` checks without a save', async () => {
  const { client, asked } = await start({ checkOn: 'manual' });
  const buffer = open(client, 'var a, b\nsat { a < 5 }\nsat { b < 5 }');
  buffer.save();
  await buffer.states('unchecked', 'unchecked');
  const { command, arguments: values } = (await client.lenses(buffer.uri))[1].command;
  await client.execute(command, values[0]);
  await buffer.states('unchecked', 'holds');
  expect(asked('decide')).toHaveLength(1);

  client.configure({ checkOn: 'change' });
  await buffer.states('holds', 'holds');
  buffer.replace('a < 5', 'a < 0');
  await buffer.states('fails', 'holds');
});

test('cross-checking decides afresh, and a disagreement is unknown and reported', async () => {
  const disagreement = { verdict: 'unknown', cause: 'internal', reason: 'the engines disagree', ms: 1 };
  const { client } = await start({}, { decide: ({ crossCheck }) => (crossCheck ? disagreement : undefined) });
  const buffer = open(client, TOO_BIG);
  await buffer.states('fails');
  client.configure({ crossCheck: true });
  await buffer.states('unknown');
  expect(await buffer.problems()).toMatchObject([{ severity: WARNING, message: expect.stringContaining('disagree') }]);
  expect(client.messages('window/showMessage')).toMatchObject([{ message: expect.stringContaining('internal error') }]);
  expect(client.messages('window/logMessage').find(({ type }) => type === 1).message).toMatch(/too_big.*disagree/);
  client.configure({ crossCheck: false });
  await buffer.states('fails');
});

test.each([
  ['timeout', [1000, 1000, 2000]],
  ['crash', [1000, 1000, 1000, 2000]],
])('after a %s, a command and a new time limit try again; a save does only after a crash', async (cause, limits) => {
  const { client, asked } = await start(
    { timeout: 1 },
    { decide: () => ({ verdict: 'unknown', cause, reason: cause, ms: 1 }) },
  );
  const buffer = open(client, 'sat { emp }');
  await buffer.states('unknown');
  buffer.save();
  await buffer.finalTitles();
  await client.execute(COMMANDS.check, { uri: buffer.uri });
  client.configure({ timeout: 2 });
  await client.waitFor(() => asked('decide').at(-1).options.timeoutMs === 2000);
  expect(asked('decide').map(({ options }) => options.timeoutMs)).toEqual(limits);
});
