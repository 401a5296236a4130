// Follows the tutorial as a reader would, with the built command.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';

const COMMAND = fileURLToPath(new URL('../../dist/slah.cjs', import.meta.url));
const tutorial = readFileSync(new URL('../../docs/tutorial.md', import.meta.url), 'utf8');
const source = blocks('slah').join('\n');
const folder = mkdtempSync(join(tmpdir(), 'slah-tutorial-'));

afterAll(() => rmSync(folder, { recursive: true }));

function blocks(language: string) {
  return [...tutorial.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, 'gms'))].map((match) => match[1]);
}

function slah(text: string, ...options: string[]) {
  writeFileSync(join(folder, 'search.slah'), text);
  const env = { ...process.env, NO_COLOR: '1' };
  return spawnSync(process.execPath, [COMMAND, ...options, 'search.slah'], { cwd: folder, env, encoding: 'utf8' });
}

test('only the buggy query fails, with the output that the page shows', () => {
  const { status, stdout } = slah(source, 'check');
  expect(status).toBe(1);
  expect(blocks('text')).toHaveLength(1);
  expect(stdout).toContain(blocks('text')[0]);
});

test('with `not` before it, the file passes with no warning, and has the preorders that the page counts', () => {
  const mended = source.replace('entail off_by_one', 'not $&');
  const { status, stdout } = slah(mended, 'check', '--format', 'json', '--preorders', '5');
  const [{ diagnostics, queries }] = JSON.parse(stdout).files;
  const preordersOf = (wanted: string) =>
    queries.find(({ name }) => name === wanted).preorders.list.map(({ verdict }) => verdict);
  expect(status).toBe(0);
  expect(diagnostics).toEqual([]);
  expect(queries.filter(({ vacuous }) => vacuous)).toEqual([]);
  expect(preordersOf('off_by_one')).toEqual(['invalid', 'invalid', 'invalid', 'invalid']);
  expect(preordersOf('heap_is_a_block')).toEqual(['invalid', 'valid']);
});

test('the blocks are formatted', () => {
  expect(slah(source, 'fmt', '--check').status).toBe(0);
});
