import { ownerOf, type Entailment, type Model, type PointsTo } from '#logic';

export function pointsToAt({ antecedent }: Entailment, model: Model, address: bigint): PointsTo | undefined {
  const owner = ownerOf(antecedent.atoms, model, address);
  return owner?.kind === 'points-to' ? owner : undefined;
}
