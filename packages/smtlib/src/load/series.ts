// A script that asserts a constraint and checks, thousands of times, has queries whose sizes add up to the square of its
// own. Such checks form a series. Only its first and last queries are elaborated, and the others are views of the last.

import { antecedentsOf, isBranching, type Antecedent, type AnyQuery } from '#logic';
import { addsOnlyConstraints, assertedSince } from '../read/assertions.js';
import type { CheckCommand } from '../read/requests.js';

/** Checks in a series may share a model. Fewer than this are cheap enough for each to get its own smallest one. */
const SHORTEST_SERIES = 16;

/** Keeps the order. A check that is in no series is a group by itself. */
export function groupIntoSeries(checks: readonly CheckCommand[]): CheckCommand[][] {
  const groups: CheckCommand[][] = [];
  for (const check of checks) {
    const group = groups.at(-1);
    const earlier = group?.at(-1)!.assertions;
    if (earlier && check.assertions && addsOnlyConstraints(earlier, check.assertions)) group.push(check);
    else groups.push([check]);
  }
  return groups.flatMap((group) => (group.length >= SHORTEST_SERIES ? [group] : group.map((check) => [check])));
}

/** For each constant that the series mentions, the index of the first check whose assertions do. */
export function firstMentions(series: readonly CheckCommand[]): Map<string, number> {
  const indices = new Map<string, number>();
  for (const [index, { assertions }] of series.entries()) {
    for (const { mentioned } of assertedSince(series[index - 1]?.assertions, assertions!)) {
      for (const name of mentioned) if (!indices.has(name)) indices.set(name, index);
    }
  }
  return indices;
}

/** The query of each check, given those of the two ends. Its variables and constraints are picked on first use. */
export function queriesBetween(first: AnyQuery, last: AnyQuery, series: readonly CheckCommand[]): AnyQuery[] {
  const mentions = firstMentions(series);
  for (const { variables } of antecedentsOf(first)) for (const name of variables) mentions.set(name, 0);
  return series.map(({ origin: check }, index) => {
    const view = <Whole extends Antecedent>(whole: Whole): Whole => {
      let variables: Antecedent['variables'] | undefined;
      let constraints: Antecedent['antecedent']['constraints'] | undefined;
      return {
        ...whole,
        get variables() {
          return (variables ??= whole.variables.filter((name) => (mentions.get(name) ?? 0) <= index));
        },
        antecedent: {
          ...whole.antecedent,
          // A constraint's origin is always inside the command that asserts it, even if it comes from a definition.
          get constraints() {
            return (constraints ??= whole.antecedent.constraints.filter(({ origin }) => origin.start < check.end));
          },
        },
      };
    };
    // SMT-LIB's integers are decimal. Finding that out would pick the constraints of every query.
    return isBranching(last)
      ? { ...last, antecedents: last.antecedents.map(view) }
      : view({ ...last, radix: 10 as const });
  });
}
