// Matches one alternative of a consequent against the pieces of a heap, steered by one solution of the heap's knowledge.
//
// Each atom takes pieces that lie end to end from its start to its end, and no piece is taken twice. What that needs of the
// variables is collected as conditions. So a match proves the alternative in every model that meets them, however the
// choices on the way were made. Where an atom needs a part of a piece, the matcher asks for the heap to be split.

import {
  and,
  atMost,
  equal,
  isOrdered,
  mayBeEmpty,
  plus,
  spanOf,
  substitute,
  substituteConstraint,
  unlessTooHard,
  type Constraint,
  type Content,
  type Stack,
  type Substitution,
  type SymbolicHeap,
  type Term,
  type Values,
} from '#logic';
import type { Heap } from '../heaps/heap.js';
import { block, type Piece } from '../heaps/piece.js';
import { Attempt, isOpen } from './attempt.js';
import type { Ground } from './ground.js';
import { ListMatcher } from './lists.js';
import type { SplitRequest } from './splits.js';
import { Steering } from './steering.js';
import { endsOf, listTask, type Task } from './task.js';

export interface Match {
  /** The alternative holds in every model of the heap that satisfies this. */
  readonly condition: Constraint;
  /** Terms for its existentials. */
  readonly witnesses: ReadonlyMap<string, Term>;
  /** The pieces that the atom `true` owns. */
  readonly rest: readonly Piece[];
  /** The blocks of which it took only a part, in order. */
  readonly divided: Attempt['divided'];
}

/** The case of the heap that the match covers, of whose pieces its `rest` are some. */
export function applyMatch(heap: Heap, { condition, divided }: Match): Heap {
  return divided.reduce((whole, { piece, into }) => whole.replacing(piece, into), heap.assuming(condition));
}

/** Without a match, the split that would help the try that got furthest, if any would. */
export type Matching =
  { readonly match: Match } | { readonly request: SplitRequest | undefined; readonly progress: number };

/** `hints` are values of the existentials with which the alternative is true of a real model that has these `values`. */
export function matchAlternative(heap: Heap, values: Values, formula: SymbolicHeap, hints?: Stack): Matching {
  return new Matcher(heap, new Attempt(values), formula, hints).run();
}

class Matcher {
  private readonly steering: Steering;
  private readonly lists: ListMatcher;
  private readonly unknowns: Map<string, Term>;
  private readonly ground: Ground;

  constructor(
    private readonly heap: Heap,
    private readonly attempt: Attempt,
    private readonly formula: SymbolicHeap,
    private readonly hints: Stack | undefined,
  ) {
    this.steering = new Steering(heap, attempt, formula, hints !== undefined);
    this.lists = new ListMatcher(this.steering);
    this.ground = this.steering.ground;
    this.unknowns = new Map(formula.existentials.map((name) => [name, attempt.newUnknown()]));
  }

  run(): Matching {
    const { attempt, formula, unknowns, hints } = this;
    const rename: Substitution = (name) => unknowns.get(name);
    const own = (term: Term): Term => substitute(term, rename);
    const tasks = formula.atoms.map((atom): Task => {
      if (atom.kind === 'points-to') return { kind: 'cell', address: own(atom.address), value: own(atom.value) };
      if (atom.kind === 'block')
        return { kind: 'block', start: own(atom.start), end: own(atom.end), mayBeEmpty: mayBeEmpty(atom) };
      return listTask(
        atom,
        atom.arguments.map((value) => (value === 'inf' ? value : own(value))),
      );
    });
    const matched = unlessTooHard(
      () =>
        formula.constraints.every(({ constraint }) => attempt.require(substituteConstraint(constraint, rename))) &&
        [...unknowns].every(
          ([name, unknown]) =>
            attempt.require(atMost(0, unknown)) && (!hints || attempt.require(equal(unknown, hints.get(name)!), true)),
        ) &&
        tasks.every(
          (task) =>
            task.kind === 'cell' || attempt.require(isOrdered(task.kind === 'block' ? task : spanOf(task.list))),
        ) &&
        this.match(tasks),
    );
    if (!matched) return { request: this.steering.request, progress: this.steering.progress };
    const witnesses = new Map([...unknowns].map(([name, unknown]) => [name, attempt.resolve(unknown)]));
    const parts = attempt.divided.flatMap(({ into }) => into);
    const settled = new Map(
      parts.map((part) => [part, block(attempt.resolve(part.start), attempt.resolve(part.end), true)]),
    );
    const final = (piece: Piece): Piece => settled.get(piece) ?? piece;
    const divided = attempt.divided.map(({ piece, into }) => ({ piece: final(piece), into: into.map(final) }));
    const rest = formula.hasRest || !formula.spatial ? this.ground.unused.map(final) : [];
    return { match: { condition: and(attempt.conditions), witnesses, rest, divided } };
  }

