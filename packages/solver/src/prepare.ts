// Rewrites a query into the form that the engines take.

import { checkModel, variable, ZERO, type Entailment, type Query } from '#logic';
import { substituteEqualities, type Rewriting } from './simplify/equalities.js';

/** The end of the block that stands for any heap. */
const TOP = '$top';

export function prepare<Q extends Query>(query: Q, simplify: boolean): Rewriting<Q> {
  const anyHeap = query.kind === 'entail' && !query.antecedent.spatial && query.consequent.spatial;
  const exact = anyHeap ? { ...query, ...withBlockForAnyHeap(query) } : query;
  const rewriting: Rewriting<Q> = simplify
    ? substituteEqualities(exact)
    : { query: exact, term: (term) => term, restore: (model) => model };
  if (!anyHeap) return rewriting;
  return {
    ...rewriting,
    restore(model) {
      const { stack, heap } = rewriting.restore(model);
      const own = new Map([...stack].filter(([name]) => name !== TOP));
      const empty = { stack: own, heap: [] };
      return query.witnesses.length === 0 && checkModel(query, empty) ? empty : { stack: own, heap };
    },
  };
}

/** An antecedent that allows any heap allows every block from 0, and one that is long enough refutes the consequent. */
function withBlockForAnyHeap({ antecedent }: Entailment): Pick<Entailment, 'antecedent'> {
  const block = { kind: 'block', start: ZERO, end: variable(TOP), origin: antecedent.origin } as const;
  return {
    antecedent: { ...antecedent, spatial: true, existentials: [...antecedent.existentials, TOP], atoms: [block] },
  };
}
