// Puts a query to the matching engine, and turns what that finds into models and proofs.

import {
  and,
  atMost,
  equal,
  quotient,
  variable,
  ZERO,
  type Antecedent,
  type Model,
  type SymbolicHeap,
  type Witness,
} from '#logic';
import { Undecided } from './basics/deadline.js';
import { assumeAtoms } from './heaps/assume.js';
import { cutAt } from './heaps/cut.js';
import { Heap } from './heaps/heap.js';
import { block } from './heaps/piece.js';
import { decideCases, type Finding, type Policy } from './matching/cases.js';
import type { Environment } from './z3/environment.js';

export interface Question extends Antecedent {
  readonly alternatives: readonly SymbolicHeap[];
  /** Existentials that the exclusions speak of. The heaps are cut so that each is a term. */
  readonly witnesses?: readonly Witness[];
  /** Atoms of a simple antecedent, by index, whose cells the alternatives do not speak of. A model still has them. */
  readonly aside?: ReadonlySet<number>;
  readonly policy: Policy;
}

/** Yields models of the antecedent in which no alternative holds: see `Finding`. It returns the proofs for all others. */
export function* refutations(question: Question, environment: Environment): Generator<Model, Proof[]> {
  const { variables, antecedent, alternatives, witnesses = [], aside } = question;
  const names = [...new Set([...variables, ...antecedent.existentials])];
  const wholes = heapsOf(question, environment);
  // A simple antecedent makes one heap, with a piece for each atom.
  const others = aside?.size ? wholes[0]!.pieces.filter((_, index) => aside.has(index)) : [];
  const heaps = wholes.map((heap) => heap.owning(heap.pieces.filter((piece) => !others.includes(piece))));
  const policy = { ...question.policy, earlier: () => others };
  function* decide(heaps: readonly Heap[], among: readonly SymbolicHeap[]): Generator<Model, Proof[]> {
    const proofs: Proof[] = [];
    for (const finding of decideCases(
      heaps.flatMap((heap) => cutForWitnesses(heap, witnesses)),
      among,
      policy,
    )) {
      if (finding.kind === 'proved') proofs.push(finding);
      else {
        const { values, fill } = finding.model;
        yield {
          stack: new Map(names.map((name) => [name, values.get(name)!])),
          heap: fill([...finding.heap.pieces, ...others]),
        };
      }
    }
    return proofs;
  }

  if (antecedent.spatial || alternatives.every(({ spatial }) => !spatial)) return yield* decide(heaps, alternatives);
  // Any heap is allowed. Two spans refute nearly all that can be refuted. And an alternative that holds of the empty heap,
  // and may leave cells over, holds of all.
  const spans = (heap: Heap): Heap =>
    heap.adding([0, 1].map(() => block(heap.fresh.integer(), heap.fresh.integer(), true)));
  yield* decide(heaps.map(spans), alternatives);
  const proof = decide(
    heaps,
    alternatives.filter(({ spatial, hasRest }) => !spatial || hasRest),
  ).next();
  if (proof.done) return [];
  throw new Undecided('incomplete', 'the antecedent allows any heap, and only heaps of two blocks were tried');
}

export type Proof = Finding & { kind: 'proved' };

export function heapsOf({ variables, antecedent }: Antecedent, environment: Environment): Heap[] {
  const naturals = [...variables, ...antecedent.existentials].map((name) => atMost(0, variable(name)));
  const pure = Heap.empty(environment).knowing(...naturals);
  return assumeAtoms(pure.assuming(and(antecedent.constraints.map(({ constraint }) => constraint))), antecedent.atoms);
}

/** The cases of a heap in which the variables of the witnesses have their values. */
export function cutForWitnesses(whole: Heap, witnesses: readonly Witness[]): Heap[] {
  let heaps = [whole];
  for (const witness of witnesses) {
    const name = variable(witness.variable);
    heaps = heaps.flatMap((heap) =>
      witness.kind === 'quotient'
        ? [heap.knowing(equal(name, quotient(witness.value, witness.divisor)))]
        : cutAt(heap, witness.address).map((part) => part.heap.knowing(equal(name, part.cell?.value ?? ZERO))),
    );
  }
  return heaps;
}
