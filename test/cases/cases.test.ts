// Every query in the case files and the examples holds as written.

import { describe, expect, test } from 'vitest';
import type { Entailment } from '#logic';
import { DEFAULT_OPTIONS, type Options } from '../../packages/solver/src/api.js';
import { auditLists, listsOf } from '../../packages/solver/src/audit/cross-check.js';
import { Deadline } from '../../packages/solver/src/basics/deadline.js';
import { continueListing, decide, loadZ3 } from '../../packages/solver/src/engine.js';
import { caseFiles, claimsIn, listQueriesIn } from './case-files.js';

const z3 = loadZ3();

/** The time limit only guards against hanging. */
const DIRECT: Options = { ...DEFAULT_OPTIONS, timeoutMs: 120_000 };
const PREORDERS: Options = { ...DIRECT, engine: 'preorders' };

describe.each([...caseFiles('test/cases'), ...caseFiles('examples')])('%s', (path) => {
  const claims = claimsIn(path);

  // A cross-check has a verdict only if both engines reach it.
  test('holds under both engines', () => {
    const verdicts = claims.map(({ name, query }) => {
      const result = decide(query!, { ...DIRECT, crossCheck: true }, z3);
      return [name, result.verdict === 'unknown' ? result.reason : result.verdict];
    });
    expect(verdicts).toEqual(claims.map(({ name, expected }) => [name, expected]));
  });

  // The cross-checks above have proved, and remembered, those that a query uses.
  test('has only lists whose layouts are proved', () => {
    for (const query of listQueriesIn(path))
      expect(auditLists(listsOf(query), z3, new Deadline(DIRECT.timeoutMs))).toBeUndefined();
  });

  const counted = claims.filter(({ counts }) => counts);
  for (const options of counted.length > 0 ? [DIRECT, PREORDERS] : []) {
    test(
      `has the preorders in its comments, by the engine '${options.engine}'`,
      { tags: options === PREORDERS ? ['long'] : [] },
      () => {
        const listed = counted.map(({ name, query }) => {
          const listing = continueListing(
            query as Entailment,
            undefined,
            { limit: 500, sliceMs: Infinity },
            options,
            z3,
          );
          const count = (verdict: string) => listing.preorders.filter((one) => one.verdict === verdict).length;
          return {
            name,
            complete: listing.complete,
            preorders: count('valid') + count('invalid'),
            failing: count('invalid'),
          };
        });
        expect(listed).toEqual(counted.map(({ name, counts }) => ({ name, complete: true, ...counts })));
      },
    );
  }
});
