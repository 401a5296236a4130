// What the README shows is true.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatSource, loadSpecification } from '#language';
import { verify } from '#procedures';
import { DEFAULT_OPTIONS } from '../../packages/solver/src/api.js';
import { decide, loadZ3 } from '../../packages/solver/src/engine.js';

const readme = readFileSync(new URL('../../README.md', import.meta.url), 'utf8');
const z3 = loadZ3();

test('its queries and its procedure hold, and are formatted', () => {
  const source = /^```slah\n(.*?)^```$/ms.exec(readme)![1];
  const { problems, claims, procedures } = loadSpecification(source, 'readme.slah');
  const options = { ...DEFAULT_OPTIONS, timeoutMs: 120_000 };
  expect(problems).toEqual([]);
  expect(claims.map(({ query }) => decide(query!, options, z3).verdict)).toEqual(['valid', 'invalid']);
  expect(procedures.map(({ program }) => verify(program!, options, z3).verdict)).toEqual(['valid']);
  expect(formatSource(source, 'readme.slah').text).toBe(source);
});
