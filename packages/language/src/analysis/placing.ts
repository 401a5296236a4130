// Queries and procedures are kept with origins that count from the start of their declaration, so that they stay good when
// it moves. This gives them their origins in the file.

import {
  antecedentsOf,
  consequentsOf,
  movedFrom,
  queryFrom,
  type Alternatives,
  type AnyQuery,
  type Origin,
  type Procedure,
  type Statement,
  type SymbolicHeap,
} from '#logic';
import { originIn, type Section } from '../syntax/source-file.js';

export function placeQuery(query: AnyQuery, section: Section): AnyQuery {
  const placed = queryFrom(
    antecedentsOf(query).map((one) => ({ ...one, antecedent: placeHeap(one.antecedent, section) })),
    placeAlternatives(consequentsOf(query), section),
  );
  return movedFrom(query, placed);
}

export function placeProcedure(procedure: Procedure, section: Section): Procedure {
  const placeStatement = (one: Statement): Statement => {
    switch (one.kind) {
      case 'assert':
        return { ...one, formula: placeAlternatives(one.formula, section) };
      case 'if':
        return { ...one, whenTrue: one.whenTrue.map(placeStatement), whenFalse: one.whenFalse.map(placeStatement) };
      case 'while':
        return { ...one, invariant: placeAlternatives(one.invariant, section), body: one.body.map(placeStatement) };
      default:
        return one;
    }
  };
  return {
    ...procedure,
    requires: placeAlternatives(procedure.requires, section),
    ensures: placeAlternatives(procedure.ensures, section),
    body: procedure.body?.map(placeStatement),
    sites: procedure.sites.map((site) => place(site, section)),
  };
}

function placeAlternatives(alternatives: Alternatives, section: Section): Alternatives {
  return alternatives.map((one) => ({ ...one, consequent: placeHeap(one.consequent, section) }));
}

function placeHeap(heap: SymbolicHeap, section: Section): SymbolicHeap {
  return {
    ...place(heap, section),
    constraints: heap.constraints.map((conjunct) => place(conjunct, section)),
    atoms: heap.atoms.map((atom) => place(atom, section)),
  };
}

function place<Part extends { origin: Origin }>(part: Part, section: Section): Part {
  return { ...part, origin: originIn(section, part.origin) };
}
