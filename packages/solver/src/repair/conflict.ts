// Why an antecedent has no model. Leaving out a constraint or an atom never loses a model, so halving finds a minimal
// conflict of k among n parts in about 2k log n questions (Junker's QuickXplain).

import type { Conflict, Part, Query, Satisfiability, Unknown } from '#logic';
import type { Questions } from './questions.js';

export async function findConflict(query: Query, questions: Questions): Promise<Conflict | Unknown> {
  const all = partsOf(query);
  const whole = await questions.ask(restrict(query, all));
  if (whole.verdict === 'unknown') return whole;
  if (whole.verdict !== 'unsat') return { verdict: 'unknown', cause: 'incomplete', reason: 'the formula has a model' };

  let minimal = true;
  /** A part is left out only on proof, so what remains is a conflict even where answers are unknown. */
  async function conflicts(parts: readonly Part[]): Promise<boolean> {
    const { verdict } = await questions.ask(restrict(query, parts));
    if (verdict === 'unknown') minimal = false;
    return verdict === 'unsat';
  }

  /** The suspects that are needed, given that `kept` conflicts with all of them and not by itself. */
  async function needed(kept: readonly Part[], suspects: readonly Part[]): Promise<readonly Part[]> {
    if (suspects.length <= 1) return suspects;
    const [lower, upper] = [suspects.slice(0, suspects.length >> 1), suspects.slice(suspects.length >> 1)];
    if (await conflicts([...kept, ...lower])) return needed(kept, lower);
    const ofUpper = await needed([...kept, ...lower], upper);
    if (await conflicts([...kept, ...ofUpper])) return ofUpper;
    return [...(await needed([...kept, ...ofUpper], lower)), ...ofUpper];
  }

  const parts = await needed([], all);
  return { parts, minimal };
}

function partsOf({ antecedent }: Query): Part[] {
  return [
    ...antecedent.constraints.map((_, index): Part => ({ side: 'antecedent', kind: 'constraint', index })),
    ...antecedent.atoms.map((_, index): Part => ({ side: 'antecedent', kind: 'atom', index })),
  ];
}

function restrict({ variables, antecedent }: Query, parts: readonly Part[]): Satisfiability {
  const chosen = <T>(kind: Part['kind'], items: readonly T[]): T[] =>
    parts.filter((part) => part.kind === kind).map(({ index }) => items[index]!);
  const constraints = chosen('constraint', antecedent.constraints);
  return {
    kind: 'sat',
    variables,
    antecedent: { ...antecedent, constraints, atoms: chosen('atom', antecedent.atoms) },
  };
}
