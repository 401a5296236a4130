// A shortcut: solves a heap's knowledge together with the summaries of its segments, which share only the knowledge's variables.
//
// Several summaries at once are often too much for our own solver, and one with numbers at its ends is easy. So a solution of the
// knowledge is completed for each summary by itself, and only one for which that fails joins the knowledge. If a part has no
// solution, the whole has none.

import { constant, substituteConstraint, System, unlessTooHard, type Constraint, type Values } from '#logic';
import type { Knowledge } from './knowledge.js';

export interface Extension {
  readonly constraint: Constraint;
  /** The variables that occur nowhere else. */
  readonly isOwn: (name: string) => boolean;
}

export function solveWith(given: Knowledge, extensions: readonly Extension[]): Values | undefined {
  if (!given.environment.simplify) return given.with(extensions.map(({ constraint }) => constraint)).solution();
  const shared = given.solution();
  if (!shared) return undefined;
  const completions: Values[] = [];
  for (const extension of extensions) {
    const values = completion(extension, shared);
    const others = extensions.filter((other) => other !== extension);
    if (!values) return solveWith(given.with([extension.constraint]), others);
    completions.push(values);
  }
  return { get: (name) => (completions.find((_, index) => extensions[index]!.isOwn(name)) ?? shared).get(name) };
}

/** Values for its own variables that go with the others, if our own solver finds any. */
export function completion({ constraint, isOwn }: Extension, shared: Values): Values | undefined {
  const closed = substituteConstraint(constraint, (name) => (isOwn(name) ? undefined : constant(shared.get(name)!)));
  return unlessTooHard(() => System.of([closed]).solution());
}
