import { endOf, evaluate, startOf, type Atom, type Entailment, type Model, type PointsTo } from '#logic';

/** The atom that owns an address in the model. */
export function ownerOf(atoms: readonly Atom[], { stack }: Model, address: bigint): Atom | undefined {
  return atoms.find((atom) => evaluate(startOf(atom), stack) <= address && address < evaluate(endOf(atom), stack));
}

export function pointsToAt({ antecedent }: Entailment, model: Model, address: bigint): PointsTo | undefined {
  const owner = ownerOf(antecedent.atoms, model, address);
  return owner?.kind === 'points-to' ? owner : undefined;
}
