// One case of a query under examination: its rewriting, its search, and the checking of all that comes out of them.

import {
  findConsequentFault,
  satisfiesAntecedent,
  TRUE,
  withWitnesses,
  type Entailment,
  type Invalid,
  type Model,
  type Query,
} from '#logic';
import type { Options } from './api.js';
import { directCounterModels } from './direct/direct.js';
import { preorderCounterModels } from './preorders/preorders.js';
import { prepare } from './prepare.js';
import { firstOf, Search } from './search/search.js';
import type { Environment } from './search/solve.js';
import type { Rewriting } from './simplify/equalities.js';
import { Facts } from './simplify/facts.js';
import { simplifiedGoals } from './simplify/goals.js';

export interface Inquiry<Q extends Query> {
  readonly query: Q;
  readonly rewriting: Rewriting<Q>;
  /** Of the rewritten query. */
  readonly search: Search<Q>;
  readonly simplify: boolean;
}

/** One for each case of the query. Each ends when the next is asked for, as they share Z3. */
export function* inquiries<Q extends Query>(query: Q, environment: Environment): Generator<Inquiry<Q>, void> {
  const { simplify } = environment;
  for (const rewriting of prepare(query, simplify)) {
    const search = new Search(rewriting.query, environment);
    try {
      yield { query, rewriting, search, simplify };
    } finally {
      search.close();
    }
  }
}

/** A model of the rewritten antecedent. */
export function firstModel({ search }: Inquiry<Query>): Model | undefined {
  return firstOf(search.models({ constraint: TRUE }));
}

/** The model of the original antecedent that one of the rewritten stands for. */
export function checkedModel({ query, rewriting }: Inquiry<Query>, found: Model): Model {
  const model = rewriting.restore(found);
  if (!satisfiesAntecedent(query, model)) throw new Error('the checker rejects a model of the antecedent');
  return model;
}

/** The verdict that a model of the rewritten antecedent proves, if the consequent is false in it. */
export function asCounterModel(inquiry: Inquiry<Entailment>, found: Model): Invalid | undefined {
  const model = withWitnesses(inquiry.query, checkedModel(inquiry, found));
  const fault = findConsequentFault(inquiry.query, model);
  return fault && { verdict: 'invalid', model, fault };
}

/** Yields checked counter-models until none is left; see `Search.models`. `example` is the `firstModel`. */
export function* counterModels(
  inquiry: Inquiry<Entailment>,
  engine: Options['engine'],
  example: Model,
): Generator<Invalid, void> {
  const { search, simplify } = inquiry;
  const found =
    engine === 'preorders'
      ? preorderCounterModels(search, simplify)
      : directCounterModels(
          search,
          simplify && search.query.witnesses.length === 0
            ? simplifiedGoals(search.query, new Facts(search.constraints, example.stack))
            : undefined,
        );
  for (const model of found) {
    const invalid = asCounterModel(inquiry, model);
    if (!invalid) throw new Error(`the checker rejects a counter-model of the ${engine} engine`);
    yield invalid;
  }
}
