import { expect, test } from 'vitest';
import { Cache } from '../src/checking/cache.js';

const KNOWLEDGE = { result: { verdict: 'unsat', ms: 1 } };

const keys = (count) => Array.from({ length: count }, (_, index) => `query ${index} `.padEnd(1000));

test('of the queries that a file has had, the latest are kept and the oldest are not', () => {
  const cache = new Cache();
  const history = keys(2000);
  cache.set('constant', KNOWLEDGE);
  for (const key of history) {
    cache.set(key, KNOWLEDGE);
    cache.trim(['constant', key]);
  }
  const kept = history.filter((key) => cache.get(key));
  expect(kept.length).toBeGreaterThan(100);
  expect(kept.length).toBeLessThan(1000);
  expect(kept).toEqual(history.slice(-kept.length));
  cache.trim([]);
  expect(cache.get('constant')).toBe(KNOWLEDGE);
});

test('what is in use is kept however much it is', () => {
  const cache = new Cache();
  const inUse = keys(2000);
  for (const key of inUse) cache.set(key, KNOWLEDGE);
  cache.trim(inUse);
  expect(inUse.filter((key) => cache.get(key))).toEqual(inUse);
});
