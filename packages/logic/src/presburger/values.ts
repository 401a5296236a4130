import { not } from '../constraint.js';
import { equal } from '../formulas.js';
import { evaluate, type Term } from '../term.js';
import type { System } from './system.js';

/** Each value that the term has in some solution, with the system in which it has that value. They may never end. */
export function* valuesOf(term: Term, system: System): Generator<{ value: bigint; system: System }, void> {
  const fixed = system.fixedValue(term);
  for (let rest = system, solution = rest.solution(); solution; solution = rest.solution()) {
    if (fixed !== undefined) return yield { value: fixed, system };
    const value = evaluate(term, solution);
    yield { value, system: system.with([equal(term, value)]) };
    rest = rest.with([not(equal(term, value))]);
  }
}

/** All the values that the term has in some solution, if there are at most `most`. */
export function fewValuesOf(term: Term, system: System, most: number): bigint[] | undefined {
  const values: bigint[] = [];
  for (const { value } of valuesOf(term, system)) if (values.push(value) > most) return undefined;
  return values;
}

/** The system split by the values of the terms. A term that may have more than `most` values does not split it. */
export function splitByValues(terms: readonly Term[], system: System, most: number): System[] {
  let systems = [system];
  for (const term of terms) {
    systems = systems.flatMap((whole) => {
      const parts: System[] = [];
      for (const part of valuesOf(term, whole)) if (parts.push(part.system) > most) return [whole];
      return parts;
    });
  }
  return systems;
}
