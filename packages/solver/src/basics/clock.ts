// The time that counts against a query's limit. It stands still while Z3 is loaded, which is no query's own work.

let stoppedMs = 0;

export function now(): number {
  return performance.now() - stoppedMs;
}

export function withClockStopped<Result>(work: () => Result): Result {
  const start = performance.now();
  try {
    return work();
  } finally {
    stoppedMs += performance.now() - start;
  }
}
