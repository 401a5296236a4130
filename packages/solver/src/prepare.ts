// Rewrites a query into the form that the engines take.

import { checkModel, variable, ZERO, type Entailment, type List, type Query } from '#logic';
import { equal } from './search/formulas.js';
import { firstOf, Search } from './search/search.js';
import type { Environment } from './search/solve.js';
import { substituteEqualities, type Rewriting } from './simplify/equalities.js';
import { unfoldReadList } from './simplify/unfold.js';

export function prepare<Q extends Query>(query: Q, environment: Environment): Rewriting<Q> {
  const anyHeap = query.kind === 'entail' && !query.antecedent.spatial && query.consequent.spatial;
  const exact = anyHeap ? { ...query, ...withBlockForAnyHeap(query) } : query;
  const rewriting: Rewriting<Q> = environment.simplify
    ? simplified(exact, environment)
    : { query: exact, term: (term) => term, restore: (model) => model };
  return {
    ...rewriting,
    restore(found) {
      const restored = rewriting.restore(found);
      const stack = new Map([...restored.stack].filter(([name]) => !name.startsWith('$')));
      const preferEmpty = anyHeap && query.witnesses.length === 0 && checkModel(query, { stack, heap: [] });
      return { stack, heap: preferEmpty ? [] : restored.heap };
    },
  };
}

/** An antecedent that allows any heap allows every block from 0, and one that is long enough refutes the consequent. */
function withBlockForAnyHeap({ antecedent }: Entailment): Pick<Entailment, 'antecedent'> {
  const top = '$top';
  const block = { kind: 'block', start: ZERO, end: variable(top), origin: antecedent.origin } as const;
  return {
    antecedent: { ...antecedent, spatial: true, existentials: [...antecedent.existentials, top], atoms: [block] },
  };
}

function simplified<Q extends Query>(query: Q, environment: Environment): Rewriting<Q> {
  const outer = substituteEqualities(query);
  const unfolded =
    outer.query.kind === 'entail' && unfoldReadList(outer.query, (list) => isNonEmpty(list, outer.query, environment));
  if (!unfolded) return outer;
  const inner = simplified({ ...outer.query, ...unfolded }, environment);
  return {
    query: inner.query,
    term: (term) => inner.term(outer.term(term)),
    restore: (model) => outer.restore(inner.restore(model)),
  };
}

function isNonEmpty(list: List, query: Query, environment: Environment): boolean {
  const search = new Search(query, environment);
  try {
    return !firstOf(search.models({ constraint: equal(list.start, list.end) }));
  } finally {
    search.close();
  }
}
