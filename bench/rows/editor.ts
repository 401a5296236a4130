// The built language server over stdio, with its default settings.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { startClient, type Client } from '../../test/lsp/client.js';
import { pigeonholes, SEARCH_STEP_VARIABLES, searchStep } from '../families.js';
import { COMMAND, inTurn, median, range, Skipped, spread, timed, within, type Figure, type Row } from '../measure.js';

/** Of a buffer only: nothing is written there. */
const URI = pathToFileURL('bench/generated.slah').href;
const PATIENCE_MS = 600_000;
const ALLOCATOR = 'examples/boundary-tags.slah';
/** The step of the search in its `allocate`. */
const STATEMENT = 'p += size(*p);';
/** Growth from the second quarter of the saves to the fourth that still counts as flat. */
const FLAT = 0.05;

export const save: Row = () =>
  withServer(async (client) => {
    await openSteps(client, 500);
    const times = await inTurn(range(40), async (round) => {
      await pause(200);
      return saveStep(client, 500, round);
    });
    const breaking = times.filter((_, round) => round % 2 === 0);
    const work = 'save to diagnostic, one query changed in a file of 500';
    return [{ work, measured: spread(breaking), goal: within(100, median(breaking)) }];
  });

export const hover: Row = () =>
  withServer(async (client) => {
    const failing = searchStep('step', 0, false);
    client.configure({ timeout: PATIENCE_MS / 1000 });
    client.open(URI, [SEARCH_STEP_VARIABLES, failing, pigeonholes(40)].join('\n'));
    const isSolving = (): boolean =>
      client
        .status(URI)
        ?.queries.map(({ state }) => state)
        .join() === 'fails,running';
    await client.waitFor(isSolving);
    const at = (word: string): { line: number; character: number } => ({ line: 1, character: failing.indexOf(word) });
    const times = await inTurn(range(50), async () => {
      await pause(20);
      const hovered = await timed(() => client.hover(URI, at('step')));
      const completed = await timed(() =>
        client.request<{ items: unknown[] }>('textDocument/completion', {
          textDocument: { uri: URI },
          position: at('rsz'),
        }),
      );
      if (!hovered.value || completed.value.items.length === 0) throw new Error('a hover or a completion was empty');
      return [hovered.ms, completed.ms];
    });
    if (!isSolving()) throw new Error('the long solve ended too soon');
    const work = 'hover and completion during a long solve';
    return [{ work, measured: spread(times.flat()), goal: within(50, Math.max(...times.flat())) }];
  });

export const memory: Row = () =>
  withServer(async (client) => {
    await openSteps(client, 50);
    const figure = await memoryOver(client, 4000, (round) => saveStep(client, 50, round));
    return [{ work: 'server memory in each thousand of 4,000 saves', ...figure }];
  });

export const procedureSave: Row = () =>
  withServer(async (client) => {
    const saveAllocator = await openAllocator(client);
    const times = await inTurn(range(40), async (round) => {
      await pause(200);
      return saveAllocator(round);
    });
    const breaking = times.filter((_, round) => round % 2 === 0);
    const work = 'save to diagnostic, one statement broken in an example allocator';
    return [{ work, measured: spread(breaking), goal: within(300, median(breaking)) }];
  });

export const procedureMemory: Row = () =>
  withServer(async (client) => {
    const figure = await memoryOver(client, 2000, await openAllocator(client));
    return [{ work: 'server memory in each quarter of 2,000 saves of a procedure', ...figure }];
  });

/** The median of 20 samples in each quarter of the saves. */
async function memoryOver(
  client: Client,
  saves: number,
  saveOnce: (round: number) => Promise<unknown>,
): Promise<Omit<Figure, 'work'>> {
  if (process.platform === 'win32') throw new Skipped('it needs `ps`');
  let round = 0;
  const sizes = await inTurn(range(4), async () => {
    const samples = await inTurn(range(20), async () => {
      await inTurn(range(saves / 80), () => saveOnce(round++));
      return residentMb(client.pid);
    });
    return median(samples);
  });
  const isFlat = sizes[3]! <= sizes[1]! * (1 + FLAT);
  return {
    measured: `${sizes.join(', ')} MB`,
    goal: { text: 'under 400 MB, and flat', met: Math.max(...sizes) < 400 && isFlat },
  };
}

