// The examples of the page on procedures, as one file.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith, slah } from '../command/run.js';

const page = readFileSync(new URL('../../docs/procedures.md', import.meta.url), 'utf8');
const blocks = (language) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, 'gms'))].map((match) => match[1]);

test('only the last procedure fails, with the output that the page shows', async () => {
  const cwd = folderWith({ 'heap.slah': blocks('slah').join('\n') });
  const { stdout } = await slah(['check', '--timeout', '120', 'heap.slah'], { cwd, env: { COLUMNS: '' } });
  expect(blocks('text')).toHaveLength(1);
  expect(stdout).toContain(blocks('text')[0]);
  expect(stdout).toMatch(/\n4 procedures: 3 hold, 1 fails\n$/);
});
