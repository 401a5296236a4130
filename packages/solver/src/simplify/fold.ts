// Walks a consequent list along a chain of antecedent atoms, as far as each step is evident.

import {
  cellOffsets,
  cellVariable,
  endOf,
  evaluate,
  instanceOf,
  literalKey,
  minus,
  or,
  plus,
  readSizeAlike,
  sameTerm,
  SIZE,
  START,
  startOf,
  substitute,
  termKey,
  termVariables,
  toConstraint,
  natural,
  type Atom,
  type Bound,
  type Cube,
  type Instance,
  type List,
  type Literal,
  type Term,
} from '#logic';
import { isChunk } from '../direct/chunk.js';
import type { Goal } from '../direct/goals.js';
import type { Facts } from './facts.js';

/** Goals that together imply that the chain, at these indices, entails the list, which has the chain's ends. */
export function foldChain(antecedent: readonly Atom[], indices: readonly number[], list: List, facts: Facts): Goal[] {
  const chain = indices.map((index) => antecedent[index]!);
  const instance = instanceOf(list);
  if (chain.length === 1 && isSameList(chain[0]!, list)) return [];
  if (instance.stateful) return [{ kind: 'atom', left: indices, atom: list }];

  const goals: Goal[] = [{ kind: 'pure', constraint: instance.ending }];
  const boundaries = new Map(chain.map((atom, position) => [termKey(endOf(atom)), position + 1]));
  for (let position = 0; position < chain.length;) {
    const atom = chain[position]!;
    if (atom.kind === 'list' && readSizeAlike(atom.layout, list.layout)) {
      if (!includes(instance, instanceOf(atom), facts)) {
        goals.push({ kind: 'atom', left: [indices[position]!], atom: { ...list, start: atom.start, end: atom.end } });
      }
      position++;
      continue;
    }
    const next = endOfChunk(instance, chain, position, boundaries, facts);
    const goal = next === undefined ? undefined : chunkGoal(instance, chain.slice(position, next));
    if (next === undefined || !goal)
      return [...goals, { kind: 'atom', left: indices.slice(position), atom: { ...list, start: startOf(atom) } }];
    goals.push(goal);
    position = next;
  }
  return goals;
}

function isSameList(atom: Atom, list: List): boolean {
  const same = (one: Bound, other: Bound): boolean =>
    one === 'inf' || other === 'inf' ? one === other : sameTerm(one, other);
  return (
    atom.kind === 'list' &&
    atom.layout.key === list.layout.key &&
    atom.arguments.every((value, index) => same(value, list.arguments[index]!))
  );
}

/** The position after the atoms that the size cell spans: evidently, or else in the model at hand. */
function endOfChunk(
  instance: Instance,
  chain: readonly Atom[],
  position: number,
  boundaries: ReadonlyMap<string, number>,
  facts: Facts,
): number | undefined {
  const cell = chain[position + instance.sizeCell];
  if (cell?.kind !== 'points-to') return undefined;
  const start = startOf(chain[position]!);
  const ends = instance.cases
    .filter(({ reading }) => reading.scale === 1n)
    .map(({ reading }) =>
      plus(
        start,
        substitute(reading.value, (name) => (name === START ? start : cell.value)),
      ),
    );
  const evident = ends
    .map((end) => boundaries.get(termKey(end)) ?? 0)
    .find((next) => next > position + instance.header + instance.footer);
  if (evident !== undefined) return evident;
  const places = ends.map((end) => evaluate(end, facts.model));
  for (let next = position + instance.header + instance.footer + 1; next <= chain.length; next++) {
    const boundary = evaluate(endOf(chain[next - 1]!), facts.model);
    if (places.includes(boundary)) return next;
    if (places.every((place) => place < boundary)) break;
  }
  return undefined;
}

/** That the atoms are one chunk, if points-to atoms give its header and footer. */
function chunkGoal(instance: Instance, atoms: readonly Atom[]): Goal | undefined {
  const cells = new Map<number, Term>();
  for (const offset of cellOffsets(instance)) {
    const atom = atoms.at(offset);
    if (atom?.kind !== 'points-to') return undefined;
    cells.set(offset, atom.value);
  }
  const start = startOf(atoms[0]!);
  const chunk = { start, size: minus(endOf(atoms.at(-1)!), start), cells };
  return { kind: 'pure', constraint: or(instance.cases.map((kind) => isChunk(kind.literals, chunk))) };
}

/** Whether each case of the narrow list evidently is one of the wide list. */
function includes(wide: Instance, narrow: Instance, facts: Facts): boolean {
  const chunkVariables = new Set([START, SIZE, ...[...cellOffsets(wide), ...cellOffsets(narrow)].map(cellVariable)]);
  const isNatural = (term: Term): boolean =>
    ![...termVariables(term)].some((name) => chunkVariables.has(name)) && facts.imply(toConstraint(natural(term)));
  const follows = (wanted: Literal, given: Cube): boolean =>
    given.some((known) =>
      wanted.kind === 'natural'
        ? known.kind !== 'multiple' && isNatural(minus(wanted.term, known.term))
        : literalKey(wanted) === literalKey(known),
    );
  return narrow.cases.every(({ literals }) =>
    wide.cases.some((kind) => kind.literals.every((wanted) => follows(wanted, literals))),
  );
}
