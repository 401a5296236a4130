// Every procedure in the case files holds as written, and each slip comes with a run from the entry.

import { expect, test } from 'vitest';
import { checkJson } from '../command/run.js';
import { caseFiles, readCaseFile } from './case-files.js';

test.each(caseFiles('test/cases/procedures'))('%s', { timeout: 300_000 }, async (path) => {
  const written = [...readCaseFile(path).text.matchAll(/^(not )?proc (\w+)/gm)];
  const { code, files } = await checkJson([path]);
  const [{ diagnostics, queries }] = files;
  expect(diagnostics).toEqual([]);
  expect(
    queries.map(({ name, verdict, vacuous, failures }) => [name, verdict, vacuous, failures?.[0].fromEntry]),
  ).toEqual(written.map(([, not, name]) => [name, not ? 'invalid' : 'valid', false, not && name !== 'weak_invariant']));
  for (const { line, column, trace } of queries.flatMap(({ failures = [] }) => failures))
    expect(trace.at(-1)).toMatchObject({ line, column, depth: 0 });
  expect(code).toBe(0);
});
