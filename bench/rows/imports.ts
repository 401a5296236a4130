// Folders whose files share imports. Each import should be paid for once, in the command and in the server.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startClient } from '../../test/lsp/client.js';
import { COMMAND, duration, inTurn, range, timed, type Figure, type Row } from '../measure.js';

/** `texts` are those of the files `0.slah`, `1.slah` and so on, and each has one query. */
const FOLDERS = [
  { name: 'a chain of 600 imports', count: 600, texts: chain, growth: 10 },
  { name: '100 importers of one file of 3,000 declarations', count: 100, texts: importers, growth: 2 },
];

const TOOLS = [
  { name: '`slah check` of', time: timeCommand },
  { name: "the server's reading of", time: timeServer },
];

export const imports: Row = () =>
  inTurn(
    FOLDERS.flatMap((folder) => TOOLS.map((tool) => ({ folder, tool }))),
    async ({ folder: { name, count, texts, growth }, tool }): Promise<Figure> => {
      const smallMs = await inFolder(texts(count / 10), tool.time);
      const largeMs = await inFolder(texts(count), tool.time);
      return {
        work: `${tool.name} ${name}`,
        measured: `${duration(largeMs)}: ${(largeMs / smallMs).toFixed(1)} times ${count / 10}`,
        goal: { text: `${growth} times`, met: largeMs <= growth * smallMs },
      };
    },
  );

function chain(count: number): string[] {
  return range(count).map((n) => {
    const start = n === 0 ? 'const c0 = 1' : `import "${n - 1}.slah" const c${n} = c${n - 1} + 1`;
    return `${start} pred cell${n}(x) { x |-> c${n} } sat query { cell${n}(0) }`;
  });
}

function importers(count: number): string[] {
  const declarations = range(1000).map(
    (n) => `const LEAST${n} = ${n + 2}
      pred item${n}(x, z) { LEAST${n} <= z - x : x |-> z - x * blk(x + 1, z) }
      pred list${n}(x, y) { x == y : emp | exists z. item${n}(x, z) * list${n}(z, y) }`,
  );
  const others = range(count).map((n) => `import "0.slah" var a, b sat query { a < b : list${n}(a, b) }`);
  return [`${declarations.join('\n')} sat query { emp }`, ...others];
}

async function inFolder(
  texts: readonly string[],
  work: (folder: string) => Promise<{ ms: number; value: number }>,
): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), 'slah-bench-'));
  try {
    texts.forEach((text, n) => writeFileSync(join(folder, `${n}.slah`), text));
    const { ms, value: queries } = await work(folder);
    if (queries !== texts.length) throw new Error(`${queries} of ${texts.length} queries came back`);
    return ms;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Counts the queries that hold. */
function timeCommand(folder: string): Promise<{ ms: number; value: number }> {
  return timed(async () => {
    const { stdout } = spawnSync(process.execPath, [COMMAND, 'check', folder], { encoding: 'utf8' });
    return stdout.match(/query: sat/g)?.length ?? 0;
  });
}

/** The first search for a symbol reads and analyses the whole workspace. Counts the queries that it finds. */
async function timeServer(folder: string): Promise<{ ms: number; value: number }> {
  const workspaceFolders = [{ uri: pathToFileURL(folder).href, name: 'folder' }];
  const client = await startClient({ command: [COMMAND, 'lsp', '--stdio'], initialize: { workspaceFolders } });
  try {
    return await timed(async () => (await client.request<unknown[]>('workspace/symbol', { query: 'query' })).length);
  } finally {
    await client.stop();
  }
}
