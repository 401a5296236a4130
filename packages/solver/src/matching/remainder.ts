// Says what pieces of a heap are, as a formula in the user's own predicates and names.

import {
  and,
  atMost,
  conjunctsOf,
  constraintVariables,
  equationsOf,
  foldConstants,
  isLinear,
  isMadeUp,
  isOrdered,
  literalsOf,
  minus,
  nameSupply,
  parameterIndex,
  plus,
  solveEquations,
  spanOf,
  STATE,
  substitute,
  substituteAtom,
  substituteConstraint,
  System,
  termsOfAtom,
  termVariables,
  TRUE,
  unlessTooHard,
  variable,
  withoutImplied,
  type Atom,
  type Constraint,
  type Origin,
  type Remainder,
  type Substitution,
  type Term,
} from '#logic';
import { hintOf, serialOf } from '../basics/fresh.js';
import type { Heap } from '../heaps/heap.js';
import { argumentsAt, cursorAt, handedIn, handedParameters, saidOf, type Piece, type Segment } from '../heaps/piece.js';
import { keepsFloors, loosened } from './floors.js';
import { canShift, chunkParameters } from './inclusion.js';

export interface Wording {
  /** The variables that mean the same outside the formula. All others become its existentials. */
  readonly free: ReadonlySet<string>;
  /** Constraints that these imply are left out. */
  readonly given: readonly Constraint[];
  readonly origin: Origin;
}

/** The formula holds of the pieces in every model of the heap. The `terms` come back in its variables. */
export function describePieces(
  heap: Heap,
  pieces: readonly Piece[],
  wording: Wording,
  terms: readonly Term[] = [],
): Remainder & { terms: Term[] } {
  const { free, origin } = wording;
  const equations = heap.stated.flatMap((one) =>
    one.kind === 'compare' && one.relation === '==' ? literalsOf(one) : [],
  );
  // Linear equations come first, so that a value with a mask keeps the name that it was given. Of two variables of ours,
  // the older stays, as its name is the likelier to be the user's.
  const zeros = equationsOf(equations);
  const solutions = solveEquations([...zeros.filter(isLinear), ...zeros.filter((term) => !isLinear(term))], (name) =>
    free.has(name) ? undefined : -serialOf(name),
  );
  const solved: Substitution = (name) => solutions.get(name);
  const atoms = pieces.map((piece) => substituteAtom(atomOf(piece, heap, origin), solved));
  const names = new Set<string>();
  for (const term of [...atoms.flatMap(termsOfAtom), ...terms.map((one) => substitute(one, solved))])
    termVariables(term, names);

  const evident = [...free, ...names].map((name) => atMost(0, variable(name)));
  const granted = System.of([...wording.given, ...evident, ...atoms.map((atom) => isOrdered(spanOf(atom)))]);
  let known = granted;
  const constraints = heap.stated
    .flatMap((constraint) => conjunctsOf(foldConstants(substituteConstraint(constraint, solved))))
    .filter((constraint) => {
      const isVisible = [...constraintVariables(constraint)].every((name) => free.has(name) || names.has(name));
      if (!isVisible || unlessTooHard(() => known.implies(constraint))) return false;
      known = known.with([constraint]);
      return true;
    });

  // An existential is a natural number, so one that may be negative is written as the difference of two.
  const freshName = nameSupply(free);
  const existentials: string[] = [];
  const named = (hint: string): Term => variable(existentials[existentials.push(freshName(hint)) - 1]!);
  const renamed = new Map(
    [...names]
      .filter((name) => !free.has(name))
      .map((name) => {
        const hint = isMadeUp(name) ? (hintOf(name)?.replace(/[₀-₉]+$/, '') ?? 'n') : name;
        return [
          name,
          heap.knowledge.implies(atMost(0, variable(name))) ? named(hint) : minus(named(hint), named(hint)),
        ];
      }),
  );
  const rename: Substitution = (name) => renamed.get(name);
  return {
    existentials,
    constraints: withoutImplied(constraints, granted).map((constraint) => substituteConstraint(constraint, rename)),
    atoms: atoms.map((atom) => substituteAtom(atom, rename)),
    terms: terms.map((term) => substitute(substitute(term, solved), rename)),
  };
}

function atomOf(piece: Piece, heap: Heap, origin: Origin): Atom {
  if (piece.kind === 'cell') return { kind: 'points-to', address: piece.address, value: piece.value, origin };
  const list = piece.kind === 'segment' ? listOf(piece, heap) : undefined;
  const isSpan = piece.mayBeEmpty && !heap.knowledge.implies(isOrdered({ ...piece, mayBeEmpty: false }));
  return list ?? { kind: 'block', start: piece.start, end: piece.end, ...(isSpan && { span: 'span' }), origin };
}

/** The list with arguments that make its empty rule true at the segment's end, if there are evidently any. */
function listOf(segment: Segment, { knowledge }: Heap): Atom | undefined {
  const [{ list, before, after }] = segment.tracks;
  const { layout } = loosened(list);
  const values = argumentsAt(list, list.arguments, segment.start, before).map((value, index) =>
    layout.parameters[index]!.role === 'end' ? cursorAt(list, list.arguments, segment.end) : value,
  );
  // The arguments that only the empty rule reads can be chosen, and so can the start of a total that chunks only add to.
  const names = [STATE, ...layout.numbers.map((number) => number.before)];
  const isChoice = (index: number | undefined): boolean =>
    index !== undefined && layout.parameters[index]!.role === 'fixed' && !chunkParameters(list).includes(index);
  const equations = conjunctsOf(layout.ending).flatMap((one) =>
    one.kind === 'compare' && one.relation === '==' ? literalsOf(one) : [],
  );
  const choices = solveEquations(equationsOf(equations), (name) =>
    isChoice(parameterIndex(name)) ? 0 : canShift(layout, names.indexOf(name)) ? 1 : undefined,
  );
  const last = [...after];
  for (const [name, choice] of choices) {
    const value = substitute(
      choice,
      (other) => after[names.indexOf(other)] ?? (list.arguments[parameterIndex(other) ?? -1] as Term | undefined),
    );
    const index = names.indexOf(name);
    if (index < 0) values[parameterIndex(name)!] = value;
    else
      [values[handedParameters(layout)[index]!], last[index]] = [
        plus(before[index]!, minus(value, after[index]!)),
        value,
      ];
  }
  const atom = { ...list, start: segment.start, end: segment.end, arguments: values };
  const ending = saidOf(layout.ending, { list: atom, before: last, after: last }, segment);
  const isShifted = last.some((value, index) => value !== after[index]);
  const floors = isShifted ? keepsFloors(list, handedIn(layout, values), last) : TRUE;
  return knowledge.implies(and([ending, floors])) ? atom : undefined;
}
