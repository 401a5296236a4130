import { expect, onTestFinished, test, vi } from 'vitest';
import { Throttle } from '../src/throttle.js';

test('a burst gets one action, which comes sooner once the interval has shrunk', () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  onTestFinished(() => void vi.useRealTimers());
  let [interval, actions] = [20_000, 0];
  const throttle = new Throttle(
    () => interval,
    () => actions++,
  );
  const requestAndWait = (ms) => {
    throttle.request();
    throttle.request();
    vi.advanceTimersByTime(ms);
    return actions;
  };
  expect([requestAndWait(1), requestAndWait(1000)]).toEqual([1, 1]);
  interval = 50;
  expect([requestAndWait(1), requestAndWait(30_000)]).toEqual([2, 3]);
});
