import type { TraceEntry } from '#logic';
import { indented, inner, sentence, type Page } from './style.js';

/** A line for each goal, in the order in which they were settled. */
export function traceLines(trace: readonly TraceEntry[], page: Page): string[] {
  const texts = trace.map(({ goal, outcome, by, ms }) => `${goal}: ${outcome}, by ${by} (${ms.toFixed(1)} ms)`);
  const lines = texts.flatMap((text) => sentence(inner(page), text, { text: '·' }));
  return [page.paint('trace:', 'strong'), ...indented(lines.length > 0 ? lines : ['no goal was left to decide'])];
}
