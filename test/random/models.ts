// Concrete stacks and heaps near a query's antecedent: the oracle's models, most of them with one thing changed.

import fc from 'fast-check';
import type { Model } from '#logic';
import { readQuery } from '../oracle/files.js';
import { asModel, modelsOf, type SpeltModel } from '../oracle/oracle.js';
import { weighted, type ValueOf } from './choices.js';
import type { RandomQuery } from './queries.js';

const corruption = fc.record({
  kind: weighted({ none: 8, value: 5, 'lost cell': 1, 'extra cell': 1, variable: 3 }),
  /** Choose the model, and what in it is changed. */
  model: fc.nat(9999),
  index: fc.nat(99),
  change: fc.constantFrom(1, -1, 2, -2),
});

type Corruption = ValueOf<typeof corruption>;

export function corruptions(count: number): fc.Arbitrary<Corruption[]> {
  return fc.array(corruption, { minLength: count, maxLength: count });
}

/** Up to some thousands of the antecedent's models. */
export function someModels(text: string, limit: number): SpeltModel[] {
  const { written, predicates } = readQuery(text);
  return modelsOf(written, predicates, { limit, budget: 10_000 });
}

/** One for each corruption, or none if the oracle finds no model. */
export function nearModels(random: RandomQuery, changes: readonly Corruption[]): Model[] {
  const models = someModels(random.boxed, random.limit);
  return models.length === 0 ? [] : changes.map((one) => asModel(corrupt(models[one.model % models.length], one)));
}

function corrupt(model: SpeltModel, { kind, index, change }: Corruption): SpeltModel {
  const [stack, cells] = [new Map(model.stack), new Map(model.cells)];
  const address = [...cells.keys()][index % cells.size] ?? 0;
  const name = [...stack.keys()][index % stack.size];
  if (kind === 'value') cells.set(address, Math.abs((cells.get(address) ?? 0) + change));
  if (kind === 'lost cell') cells.delete(address);
  if (kind === 'extra cell') cells.set(Math.max(-1, ...cells.keys()) + 1, 0);
  if (kind === 'variable' && name) stack.set(name, Math.abs(stack.get(name)! + change));
  return { stack, cells };
}
