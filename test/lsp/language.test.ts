// The language's services have tests of their own. These show that each is reachable over stdio.

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { open, ownServer, sharedServer, temporaryFolder } from './support.js';

const server = sharedServer();

const SOURCE = `var start, end, idle
/** All of memory. */
pred whole(a, b) {
  hls(a, b)
}
sat exists_heap { whole(start, end) }
`;

test('completion and signature help', async () => {
  const buffer = open(server.client, `${SOURCE}sat { whole(start, e) }\n`);
  const labels = async (position) => (await buffer.request('completion', { position })).items.map(({ label }) => label);
  expect(await labels(buffer.at('start, e‸)'))).toContain('end');
  expect((await labels({ line: 7, character: 0 })).join()).toContain('entail');
  const help = await buffer.request('signatureHelp', { position: buffer.at('start, ‸e)') });
  expect(help).toMatchObject({ signatures: [{ label: expect.stringContaining('whole(a, b)') }], activeParameter: 1 });
});

test('hovers, and definitions down into the prelude', async () => {
  const buffer = open(server.client, SOURCE);
  expect(await buffer.hover('{ ‸whole')).toContain('All of memory');
  const [link] = await buffer.request('definition', { position: buffer.at('hls') });
  const lines = readFileSync(fileURLToPath(link.targetUri), 'utf8').split('\n');
  expect(lines[link.targetSelectionRange.start.line]).toContain('pred hls');
});

test('outline, folding, highlights, semantic tokens and hints for unused names', async () => {
  const buffer = open(server.client, SOURCE);
  expect((await buffer.request('documentSymbol')).map(({ name }) => name)).toEqual(
    expect.arrayContaining(['whole', 'exists_heap']),
  );
  expect(await buffer.request('foldingRange')).toContainEqual(expect.objectContaining({ startLine: 2 }));
  expect(await buffer.request('documentHighlight', { position: buffer.at('start') })).toHaveLength(2);
  expect((await buffer.request('semanticTokens/full')).data).not.toEqual([]);
  await buffer.problems();
  expect(server.client.diagnostics(buffer.uri)).toMatchObject([{ severity: 4, range: buffer.rangeOf('idle') }]);
});

test('formatting', async () => {
  const buffer = open(server.client, 'var x,y\nsat{blk(x,y)}');
  buffer.apply(await buffer.request('formatting', { options: { tabSize: 2, insertSpaces: true } }));
  expect(buffer.text).toContain('sat { blk(x, y) }');
});

test('a syntax error shows while typing, and its quick fix mends it', async () => {
  const buffer = open(server.client, 'var x\nsat { x |-> 1 }');
  await buffer.states('holds');
  buffer.replace('|->', '->');
  await buffer.states('faulty');
  const diagnostics = await buffer.problems();
  expect(diagnostics).toMatchObject([{ range: buffer.rangeOf('->') }]);
  const [fix] = await buffer.actions('->', { diagnostics });
  buffer.apply(Object.values(fix.edit.changes)[0]);
  await buffer.states('holds');
});

test('references, renaming and symbols reach files that are not open', async () => {
  const library = 'pred cell(a) { a |-> 0 }';
  const folder = temporaryFolder({
    'library.slah': library,
    'deep/user.slah': 'import "../library.slah" sat { cell(1) }',
  });
  const client = await ownServer({ initialize: { rootUri: folder.uri() } });
  const buffer = open(client, library, folder.uri('library.slah'));
  const position = buffer.at('cell');
  const references = await buffer.request('references', { position, context: { includeDeclaration: false } });
  expect(references.map(({ uri }) => uri)).toEqual([folder.uri('deep/user.slah')]);
  expect(await buffer.request('prepareRename', { position })).toBeTruthy();
  const { changes } = await buffer.request('rename', { position, newName: 'zero' });
  expect(Object.keys(changes).sort()).toEqual([folder.uri('deep/user.slah'), folder.uri('library.slah')]);
  expect(await client.request('workspace/symbol', { query: 'cell' })).toMatchObject([{ name: 'cell' }]);
});
