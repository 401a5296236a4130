// Gives a recursive predicate its two forms: the definition that the checker reads, and the layout that the engines do.

import { and, termsIn } from '../constraint.js';
import type { Bound, Predicate, WrittenAtom } from '../declaration.js';
import { parameterVariable, type Definition, type Rule } from '../definition.js';
import type { Layout } from '../layout.js';
import { LIMITS } from '../limits.js';
import { memo } from '../memo.js';
import { constraintKey } from '../query-key.js';
import { spanOf } from '../query.js';
import { recognise, type Recognised } from '../recognise/recognise.js';
import type { WrittenRule } from '../recognise/rules.js';
import { Rejection } from '../rejection.js';
import { largeNumbersIn, limitsIn, plainConstraint } from '../spelling.js';
import { plain, variable, type Term } from '../term.js';
import { argumentsKey } from '../unfolding.js';
import { expand, tooManyAlternatives, type Context } from './expand.js';

export interface ListMeaning {
  readonly definition: Definition;
  readonly layout: Layout;
}

/** `variables` are the file's variables that the predicate mentions. */
export function meaningOfList(id: string, variables: readonly string[], context: Context): ListMeaning {
  const predicate: Predicate = context.predicates.get(id)!;
  const declared = [...predicate.parameters, ...predicate.bounds];
  const scope = new Map(declared.map(({ name }, index) => [name, variable(parameterVariable(index))]));
  const written = predicate.rules.flatMap((rule) =>
    expand(rule, scope, context).map(({ existentials, constraints, atoms, rest }): WrittenRule => {
      if (rest)
        throw new Rejection(
          'misplaced-true',
          'A list owns exactly its chunks, so its rules cannot have the atom `true`.',
          rest,
        );
      return { existentials: existentials.map(({ name }) => name), constraints, atoms, origin: rule.origin };
    }),
  );
  if (written.length > LIMITS.alternatives) throw tooManyAlternatives(predicate.origin);
  const plainRules = written.map(plainRule);
  const rules = plainRules.map(toRule);
  const key = rules.map(ruleKey).join('|');
  const { layout, extent } = recogniseOnce(id, key, plainRules, context);
  const parameters = layout.parameters.map((parameter, index) => ({ ...parameter, name: declared[index]!.name }));
  const limits = written.flatMap(limitsOfRule);
  return {
    layout: { ...layout, name: predicate.name, parameters, variables, limits },
    definition: { rules, extent, key },
  };
}

function limitsOfRule({ constraints, atoms }: WrittenRule): Term[] {
  const constraint = and(constraints.map((each) => each.constraint));
  const contents = atoms.flatMap((atom) => (atom.kind === 'points-to' ? [atom.value] : []));
  return [...limitsIn(constraint), ...largeNumbersIn([...termsIn(constraint), ...contents])];
}

const remembered = memo<Recognised>(500);

/** A file's lists are elaborated again after most edits, and one with links takes tens of milliseconds to recognise. */
function recogniseOnce(
  id: string,
  rulesKey: string,
  rules: readonly WrittenRule[],
  { predicates }: Context,
): Recognised {
  const { parameters, bounds } = predicates.get(id)!;
  const calls = rules.map(({ atoms }) =>
    atoms.flatMap((atom) => (atom.kind === 'call' ? [atom.predicate === id] : [])),
  );
  const key = `${parameters.length} ${bounds.length} ${calls.join('|')} ${rulesKey}`;
  return remembered(key, () => recognise(id, rules, predicates));
}

/** A list is what its rules mean, however they spell their numbers. */
function plainRule(rule: WrittenRule): WrittenRule {
  const atoms = rule.atoms.map((atom): WrittenAtom => {
    if (atom.kind === 'points-to') return { ...atom, address: plain(atom.address), value: plain(atom.value) };
    if (atom.kind === 'block') return { ...atom, start: plain(atom.start), end: plain(atom.end) };
    const bounds = atom.bounds.map((bound) => (bound === 'inf' ? bound : plain(bound)));
    return { ...atom, arguments: atom.arguments.map(plain), bounds };
  });
  const constraints = rule.constraints.map((each) => ({ ...each, constraint: plainConstraint(each.constraint) }));
  return { ...rule, atoms, constraints };
}

/** The recogniser refuses a rule with any call but one recursive one. */
function toRule({ existentials, constraints, atoms }: WrittenRule): Rule {
  const call = atoms.find((atom) => atom.kind === 'call');
  return {
    existentials,
    constraints: constraints.map(({ constraint }) => constraint),
    cells: atoms.filter((atom) => atom.kind === 'points-to').map(({ address, value }) => ({ address, value })),
    blocks: atoms.filter((atom) => atom.kind === 'block').map(spanOf),
    next: call && [...call.arguments, ...call.bounds],
  };
}

function ruleKey({ existentials, constraints, cells, blocks, next }: Rule): string {
  const terms: Bound[] = [
    ...cells.flatMap(({ address, value }) => [address, value]),
    ...blocks.flatMap(({ start, end }) => [start, end]),
    ...(next ?? []),
  ];
  const shape = `${cells.length} ${blocks.map(({ mayBeEmpty }) => mayBeEmpty).join()}`;
  return `${existentials.join()}.${constraintKey(and(constraints))}:${shape} ${argumentsKey(terms)}`;
}
