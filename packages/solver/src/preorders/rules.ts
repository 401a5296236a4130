// Decides one consequent atom against the run of antecedent atoms that it faces, under one preorder.
//
// These are the rules of the paper's section "Consequent with one spatial atom", with the corrections that
// `docs/deciding.md` lists. A block holds of any cells. A cell must hold the right value. A list is walked from its start, and
// each thing that could go wrong on the way is an obligation, with a scenario in which it does.

import {
  and,
  atMost,
  below,
  equal,
  evaluate,
  inside,
  not,
  plus,
  printAtom,
  printTerm,
  sameTerm,
  spanOf,
  TRUE,
  ZERO,
  type Atom,
  type Constraint,
  type Content,
  type Entailment,
  type Face,
  type List,
  type Model,
  type PointsTo,
  type Range,
  type Term,
} from '#logic';
import { plainRun } from '../abstraction/atoms.js';
import { firstOf } from '../basics/first.js';
import type { Scenario, Search } from '../search/search.js';
import type { Ledger } from './ledger.js';
import { boundOf, cutList, isEffectiveBound, type Cut } from './paper.js';

/** Each rule yields the counter-models of its obligations; see `Search.models`. */
type Refutation = Generator<Model, void>;

/** How the walk came to an address. */
interface Path {
  /** The cuts made so far, which a counter-model's heap must respect. */
  readonly cuts: readonly Scenario[];
  /** Names the case, where a chunk can end in several places. */
  readonly prefix: string;
}

const START: Path = { cuts: [], prefix: '' };

export class Rules {
  private readonly antecedent: readonly Atom[];

  constructor(
    private readonly search: Search<Entailment>,
    private readonly faces: readonly Face[],
    private readonly ledger: Ledger,
  ) {
    this.antecedent = search.query.antecedent.atoms;
  }

  *check(atom: PointsTo | List): Refutation {
    if (atom.kind === 'points-to') yield* this.checkCell(atom);
    else yield* this.walk(atom, 0, this.faces[0]!.from, START);
  }

  private *checkCell({ address, value }: PointsTo): Refutation {
    const face = this.faces[0]!;
    const faced = this.antecedent[face.atom]!;
    const [at, wanted] = [printTerm(address), printTerm(value)];
    if (faced.kind === 'points-to') {
      return yield* this.oblige(`the value ${printTerm(faced.value)} equals ${wanted}`, START, {
        constraint: not(equal(faced.value, value)),
      });
    }
    const other = this.search.fresh.integer();
    const spoilt = { address, value: other };
    const differs = and([atMost(0, other), not(equal(other, value))]);
    if (faced.kind === 'block')
      return yield* this.oblige(
        `the cell at ${at} of ${printAtom(faced)}, which may hold anything, holds ${wanted}`,
        START,
        this.inBlock(face, spoilt, differs),
      );
    if (face.splitAtStart)
      yield* this.oblige(
        `${at} is not in the body of a chunk of ${printAtom(faced)}`,
        START,
        this.inBody(face, [], spoilt, differs),
      );
    const end = this.search.fresh.integer();
    const wrongSize = this.cut(face, { points: [address, end], chunkAt: 0 }, not(equal(end, plus(address, value))));
    yield* this.oblige(`the chunk of ${printAtom(faced)} at ${at} has the size ${wanted}`, START, wrongSize);
  }

  /** From `position`, which lies in the face at `index`, to the list's end. */
  private *walk(list: List, index: number, position: Term, path: Path): Refutation {
    const face = this.faces[index];
    if (!face) return;
    const faced = this.antecedent[face.atom]!;
    if (faced.kind === 'points-to') yield* this.passHeader(list, index, faced, path);
    else if (faced.kind === 'list') yield* this.passList(list, index, faced, position, path);
    else {
      const statement = `the cell at ${printTerm(position)} of ${printAtom(faced)}, which may hold anything, holds the size of a chunk`;
      yield* this.oblige(statement, path, this.inBlock(face, { address: position, value: ZERO }, TRUE));
    }
  }

  private *passHeader(list: List, index: number, { address, value }: PointsTo, path: Path): Refutation {
    const [size, next, bound] = [
      `the size ${printTerm(value)} at ${printTerm(address)}`,
      plus(address, value),
      boundOf(list),
    ];
    yield* this.oblige(`${size} is at least 2`, path, { constraint: below(value, 2) });
    if (bound)
      yield* this.oblige(`${size} is at most the bound ${printTerm(bound)}`, path, { constraint: below(bound, value) });
    const fits = `the chunk at ${printTerm(address)} ends by the list's end: ${printTerm(next)} <= ${printTerm(list.end)}`;
    yield* this.oblige(fits, path, { constraint: below(list.end, next) });

    const landings = this.landings(next, index, list);
    for (const landing of landings) {
      const face = this.faces[landing]!;
      const prefix =
        landings.length > 1
          ? `${path.prefix}if ${printTerm(next)} is in ${printAtom(this.antecedent[face.atom]!)}: `
          : path.prefix;
      const there = inside(next, cellsOf(face));
      yield* this.search.assuming(there, () => this.walk(list, landing, this.nameOf(next, face), { ...path, prefix }));
    }
  }

