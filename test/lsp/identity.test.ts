// One file has one identity, whichever path leads to it.

import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../server/src/protocol.js';
import { open, ownServer, sharedServer, temporaryFolder } from './support.js';

const server = sharedServer();

const LIMIT = 'const MOST = 4\nsat big { MOST > 3 }\n';
/** Each has a meaning of its own, so that none finds its verdict in the cache. */
let importers = 0;
const importing = (path) =>
  `import "${path}"\nvar x\nentail bounded { x > ${++importers} : hls(x, x + 4) |= hls(x, x + 4; MOST) }\n`;

function linkedFolder(files = {}) {
  const folder = temporaryFolder({ 'real/limit.slah': LIMIT, ...files });
  symlinkSync('real/limit.slah', folder.path('link.slah'));
  symlinkSync('real', folder.path('linked'));
  return folder;
}

test.each([
  ['link.slah', 'real/limit.slah'],
  ['linked/limit.slah', 'real/limit.slah'],
  ['real/limit.slah', 'link.slah'],
  ['link.slah', 'linked/limit.slah'],
])('an import of %s is the buffer of %s', async (imported, opened) => {
  const folder = linkedFolder();
  const importer = open(server.client, importing(imported), folder.uri('main.slah'));
  const limit = open(server.client, LIMIT, folder.uri(opened));
  await importer.states('holds');
  limit.replace('4', '3');
  await importer.states('unchecked');
  limit.save();
  await importer.states('fails');
  const checked = await server.client.execute(COMMANDS.check, { uri: folder.uri(imported) });
  expect(checked).toMatchObject([{ uri: limit.uri, state: 'fails' }]);

  expect(await importer.request('definition', { position: importer.at('MOST') })).toMatchObject([
    { targetUri: limit.uri },
  ]);
  for (const buffer of [limit, importer]) {
    const { changes } = await buffer.request('rename', { position: buffer.at('MOST'), newName: 'TOP' });
    expect(Object.keys(changes).sort()).toEqual([limit.uri, importer.uri].sort());
    expect(changes[limit.uri]).toHaveLength(2);
  }
  limit.close();
  await importer.states('holds');
});

test('of two buffers of one file each has its own results, and importers read the one edited last', async () => {
  const folder = linkedFolder();
  const importer = open(server.client, importing('real/limit.slah'), folder.uri('main.slah'));
  const [real, link] = ['real/limit.slah', 'link.slah'].map((name) => open(server.client, LIMIT, folder.uri(name)));
  link.replace('4', '3');
  link.save();
  await Promise.all([importer.states('fails'), link.states('fails'), real.states('holds')]);
  const { changes } = await real.request('rename', { position: real.at('MOST'), newName: 'TOP' });
  expect(Object.keys(changes).sort()).toEqual([real.uri, importer.uri].sort());
  link.close();
  await importer.states('holds');
});

test('a workspace that is opened through a link keeps its paths, and has each file once', async () => {
  const folder = linkedFolder({ 'real/main.slah': importing('limit.slah') });
  const client = await ownServer({ initialize: { rootUri: folder.uri('linked') } });
  const [limit, main] = [folder.uri('linked/limit.slah'), folder.uri('linked/main.slah')];
  const importer = open(client, importing('limit.slah'), main);
  expect(await importer.request('definition', { position: importer.at('MOST') })).toMatchObject([{ targetUri: limit }]);
  const listed = async () => (await client.request('slah/listQueries')).map(({ uri }) => uri);
  expect(await listed()).toEqual([limit, main]);

  const buffer = open(client, `\n${LIMIT}`, folder.uri('link.slah'));
  expect(await listed()).toEqual([buffer.uri, main]);
  expect(await client.request('workspace/symbol', { query: 'MOST' })).toMatchObject([
    { location: { uri: buffer.uri, range: buffer.rangeOf('MOST') } },
  ]);
});

test('the workspace and the command read the same files', async () => {
  const names = ['out/a.slah', 'B.SLAH', '.hidden/c.slah', 'node_modules/d.slah'];
  const folder = linkedFolder(Object.fromEntries(names.map((name) => [name, LIMIT])));
  const outside = temporaryFolder({ 'e.slah': LIMIT, 'deep/f.slah': LIMIT });
  symlinkSync(outside.path('e.slah'), folder.path('e.slah'));
  symlinkSync(outside.path('deep'), folder.path('deep'));
  symlinkSync('.', folder.path('cycle'));
  const expected = ['B.SLAH', 'deep/f.slah', 'e.slah', 'out/a.slah', 'real/limit.slah'].map(folder.uri);

  const client = await ownServer({ initialize: { rootUri: folder.uri() } });
  expect((await client.execute(COMMANDS.check)).map(({ uri, state }) => [uri, state])).toEqual(
    expected.map((uri) => [uri, 'holds']),
  );
  const command = ['dist/slah.cjs', 'check', '--format', 'json', folder.path(), folder.path('link.slah')];
  const { files } = JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' }));
  expect(files.map(({ path }) => pathToFileURL(path).href)).toEqual(expected);
});
