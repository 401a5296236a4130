// A shortcut: folds a chain of antecedent atoms into a list of the consequent, from left to right.
//
// Each stride takes either the atoms of one chunk, or a whole antecedent list whose chunks are also the consequent's. It leaves
// a small goal which says that it was right. Two runs of chunks that meet in the same state are one run, so the goals together
// imply the list. What no stride fits is left to the walk formula.

import {
  and,
  cellOffsets,
  constant,
  endOf,
  equal,
  evaluate,
  holds,
  instanceOf,
  isFalse,
  minus,
  or,
  plus,
  START,
  startOf,
  substitute,
  termKey,
  type Atom,
  type Constraint,
  type Instance,
  type List,
  type Term,
  type Values,
} from '#logic';
import { withState } from '../abstraction/states.js';
import { isChunk } from '../direct/chunk.js';
import { pureGoal, type Goal } from '../direct/goals.js';
import type { Facts } from './facts.js';
import { endsWithin, lastStateOf, partFacing, runsWithin, startingAt } from './inclusion.js';

/** The walk passes some atoms if the goals hold, and is then in this state. */
interface Stride {
  readonly atoms: number;
  readonly goals: readonly Goal[];
  readonly state: Term;
}

/** Goals that together imply that the chain, at these indices, entails the list, which has the chain's ends. */
export function foldChain(antecedent: readonly Atom[], indices: readonly number[], list: List, facts: Facts): Goal[] {
  const chain = indices.map((index) => antecedent[index]!);
  const instance = instanceOf(list);
  const boundaries = new Map(chain.map((atom, position) => [termKey(endOf(atom)), position + 1]));
  const overList = (atom: List, position: number, state: Term): Stride | undefined => {
    const rest = startingAt(list, atom.start, state);
    const after = instance.stateful ? lastStateOf(atom) : state;
    if (!after) return undefined;
    if (runsWithin(atom, rest, facts)) return { atoms: 1, goals: [], state: after };
    const part = partFacing(atom, rest);
    return part && { atoms: 1, goals: [{ kind: 'atom', left: [indices[position]!], atom: part }], state: after };
  };
  const overChunk = (position: number, state: Term): Stride | undefined => {
    const strides = endsOfChunk(instance, chain, position, boundaries, facts.model).flatMap(
      (next) => asOneChunk(instance, chain.slice(position, next), state, chain[next]) ?? [],
    );
    return (
      strides.find(({ goals }) => goals.every((goal) => goal.kind === 'pure' && holds(goal.constraint, facts.model))) ??
      strides[0]
    );
  };

  const goals: Goal[] = [];
  let state = instance.initial;
  for (let position = 0; position < chain.length;) {
    const atom = chain[position]!;
    const stride = atom.kind === 'list' ? overList(atom, position, state) : overChunk(position, state);
    if (!stride) {
      const rest = startingAt(list, startOf(atom), state);
      const cancels =
        atom.kind === 'list' &&
        position === chain.length - 1 &&
        runsWithin(atom, rest, facts) &&
        endsWithin(atom, rest);
      return cancels ? goals : [...goals, { kind: 'atom', left: indices.slice(position), atom: rest }];
    }
    goals.push(...stride.goals);
    position += stride.atoms;
    state = stride.state;
  }
  return [...goals, pureGoal(withState(instance.ending, state))];
}

/** The positions after the atoms that the size cell may span: evidently, or in the model at hand. */
function endsOfChunk(
  instance: Instance,
  chain: readonly Atom[],
  position: number,
  boundaries: ReadonlyMap<string, number>,
  model: Values,
): number[] {
  const cell = chain[position + instance.sizeCell];
  if (cell?.kind !== 'points-to') return [];
  const start = startOf(chain[position]!);
  const ends = instance.cases
    .filter(({ reading }) => reading.scale === 1n)
    .map(({ reading }) =>
      plus(
        start,
        substitute(reading.value, (name) => (name === START ? start : cell.value)),
      ),
    );
  const first = position + instance.header + instance.footer + 1;
  const found = new Set(ends.map((end) => boundaries.get(termKey(end)) ?? 0).filter((next) => next >= first));
  const places = new Set(ends.map((end) => evaluate(end, model)));
  for (let next = first; next <= chain.length && places.size > 0; next++) {
    const boundary = evaluate(endOf(chain[next - 1]!), model);
    if (places.has(boundary)) found.add(next);
    for (const place of places) if (place <= boundary) places.delete(place);
  }
  return [...found];
}

/** If points-to atoms give the header and footer, and these or the list that follows tell the next state. */
function asOneChunk(
  instance: Instance,
  atoms: readonly Atom[],
  state: Term,
  following: Atom | undefined,
): Stride | undefined {
  const cells = new Map<number, Term>();
  for (const offset of cellOffsets(instance)) {
    const atom = atoms.at(offset);
    if (atom?.kind !== 'points-to') return undefined;
    cells.set(offset, atom.value);
  }
  const start = startOf(atoms[0]!);
  const chunk = { start, size: minus(endOf(atoms.at(-1)!), start), cells };
  const options = instance.cases
    .map(({ from, to, literals }) => ({
      to,
      constraint: and([withState(instance.states[from]!.entry, state), isChunk(literals, chunk)]),
    }))
    .filter(({ constraint }) => !isFalse(constraint));
  const [only = 0n, ...others] = new Set(options.flatMap(({ to }) => instance.states[to]!.values));
  const after =
    others.length === 0 ? constant(only) : following?.kind === 'list' ? instanceOf(following).initial : undefined;
  if (!after) return undefined;
  const leadsThere = (to: number): Constraint => or(instance.states[to]!.values.map((value) => equal(after, value)));
  const goal = pureGoal(or(options.map(({ to, constraint }) => and([constraint, leadsThere(to)]))));
  return { atoms: atoms.length, goals: [goal], state: after };
}
