import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../packages/solver/src/api.js';
import { decide, loadZ3 } from '../../packages/solver/src/engine.js';
import { readQueries } from '../oracle/files.js';

const [hard, valid, invalid] = readQueries(`
  pred counted(x, s, y; v) {
    x == y : emp
    | exists n, f. 4 <= n <= v && n % 2 == 0 && f <= 1 && (f == 0 || 6 <= n) && s < 3
      : x |-> n + f * blk(x + 1, x + n) * counted(x + n, (s + 1) % 3, y; v)
  }
  var a, b, c, r, s, t, v
  // Invalid, as r may be 3 where the first list is empty.
  entail { counted(a, r, b; v) * counted(b, s, c; v) * counted(c, t, c + 8; v) |= counted(a, r, c + 8; v + 1) }
  entail { hls(a, b; v) |= hls(a, b) }
  entail { hls(a, b) |= hls(a, b; v) }
`).map(({ query }) => query);

test('a query that runs out of time, at whatever step, leaves Z3 fit for the next', () => {
  const z3 = loadZ3();
  const options = { ...DEFAULT_OPTIONS, simplify: false, timeoutMs: 120_000 };
  for (let timeoutMs = 1; timeoutMs < 100; timeoutMs += 4) {
    const result = decide(hard, { ...options, engine: 'preorders', timeoutMs }, z3);
    expect(result.verdict === 'unknown' ? result.cause : result.verdict).toMatch(/^(timeout|invalid)$/);
    expect([valid, invalid].map((query) => decide(query, options, z3).verdict)).toEqual(['valid', 'invalid']);
  }
});
