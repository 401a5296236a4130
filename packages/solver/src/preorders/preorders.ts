// The paper's procedure, from its section "Decomposition into ordered entailments".
//
// Every model of the antecedent orders the address terms in some way, so an entailment is valid exactly when it is valid under
// each total preorder that a model has. The paper lists all preorders and tests each. Here each comes from a model, so none is
// looked at in vain. Under one preorder, `match.ts` lines up the two sides and `rules.ts` decides each atom.

import { endsOf, FALSE, not, orderOf, TRUE, type Constraint, type Entailment, type Model, type Order } from '#logic';
import { splitOffChains, type Pairing } from '../abstraction/chains.js';
import { firstOf } from '../basics/first.js';
import { faultsOf } from '../direct/faults.js';
import { pureGoal, pureObligation, wholePairing } from '../direct/goals.js';
import type { Search } from '../search/search.js';
import { Ledger } from './ledger.js';
import { matchAtoms } from './match.js';
import { orderConstraint } from './order.js';
import { Rules } from './rules.js';

/** Yields counter-models of a query in the paper's class until none is left; see `Search.models`. With `split`, independent parts are decided apart. */
export function* preorderCounterModels(search: Search<Entailment>, split: boolean): Generator<Model, void> {
  const { query } = search;
  yield* violations(search, pureObligation(query));
  if (!query.consequent.spatial) return;
  const parts = split ? splitOffChains(query.antecedent.atoms, query.consequent.atoms) : undefined;
  for (const pairing of parts ? [parts.rest, ...parts.pairs] : [wholePairing(query)])
    yield* refutePairing(search, pairing);
}

/** The models of the antecedent in which a constraint, perhaps about the consequent's existentials, is false. */
export function violations(search: Search<Entailment>, constraint: Constraint): Generator<Model, void> {
  return search.models(faultsOf(pureGoal(constraint), search.query, 0, search.fresh));
}

/** Takes a model, reads off its preorder, decides under it, blocks it, and repeats. */
function refutePairing(search: Search<Entailment>, pairing: Pairing): Generator<Model, void> {
  const { query } = search;
  const atoms = pairing.left.map((index) => query.antecedent.atoms[index]!);
  const terms = endsOf([...atoms, ...pairing.right]);
  return search.assuming(TRUE, function* () {
    for (let model = firstOf(violations(search, FALSE)); model; model = firstOf(violations(search, FALSE))) {
      const order = orderOf(terms, model.stack);
      yield* search.assuming(orderConstraint(order), () => refuteOrdered(search, pairing, order));
      search.assume(not(orderConstraint(order)));
    }
  });
}

function* refuteOrdered(search: Search<Entailment>, pairing: Pairing, order: Order): Generator<Model, void> {
  const { obligations, pairs } = matchAtoms(search.query.antecedent.atoms, pairing, order);
  if (obligations.some(({ outcome }) => outcome === 'fails')) return yield* violations(search, FALSE);
  for (const { index, faces } of pairs) {
    const atom = pairing.right[index]!;
    if (atom.kind !== 'block') yield* new Rules(search, faces, new Ledger()).check(atom);
  }
}
