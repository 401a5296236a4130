// Puts a query to the matching engine, and turns what that finds into models and evidence.

import {
  and,
  atMost,
  constraintKey,
  constraintVariables,
  equal,
  freeExistentials,
  isOrdered,
  printAtom,
  printTerm,
  quotient,
  spanOf,
  termsOfAtom,
  termVariables,
  variable,
  ZERO,
  type Antecedent,
  type Consequent,
  type Instantiation,
  type Model,
  type Remainder,
  type SymbolicHeap,
  type Valid,
  type Witness,
} from '#logic';
import { Undecided } from './basics/deadline.js';
import { assumeAtoms } from './heaps/assume.js';
import { cutAt } from './heaps/cut.js';
import { Heap } from './heaps/heap.js';
import { block, termsOfPiece } from './heaps/piece.js';
import { decideCases, type Finding, type Policy } from './matching/cases.js';
import { describePieces } from './matching/remainder.js';
import type { Environment } from './z3/environment.js';

export type Evidence = Pick<Valid, 'frame' | 'instances'>;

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
      heaps.flatMap((heap) => withWitnesses(heap, witnesses)),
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
export function withWitnesses(whole: Heap, witnesses: readonly Witness[]): Heap[] {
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

/** The frame that the proofs leave, and the terms that they give to free existentials. `free` are the query's variables. */
export function evidenceOf(
  proofs: readonly Proof[],
  { antecedent }: Antecedent,
  consequents: readonly Consequent[],
  free: ReadonlySet<string>,
): Evidence {
  const given = [
    ...antecedent.constraints.map(({ constraint }) => constraint),
    ...antecedent.atoms.map((atom) => isOrdered(spanOf(atom))),
  ].filter((constraint) => [...constraintVariables(constraint)].every((name) => free.has(name)));
  const wording = { free, given, origin: antecedent.origin };
  const frame: Remainder[] = [];
  const instances: Instantiation[] = [];
  // A total that only the consequent's list keeps, for one, is no term in what the antecedent names.
  const unnamed = consequents.map(() => new Set<string>());
  for (const { heap: whole, alternative, match } of proofs) {
    const heap = whole.assuming(match.condition);
    if (consequents.some(({ consequent }) => consequent.hasRest)) {
      const rest = match.rest.filter(({ start, end }) => !heap.knowledge.implies(equal(start, end)));
      const { existentials, constraints, atoms } = describePieces(heap, rest, wording);
      frame.push({ existentials, constraints, atoms });
    }
    const names = freeExistentials(consequents[alternative]!);
    if (names.length === 0) continue;
    const terms = names.map((name) => match.witnesses.get(name)!);
    const own = new Set([...free, ...antecedent.existentials]);
    const inner = terms.flatMap((term) => [...termVariables(term)]).filter((name) => !own.has(name));
    const naming = heap.pieces.filter((piece) =>
      termsOfPiece(piece).some((term) => inner.some((name) => termVariables(term).has(name))),
    );
    const described = describePieces(heap, naming, { ...wording, free: own }, terms);
    const shown = new Set(described.atoms.flatMap(termsOfAtom).flatMap((term) => [...termVariables(term)]));
    described.terms.forEach((term, index) => {
      if ([...termVariables(term)].some((name) => !own.has(name) && !shown.has(name)))
        unnamed[alternative]!.add(names[index]!);
    });
    const isNamed = described.terms.some((term) =>
      described.existentials.some((name) => termVariables(term).has(name)),
    );
    instances.push({
      consequent: alternative,
      terms: new Map(names.map((name, index) => [name, described.terms[index]!])),
      where: isNamed ? described.atoms : [],
    });
  }
  const sayable = instances.map((one) => ({
    ...one,
    terms: new Map([...one.terms].filter(([name]) => !unnamed[one.consequent]!.has(name))),
  }));
  return { frame, instances: sayable };
}

/** The evidence of all the antecedent's alternatives, with nothing twice. */
export function joinEvidence(all: readonly Evidence[]): Evidence {
  const distinct = <Item>(items: readonly Item[], key: (item: Item) => string): Item[] => [
    ...new Map(items.map((item) => [key(item), item])).values(),
  ];
  const frame = distinct(
    all.flatMap((one) => one.frame ?? []),
    ({ constraints, atoms }) => `${constraintKey(and(constraints))}:${atoms.map(printAtom).join()}`,
  );
  const instances = distinct(
    all.flatMap((one) => one.instances ?? []),
    ({ consequent, terms, where }) =>
      `${consequent} ${[...terms.values()].map(printTerm).join()}:${where.map(printAtom).join()}`,
  );
  return { ...(frame.length > 0 && { frame }), ...(instances.length > 0 && { instances }) };
}