  /** The atoms whose places are known go first, and of those the cells, as they settle the most unknowns. */
  private match(tasks: readonly Task[]): boolean {
    this.steering.effort.spend();
    if (tasks.length === 0) return this.finish();
    const isKnown = (term: Term): boolean => !isOpen(this.attempt.resolve(term));
    const isPlaced = (task: Task): boolean => endsOf(task).every(isKnown);
    const task =
      tasks.find((one) => one.kind === 'cell' && isPlaced(one)) ?? tasks.find(isPlaced) ?? this.likeliest(tasks);
    const others = tasks.filter((other) => other !== task);
    const then = (more: readonly Task[] = []): boolean => this.match([...more, ...others]);
    if (task.kind === 'cell') return this.steering.place(task.address, 'cell', () => this.takeCell(task, then));
    if (task.kind === 'list') return this.lists.takeList(task.list, then);
    if (
      this.attempt.valueOf(task.start) === undefined &&
      task.mayBeEmpty &&
      this.attempt.try(() => this.attempt.require(equal(task.start, task.end)) && then())
    )
      return true;
    return this.steering.place(task.start, 'start', () =>
      this.steering.place(task.end, 'end', () => this.takeBlock(task.start, task.end, then)),
    );
  }

  /** Of atoms with unknowns in their places: one that has few places left, or else one that starts at a known address. */
  private likeliest(tasks: readonly Task[]): Task {
    const isNarrow = (term: Term): boolean =>
      !isOpen(this.attempt.resolve(term)) || this.steering.fewValues(term) !== undefined;
    return (
      tasks.find((task) => task.kind === 'cell' && isNarrow(task.address)) ??
      tasks.find((task) => endsOf(task).every(isNarrow)) ??
      tasks.find((task) => task.kind === 'cell') ??
      tasks.find((task) => isNarrow(endsOf(task)[0]!)) ??
      tasks[0]!
    );
  }

  private finish(): boolean {
    const { attempt, formula } = this;
    const ownsAll =
      formula.hasRest ||
      !formula.spatial ||
      this.ground.unused.every(({ start, end }) => attempt.require(equal(start, end)));
    if (!ownsAll || !attempt.settle([...this.unknowns.values(), ...attempt.postponed])) return false;
    const [address] = attempt.postponed;
    return address ? this.steering.ask({ kind: 'cut', address: attempt.resolve(address) }) : true;
  }

  private takeCell({ address, value }: Content, then: () => boolean): boolean {
    const { attempt } = this;
    const owner = this.ground.ownerOf(attempt.valueOf(address)!);
    if (!owner) return false;
    if (owner.kind === 'cell') {
      return attempt.try(
        () =>
          this.ground.take(owner) &&
          attempt.require(equal(address, owner.address)) &&
          attempt.require(equal(value, owner.value)) &&
          then(),
      );
    }
    if (owner.kind === 'segment' || !isOpen(attempt.resolve(address))) return this.steering.askForCut(owner, address);
    // Where to cut is best decided once all that is asked of the address is known.
    attempt.postponed = [...attempt.postponed, address];
    return this.takeBlock(address, plus(address, 1n), then);
  }

  /** Takes all the pieces from one address up to another. */
  private takeBlock(start: Term, end: Term, then: () => boolean): boolean {
    const { attempt } = this;
    return attempt.try(() => {
      const goal = attempt.valueOf(end)!;
      for (let at = start; ;) {
        const piece = this.ground.pieceFrom(at, end);
        if (piece === 'arrived') return attempt.require(equal(at, end)) && then();
        if (!piece) return false;
        const { low, high } = this.ground.boundsOf(piece);
        const [startsBefore, endsAfter] = [low < attempt.valueOf(at)!, goal < high];
        if (piece.kind === 'segment' && (startsBefore || endsAfter))
          return this.steering.askForCut(piece, startsBefore ? at : end);
        // Any part of a block is a block. It is split wherever it may reach further, which suits more cases.
        const splitsBefore =
          piece.kind === 'block' && !this.ground.meet(piece.start, at) && (startsBefore || this.isLoose(at));
        const splitsAfter =
          piece.kind === 'block' &&
          !this.ground.meet(piece.end, end) &&
          (endsAfter || (goal === high && this.isLoose(end)));
        const before = splitsBefore ? [block(piece.start, at, true)] : [];
        const after = splitsAfter ? [block(end, piece.end, true)] : [];
        const into = [...before, block(splitsBefore ? at : piece.start, splitsAfter ? end : piece.end, true), ...after];
        if (into.length > 1) attempt.divided = [...attempt.divided, { piece, into }];
        this.ground.take(piece, [...before, ...after]);
        const fits =
          attempt.require(
            splitsBefore ? atMost(piece.start, at, splitsAfter ? end : piece.end) : equal(piece.start, at),
          ) &&
          (!splitsAfter || attempt.require(atMost(at, end, piece.end)));
        if (!fits) return false;
        at = splitsAfter ? end : piece.end;
      }
    });
  }

  /** Whether an address is evidently no end of a piece of the heap, so that it may well lie inside one in other models. */
  private isLoose(address: Term): boolean {
    return (
      this.formula.hasRest === true &&
      !this.heap.pieces.some(({ start, end }) => this.ground.meet(start, address) || this.ground.meet(end, address))
    );
  }
}
