import { expect, test } from 'vitest';
import { Jobs } from '../src/checking/jobs.js';

test('asking again starts nothing, and only the latest sequel of each file that still asks is kept', async () => {
  const jobs = new Jobs(() => {});
  const [finishers, sequels] = [[], []];
  const work = () => new Promise((finish) => finishers.push(finish));
  for (const [index, uri] of ['a', 'a', 'b', 'c', 'a'].entries()) {
    jobs.ask(uri, 'key', work, () => sequels.push(`${uri}${index}`));
  }
  jobs.release('c', () => true);
  expect(finishers).toHaveLength(1);
  finishers[0]();
  await jobs.ended('key');
  expect([sequels, jobs.size]).toEqual([['a4', 'b2'], 0]);
});
