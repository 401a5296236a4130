// Puts a list's kinds of chunk together: which number is its state, how sizes are read, and the cases that result.

import type { Origin } from '../declaration.js';
import { minimum } from '../integers.js';
import {
  NEXT_STATE,
  STATE,
  type Change,
  type ChunkCase,
  type Chunks,
  type HandedNumber,
  type Layout,
} from '../layout.js';
import { LIMITS } from '../limits.js';
import { substituteCube, tidy, tooManyCases } from '../linear/cube.js';
import { natural } from '../literal.js';
import { firstAccepted, Rejection } from '../rejection.js';
import { minus, variable } from '../term.js';
import { buildAutomaton, handsOnTooMany, unboundedState } from './automaton.js';
import { casesOf } from './cases.js';
import type { Kind } from './chunks.js';
import { roleOf, splitByChange, type Handed } from './numbers.js';
import { readByOneCell, readByOwnCells } from './size-cell.js';

export interface Assembly extends Omit<Chunks, 'ending'>, Pick<Layout, 'leastState'> {
  /** The parameter that is the automaton's state, if there is one. */
  readonly state: Handed | undefined;
}

/** For messages: the first recursive call, and the parameters' names. */
export interface Naming {
  readonly call: Origin;
  readonly nameOf: (parameter: number) => string;
}

/** How often the least state is lowered to one that a chunk hands on. */
const MOST_LOWERINGS = 2;

/** A number with few values is best taken as the state, so each is tried as that before none is. */
export function assemble(kinds: readonly Kind[], handed: readonly Handed[], naming: Naming): Assembly {
  const attempts = [...handed, undefined].flatMap((state) => {
    const numbers = handed.filter((other) => other !== state);
    const renamed = state ? withState(kinds, state) : kinds;
    const build = (given: readonly Kind[], read: Read): Assembly => assembleWith(given, state, numbers, read, naming);
    return [readByOneCell, readByOwnCells].flatMap((read) => [
      () => build(renamed, read),
      ...(state ? [() => assembleAbove(renamed, (given) => build(given, read), naming.call)] : []),
    ]);
  });
  return firstAccepted(attempts);
}

type Read = typeof readByOneCell;

function withState(kinds: readonly Kind[], { before, after }: Handed): Kind[] {
  const names = new Map([
    [before, variable(STATE)],
    [after, variable(NEXT_STATE)],
  ]);
  return kinds.map((kind) => ({ ...kind, cube: substituteCube(kind.cube, (name) => names.get(name))! }));
}

function assembleWith(
  kinds: readonly Kind[],
  state: Handed | undefined,
  handed: readonly Handed[],
  read: Read,
  naming: Naming,
): Assembly {
  // The automaton would find this out too, but only after all the work below.
  if (state && kinds.some(handsOnTooMany)) throw unboundedState(naming.call);
  let changing = kinds.map((kind) => ({ ...kind, changes: [] as Change[] }));
  for (const number of handed) {
    changing = changing.flatMap((kind) => {
      const parts = splitByChange(kind.cube, number);
      if (!parts) throw badChange(naming.nameOf(number.parameter), naming.call);
      return parts.map(({ cube, change }) => ({ ...kind, cube, changes: [...kind.changes, change] }));
    });
  }
  const numbers = handed.map((number, index): HandedNumber => {
    const sets = changing.filter(({ changes }) => changes[index] === 'set').map(({ cube }) => cube);
    return { ...number, role: roleOf(number, sets) };
  });
  const { states, transitions } = buildAutomaton(read(changing), state !== undefined, naming.call);
  const cases = transitions.flatMap(({ cube, geometry, ...transition }): ChunkCase[] => {
    const offsets = [...geometry.cells.keys()].sort((a, b) => Number(a < 0) - Number(b < 0) || a - b);
    return casesOf(cube, offsets, numbers).map((found) => ({ ...found, ...transition, offsets }));
  });
  if (cases.length > LIMITS.cases) throw tooManyCases();

  const offsets = kinds.flatMap(({ geometry }) => [...geometry.cells.keys()]);
  const [header, footer] = [Math.max(-1, ...offsets) + 1, -Math.min(0, ...offsets) || 0];
  const isSimple =
    read === readByOneCell &&
    numbers.length === 0 &&
    header + footer <= LIMITS.chunkCells &&
    cases.every(({ place, least }) => place.length === 0 && least > header + footer);
  return { header, footer, sizeCell: cases[0]?.reading.offset ?? 0, cases, states, numbers, isSimple, state };
}

/**
 * A rule such as `s <= 1 : x |-> 4 * size + s` allows endlessly many negative states, which no automaton holds. But if no
 * chunk hands on a state below some number, a list that starts at or above it never meets those.
 */
function assembleAbove(kinds: readonly Kind[], build: (kinds: readonly Kind[]) => Assembly, call: Origin): Assembly {
  let leastState = 0n;
  for (let lowerings = 0; lowerings <= MOST_LOWERINGS; lowerings++) {
    const isHighEnough = natural(minus(variable(STATE), leastState));
    const assembly = build(
      kinds.flatMap((kind) => {
        const cube = tidy([...kind.cube, isHighEnough]);
        return cube ? [{ ...kind, cube }] : [];
      }),
    );
    const lowest = assembly.states.flatMap(({ values }) => values).reduce(minimum, leastState);
    if (lowest === leastState) return { ...assembly, leastState };
    leastState = lowest;
  }
  throw unboundedState(call);
}

function badChange(name: string, call: Origin): Rejection {
  const message = `This call works \`${name}\` out from its old value in a way that has no summary. A chunk may pass a number on, replace it, or add a constant or a multiple of its size to it, but not a field. If \`${name}\` is meant as a state, which ranges over at most ${LIMITS.states} constants, bound it, as in \`0 <= ${name} <= 1\`.`;
  return new Rejection('list-state', message, call);
}
