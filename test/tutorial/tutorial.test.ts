// Follows the tutorial as a reader would, with the built command.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';

const COMMAND = fileURLToPath(new URL('../../dist/slah.cjs', import.meta.url));
/** The time limit only guards against hanging. */
const CHECK = ['check', '--timeout', '120'];
const tutorial = readFileSync(new URL('../../docs/tutorial.md', import.meta.url), 'utf8');
const folder = mkdtempSync(join(tmpdir(), 'slah-tutorial-'));
const [mend, bug, weakening] = blocks('diff');
const finished = edited(blocks('slah').join('\n'), mend);

afterAll(() => rmSync(folder, { recursive: true }));

function blocks(language: string) {
  return [...tutorial.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, 'gms'))].map((match) => match[1]);
}

/** Applies a diff of one line. */
function edited(text: string, diff: string) {
  const [before, after] = diff.split('\n').map((line) => line.slice(1));
  return text.replace(before, after);
}

function slah(text: string, ...options: string[]) {
  writeFileSync(join(folder, 'search.slah'), text);
  const env = { ...process.env, NO_COLOR: '1', COLUMNS: undefined };
  return spawnSync(process.execPath, [COMMAND, ...options, 'search.slah'], { cwd: folder, env, encoding: 'utf8' });
}

test.each([
  ['the first query', blocks('slah')[0], blocks('text')[0]],
  ['the broken loop', edited(finished, bug), blocks('text')[1]],
  ['the weak invariant', edited(finished, weakening), blocks('text')[2]],
])('%s fails with the output that the page shows', (_, source, shown) => {
  const { status, stdout } = slah(source, ...CHECK);
  expect(status).toBe(1);
  expect(stdout).toContain(shown);
});

test('the finished file passes with no warning, and has the preorders that the page counts', () => {
  const { status, stdout } = slah(finished, ...CHECK, '--format', 'json', '--preorders', '5');
  const [{ diagnostics, queries }] = JSON.parse(stdout).files;
  expect(status).toBe(0);
  expect(diagnostics).toEqual([]);
  expect(queries).toMatchObject([
    { name: 'one_more', verdict: 'valid', vacuous: false },
    { name: 'heap_is_a_block', preorders: { list: [{ verdict: 'invalid' }, { verdict: 'valid' }] } },
    { name: 'search', verdict: 'valid', vacuous: false },
  ]);
});

test('the blocks are formatted', () => {
  expect(slah(finished, 'fmt', '--check').status).toBe(0);
});
