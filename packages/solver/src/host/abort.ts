const subscribers = new WeakMap<AbortSignal, Set<() => void>>();

/** Returns what unsubscribes. A signal gets one listener however many tasks share it: Node warns of more than ten. */
export function onAbort(signal: AbortSignal | undefined, subscriber: () => void): () => void {
  if (!signal) return () => {};
  const all = subscribers.get(signal) ?? listenTo(signal);
  all.add(subscriber);
  return () => all.delete(subscriber);
}

function listenTo(signal: AbortSignal): Set<() => void> {
  const all = new Set<() => void>();
  subscribers.set(signal, all);
  // The latest task is cancelled first. Otherwise the pool could start a waiting task that is about to be cancelled too.
  signal.addEventListener('abort', () => [...all].reverse().forEach((subscriber) => subscriber()), { once: true });
  return all;
}
