// `cases.test.ts` decides the examples. They must also be fit to copy from.

import { describe, expect, test } from 'vitest';
import { formatSource, loadSpecification } from '#language';
import { DEFAULT_OPTIONS } from '../../packages/solver/src/api.js';
import { decide, loadZ3 } from '../../packages/solver/src/engine.js';
import { caseFiles, readCaseFile } from './case-files.js';

const z3 = await loadZ3();

describe.each(caseFiles('examples'))('%s', (path) => {
  const { text, fullPath } = readCaseFile(path);

  test('has no warning, and no entailment whose antecedent has no model', () => {
    const { problems, claims } = loadSpecification(text, fullPath);
    expect(problems).toEqual([]);
    for (const { name, query } of claims.filter(({ kind }) => kind === 'entail')) {
      const { variables, antecedent } = query!;
      const { verdict } = decide(
        { kind: 'sat', variables, antecedent },
        { ...DEFAULT_OPTIONS, timeoutMs: 120_000 },
        z3,
      );
      expect(verdict, name).toBe('sat');
    }
  });

  test('is formatted', () => {
    expect(formatSource(text, fullPath).text).toBe(text);
  });
});