  private *passList(list: List, index: number, faced: List, position: Term, path: Path): Refutation {
    const face = this.faces[index]!;
    const { fresh } = this.search;
    const name = printAtom(faced);
    if (face.splitAtStart || !sameTerm(position, face.from)) {
      yield* this.oblige(
        `${printTerm(position)} is not inside a chunk of ${name}`,
        path,
        this.inBody(face, [], { address: position, value: ZERO }, TRUE),
      );
    }
    if (face.splitAtEnd) {
      yield* this.oblige(
        `${printTerm(face.to)} is not inside a chunk of ${name}`,
        path,
        this.inBody(face, [position], { address: face.to, value: ZERO }, TRUE),
      );
    }
    const bound = boundOf(list);
    if (bound) {
      const size = fresh.integer();
      const tooLarge = and([
        isEffectiveBound(size, { start: position, end: face.to }, boundOf(faced)),
        below(bound, size),
      ]);
      const statement = `the effective upper bound of ${name} from ${printTerm(position)} to ${printTerm(face.to)} is at most the bound ${printTerm(bound)}`;
      yield* this.oblige(
        statement,
        path,
        this.cut(face, { points: [position, plus(position, size), face.to], chunkAt: 0 }, tooLarge),
      );
    } else
      this.ledger.note(
        `${path.prefix}the chunks of ${name} from ${printTerm(position)} to ${printTerm(face.to)} need no bound`,
      );
    const parts = this.cut(face, { points: [position, face.to] }, TRUE);
    const next = this.faces[index + 1];
    if (next)
      yield* this.search.assuming(parts.constraint, () =>
        this.walk(list, index + 1, next.from, { ...path, cuts: [...path.cuts, parts] }),
      );
  }

  /** The later faces in which an address can lie, lowest first. */
  private landings(address: Term, index: number, list: List): number[] {
    const found: number[] = [];
    for (;;) {
      const elsewhere = and([
        inside(address, { start: this.faces[index]!.to, end: list.end }),
        ...found.map((at) => not(inside(address, cellsOf(this.faces[at]!)))),
      ]);
      const model = firstOf(this.search.models({ constraint: elsewhere }));
      if (!model) return found.sort((a, b) => a - b);
      found.push(this.faces.findIndex(({ to }) => evaluate(address, model.stack) < evaluate(to, model.stack)));
    }
  }

  /** The face's own name for an address, where it can be nowhere else in it. */
  private nameOf(address: Term, face: Face): Term {
    return firstOf(this.search.models({ constraint: below(face.from, address) })) ? address : face.from;
  }

  private inBlock(face: Face, content: Content, constraint: Constraint): Scenario {
    const range = spanOf(this.antecedent[face.atom]!);
    return {
      constraint,
      fill: (index, values) => (index === face.atom ? plainRun(range, values, [content]) : undefined),
    };
  }

  /** The content lies in the body of a chunk of the faced list, past some known boundaries. */
  private inBody(face: Face, boundaries: readonly Term[], content: Content, constraint: Constraint): Scenario {
    const [start, end] = [this.search.fresh.integer(), this.search.fresh.integer()];
    const cut = { points: [...boundaries, start, end], chunkAt: boundaries.length };
    return this.cut(face, cut, and([below(start, content.address, end), constraint]), [content]);
  }

  private cut(face: Face, cut: Cut, constraint: Constraint, written?: readonly Content[]): Scenario {
    const scenario = cutList(this.antecedent[face.atom] as List, face.atom, cut, this.search.fresh, written);
    return { ...scenario, constraint: and([constraint, scenario.constraint]) };
  }

  /** The statement holds unless the scenario has a model. */
  private oblige(statement: string, path: Path, violation: Scenario): Refutation {
    const fill: Scenario['fill'] = (index, values) =>
      [violation, ...path.cuts].map((scenario) => scenario.fill?.(index, values)).find(Boolean);
    return this.ledger.oblige(path.prefix + statement, this.search.models({ constraint: violation.constraint, fill }));
  }
}

function cellsOf({ from, to }: Face): Range {
  return { start: from, end: to };
}
