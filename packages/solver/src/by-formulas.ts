// Puts a simple query to one of the engines that search formulas over its summaries. See `isSimple` in `route.ts`.

import {
  checkModel,
  FALSE,
  findWitness,
  isMadeUp,
  substituteConstraint,
  TRUE,
  variable,
  ZERO,
  type Constraint,
  type Entailment,
  type Model,
  type Query,
} from '#logic';
import { firstOf } from './basics/first.js';
import { traced } from './basics/trace.js';
import { directCounterModels, refuteAll } from './direct/direct.js';
import { preorderCounterModels, violations } from './preorders/preorders.js';
import { Search } from './search/search.js';
import { hasClash } from './simplify/clash.js';
import { substituteEqualities, type Rewriting } from './simplify/equalities.js';
import { Facts } from './simplify/facts.js';
import { NOTHING_SETTLED, simplifiedGoals, type Settled } from './simplify/goals.js';
import type { Environment } from './z3/environment.js';

/**
 * - `shortcuts`: only what takes no walk formula. It may leave the query open.
 * - `walk`: the direct engine's formulas, after the shortcuts if they are on.
 * - `rules`: the paper's procedure.
 * - `models`: every model counts as a counter-model.
 */
export type Method = 'shortcuts' | 'walk' | 'rules' | 'models';

/** Where the shortcuts leave a query open, the atoms that they have dealt with. */
export type Ending = 'decided' | 'vacuous' | Settled;

export function findModel(query: Query, environment: Environment): Model | undefined {
  const rewriting = rewrite(query, environment);
  if (!rewriting) return undefined;
  const search = new Search(rewriting.query, environment);
  try {
    const model = firstModel(search);
    return model && rewriting.restore(model);
  } finally {
    search.close();
  }
}

/** Yields counter-models. After each the caller stops, or adds to `exclusions` a constraint that rules it out. */
export function* searchCounterModels(
  query: Entailment,
  method: Method,
  exclusions: readonly Constraint[],
  environment: Environment,
): Generator<Model, Ending> {
  const rewriting = rewrite(query, environment);
  if (!rewriting) return 'vacuous';
  const search = new Search(rewriting.query, environment);
  let excluded = 0;
  const catchUp = (): void => {
    for (; excluded < exclusions.length; excluded++)
      search.assumeFromNowOn(substituteConstraint(exclusions[excluded]!, rewriting.substitution));
  };
  try {
    catchUp();
    const example = firstModel(search);
    if (!example) return 'vacuous';
    const found = modelsByMethod(search, method, example, exclusions.length === 0 || query.witnesses.length === 0);
    try {
      for (let next = found.next(); ; next = found.next()) {
        if (next.done) return next.value;
        yield rewriting.restore(next.value);
        catchUp();
      }
    } finally {
      found.return('decided');
    }
  } finally {
    search.close();
  }
}

/** `isExampleAllowed` is false where it may break exclusions about existentials. */
function* modelsByMethod(
  search: Search<Entailment>,
  method: Method,
  example: Model,
  isExampleAllowed: boolean,
): Generator<Model, Ending> {
  const { query, environment } = search;
  if (method === 'models') yield* violations(search, FALSE);
  else if (method === 'rules') yield* preorderCounterModels(search, environment.simplify);
  else {
    const { goals: sufficient, settled = NOTHING_SETTLED } =
      environment.simplify && query.witnesses.length === 0
        ? traced(
            environment.trace,
            () => 'the consequent',
            'chains, folding and facts',
            () => simplifiedGoals(query, new Facts(search.constraints, example.stack)),
            ({ goals: { length } }) => `${length} ${length === 1 ? 'goal' : 'goals'} left`,
          )
        : {};
    if (sufficient?.length === 0) return 'decided';
    // The smallest model of the antecedent is often a counter-model already.
    if (environment.simplify && isExampleAllowed && !findWitness(query.consequent, example)) yield example;
    const needsWalk = sufficient?.some(({ kind }) => kind === 'atom');
    if (sufficient && (method === 'walk' || !needsWalk) && (yield* refuteAll(search, sufficient))) return 'decided';
    if (method === 'shortcuts') return settled;
    yield* directCounterModels(search);
  }
  return 'decided';
}

function firstModel(search: Search): Model | undefined {
  return firstOf(search.models({ constraint: TRUE, goal: () => 'a model of the antecedent' }));
}

/** `undefined` if the antecedent evidently has no model. */
function rewrite<Q extends Query>(query: Q, { simplify, trace }: Environment): Rewriting<Q> | undefined {
  const anyHeap = query.kind === 'entail' && !query.antecedent.spatial && query.consequent.spatial;
  const exact = anyHeap ? { ...query, ...withBlockForAnyHeap(query) } : query;
  const rewriting: Rewriting<Q> = simplify
    ? substituteEqualities(exact)
    : { query: exact, substitution: () => undefined, restore: (model) => model };
  const clashes = (): boolean => hasClash(rewriting.query.antecedent);
  if (simplify && clashes())
    return traced(
      trace,
      () => 'a model of the antecedent',
      'clashes',
      () => undefined,
      () => 'none',
    );
  const restore = (found: Model): Model => {
    const { stack: values, heap } = rewriting.restore(found);
    const stack = new Map<string, bigint>();
    values.forEach((value, name) => isMadeUp(name) || stack.set(name, value));
    const preferEmpty = anyHeap && query.witnesses.length === 0 && checkModel(query, { stack, heap: [] });
    return { stack, heap: preferEmpty ? [] : heap };
  };
  return { ...rewriting, restore };
}

/** An antecedent that allows any heap allows every block from 0, and one that is long enough refutes the consequent. */
function withBlockForAnyHeap({ antecedent }: Entailment): Pick<Entailment, 'antecedent'> {
  const top = '$top';
  const block = { kind: 'block', start: ZERO, end: variable(top), origin: antecedent.origin } as const;
  return {
    antecedent: { ...antecedent, spatial: true, existentials: [...antecedent.existentials, top], atoms: [block] },
  };
}
