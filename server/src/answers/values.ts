// The selected model's values, at the places where a query uses its variables.

import { antecedentsOf, type AnyQuery, type Origin } from '#logic';
import { choiceOf } from '#report';
import type { Assessment } from '../checking/assessment.js';
import type { Session } from '../session.js';
import type { Evidence } from '../viewing/focus.js';
import type { File } from '../workspace/file.js';

export interface Values extends Evidence {
  /** The query that the model is of. */
  readonly query: AnyQuery;
  /** In the order of the text. */
  readonly values: readonly { readonly name: string; readonly origin: Origin; readonly value: bigint }[];
  /** Says which model it is: "2 of 4", or "outdated". */
  readonly remark: string | undefined;
}

export function valuesOf({ focus, language }: Session, file: File, assessment: Assessment): Values | undefined {
  const evidence = focus.evidenceOf(assessment);
  const { claim } = assessment.entry;
  if (!evidence?.settled.result || claim.kind === 'proc') return undefined;
  const { shown, place } = focus.selectionOf(evidence.settled);
  if (!('model' in shown)) return undefined;
  const { query } = evidence.settled.entry.claim;
  const choice = choiceOf(shown);
  const variablesOf = (some: AnyQuery | undefined): readonly string[] =>
    (some && antecedentsOf(some)[choice.antecedent ?? 0]?.variables) ?? [];
  const formerNames = renamings(variablesOf(query), variablesOf(claim.query));
  const values = language.analysis.Analyser.variablesIn(file.document, claim, choice).flatMap((use) => {
    const value = shown.model.stack.get(formerNames.get(use.name) ?? use.name);
    return value === undefined ? [] : [{ ...use, value }];
  });
  return { ...evidence, query, values, remark: evidence.isOutdated ? 'outdated' : place };
}

/** A new name that has taken the place of one that is gone is that variable's. */
function renamings(before: readonly string[], now: readonly string[]): Map<string, string> {
  const [had, has] = [new Set(before), new Set(now)];
  const pairs = before.length === now.length ? now.map((name, index) => [name, before[index]!] as const) : [];
  return new Map(pairs.filter(([name, former]) => !had.has(name) && !has.has(former)));
}
