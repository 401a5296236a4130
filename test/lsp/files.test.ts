import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../../server/src/protocol.js';
import { open, ownServer, sharedServer, temporaryFolder, TOO_BIG } from './support.js';

const server = sharedServer();

const CREATED = 1;
const CHANGED = 2;
const DELETED = 3;

const IMPORTER = 'import "limit.slah"\nvar x\nentail bounded { hls(x, x + 4) |= hls(x, x + 4; MOST) }\n';

describe('text as people write it', () => {
  test.each([
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['a byte-order mark', (text) => `\uFEFF${text.replaceAll('\n', ' ')}`],
    ['characters beyond 16 bits', (text) => text.replace('|=', '/* 𝒳😀 */ |=')],
    ['a decomposed accent', (text) => text.replace('|=', '/* e\u0301 */ |=')],
    ['symbols from a PDF', (text) => text.replace('|= ', '⊨\u00A0').replace('|->', '↦').replaceAll('&&', '∧')],
    ['no final newline', (text) => text.trimEnd()],
  ])('with %s the error is in its exact place', async (_, spoil) => {
    const buffer = open(server.client, spoil(TOO_BIG));
    expect(await buffer.problems()).toMatchObject([{ range: buffer.rangeOf('hls(t0, t; rsz - 1)') }]);
    expect(await buffer.hover('; ‸rsz')).toContain('rsz = 4');
  });

  test('an empty file has no queries', async () => {
    const buffer = open(server.client, '');
    expect(await buffer.problems()).toEqual([]);
    expect(server.client.status(buffer.uri).summary).toBe('no queries');
  });

  test('odd paths work, and results come under the URI as the editor spelt it', async () => {
    const folder = temporaryFolder({ '100% #1 (堆)/limit.slah': Buffer.from('\uFEFFconst MOST = 3 // é', 'utf16le') });
    const buffer = open(server.client, IMPORTER, folder.uri("100% #1 (堆)/it's %41.slah"));
    const [error] = await buffer.problems();
    expect(error).toMatchObject({
      code: 'invalid-entailment',
      relatedInformation: expect.arrayContaining([expect.anything()]),
    });
    expect(error.relatedInformation[0].location.uri).toBe(buffer.uri);
  });

  test.each(['untitled:Untitled-1', 'file://'])('the unnamed buffer %s is checked as it changes', async (uri) => {
    const buffer = open(server.client, TOO_BIG, uri);
    await buffer.states('fails');
    buffer.replace('rsz == 4', 'rsz == 5');
    await buffer.states('holds');
    buffer.close();
    await open(server.client, 'sat { false }', buffer.uri).states('fails');
  });
});

describe('imports', () => {
  test('an edit in another buffer shows at once, is checked on save, and is undone by closing', async () => {
    const folder = temporaryFolder({ 'limit.slah': 'import "most.slah" const MOST = N', 'most.slah': 'const N = 3' });
    const importer = open(server.client, IMPORTER, folder.uri('main.slah'));
    await importer.states('fails');
    const imported = open(server.client, 'const N = 3', folder.uri('most.slah'));
    await imported.problems();
    imported.replace('3', '40');
    await importer.states('unchecked');
    expect(server.client.diagnostics(importer.uri)).toEqual([]);
    imported.save();
    await importer.states('holds');
    imported.close();
    await importer.states('fails');
  });

  test.each([
    [
      'the editor reports it',
      (uri, type) => server.client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri, type }] }),
    ],
    ['nobody reports it', () => {}],
  ])('a file that appears, changes and goes is followed when %s', async (_, report) => {
    const folder = temporaryFolder();
    const importer = open(server.client, IMPORTER, folder.uri('main.slah'));
    await importer.states('faulty');
    folder.write('limit.slah', 'const MOST = 3');
    report(folder.uri('limit.slah'), CREATED);
    await importer.states('fails');
    folder.write('limit.slah', 'const MOST = 4');
    report(folder.uri('limit.slah'), CHANGED);
    await importer.states('holds');
    rmSync(folder.path('limit.slah'));
    report(folder.uri('limit.slah'), DELETED);
    await importer.states('faulty');
    expect((await importer.problems())[0].range.start.line).toBe(0);
  });

  test('an import of a folder does not make the server lose the files in it', async () => {
    const folder = temporaryFolder({ 'limit.slah': 'const MOST = 3' });
    const importer = open(server.client, IMPORTER, folder.uri('main.slah'));
    await open(server.client, 'import "." sat { emp }', folder.uri('typing.slah')).problems();
    await server.client.execute(COMMANDS.check, { uri: folder.uri() });
    await importer.states('fails');
    folder.write('limit.slah', 'const MOST = 4');
    await importer.states('holds');
  });

  test('a buffer outlives its file', async () => {
    const folder = temporaryFolder({ 'main.slah': TOO_BIG });
    const buffer = open(server.client, TOO_BIG, folder.uri('main.slah'));
    await buffer.states('fails');
    rmSync(folder.path('main.slah'));
    server.client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: folder.uri(), type: DELETED }] });
    buffer.replace('entail', '\nentail');
    await buffer.states('fails');
  });
});

