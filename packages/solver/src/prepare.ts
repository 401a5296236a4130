// Rewrites a query into the cases that the engines take.

import { checkModel, variable, ZERO, type Entailment, type Model, type Query } from '#logic';
import { hasClash } from './simplify/clash.js';
import { substituteEqualities, type Rewriting } from './simplify/equalities.js';
import { unfoldReadList } from './simplify/unfold.js';

/** Unfolding stops before it has made more cases than this. */
const MOST_CASES = 256;

/** The models and counter-models of the query are those of its cases together. */
export function prepare<Q extends Query>(query: Q, simplify: boolean): Rewriting<Q>[] {
  const anyHeap = query.kind === 'entail' && !query.antecedent.spatial && query.consequent.spatial;
  const exact = anyHeap ? { ...query, ...withBlockForAnyHeap(query) } : query;
  const asGiven: Rewriting<Q> = { query: exact, term: (term) => term, restore: (model) => model };
  const tidy = ({ stack: values, heap }: Model): Model => {
    const stack = new Map([...values].filter(([name]) => !name.startsWith('$')));
    const preferEmpty = anyHeap && query.witnesses.length === 0 && checkModel(query, { stack, heap: [] });
    return { stack, heap: preferEmpty ? [] : heap };
  };
  const cases = simplify ? simplified(exact, { made: 0 }) : [asGiven];
  return cases.map((rewriting) => ({ ...rewriting, restore: (model) => tidy(rewriting.restore(model)) }));
}

/** An antecedent that allows any heap allows every block from 0, and one that is long enough refutes the consequent. */
function withBlockForAnyHeap({ antecedent }: Entailment): Pick<Entailment, 'antecedent'> {
  const top = '$top';
  const block = { kind: 'block', start: ZERO, end: variable(top), origin: antecedent.origin } as const;
  return {
    antecedent: { ...antecedent, spatial: true, existentials: [...antecedent.existentials, top], atoms: [block] },
  };
}

function simplified<Q extends Query>(query: Q, cases: { made: number }): Rewriting<Q>[] {
  const outer = substituteEqualities(query);
  if (hasClash(outer.query.antecedent)) return [];
  const antecedents = outer.query.kind === 'entail' && unfoldReadList(outer.query, `$unfolded${cases.made}`);
  if (!antecedents || cases.made + antecedents.length > MOST_CASES) return [outer];
  cases.made += antecedents.length;
  return antecedents
    .flatMap((antecedent) => simplified({ ...outer.query, antecedent }, cases))
    .map((inner) => ({
      query: inner.query,
      term: (term) => inner.term(outer.term(term)),
      restore: (model) => outer.restore(inner.restore(model)),
    }));
}
