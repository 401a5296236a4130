import { bitsOfVariables, calleesOf, type Alternatives, type Program } from './program.js';
import { queryKey } from './query-key.js';
import type { SymbolicHeap } from './query.js';
import { spellingKey, type Term } from './term.js';

/**
 * Equal for two programs only if a verdict of one serves the other: it has the main procedure, the contracts that this
 * calls, and the widths of the variables. A run also goes into the callees' bodies, which count `withBodies`. Origins do not count.
 */
export function programKey(program: Program, withBodies = false): string {
  const { main, procedures } = program;
  const own = procedures.get(main)!;
  const keys = withBodies ? [...procedures.keys()] : [main, ...calleesOf(own).filter((key) => key !== main)];
  const parts = keys.map((key) => {
    const { name, body, sites, end, variables, ...contract } = procedures.get(key)!;
    // A procedure's name is quoted only where it is called.
    const code = key === main || withBodies ? { body, end, variables, texts: sites.map(({ text }) => text) } : {};
    return { ...contract, ...code, ...(key !== main && { name, key }) };
  });
  return JSON.stringify([parts, [...bitsOfVariables(program)]], (field, value: unknown) => {
    if (field === 'origin') return undefined;
    if (typeof value === 'bigint') return `${value}`;
    if (typeof value !== 'object' || value === null) return value;
    if ('summands' in value) return spellingKey(value as Term);
    return ['requires', 'ensures', 'invariant', 'formula'].includes(field) ? keyOf(value as Alternatives) : value;
  });
}

function keyOf(consequents: Alternatives): string {
  const { origin } = consequents[0]!.consequent;
  const antecedent: SymbolicHeap = { existentials: [], constraints: [], atoms: [], spatial: true, origin };
  return queryKey({ kind: 'entail', antecedents: [{ variables: [], antecedent }], consequents });
}
