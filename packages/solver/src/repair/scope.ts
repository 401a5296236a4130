// A suggestion is written into the antecedent, so it may use only the names that the user can write there.

import {
  and,
  antecedentsOf,
  equationsOf,
  evaluate,
  impliedLiterals,
  readCell,
  solveEquations,
  substitute,
  type Antecedent,
  type AnyEntailment,
  type Entailment,
  type Model,
  type Substitution,
  type Term,
} from '#logic';
import { pointsToAt } from './owners.js';

/** Those that every alternative of the antecedent has. */
export function writableNames(query: AnyEntailment): Set<string> {
  const [first, ...others] = antecedentsOf(query).map(writableIn);
  return new Set([...first!].filter((name) => others.every((names) => names.has(name))));
}

/**
 * The variables, less those whose written name is ambiguous. An existential `x₂` beside a free `x` may have been
 * written `x` and renamed, and then a suggestion's `x` would mean the existential.
 */
function writableIn({ variables, antecedent }: Antecedent): Set<string> {
  const names = new Set(variables);
  const doubtful = antecedent.existentials.flatMap((name) => {
    const written = names.has(name) ? namesBeforeRenaming(name).filter((other) => names.has(other)) : [];
    return written.length > 0 ? [name, ...written] : [];
  });
  for (const name of doubtful) names.delete(name);
  return names;
}

/** Replaces other variables by writable ones, where an equation says how, or a cell does in this model. */
export function inWritableNames(query: Entailment, writable: ReadonlySet<string>, model: Model): Substitution {
  const equations = equationsOf(impliedLiterals(and(query.antecedent.constraints.map(({ constraint }) => constraint))));
  const terms = solveEquations(equations, (name) => (writable.has(name) ? undefined : 0));
  const known: Substitution = (name) => terms.get(name);
  const stack = new Map(model.stack);
  for (const witness of query.witnesses) {
    let value: Term | undefined;
    if (witness.kind === 'quotient') value = witness.divisor === 1n ? witness.value : undefined;
    else {
      const address = evaluate(witness.address, stack);
      value = pointsToAt(query, model, address)?.value;
      stack.set(witness.variable, readCell(model.heap, address) ?? 0n);
    }
    if (value) terms.set(witness.variable, substitute(value, known));
  }
  return known;
}

/** Renaming appends a count from 2 up, before any primes. */
function namesBeforeRenaming(name: string): string[] {
  const [, stem, digits = '', primes] = /^(.*?)([₀-₉]+)(['′]*)$/u.exec(name) ?? [];
  return [...digits]
    .map((_, kept) => ({ written: stem + digits.slice(0, kept) + primes, count: digits.slice(kept) }))
    .filter(({ count }) => count !== '₁' && !count.startsWith('₀'))
    .map(({ written }) => written);
}
