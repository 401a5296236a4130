import { expect } from 'vitest';
import { loadSpecification } from '#language';

/** The one query of a snippet without errors, over a few ready variables. */
export function queryOf(text: string) {
  const { claims, problems } = loadSpecification(`var a, b, c, d, n, u, v\n${text}`);
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return claims[0]!.query!;
}

/** Checks that a snippet has one error, on the part between « and ». */
export function checkError(marked: string, code: string, words: string) {
  const text = marked.replace(/[«»]/g, '');
  const errors = loadSpecification(text).problems.filter(({ severity }) => severity === 'error');
  const found = errors.map(({ code, origin: { start, end } }) => ({
    code,
    marked: `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`,
  }));
  expect(found).toEqual([{ code, marked }]);
  expect(errors[0]!.message).toContain(words);
}

/** A list predicate `list(x, y; v)` with this recursive rule. */
export function listWith(rule: string) {
  return `pred list(x, y; v) { x == y : emp | ${rule} }`;
}
