// The derivation under one preorder, for a query that the paper's procedure does not reach. Each of its obligations is
// an entailment of its own, which the matching engine decides.

import {
  atMost,
  freeExistentials,
  printAtom,
  printConstraint,
  TooHard,
  variable,
  type Atom,
  type Consequent,
  type Constraint,
  type Derivation,
  type Entailment,
  type Obligation,
  type Order,
  type Part,
  type SymbolicHeap,
} from '#logic';
import { Undecided } from './basics/deadline.js';
import { heapsOf, withWitnesses } from './by-cases.js';
import { wholePairing } from './direct/goals.js';
import { decideCases, LAST_RESORT } from './matching/cases.js';
import { matchAtoms } from './preorders/match.js';
import { orderConstraint } from './preorders/order.js';
import { statementAbout } from './preorders/preorders.js';
import type { Environment } from './z3/environment.js';

export function deriveByCases(
  query: Entailment,
  consequents: readonly Consequent[],
  order: Order,
  environment: Environment,
): Derivation {
  const { antecedent, consequent } = query;
  const heaps = heapsOf(query, environment)
    .flatMap((heap) => withWitnesses(heap, consequents.length > 1 ? [] : query.witnesses))
    .map((heap) => heap.knowing(orderConstraint(order)));
  const oblige = (statement: string, alternatives: readonly SymbolicHeap[]): Obligation => {
    try {
      for (const { kind } of decideCases(heaps, alternatives, LAST_RESORT))
        if (kind === 'refuted') return { statement, outcome: 'fails' };
      return { statement, outcome: 'holds' };
    } catch (error) {
      if (error instanceof TooHard || (error instanceof Undecided && error.why === 'incomplete'))
        return { statement, outcome: 'unknown' };
      throw error;
    }
  };
  const free = freeExistentials(query);
  if (consequents.length > 1 || free.length > 0) {
    const statement =
      consequents.length > 1
        ? 'some alternative of the consequent holds'
        : `the consequent holds for some ${free.join(', ')}`;
    return {
      obligations: [
        oblige(
          statement,
          consequents.map((one) => one.consequent),
        ),
      ],
      dropped: [],
      matches: [],
    };
  }

  // The existentials are terms of the heaps now, so each part of the consequent stands by itself.
  const part = (constraints: Constraint[], atoms: Atom[]): SymbolicHeap[] => [
    {
      existentials: [],
      constraints: constraints.map((constraint) => ({ constraint, origin: consequent.origin })),
      atoms,
      spatial: true,
      hasRest: true,
      origin: consequent.origin,
    },
  ];
  const claims = [
    ...consequent.existentials.map((name) => atMost(0, variable(name))),
    ...consequent.constraints.map(({ constraint }) => constraint),
  ];
  const obligations = claims.map((claim) =>
    oblige(`the constraint ${printConstraint(claim)} follows`, part([claim], [])),
  );
  if (!consequent.spatial) return { obligations, dropped: [], matches: [] };
  const matching = matchAtoms(antecedent.atoms, wholePairing(query), order, consequent.hasRest);
  const empty = matching.dropped.right.map((index) => consequent.atoms[index]!).filter(({ kind }) => kind === 'list');
  const parts = (side: Part['side'], indices: readonly number[]): Part[] =>
    indices.map((index) => ({ side, kind: 'atom', index }));
  return {
    obligations: [
      ...obligations,
      ...empty.map((atom) => oblige(`${printAtom(atom)} may be empty`, part([], [atom]))),
      ...matching.obligations,
    ],
    dropped: [...parts('antecedent', matching.dropped.left), ...parts('consequent', matching.dropped.right)],
    matches: matching.pairs.map(({ index, faces }) => {
      const atom = consequent.atoms[index]!;
      return {
        atom: index,
        faces,
        method: atom.kind === 'block' ? 'rules' : 'faults',
        obligations: [oblige(statementAbout(atom), part([], [atom]))],
      };
    }),
  };
}
