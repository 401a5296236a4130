// A failed obligation of a procedure as an entailment, which has preorders and can be written down like any other.

import { conjunctsOf, substituteConstraint } from '../constraint.js';
import type { Origin } from '../declaration.js';
import { mainOf, statementAt, type Alternatives, type Program } from '../program.js';
import { queryFrom, substituteAtom, type AnyEntailment, type Atom, type Consequent } from '../query.js';
import { plus, variable, type Term } from '../term.js';
import type { Failure } from '../verification.js';
import { nameSupply } from './expand.js';
import { determineExistentials } from './witnesses.js';

/** The antecedent's parts have the origin of the failing statement. Those of a formula keep their own, and their indices. */
export function obligationOf(program: Program, failure: Failure): AnyEntailment {
  const { known, claim, breakdown, site } = failure;
  const { origin } = mainOf(program).sites[site]!;
  const variables = [...known.variables, ...known.existentials];
  const antecedent = {
    existentials: [],
    constraints: known.constraints.map((constraint) => ({ constraint, origin })),
    atoms: known.atoms.map((atom) => ({ ...atom, origin })),
    spatial: true,
    origin,
  };
  const callee = breakdown.obligation === 'requires' ? program.procedures.get(breakdown.callee)! : undefined;
  const passed = new Map(callee?.parameters.map((name, index) => [name, failure.arguments![index]!]));
  const isWhole =
    breakdown.obligation === 'ensures' || (breakdown.obligation === 'invariant' && breakdown.when === 'after a round');
  const consequents = (clauseOf(program, failure) ?? [claimed(claim!, origin)]).map(({ consequent }): Consequent => {
    const freshName = nameSupply(variables);
    const renamed = new Map(
      [...(callee?.ghosts ?? []), ...consequent.existentials].map((name) => [name, freshName(name)]),
    );
    const substitution = (name: string): Term | undefined =>
      renamed.has(name) ? variable(renamed.get(name)!) : passed.get(name);
    const instance = {
      ...consequent,
      existentials: [...renamed.values()],
      constraints: consequent.constraints.map((one) => ({
        ...one,
        constraint: substituteConstraint(one.constraint, substitution),
      })),
      atoms: consequent.atoms.map((atom) => substituteAtom(atom, substitution)),
      ...(!isWhole && consequent.spatial && { hasRest: true }),
    };
    return {
      consequent: instance,
      witnesses: determineExistentials({ ...instance, existentials: instance.existentials.map((name) => ({ name })) }),
    };
  });
  return queryFrom([{ variables, antecedent }], consequents) as AnyEntailment;
}

/** The formula that failed, as it is written, unless the obligation has none. */
export function clauseOf(
  { main, procedures }: Program,
  { site, breakdown }: Pick<Failure, 'site' | 'breakdown'>,
): Alternatives | undefined {
  const procedure = procedures.get(main)!;
  if (breakdown.obligation === 'ensures') return procedure.ensures;
  if (breakdown.obligation === 'requires') return procedures.get(breakdown.callee)!.requires;
  const statement = statementAt(procedure, site);
  if (statement?.kind === 'assert') return statement.formula;
  return statement?.kind === 'while' && breakdown.obligation === 'invariant' ? statement.invariant : undefined;
}

function claimed(claim: NonNullable<Failure['claim']>, origin: Origin): Pick<Consequent, 'consequent'> {
  const atoms: Atom[] =
    'cell' in claim ? [{ kind: 'block', start: claim.cell, end: plus(claim.cell, 1n), origin }] : [];
  const constraints =
    'cell' in claim ? [] : conjunctsOf(claim.constraint).map((constraint) => ({ constraint, origin }));
  return { consequent: { existentials: [], constraints, atoms, spatial: 'cell' in claim, origin } };
}
