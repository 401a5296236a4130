// What LSP 3.17 asks of a server, beyond what VS Code needs.

import { spawn } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { ErrorCodes, LSPErrorCodes } from 'vscode-languageserver-protocol';
import { Client } from './client.js';
import { open, ownServer, temporaryFolder, TOO_BIG } from './support.js';

const LITERALS = { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } } };

test('requests out of turn are errors, and such notifications are dropped', async () => {
  const client = new Client(spawn(process.execPath, ['dist/slah.cjs', 'lsp']));
  onTestFinished(() => void client.process.kill());
  const uri = 'untitled:early';
  client.open(uri, TOO_BIG);
  for (const method of ['workspace/symbol', 'shutdown', 'slah/listQueries', 'unknown']) {
    await expect(client.request(method, {})).rejects.toMatchObject({ code: ErrorCodes.ServerNotInitialized });
  }
  await client.initialize({});
  expect(await client.lenses(uri)).toBeNull();
  await expect(client.initialize({})).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  await client.request('shutdown');
  for (const method of ['workspace/symbol', 'shutdown', 'initialize']) {
    await expect(client.request(method, {})).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  }
  client.notify('exit');
  expect(await client.exited).toBe(0);
});

test('a buffer that is closed and opened again at once, with the same version, gets its errors again', async () => {
  const client = await ownServer();
  const textDocument = {
    uri: temporaryFolder({ 'a.slah': TOO_BIG }).uri('a.slah'),
    languageId: 'slah',
    version: 0,
    text: TOO_BIG,
  };
  const hasError = () => client.messages('textDocument/publishDiagnostics').at(-1)?.diagnostics.length === 1;
  client.notify('textDocument/didOpen', { textDocument });
  await client.waitFor(
    async () => hasError() && !/listing/.test(JSON.stringify(await client.lenses(textDocument.uri))),
  );
  for (let round = 0; round < 3; round++) {
    client.received.length = 0;
    client.notify('textDocument/didClose', { textDocument });
    client.notify('textDocument/didOpen', { textDocument });
    expect(await client.waitFor(() => hasError() && client.messages('slah/status').at(-1)?.state)).toBe('fails');
  }
});

test('edits carry versions where the client takes them', async () => {
  const folder = temporaryFolder({ 'other.slah': 'import "main.slah" sat { N < 9 }' });
  const capabilities = { workspace: { workspaceEdit: { documentChanges: true } }, textDocument: LITERALS };
  const client = await ownServer({ initialize: { rootUri: folder.uri(), capabilities } });
  const buffer = open(
    client,
    'const N = 3 var n, x\nentail big { hls(x, x + 4; 4) |= hls(x, x + 4; n) }\nsat { y < N }',
    folder.uri('main.slah'),
  );
  const { version } = await buffer.states('fails', 'faulty').then(() => client.status(buffer.uri));
  const documentsOf = (edit) => edit.changes ?? edit.documentChanges.map(({ textDocument }) => textDocument);

  const renamed = documentsOf(await buffer.request('rename', { position: buffer.at('N'), newName: 'M' }));
  expect(renamed).toEqual([
    { uri: buffer.uri, version },
    { uri: folder.uri('other.slah'), version: null },
  ]);
  const actions = [...(await buffer.actions('big')), ...(await buffer.actions('y <'))];
  expect(actions.map(({ title }) => title.split(' ')[0])).toEqual(
    expect.arrayContaining(['Assume', 'Insert', 'Declare']),
  );
  for (const { edit } of actions) expect(documentsOf(edit)).toEqual([{ uri: buffer.uri, version }]);
});

test('a client without code-action literals gets commands, which edit only the text that they were made for', async () => {
  const client = await ownServer({ initialize: { capabilities: { workspace: { applyEdit: true } } } });
  const buffer = open(client, 'sat { y < 3 }');
  const [action] = await buffer.actions('y');
  expect(Object.keys(action).sort()).toEqual(['arguments', 'command', 'title']);
  expect(client.server.capabilities.executeCommandProvider.commands).toContain(action.command);
  await client.execute(action.command, action.arguments[0]);
  buffer.apply(client.messages('workspace/applyEdit')[0].edit.changes[buffer.uri]);
  expect(buffer.text).toContain('var y');
  await expect(client.execute(action.command, action.arguments[0])).rejects.toMatchObject({
    code: LSPErrorCodes.ContentModified,
  });
  await expect(client.execute(action.command, {})).rejects.toMatchObject({ code: ErrorCodes.InvalidParams });
});

test("workspace symbols keep the client's spelling of buffers and folders", async () => {
  const folder = temporaryFolder({ '(a)/shut.slah': 'const SHUT = 1' });
  const client = await ownServer({ initialize: { rootUri: `${folder.uri('(a)')}/` } });
  const buffer = open(client, 'const OPEN = 1', folder.uri("(a)/it's.slah"));
  const symbols = await client.request('workspace/symbol', { query: '' });
  expect(symbols.map(({ location }) => location.uri)).toEqual([buffer.uri, folder.uri('(a)/shut.slah')]);
});

test('a change of configuration without our section keeps the settings', async () => {
  const client = await ownServer({ initialize: { capabilities: {} } });
  const change = (settings) => client.notify('workspace/didChangeConfiguration', { settings });
  change({ slah: { inlayHints: false, timeout: 'long' } });
  for (const settings of [{ python: {} }, {}, null]) change(settings);
  const buffer = open(client, TOO_BIG);
  await buffer.states('fails');
  expect(await buffer.hints()).toEqual([]);
  expect(client.messages('window/showMessage')).toHaveLength(1);
  change({ slah: {} });
  expect(await buffer.hints()).not.toEqual([]);
});
