// Sorts the rules of a recursive predicate into the empty one and the one that owns a chunk.

import { and, type Constraint } from '../constraint.js';
import type { Call, Conjunct, Origin, Predicate, PredicateLookup, WrittenAtom } from '../declaration.js';
import { Rejection } from '../rejection.js';

/** With its abbreviations written out, and its parameters named by `parameterVariable`. */
export interface WrittenRule {
  readonly existentials: readonly string[];
  readonly constraints: readonly Conjunct[];
  readonly atoms: readonly WrittenAtom[];
  readonly origin: Origin;
}

export function constraintOf({ constraints }: WrittenRule): Constraint {
  return and(constraints.map(({ constraint }) => constraint));
}

export function findRules(
  id: string,
  predicate: Predicate,
  rules: readonly WrittenRule[],
  predicates: PredicateLookup,
): { empty: WrittenRule; step: WrittenRule; call: Call } {
  const callsIn = (rule: WrittenRule): Call[] => rule.atoms.filter((atom) => atom.kind === 'call');
  const isRecursive = (rule: WrittenRule): boolean => callsIn(rule).some((call) => call.predicate === id);
  const [step, secondStep] = rules.filter(isRecursive);
  const [empty, secondEmpty] = rules.filter((rule) => !isRecursive(rule));
  const shape =
    'A heap list has two rules: an empty one, `x == y : emp`, and one that owns a chunk and recurses from its end.';
  if (!empty || !step)
    throw new Rejection('list-rules', `\`${predicate.name}\` calls itself in a cycle that never ends. ${shape}`);
  const extra = secondStep ?? secondEmpty;
  if (extra)
    throw new Rejection(
      'list-rules',
      `This rule is one too many. ${shape} Kinds of chunk go in its constraint, with \`||\`.`,
      extra.origin,
    );
  if (empty.atoms[0])
    throw new Rejection(
      'list-empty-rule',
      `The rule without recursion must own no cell. ${shape}`,
      empty.atoms[0].origin,
    );

  const nested = callsIn(step).find((call) => call.predicate !== id);
  if (nested) {
    const message = `A chunk cannot contain the list \`${predicates.get(nested.predicate)!.name}\`, which may be empty and has no fixed cells. A chunk is header cells, one \`blk\` and footer cells.`;
    throw new Rejection('list-nested', message, nested.origin);
  }
  const [call, secondCall] = callsIn(step);
  if (secondCall) throw new Rejection('list-rules', `This is a second recursive call. ${shape}`, secondCall.origin);
  if (step.atoms.length === 1) {
    const message =
      'The chunk is empty: this rule recurses without owning a cell. A chunk needs a header cell that determines its size, and a `blk` body.';
    throw new Rejection('list-empty-chunk', message, step.origin);
  }
  return { empty, step, call: call! };
}
