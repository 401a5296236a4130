// Says whether a formula is true of a heap, where the stack gives every variable, and if not then where it breaks.

import { holds } from '../constraint.js';
import type { Bound } from '../declaration.js';
import type { Fault } from '../fault.js';
import { ascending, minimum } from '../integers.js';
import { endOfRun, readCell, type Addresses, type Heap, type Model } from '../model.js';
import { Effort } from '../presburger/effort.js';
import { System } from '../presburger/system.js';
import { endOf, mayBeEmpty, startOf, type Atom, type List, type SymbolicHeap } from '../query.js';
import { constant, evaluate } from '../term.js';
import { Walk } from './walk.js';

/** A list's rules fit neither the chunk at `address` nor, there, its end. `calls` are the arguments that it may have. */
export interface Halt {
  readonly address: bigint;
  readonly calls: readonly (readonly Bound[])[];
}

/** A fault, but for the explanation of what is wrong with a list. */
export type Breach =
  Exclude<Fault, { kind: 'chunk' | 'ending' }> | ({ readonly kind: 'halt'; readonly atom: number } & Halt);

/** Some ten for each different chunk of the largest models that the engines make. */
const MOST_STEPS = 400_000;

export function walkingEffort(): Effort {
  return new Effort(MOST_STEPS, 'it has too many chunks that all differ');
}

export function findBreach({ constraints, atoms, spatial, hasRest }: SymbolicHeap, model: Model): Breach | undefined {
  const constraint = constraints.findIndex((conjunct) => !holds(conjunct.constraint, model.stack));
  if (constraint >= 0) return { kind: 'constraint', constraint };
  return spatial ? (findCoverBreach(atoms, model, hasRest) ?? findContentBreach(atoms, model)) : undefined;
}

/** Whether the heap has the cells of the chunks' blocks is not asked here. */
export function followList(list: List, { stack, heap }: Model): { walk: Walk; halt: Halt | undefined } {
  const values = list.arguments.map((value) => (value === 'inf' ? value : constant(evaluate(value, stack))));
  const walk = new Walk({ values, system: System.EMPTY }, evaluate(list.start, stack), {
    definition: list.definition,
    heap,
    outer: (name) => constant(stack.get(name)!),
    limit: evaluate(list.end, stack),
    effort: walkingEffort(),
  });
  if (!walk.endings().next().done) return { walk, halt: undefined };
  return { walk, halt: { address: walk.farthest.address, calls: walk.farthest.calls.map((call) => call.values) } };
}

/** The heap's maximal ranges of adjacent cells, lowest first. */
export function extentsOf(heap: Heap): Addresses[] {
  const extents: Addresses[] = [];
  for (const run of heap)
    extents.push({ start: extents.at(-1)?.end === run.start ? extents.pop()!.start : run.start, end: endOfRun(run) });
  return extents;
}

function findCoverBreach(atoms: readonly Atom[], model: Model, hasRest = false): Breach | undefined {
  const ranges = atoms.map((atom, index) => ({
    index,
    start: evaluate(startOf(atom), model.stack),
    end: evaluate(endOf(atom), model.stack),
  }));
  const misshapen = ranges.find(({ index, start, end }) =>
    start === end ? !mayBeEmpty(atoms[index]!) : start < 0n || end < start,
  );
  if (misshapen) return { kind: 'shape', atom: misshapen.index };

  const owned = ranges.filter(({ start, end }) => start < end).sort((a, b) => ascending(a.start, b.start));
  for (let position = 1; position < owned.length; position++) {
    const [lower, upper] = [owned[position - 1]!, owned[position]!];
    if (upper.start < lower.end) {
      return {
        kind: 'overlap',
        atom: Math.max(lower.index, upper.index),
        other: Math.min(lower.index, upper.index),
        address: upper.start,
      };
    }
  }
  const present = extentsOf(model.heap);
  const missing = firstUncovered(owned, present);
  if (missing) return { kind: 'missing', atom: missing.range.index, address: missing.start };
  const leak = hasRest ? undefined : firstUncovered(present, owned);
  return leak && { kind: 'leak', address: leak.start, end: leak.end };
}

function findContentBreach(atoms: readonly Atom[], model: Model): Breach | undefined {
  for (const [index, atom] of atoms.entries()) {
    if (atom.kind === 'list') {
      const { halt } = followList(atom, model);
      if (halt) return { kind: 'halt', atom: index, ...halt };
    } else if (atom.kind === 'points-to') {
      const address = evaluate(atom.address, model.stack);
      const actual = readCell(model.heap, address)!;
      if (actual !== evaluate(atom.value, model.stack)) return { kind: 'value', atom: index, address, actual };
    }
  }
  return undefined;
}

/** The lowest piece of `ranges` that `cover` lacks. Both are sorted and disjoint. */
function firstUncovered<Range extends Addresses>(
  ranges: readonly Range[],
  cover: readonly Addresses[],
): (Addresses & { range: Range }) | undefined {
  let next = 0;
  for (const range of ranges) {
    for (let start = range.start; start < range.end; start = cover[next]!.end) {
      while (next < cover.length && cover[next]!.end <= start) next++;
      const piece = cover[next];
      if (!piece || piece.start > start) return { range, start, end: minimum(range.end, piece?.start ?? range.end) };
    }
  }
  return undefined;
}