/**
 * Gives a function that saves the allocator with a changed statement, and times it. An even round breaks the statement, and
 * the next mends it. Each time it is a procedure that the server has not seen.
 */
async function openAllocator(client: Client): Promise<(round: number) => Promise<number>> {
  const text = readFileSync(ALLOCATOR, 'utf8');
  if (!text.includes(STATEMENT)) throw new Error(`${ALLOCATOR} lacks \`${STATEMENT}\``);
  const isVerified = (): boolean => client.status(URI)?.state === 'holds';
  client.open(URI, text);
  if ((await client.checked(URI)).state !== 'holds') throw new Error('the allocator does not verify');
  return async (round) => {
    const isMended = round % 2 === 1;
    client.received.length = 0;
    const { ms } = await timed(async () => {
      client.change(
        URI,
        text.replace(STATEMENT, STATEMENT.replace(';', ` + ${round + 1} - ${isMended ? round + 1 : round};`)),
      );
      client.save(URI);
      await client.waitFor(() =>
        isMended ? isVerified() : client.diagnostics(URI)?.some(({ severity }) => severity === 1),
      );
    });
    return ms;
  };
}

export const diagnostics: Row = async () => {
  const [few, many] = [await bytesSentFor(500), await bytesSentFor(5000)];
  const megabytes = (bytes: number): string => `${(bytes / 1e6).toPrecision(2)} MB`;
  return [
    {
      work: 'all that the server sends for a file of 5,000 queries, half of them failing',
      measured: `${megabytes(many)}: ${(many / few).toFixed(1)} times 500 queries`,
      goal: { text: '20 times', met: many <= 20 * few },
    },
  ];
};

/** From opening the file until its last verdict. */
function bytesSentFor(count: number): Promise<number> {
  return withServer(async (client) => {
    let bytes = 0;
    client.process.stdout.on('data', (chunk: Buffer) => (bytes += chunk.length));
    const steps = range(count).map((index) => searchStep(`step${index}`, index, index % 2 === 0));
    client.open(URI, [SEARCH_STEP_VARIABLES, ...steps, ''].join('\n'));
    const summary = `${count / 2} hold · ${count / 2} fail`;
    await client.waitFor(() => client.status(URI)?.summary === summary, PATIENCE_MS);
    return bytes;
  });
}

async function withServer<T>(work: (client: Client) => Promise<T>): Promise<T> {
  const client = await startClient({ command: [COMMAND, 'lsp', '--stdio'] });
  try {
    return await work(client);
  } finally {
    await client.stop();
  }
}

async function openSteps(client: Client, count: number): Promise<void> {
  const steps = range(count).map((index) => searchStep(`step${index}`, index, true));
  client.open(URI, [SEARCH_STEP_VARIABLES, ...steps, ''].join('\n'));
  const isPending = (state: string): boolean => state === 'running' || state === 'unchecked';
  await client.waitFor(() => client.status(URI)?.queries.every(({ state }) => !isPending(state)), PATIENCE_MS);
  if (client.status(URI)!.queries.some(({ state }) => state !== 'holds'))
    throw new Error('a valid query does not hold');
}

/** An even round breaks a query, and the next mends it. Each time it is a query that the server has not seen. */
async function saveStep(client: Client, count: number, round: number): Promise<number> {
  const [index, valid] = [((round >> 1) * 37) % count, round % 2 === 1];
  const wholeLine = { start: { line: index + 1, character: 0 }, end: { line: index + 2, character: 0 } };
  client.received.length = 0;
  const { ms } = await timed(async () => {
    client.change(URI, `${searchStep(`step${index}`, count + round, valid)}\n`, wholeLine);
    client.save(URI);
    await client.waitFor(() =>
      valid
        ? client.status(URI)?.queries[index]?.state === 'holds'
        : client.diagnostics(URI)?.some(({ range, severity }) => range.start.line === index + 1 && severity === 1),
    );
  });
  return ms;
}

function residentMb(pid: number): number {
  return Math.round(Number(execFileSync('ps', ['-o', 'rss=', '-p', `${pid}`], { encoding: 'utf8' })) / 1024);
}
