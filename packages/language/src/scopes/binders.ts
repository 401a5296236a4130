// What each place in the grammar declares. The type checker asks for an entry for each.

import type { Binder } from '../generated/ast.js';

/** A `ghost` is a name after `forall`. */
export type Role =
  | 'variable'
  | 'constant'
  | 'function'
  | 'predicate'
  | 'procedure'
  | 'query'
  | 'parameter'
  | 'bound'
  | 'existential'
  | 'ghost'
  | 'local'
  | 'result';

/**
 * Where a name can be used: in the whole `file`; in the `node` that declares it; in the `rest` of the node around that
 * one, as a statement declares for those after it in its block; or `nowhere`.
 */
export type Reach = 'file' | 'node' | 'rest' | 'nowhere';

export const BINDERS: Readonly<
  Record<BinderPlace | 'Procedure.ensures', { readonly role: Role; readonly reach: Reach }>
> = {
  'Variables.binders': { role: 'variable', reach: 'file' },
  'Constant.binder': { role: 'constant', reach: 'file' },
  'Fun.binder': { role: 'function', reach: 'file' },
  'Fun.parameters': { role: 'parameter', reach: 'node' },
  'Predicate.binder': { role: 'predicate', reach: 'file' },
  'Predicate.parameters': { role: 'parameter', reach: 'node' },
  'Predicate.bounds': { role: 'bound', reach: 'node' },
  'Query.binder': { role: 'query', reach: 'nowhere' },
  'Procedure.binder': { role: 'procedure', reach: 'file' },
  'Procedure.parameters': { role: 'parameter', reach: 'node' },
  'Procedure.ghosts': { role: 'ghost', reach: 'node' },
  // The keyword declares `result`, for its own clause.
  'Procedure.ensures': { role: 'result', reach: 'node' },
  'Let.binder': { role: 'local', reach: 'rest' },
  'Formula.existentials': { role: 'existential', reach: 'node' },
};

/** A type of node, and a property of it that holds binders. */
export type BinderPlace<Node = Binder['$container']> = Node extends { $type: infer Type extends string }
  ? {
      [Key in keyof Node & string]: NonNullable<Node[Key]> extends Binder | Binder[] ? `${Type}.${Key}` : never;
    }[keyof Node & string]
  : never;
