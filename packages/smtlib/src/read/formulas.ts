// Propositions as the logic's predicates and queries, with a name for each local variable.

import {
  constraintVariables,
  termsOfWrittenAtom,
  termVariables,
  type Formula,
  type Origin,
  type Predicate,
  type Problem,
  type WrittenQuery,
} from '#logic';
import { distinctNames, slahName } from '../basics/names.js';
import { atomsOf, constraintOf, undeniedCases, type Conjunction, type Local, type Proposition } from './proposition.js';
import { Refusal } from './refusal.js';
import type { Token } from './syntax.js';
import { rename } from './value.js';

/** `constants` are the names of those that the body mentions. */
export function toPredicate(
  name: Token,
  parameters: readonly Local[],
  body: Proposition,
  constants: ReadonlySet<string>,
): Predicate {
  const rules = undeniedCases(body, 'a recursive definition');
  const open = rules.find(({ heap }) => typeof heap !== 'object');
  if (open) {
    const message =
      'Every rule of a recursive predicate must describe its heap. If this one owns no cell, add `(_ emp …)` under its `and`.';
    throw new Refusal('unsupported', message, open.origin);
  }
  const names = nameLocals([...parameters, ...rules.flatMap(({ existentials }) => existentials)], constants);
  return {
    name: slahName(name.text),
    parameters: parameters.map(({ id, origin }) => ({ name: names.get(id)!, origin })),
    bounds: [],
    rules: rules.map((rule) => toFormula(rule, names, [...constants])),
    origin: name.origin,
  };
}

/** `asserted` are the cases of all assertions together, `mentioned` its constants, and `constants` all that there are. */
export function toQuery(
  asserted: readonly Conjunction[],
  mentioned: ReadonlySet<string>,
  constants: ReadonlySet<string>,
): { written: WrittenQuery; problems: Problem[] } {
  const rest = asserted.find((one) => one.rest)?.rest;
  if (rest) {
    const message =
      'A pure formula under `sep` allows any further cells, which is supported only in a consequent. If it owns none, put it beside the `sep`, under `and`.';
    throw new Refusal('unsupported', message, rest);
  }
  const { denied, origin } = asserted[0]!;
  const existentials = asserted.flatMap((one) => one.existentials);
  const names = nameLocals([...existentials, ...denied.flatMap((one) => one.existentials)], constants);

  // An existential that the consequent uses too means the same as a constant, and becomes a free variable.
  const used = new Set<string>();
  for (const alternative of denied) {
    constraintVariables(constraintOf(alternative), used);
    for (const term of atomsOf(alternative).flatMap(termsOfWrittenAtom)) termVariables(term, used);
  }
  const shared = existentials.filter(({ id }) => used.has(id)).map(({ id }) => names.get(id)!);
  const variables = [...new Set([...mentioned, ...shared])];

  const assumesEmpty = asserted.every(({ heap }) => !heap) && denied.some(({ heap }) => typeof heap === 'object');
  const antecedents = asserted.map((one) => {
    const own = one.existentials.filter(({ id }) => !used.has(id));
    return toFormula({ ...one, existentials: own, heap: assumesEmpty ? [] : one.heap }, names, variables);
  });
  const consequents = denied.map((alternative) => toFormula(alternative, names, variables));
  return {
    written: { antecedents, ...(consequents.length > 0 && { consequents }) },
    problems: assumesEmpty ? [emptyHeapAssumed(origin)] : [],
  };
}

function nameLocals(locals: readonly Local[], constants: ReadonlySet<string>): Map<string, string> {
  const fresh = distinctNames((name) => constants.has(name));
  const symbols = new Map(locals.map(({ id, symbol }) => [id, symbol]));
  return new Map([...symbols].map(([id, symbol]) => [id, fresh(slahName(symbol))]));
}

function toFormula(conjunction: Conjunction, names: ReadonlyMap<string, string>, variables: string[]): Formula {
  const { constraints, heap } = names.size === 0 ? conjunction : rename(conjunction, (id) => names.get(id));
  return {
    variables,
    existentials: conjunction.existentials.map(({ id, origin }) => ({ name: names.get(id)!, origin })),
    constraints,
    atoms: heap === 'any' ? undefined : heap,
    ...(conjunction.rest && { rest: conjunction.rest }),
    origin: conjunction.origin,
  };
}

/** The paper's benchmark relies on this reading. */
function emptyHeapAssumed(origin: Origin): Problem {
  const message =
    'The antecedent describes no heap, so it is taken to be empty, as in CompSPEN+. Assert `(_ emp …)` to say so, or `(sep true (_ emp …))` for any heap.';
  return { severity: 'warning', code: 'empty-heap-assumed', message, origin };
}
