import { expect, test } from 'vitest';
import { Pace } from '../src/pace.js';

/** How often a file is published if each of its queries takes 10 ms. */
function roundsFor(queries, pace = new Pace()) {
  let rounds = 0;
  for (let now = 0; now < 10 * queries; now += pace.intervalMs, rounds++) {
    pace.noteChange({ entries: Array(queries) });
    pace.endRound();
  }
  return rounds;
}

test('ten times the queries are published no more often', () => {
  expect(roundsFor(500)).toBeLessThan(10);
  expect([roundsFor(5000), roundsFor(50_000)]).toEqual([roundsFor(500), roundsFor(500)]);
});

test('after an edit, results are prompt again', () => {
  const pace = new Pace();
  roundsFor(5000, pace);
  pace.restart();
  pace.noteChange({ entries: Array(500) });
  pace.endRound();
  expect(pace.intervalMs).toBe(50);
});