describe('the queries of a workspace', () => {
  const FILES = {
    'a.slah': 'sat one { emp }\nsat { false }\nsat one { 1 < 2 }',
    'deep/b.slah': Buffer.from(`\uFEFF${TOO_BIG}`, 'utf16le'),
    'node_modules/c.slah': 'sat { emp }',
    'notes.txt': 'sat { emp }',
  };
  const states = (files) => files.map(({ queries }) => queries.map(({ state }) => state));

  test('they are listed, and run by query, file or workspace, without being opened', async () => {
    const folder = temporaryFolder(FILES);
    const client = await ownServer({ initialize: { workspaceFolders: [{ uri: folder.uri(), name: 'all' }] } });
    const [a, b] = [folder.uri('a.slah'), folder.uri('deep/b.slah')];
    const listed = await client.request('slah/listQueries');
    expect(listed.map(({ uri }) => uri)).toEqual([a, b]);
    expect(listed[0].queries.map(({ label }) => label)).toEqual(['one', 'sat at line 2', 'one']);
    expect(new Set(listed[0].queries.map(({ id }) => id)).size).toBe(3);
    expect(client.diagnostics(a)).toBeUndefined();

    const run = (targets) => client.request('slah/runQueries', { targets });
    expect(states(await run([{ uri: a, query: listed[0].queries[1].id }]))[0].slice(0, 2)).toEqual([
      'unchecked',
      'fails',
    ]);
    expect(states(await run([{ uri: a }]))[0].slice(0, 2)).toEqual(['holds', 'fails']);
    const [, { queries }] = await run(undefined);
    const range = { start: { line: 3, character: 5 }, end: { line: 3, character: 24 } };
    expect(queries).toMatchObject([{ state: 'fails', verdict: 'invalid', problem: { range } }]);
    expect(client.diagnostics(b)).toMatchObject([{ range }]);

    folder.write('deep/b.slah', 'sat { 2 < 3 }');
    expect(states(await client.execute(COMMANDS.check, { uri: b }))).toEqual([['holds']]);
    folder.write('deep/b.slah', 'sat \0\0\0');
    await run([{ uri: b }]);
    expect(client.diagnostics(b)).toMatchObject([{ code: 'not-text' }]);
  });

  test('the list follows files and folders that come and go', async () => {
    const folder = temporaryFolder(FILES);
    const client = await ownServer({ initialize: { rootUri: folder.uri() } });
    await client.request('slah/listQueries');
    folder.write('new/d.slah', 'sat { emp }');
    rmSync(folder.path('deep'), { recursive: true });
    const changes = [
      { uri: folder.uri('new'), type: CREATED },
      { uri: folder.uri('deep'), type: DELETED },
    ];
    client.notify('workspace/didChangeWatchedFiles', { changes });
    await client.waitFor(() => client.status(folder.uri('new/d.slah'))?.queries.length === 1);
    await client.waitFor(() => client.status(folder.uri('deep/b.slah'))?.queries.length === 0);

    const other = temporaryFolder({ 'e.slah': 'sat { emp }' });
    const event = { added: [{ uri: other.uri(), name: 'other' }], removed: [{ uri: folder.uri(), name: 'first' }] };
    client.notify('workspace/didChangeWorkspaceFolders', { event });
    await client.waitFor(() => client.status(other.uri('e.slah'))?.queries.length === 1);
    await client.waitFor(() => client.status(folder.uri('a.slah'))?.queries.length === 0);
  });
});

describe('.smt2 as .slah', () => {
  const SMT2 = '(declare-const x Int)\n(assert (< 1 x))\n(check-sat)\n';

  test('a file or a buffer is converted', async () => {
    const uri = temporaryFolder({ 'a.smt2': SMT2 }).uri('a.smt2');
    const text = await server.client.request('slah/convert', { uri });
    expect(text).toContain('1 < x');
    await open(server.client, text).states('holds');
    expect(await server.client.request('slah/convert', { uri, text: SMT2.replace('1', '5') })).toContain('5 < x');
  });

  test('a failure names its place', async () => {
    const uri = temporaryFolder().uri('a.smt2');
    await expect(server.client.request('slah/convert', { uri })).rejects.toThrow('Cannot read a.smt2');
    const text = SMT2.replace('1 x', '1 y');
    await expect(server.client.request('slah/convert', { uri, text })).rejects.toThrow('a.smt2:2:14');
  });
});
