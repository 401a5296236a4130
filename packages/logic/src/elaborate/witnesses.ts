// Finds how equations and cells determine the existentials of a consequent. Those that they do not are free.

import { and, constraintVariables } from '../constraint.js';
import type { Conjunct, WrittenAtom } from '../declaration.js';
import { absolute, gcd } from '../integers.js';
import { impliedLiterals, type Cube } from '../linear/cube.js';
import { insideDivision, solveEquations } from '../linear/equations.js';
import { intervalsOf, type Interval } from '../linear/interval.js';
import { reduce, substituteLiteral, zero } from '../literal.js';
import type { Atom, Part, Witness } from '../query.js';
import {
  coefficientOf,
  minus,
  plus,
  remainder,
  substitute,
  termVariables,
  times,
  variable,
  without,
  ZERO,
  type Term,
} from '../term.js';

/** `term == 0` holds wherever the consequent does. */
interface Equation {
  readonly term: Term;
  readonly by: Part;
}

interface Solution {
  readonly variable: string;
  readonly value: Term;
  readonly divisor: bigint;
}

interface Formula {
  readonly existentials: readonly { readonly name: string }[];
  readonly constraints: readonly Conjunct[];
  readonly atoms: readonly (WrittenAtom | Atom)[];
}

export function determineExistentials({ existentials, constraints, atoms }: Formula): Witness[] {
  if (existentials.length === 0) return [];
  const unknown = new Set(existentials.map(({ name }) => name));
  const isOpen = (term: Term): boolean => [...termVariables(term)].some((name) => unknown.has(name));
  const literals = impliedLiterals(and(constraints.map(({ constraint }) => constraint))).filter(({ term }) =>
    isOpen(term),
  );

  const constraintAbout = constraintFinder(constraints, unknown);
  const reads = new Map<string, Witness & { kind: 'read' }>();
  let pending: (Equation & { address?: Term })[] = literals
    .filter(({ kind }) => kind === 'zero')
    .map(({ term }) => ({
      term,
      by: { side: 'consequent', kind: 'constraint', index: constraintAbout(term) },
    }));
  atoms.forEach((atom, index) => {
    if (atom.kind !== 'points-to') return;
    const [name, by] = [`$read${index}`, { side: 'consequent', kind: 'atom', index } as const];
    reads.set(name, { kind: 'read', variable: name, address: atom.address, by });
    pending.push({ term: minus(atom.value, variable(name)), by, address: atom.address });
  });

  const witnesses: Witness[] = [];
  const accept = (solution: Solution | undefined, by: Part): boolean => {
    if (!solution) return false;
    for (const name of termVariables(solution.value)) {
      const read = reads.get(name);
      if (read && reads.delete(name)) witnesses.push(read);
    }
    witnesses.push({ kind: 'quotient', ...solution, by });
    return unknown.delete(solution.variable);
  };
  const isUsable = ({ address }: { address?: Term }): boolean => !address || !isOpen(address);
  while (unknown.size > 0) {
    pending = pending.filter(({ term }) => isOpen(term));
    const before = unknown.size;
    for (const equation of pending) if (isUsable(equation)) accept(solveAlone(equation.term, unknown), equation.by);
    if (unknown.size < before) continue;
    const joint = solveJointly(pending.filter(isUsable), literals, unknown);
    if (!joint) break;
    accept(joint.solution, joint.by);
  }
  return witnesses;
}

/** For an equation with one unknown. */
function solveAlone(term: Term, unknown: ReadonlySet<string>): Solution | undefined {
  const [name, ...others] = unknownsOf(term, unknown);
  if (name === undefined || others.length > 0 || insideDivision(term, name)) return undefined;
  const coefficient = coefficientOf(term, name);
  return {
    variable: name,
    value: times(coefficient > 0n ? -1n : 1n, without(term, name)),
    divisor: absolute(coefficient),
  };
}

/** Combines equations until one has a single unknown, or has a flag in its low bits. */
function solveJointly(
  equations: readonly Equation[],
  literals: Cube,
  unknown: ReadonlySet<string>,
): { solution: Solution; by: Part } | undefined {
  const intervals = intervalsOf(literals) ?? new Map<string, Interval>();
  const rank = (name: string): number | undefined =>
    unknown.has(name) ? Number(intervals.get(name)?.high !== undefined) : undefined;
  for (const equation of equations) {
    const others = equations.filter((other) => other !== equation).map(({ term }) => term);
    for (const solutions of [new Map<string, Term>(), solveEquations(others, rank)]) {
      const solved = (name: string): Term | undefined => solutions.get(name);
      const combined = reduce(zero(substitute(equation.term, solved)));
      if (typeof combined === 'boolean') continue;
      const congruences = literals.map((literal) => substituteLiteral(literal, solved));
      const solution =
        solveAlone(combined.term, unknown) ?? solveForFlag(combined.term, congruences, intervals, unknown);
      if (solution) return { solution, by: equation.by };
    }
  }
  return undefined;
}

/** In `size + flag == cell`, the flag is the cell's remainder if the size is aligned and the flag below the alignment. */
function solveForFlag(
  term: Term,
  literals: Cube,
  intervals: ReadonlyMap<string, Interval>,
  unknown: ReadonlySet<string>,
): Solution | undefined {
  const names = unknownsOf(term, unknown);
  if (names.some((name) => insideDivision(term, name))) return undefined;
  for (const flag of names) {
    let known = without(term, flag);
    let modulus = 0n;
    for (const other of names.filter((name) => name !== flag)) {
      const { residue, alignment } = residueOf(other, literals, unknown);
      const coefficient = coefficientOf(term, other);
      known = plus(without(known, other), times(coefficient, residue));
      modulus = gcd(modulus, coefficient * alignment);
    }
    const coefficient = coefficientOf(term, flag);
    const high = intervals.get(flag)?.high;
    if (high === undefined || modulus === 0n || absolute(coefficient) * high >= modulus) continue;
    return {
      variable: flag,
      value: remainder(times(coefficient > 0n ? -1n : 1n, known), modulus),
      divisor: absolute(coefficient),
    };
  }
  return undefined;
}

/** The variable is `residue`, a known term, plus a multiple of `alignment`. */
function residueOf(name: string, literals: Cube, unknown: ReadonlySet<string>): { residue: Term; alignment: bigint } {
  let best = { residue: ZERO, alignment: 1n };
  for (const literal of literals) {
    if (literal.kind !== 'multiple' || literal.modulus <= best.alignment) continue;
    const solution = solveAlone(literal.term, unknown);
    if (solution?.variable === name && solution.divisor === 1n)
      best = { residue: solution.value, alignment: literal.modulus };
  }
  return best;
}

function unknownsOf(term: Term, unknown: ReadonlySet<string>): string[] {
  return [...termVariables(term)].filter((name) => unknown.has(name));
}

/** Gives the index of the first constraint that mentions an equation's existential along with its other variables. */
function constraintFinder(constraints: readonly Conjunct[], existentials: ReadonlySet<string>): (term: Term) => number {
  const users = new Map([...existentials].map((name) => [name, [] as { index: number; names: Set<string> }[]]));
  constraints.forEach(({ constraint }, index) => {
    const names = constraintVariables(constraint);
    for (const name of names) users.get(name)?.push({ index, names });
  });
  return (term) => {
    const wanted = [...termVariables(term)];
    return (
      users.get(unknownsOf(term, existentials)[0]!)!.find(({ names }) => wanted.every((name) => names.has(name)))
        ?.index ?? 0
    );
  };
}
