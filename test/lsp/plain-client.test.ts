// Editors that know nothing but LSP.

import { expect, test } from 'vitest';
import { COMMANDS } from '../../server/src/protocol.js';
import { open, ownServer, TOO_BIG, TWO_FAULTS } from './support.js';

const published = (client, buffer, condition) => client.waitFor(() => client.diagnostics(buffer.uri)?.find(condition));

test('a client with no capabilities gets results, and nothing that it did not announce', async () => {
  const client = await ownServer({ initialize: { capabilities: {}, initializationOptions: undefined } });
  const buffer = open(client, TOO_BIG);
  await published(client, buffer, ({ relatedInformation }) => relatedInformation.at(-1).message.startsWith('under '));
  const hover = await buffer.hover('too_big');
  expect(hover).toContain('rsz = 4');
  expect(hover).not.toMatch(/data:|command:/);

  const [{ command }] = await client.lenses(buffer.uri);
  expect(client.server.capabilities.executeCommandProvider.commands).toContain(command.command);
  await client.execute(command.command, command.arguments[0]);
  expect(client.messages('window/showMessage')).toMatchObject([
    { message: expect.stringMatching(/^Line 4, column 6: under t0 < t0 \+ 1 < t: the chunk at t0/) },
  ]);
  expect(new Set(client.received.map(({ method }) => method))).toEqual(
    new Set(['textDocument/publishDiagnostics', 'window/showMessage']),
  );
});

test('it gets definitions, symbols and completions in their plain forms', async () => {
  const client = await ownServer({ options: {}, initialize: { capabilities: {} } });
  const buffer = open(client, `${TOO_BIG}\n`);
  expect(await buffer.request('definition', { position: buffer.at('rsz == 4') })).toEqual([
    { uri: buffer.uri, range: buffer.rangeOf('rsz') },
  ]);
  expect((await buffer.request('documentSymbol')).at(-1)).toMatchObject({
    name: 'too_big',
    location: { uri: buffer.uri },
  });
  const { items } = await buffer.request('completion', { position: { line: 6, character: 0 } });
  expect(items.map(({ label }) => label)).toContain('entail');
  expect(JSON.stringify(items)).not.toContain('$');

  const code = open(client, 'proc f() {  }');
  const statements = (await code.request('completion', { position: code.at('{ ‸ }') })).items;
  expect(statements.find(({ label }) => label === 'if').textEdit.newText).toBe('if (true) {\n  \n}');
  expect(JSON.stringify(statements)).not.toContain('$');
});

test('an editor without Markdown gets text with no markup in it', async () => {
  const plain = ['plaintext'];
  const textDocument = {
    hover: { contentFormat: plain },
    completion: { completionItem: { documentationFormat: plain } },
    signatureHelp: { signatureInformation: { documentationFormat: plain } },
  };
  const client = await ownServer({ options: {}, initialize: { capabilities: { textDocument } } });
  const buffer = open(
    client,
    `/** One *cell*, at \`p\`. */ pred cell(p) { p |-> 4 }
    var x entail too_big { x == 1 : cell(x) * blk(x + 1, x + 4) |= hls(x, x + 4; 3) }`,
  );
  await published(client, buffer, ({ relatedInformation }) => relatedInformation?.at(-1).message.startsWith('under '));
  expect((await buffer.hover('too_big')).split('\n').slice(1)).toEqual([
    '',
    'Counter-model x = 1',
    '',
    'address  contents        owner',
    '1        4               x |-> 4 ✗ cell 1',
    '2 … 4    3 cells: all 0  blk(x + 1, x + 4)',
  ]);
  expect(await buffer.hover('cell(x')).toBe('pred cell(p) { p |-> 4 }\n\nOne *cell*, at p.');

  const documentation = { kind: 'plaintext', value: 'One *cell*, at p.' };
  const { signatures } = await buffer.request('signatureHelp', { position: buffer.at('x) *') });
  expect(signatures).toEqual([{ label: 'cell(p)', documentation, parameters: [{ label: 'p' }] }]);
  const { items } = await buffer.request('completion', { position: buffer.at('blk') });
  expect(items.find(({ label }) => label === 'cell')).toMatchObject({ documentation });
});

test('related information and showDocument reach the fault of each failing preorder', async () => {
  const client = await ownServer({ options: {} });
  const buffer = open(client, TWO_FAULTS);
  const notesOf = ({ relatedInformation }) => relatedInformation.filter(({ message }) => message.startsWith('under '));
  const error = await published(client, buffer, (diagnostic) => notesOf(diagnostic).length === 2);
  const faults = notesOf(error).map(({ location }) => location.range);
  expect(faults.map((range) => buffer.textOf(range)).sort()).toEqual(['hls(x, y; 2)', 'hls(y, z; 2)']);
  await client.execute(COMMANDS.nextFailingPreorder, { uri: buffer.uri });
  await client.execute(COMMANDS.nextFailingPreorder, { uri: buffer.uri });
  expect(client.messages('window/showDocument').map(({ selection }) => selection)).toEqual(faults);
  expect(client.received.filter(({ method }) => method.startsWith('slah/'))).toEqual([]);
});

test('settings come from the initialization options and from notifications, and a faulty one is named', async () => {
  const capabilities = { textDocument: { hover: { contentFormat: ['plaintext'] } } };
  const client = await ownServer({ options: { settings: { checkOn: 'manual' } }, initialize: { capabilities } });
  const buffer = open(client, TOO_BIG);
  await client.waitFor(() => client.diagnostics(buffer.uri));
  expect(await buffer.titles()).toEqual(['○ not yet checked']);
  client.notify('workspace/didChangeConfiguration', { settings: { slah: { checkOn: 'save', timeout: 'long' } } });
  await published(client, buffer, ({ code }) => code === 'invalid-entailment');
  expect(client.messages('window/showMessage')).toMatchObject([{ message: expect.stringContaining('slah.timeout') }]);
  expect((await buffer.request('hover', { position: buffer.at('too_big') })).contents.kind).toBe('plaintext');
});
