// The record of deciding an entailment under one compatible preorder. An atom that the paper's rules know is followed by
// them up to its first failure. Every other obligation is an entailment of its own, which the matching engine decides.

import {
  atMost,
  freeExistentials,
  printAtom,
  printConstraint,
  variable,
  type Atom,
  type Consequent,
  type Constraint,
  type Derivation,
  type Entailment,
  type Face,
  type Match,
  type Model,
  type Obligation,
  type Order,
  type Part,
  type SymbolicHeap,
} from '#logic';
import { isIncomplete } from './basics/deadline.js';
import { firstOf } from './basics/first.js';
import { cutForWitnesses, heapsOf } from './by-cases.js';
import { refuteOrGiveUp } from './direct/direct.js';
import { wholePairing } from './direct/goals.js';
import type { Heap } from './heaps/heap.js';
import { decideCases, FIRST_TRY, LAST_RESORT, type Policy } from './matching/cases.js';
import { Ledger } from './preorders/ledger.js';
import { matchAtoms, unreadCell } from './preorders/match.js';
import { orderConstraint } from './preorders/order.js';
import { isPaperAtom } from './preorders/paper.js';
import { Rules } from './preorders/rules.js';
import { isSimple } from './route.js';
import { Search } from './search/search.js';
import type { Environment } from './z3/environment.js';

export function derive(
  query: Entailment,
  consequents: readonly Consequent[],
  order: Order,
  environment: Environment,
): Derivation {
  const { antecedent, consequent } = query;
  const only = (...obligations: Obligation[]): Derivation => ({ obligations, dropped: [], matches: [] });
  const heaps = heapsOf(query, environment)
    .flatMap((heap) => cutForWitnesses(heap, consequents.length > 1 ? [] : query.witnesses))
    .map((heap) => heap.knowing(orderConstraint(order)));
  const free = freeExistentials(query);
  if (consequents.length > 1 || free.length > 0) {
    const statement =
      consequents.length > 1
        ? 'some alternative of the consequent holds'
        : `the consequent holds for some ${free.join(', ')}`;
    const alternatives = consequents.map((one) => one.consequent);
    return only({ statement, outcome: outcomeOf(heaps, alternatives, LAST_RESORT) });
  }
  const unread = antecedent.spatial ? unreadCell(query, order) : undefined;
  if (unread) return only(unread);

  // The existentials are terms of the heaps now, so each part of the consequent stands by itself.
  const oblige = (statement: string, constraints: Constraint[], atoms: Atom[], limits = LAST_RESORT): Obligation => {
    const { origin } = consequent;
    const written = constraints.map((constraint) => ({ constraint, origin }));
    const part = { existentials: [], constraints: written, atoms, spatial: true, hasRest: true, origin };
    return { statement, outcome: outcomeOf(heaps, [part], limits) };
  };
  const obligations = [
    ...consequent.existentials.map((name) => atMost(0, variable(name))),
    ...consequent.constraints.map(({ constraint }) => constraint),
  ].map((claim) => oblige(`the constraint ${printConstraint(claim)} holds`, [claim], []));
  if (!consequent.spatial) return only(...obligations);

  const simple = isSimple(query);
  const formulas = new Formulas(query, order, environment);
  const decideAtom = ({ index, faces }: { index: number; faces: readonly Face[] }): Match => {
    const atom = consequent.atoms[index]!;
    const by = (method: Match['method'], obligations: Obligation[]): Match => ({
      atom: index,
      faces,
      method,
      obligations,
    });
    if (atom.kind === 'block') return by('rules', [{ statement: 'a block allows any contents', outcome: 'holds' }]);
    if (simple && followsRules(query, atom, faces))
      return by(
        'rules',
        formulas.record((search, ledger) => new Rules(search, faces, ledger).check(atom)),
      );
    const statement =
      atom.kind === 'list'
        ? `the walk along ${printAtom(atom)} meets only good chunks, and ends well`
        : `the cell agrees with ${printAtom(atom)}`;
    const matched = oblige(statement, [], [atom], simple ? FIRST_TRY : LAST_RESORT);
    if (!simple || matched.outcome !== 'unknown') return by('faults', [matched]);
    const goal = { kind: 'atom', left: faces.map((face) => face.atom), atom } as const;
    return by(
      'faults',
      formulas.record((search, ledger) => ledger.oblige(statement, refuteOrGiveUp(search, [goal]))),
    );
  };
  const { dropped, pairs, ...lined } = matchAtoms(antecedent.atoms, wholePairing(query), order, consequent.hasRest);
  // An empty rule may ask more than equal ends, such as equal states.
  const empty = dropped.right
    .map((index) => consequent.atoms[index]!)
    .filter((atom) => atom.kind === 'list' && !isPaperAtom(atom));
  const parts = (side: Part['side'], indices: readonly number[]): Part[] =>
    indices.map((index) => ({ side, kind: 'atom', index }));
  try {
    return {
      obligations: [
        ...obligations,
        ...empty.map((atom) => oblige(`${printAtom(atom)} may be empty`, [], [atom])),
        ...lined.obligations,
      ],
      dropped: [...parts('antecedent', dropped.left), ...parts('consequent', dropped.right)],
      matches: pairs.map(decideAtom),
    };
  } finally {
    formulas.close();
  }
}

/** The rules know the paper's chunk, and no existentials in a consequent. */
function followsRules({ antecedent, witnesses }: Entailment, atom: Atom, faces: readonly Face[]): boolean {
  return witnesses.length === 0 && [atom, ...faces.map((face) => antecedent.atoms[face.atom]!)].every(isPaperAtom);
}

function outcomeOf(
  heaps: readonly Heap[],
  alternatives: readonly SymbolicHeap[],
  policy: Policy,
): Obligation['outcome'] {
  try {
    for (const { kind } of decideCases(heaps, alternatives, policy)) if (kind === 'refuted') return 'fails';
    return 'holds';
  } catch (error) {
    if (isIncomplete(error)) return 'unknown';
    throw error;
  }
}

/** Decides atoms of a simple query by the paper's rules, or else by their faults. Its search starts when it is first needed. */
class Formulas {
  private search?: Search<Entailment>;

  constructor(
    private readonly query: Entailment,
    private readonly order: Order,
    private readonly environment: Environment,
  ) {}

  /** The obligations that `refute` meets, up to its first counter-model. */
  record(refute: (search: Search<Entailment>, ledger: Ledger) => Iterable<Model>): Obligation[] {
    if (!this.search) {
      this.search = new Search(this.query, this.environment);
      this.search.assume(orderConstraint(this.order));
    }
    const ledger = new Ledger();
    try {
      firstOf(refute(this.search, ledger));
    } catch (error) {
      // The obligation then stays `unknown` in the ledger.
      if (!isIncomplete(error)) throw error;
    }
    return ledger.obligations;
  }

  close(): void {
    this.search?.close();
  }
}
