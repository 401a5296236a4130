import type { Predicate } from '../generated/ast.js';

export interface Signature {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly bounds: readonly string[];
}

export const BLOCK: Signature = { name: 'blk', parameters: ['x', 'y'], bounds: [] };

export function signatureOf({ binder, parameters, bounds }: Predicate): Signature {
  return { name: binder.name, parameters: parameters.map(({ name }) => name), bounds: bounds.map(({ name }) => name) };
}

export function printSignature({ name, parameters, bounds }: Signature): string {
  return `${name}(${parameters.join(', ')}${bounds.length > 0 ? `; ${bounds.join(', ')}` : ''})`;
}
