// Sorts the rules of a recursive predicate into the empty ones and those that own a chunk.

import { and, type Constraint } from '../constraint.js';
import type { Block, Call, Conjunct, Origin, PointsTo, PredicateLookup, WrittenAtom } from '../declaration.js';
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

/** A rule that owns a chunk. */
export interface RecursiveRule extends WrittenRule {
  readonly call: Call;
  readonly chunk: readonly (PointsTo | Block)[];
}

const SHAPE =
  'A heap list has an empty rule, `x == y : emp`, and rules that each own a chunk and recurse from its end.';

export function sortRules(
  id: string,
  rules: readonly WrittenRule[],
  predicates: PredicateLookup,
): { empty: WrittenRule[]; recursive: RecursiveRule[] } {
  const isRecursive = ({ atoms }: WrittenRule): boolean =>
    atoms.some((atom) => atom.kind === 'call' && atom.predicate === id);
  const empty = rules.filter((rule) => !isRecursive(rule));
  if (empty.length === 0)
    throw new Rejection(
      'list-rules',
      `\`${predicates.get(id)!.name}\` calls itself in a cycle that never ends. ${SHAPE}`,
    );
  const [owned] = empty.flatMap(({ atoms }) => atoms);
  if (owned)
    throw new Rejection('list-empty-rule', `A rule without recursion must own no cell. ${SHAPE}`, owned.origin);
  return { empty, recursive: rules.filter(isRecursive).map((rule) => asRecursive(id, rule, predicates)) };
}

function asRecursive(id: string, rule: WrittenRule, predicates: PredicateLookup): RecursiveRule {
  const calls = rule.atoms.filter((atom) => atom.kind === 'call');
  const nested = calls.find(({ predicate }) => predicate !== id);
  if (nested) {
    const message = `A chunk cannot contain the list \`${predicates.get(nested.predicate)!.name}\`, which may be empty and has no fixed cells. A chunk is cells and blocks.`;
    throw new Rejection('list-nested', message, nested.origin);
  }
  if (calls[1]) throw new Rejection('list-rules', `This is a second recursive call. ${SHAPE}`, calls[1].origin);
  const chunk = rule.atoms.filter((atom) => atom.kind !== 'call');
  if (chunk.length === 0) {
    const message =
      'The chunk is empty: this rule recurses without owning a cell. A chunk needs a header cell that determines its size.';
    throw new Rejection('list-empty-chunk', message, rule.origin);
  }
  return { ...rule, call: calls[0]!, chunk };
}
