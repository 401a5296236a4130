import type { Binder, Fun, Predicate, Procedure } from '../generated/ast.js';

export interface Signature {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly bounds: readonly string[];
}

export const BLOCK: Signature = { name: 'blk', parameters: ['x', 'y'], bounds: [] };

/** Of the predicate, function or procedure that the binder names. */
export function signatureOf({ name, $container }: Binder): Signature {
  const node = $container as Predicate | Fun | Procedure;
  const names = (binders: readonly Binder[]): string[] => binders.map((binder) => binder.name);
  return { name, parameters: names(node.parameters), bounds: node.$type === 'Predicate' ? names(node.bounds) : [] };
}

export function printSignature({ name, parameters, bounds }: Signature): string {
  return `${name}(${parameters.join(', ')}${bounds.length > 0 ? `; ${bounds.join(', ')}` : ''})`;
}
