// Decides an entailment case by case: take a solution, match the consequent under it, set aside all the models that the
// match covers, and repeat. Where the matcher cannot go on, a real model is built and the checker is asked. If the
// consequent is false there, that is a counter-model. If not, the checker's witnesses show the matcher the way.
//
// Every step replaces a case by cases with the same models, less some in which the consequent is proved. So when no case is
// left, the entailment is valid. That need not happen: it gives up after a number of splits.

import {
  atomVariables,
  constraintVariables,
  evaluate,
  findWitness,
  not,
  TRUE,
  type Constraint,
  type Stack,
  type SymbolicHeap,
  type Values,
} from '#logic';
import { Undecided } from '../basics/deadline.js';
import { traced } from '../basics/trace.js';
import type { Heap } from '../heaps/heap.js';
import type { Piece } from '../heaps/piece.js';
import { realise, type Realisation } from '../heaps/realise.js';
import { matchAlternative, type Match } from './matcher.js';
import { split, splitOffEnds, type Split, type SplitRequest } from './splits.js';

export type Finding =
  /** The alternative at this index holds in all models of the heap that meet the condition of the match. */
  | { readonly kind: 'proved'; readonly heap: Heap; readonly alternative: number; readonly match: Match }
  /** No alternative holds in this model of the heap. The caller stops, or rules it out by `exclusions` before it goes on. */
  | { readonly kind: 'refuted'; readonly heap: Heap; readonly model: Realisation };

export interface Policy {
  /** How many splits one case may come from, and how many cases there may be. */
  readonly mostDepth: number;
  readonly mostCases: number;
  /** Assumed in all cases. The caller may add to it at any time. */
  readonly exclusions?: readonly Constraint[];
  /** Pieces that the heap no longer has, and of which a real model must be one too. */
  readonly earlier?: (heap: Heap) => readonly Piece[];
}

/** Where the walk formula can take over. Queries that need more are mostly of atoms in no known order, which suit it. */
export const FIRST_TRY = { mostDepth: 12, mostCases: 150 };
/** Where nothing else could decide the query. A proof seldom needs a tenth of either. */
export const LAST_RESORT = { mostDepth: 48, mostCases: 4000 };

/** From this depth on, a case is split only once it is known to have a real model. */
const DOUBTFUL_DEPTH = 6;
/** One case takes at most so many matches. Each usually covers one order of its addresses. */
const MOST_ROUNDS = 2000;

interface Case {
  readonly heap: Heap;
  readonly depth: number;
  /** How many of the policy's exclusions it knows. */
  readonly excluded: number;
}

/** Yields findings that together cover the models of the heaps. It throws `Undecided` at the end if some are left open. */
export function* decideCases(
  heaps: readonly Heap[],
  alternatives: readonly SymbolicHeap[],
  policy: Policy,
): Generator<Finding, void> {
  const { exclusions = [] } = policy;
  const queue: Case[] = heaps.map((heap) => ({ heap, depth: 0, excluded: 0 }));
  let isOpen = false;
  for (let position = 0; position < queue.length; position++) {
    if (position > policy.mostCases) throw tooManyCases();
    const { depth } = queue[position]!;
    let { heap, excluded } = queue[position]!;
    for (let rounds = 0; ; rounds++) {
      heap = heap.knowing(...exclusions.slice(excluded));
      excluded = exclusions.length;
      const values = heap.knowledge.solution();
      if (!values) break;
      const step = traced(
        heap.knowledge.environment.trace,
        () => `case ${position + 1}`,
        'matching',
        () => decideStep(heap, values, alternatives, depth, policy),
        describeStep,
      );
      if (step === 'no model') break;
      if (step === 'stuck' || rounds > MOST_ROUNDS || ('cases' in step && depth >= policy.mostDepth)) {
        isOpen = true;
        break;
      }
      if ('cases' in step) queue.push(...step.cases.map((part) => ({ heap: part, depth: depth + 1, excluded })));
      else yield step;
      if ('cases' in step || step.kind === 'proved')
        heap = heap.knowing(not('cases' in step ? step.condition : step.match.condition));
    }
  }
  if (isOpen) throw tooManyCases();
}

function describeStep(step: ReturnType<typeof decideStep>): string {
  if (typeof step === 'string') return step;
  if ('cases' in step) return `split into ${step.cases.length}`;
  return step.kind === 'proved' ? `alternative ${step.alternative + 1} matches` : 'counter-model';
}

function tooManyCases(): Undecided {
  return new Undecided(
    'incomplete',
    'no proof and no counter-model was found within the limit on cases: a list may be read off its own chunks, or an existential may have no witness that a term can name',
  );
}

function decideStep(
  heap: Heap,
  values: Values,
  alternatives: readonly SymbolicHeap[],
  depth: number,
  policy: Policy,
): Finding | Split | 'no model' | 'stuck' {
  const first = matchAny(heap, values, alternatives);
  if (first.proof) return first.proof;
  if (first.request && depth < DOUBTFUL_DEPTH) return split(heap, values, first.request);

  const real = realise(heap, policy.earlier?.(heap));
  if (!real) return 'no model';
  if ('unfilled' in real)
    return heap.pieces.includes(real.unfilled)
      ? { condition: TRUE, cases: splitOffEnds(heap, real.unfilled) }
      : 'stuck';
  const model = { stack: stackFor(alternatives, real.values), heap: real.fill(heap.pieces) };
  for (const [alternative, formula] of alternatives.entries()) {
    const hints = findWitness(formula, model);
    if (!hints) continue;
    let request: SplitRequest | undefined;
    for (const given of [undefined, hints]) {
      const matching = matchAlternative(heap, real.values, formula, given);
      if ('match' in matching) return proofOf(heap, alternative, matching.match);
      request ??= matching.request;
    }
    if (request) return split(heap, real.values, request);
    // The model satisfies the formula, and the matcher cannot say why. Then the cells that it does not see must matter.
    const segment = heap.pieces.find(
      (piece) => piece.kind === 'segment' && evaluate(piece.start, real.values) < evaluate(piece.end, real.values),
    );
    return segment?.kind === 'segment' ? split(heap, real.values, { kind: 'hunch', segment, formula }) : 'stuck';
  }
  return { kind: 'refuted', heap, model: real };
}

/** A match of some alternative, or else the request of the one that got furthest. */
function matchAny(
  heap: Heap,
  values: Values,
  alternatives: readonly SymbolicHeap[],
): { proof?: Finding; request?: SplitRequest } {
  let best: { request?: SplitRequest; progress: number } = { progress: -Infinity };
  for (const [alternative, formula] of alternatives.entries()) {
    const matching = matchAlternative(heap, values, formula);
    if ('match' in matching) return { proof: proofOf(heap, alternative, matching.match) };
    if (matching.request && matching.progress > best.progress) best = matching;
  }
  return best;
}

function proofOf(heap: Heap, alternative: number, match: Match): Finding {
  return { kind: 'proved', heap, alternative, match };
}

/** The values of the variables that the formulas mention. */
function stackFor(formulas: readonly SymbolicHeap[], values: Values): Stack {
  const names = new Set<string>();
  for (const { constraints, atoms } of formulas) {
    for (const { constraint } of constraints) constraintVariables(constraint, names);
    for (const atom of atoms) atomVariables(atom, names);
  }
  return new Map([...names].map((name) => [name, values.get(name)!]));
}
