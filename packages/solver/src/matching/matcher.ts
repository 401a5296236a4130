// Matches one alternative of a consequent against the pieces of a heap, steered by one solution of the heap's knowledge.
//
// Each atom takes pieces that lie end to end from its start to its end, and no piece is taken twice. What that needs of the
// variables is collected as conditions. So a match proves the alternative in every model that meets them, however the
// choices on the way were made. Where an atom needs a part of a piece, the matcher asks for the heap to be split.

import {
  actsAsBound,
  and,
  atMost,
  below,
  constant,
  Effort,
  equal,
  extentOf,
  isOrdered,
  mayBeEmpty,
  plus,
  spanOf,
  substitute,
  substituteConstraint,
  totalLength,
  unfold,
  unlessTooHard,
  type Bound,
  type Constraint,
  type Content,
  type List,
  type Span,
  type Stack,
  type Substitution,
  type SymbolicHeap,
  type Term,
  type Values,
} from '#logic';
import type { Heap } from '../heaps/heap.js';
import { argumentsAt, block, handedIn, type Handed, type Piece, type Segment } from '../heaps/piece.js';
import { Attempt, isOpen } from './attempt.js';
import { passOverBlock } from './blocks.js';
import { keepsFloors, loosened } from './floors.js';
import { Ground } from './ground.js';
import { canShift, chunkParameters, followTrack, roleAt, simulate } from './inclusion.js';
import type { Request } from './splits.js';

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
export type Matching = { readonly match: Match } | { readonly request: Request | undefined; readonly progress: number };

/** An atom that is still to be matched. */
type Task =
  | ({ readonly kind: 'cell' } & Content)
  | ({ readonly kind: 'block' } & Span)
  | { readonly kind: 'list'; readonly list: List };

/** The steps of one matching, those that are taken back included. Each atom takes a few. */
const MOST_STEPS = 20_000;
/** An address with at most so many values is taken to be determined, as where a flag shares a cell with the size. */
const FEW_VALUES = 2;

/** `hints` are values of the existentials with which the alternative is true of a real model that has these `values`. */
export function matchAlternative(heap: Heap, values: Values, formula: SymbolicHeap, hints?: Stack): Matching {
  return new Matcher(heap, new Attempt(heap.pieces, values), formula, hints).run();
}

class Matcher {
  private readonly effort = new Effort(MOST_STEPS);
  private readonly unknowns: Map<string, Term>;
  private readonly ground: Ground;
  private request: Request | undefined;
  private progress = -1;

  constructor(
    private readonly heap: Heap,
    private readonly attempt: Attempt,
    private readonly formula: SymbolicHeap,
    private readonly hints: Stack | undefined,
  ) {
    this.ground = new Ground(heap, attempt);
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
    if (!matched) return { request: this.request, progress: this.progress };
    const witnesses = new Map([...unknowns].map(([name, unknown]) => [name, attempt.resolve(unknown)]));
    const parts = attempt.divided.flatMap(({ into }) => into);
    const settled = new Map(
      parts.map((part) => [part, block(attempt.resolve(part.start), attempt.resolve(part.end), true)]),
    );
    const final = (piece: Piece): Piece => settled.get(piece) ?? piece;
    const divided = attempt.divided.map(({ piece, into }) => ({ piece: final(piece), into: into.map(final) }));
    const rest = formula.hasRest || !formula.spatial ? attempt.unused.map(final) : [];
    return { match: { condition: and(attempt.conditions), witnesses, rest, divided } };
  }

  /** The atoms whose places are known go first, and of those the cells, as they settle the most unknowns. */
  private match(tasks: readonly Task[]): boolean {
    this.effort.spend();
    if (tasks.length === 0) return this.finish();
    const isKnown = (term: Term): boolean => !isOpen(this.attempt.resolve(term));
    const isPlaced = (task: Task): boolean => endsOf(task).every(isKnown);
    const task =
      tasks.find((one) => one.kind === 'cell' && isPlaced(one)) ?? tasks.find(isPlaced) ?? this.likeliest(tasks);
    const others = tasks.filter((other) => other !== task);
    const then = (more: readonly Task[] = []): boolean => this.match([...more, ...others]);
    if (task.kind === 'cell') return this.place(task.address, 'cell', () => this.takeCell(task, then));
    if (task.kind === 'list') return this.takeList(task.list, then);
    if (
      this.attempt.valueOf(task.start) === undefined &&
      task.mayBeEmpty &&
      this.attempt.try(() => this.attempt.require(equal(task.start, task.end)) && then())
    )
      return true;
    return this.place(task.start, 'start', () =>
      this.place(task.end, 'end', () => this.takeBlock(task.start, task.end, then)),
    );
  }

  /** Of atoms with unknowns in their places: one that has few places left, or else one that starts at a known address. */
  private likeliest(tasks: readonly Task[]): Task {
    const isNarrow = (term: Term): boolean => !isOpen(this.attempt.resolve(term)) || this.fewValues(term) !== undefined;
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
      attempt.unused.every(({ start, end }) => attempt.require(equal(start, end)));
    if (!ownsAll || !attempt.settle([...this.unknowns.values(), ...attempt.postponed])) return false;
    const [address] = attempt.postponed;
    return address ? this.ask({ kind: 'cut', address: attempt.resolve(address) }) : true;
  }

  /** Goes on with each value that an address may have. If it has many, only the ends of pieces are tried. */
  private place(term: Term, role: 'cell' | 'start' | 'end', then: () => boolean): boolean {
    const { attempt } = this;
    if (!isOpen(attempt.resolve(term))) return then();
    const values = this.fewValues(term);
    const ends = attempt.unused
      .filter((piece) => (role === 'cell' && !values ? piece.kind === 'cell' : !this.ground.isEmpty(piece)))
      .map((piece) => (role === 'end' ? piece.end : piece.start));
    const go = (constraint: Constraint, isGuess: boolean): boolean =>
      attempt.try(() => {
        this.effort.spend();
        attempt.hasGuessed ||= !values || this.hints !== undefined;
        return attempt.require(constraint, isGuess) && attempt.isSolvable && then();
      });
    if (!values) return (role === 'end' ? ends.toReversed() : ends).some((end) => go(equal(term, end), false));
    return values.some((value) => {
      const end = ends.find((other) => attempt.valueOf(other) === value);
      return go(equal(term, end ?? constant(value)), !end);
    });
  }

  private fewValues(term: Term): bigint[] | undefined {
    return this.attempt.fewValuesOf(term, FEW_VALUES);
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
    if (owner.kind === 'segment' || !isOpen(attempt.resolve(address))) return this.askForCut(owner, address);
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
          return this.askForCut(piece, startsBefore ? at : end);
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

  private takeList(written: List, then: (more?: readonly Task[]) => boolean): boolean {
    const { attempt } = this;
    const stop = (): boolean =>
      written.definition.rules.some(
        (rule) =>
          !rule.next && attempt.try(() => attempt.require(this.unfold(rule, written.arguments).constraint) && then()),
      );
    if (isOpen(attempt.resolve(written.start)) && !this.fewValues(written.start)) {
      return this.place(written.start, 'start', () => this.takeList(written, then)) || stop();
    }
    return this.place(written.start, 'start', () => {
      const list = listTask(
        written,
        written.arguments.map((value) => (value === 'inf' ? value : attempt.resolve(value))),
      ).list;
      const hasEnd = attempt.valueOf(list.end) !== undefined;
      const piece = this.ground.pieceFrom(list.start, hasEnd ? list.end : undefined);
      if (piece === 'arrived') return stop();
      const goesOn = attempt.try(() => {
        attempt.hasGuessed ||= !hasEnd;
        return (
          piece !== undefined &&
          (piece.kind === 'segment' ? this.passSegment(list, piece, then) : this.passChunk(list, piece, then))
        );
      });
      if (goesOn || hasEnd) return goesOn;
      return attempt.try(() => {
        attempt.hasGuessed = true;
        return stop();
      });
    });
  }

  /** Matches the atoms of one of the list's rules, and then the rest of the list. */
  private passChunk(list: List, first: Piece, then: (more: readonly Task[]) => boolean): boolean {
    if (this.ground.isEmpty(first)) return this.skip(list, first, then);
    const { attempt } = this;
    if (first.kind === 'block' && attempt.try(() => this.passBlock(list, first, then))) return true;
    return list.definition.rules.some(
      (rule) =>
        rule.next &&
        attempt.try(() => {
          const { constraint, cells, blocks, next } = this.unfold(rule, list.arguments);
          const rest = listTask(list, next!);
          return (
            attempt.require(constraint) &&
            attempt.require(atMost(rest.list.start, list.end)) &&
            then([
              ...cells.map((one) => ({ kind: 'cell' as const, ...one })),
              ...blocks.map((one) => ({ kind: 'block' as const, ...one })),
              rest,
            ])
          );
        }),
    );
  }

  private passBlock(list: List, piece: Piece, then: (more: readonly Task[]) => boolean): boolean {
    const { attempt } = this;
    const endsWithin = (attempt.valueOf(list.end) ?? Infinity) < this.ground.boundsOf(piece).high;
    const end = passOverBlock(list, attempt.resolve(endsWithin ? list.end : piece.end), attempt, this.heap);
    if (!end) return false;
    const rest = listTask(list, argumentsAt(list, list.arguments, end, handedIn(list.layout, list.arguments)));
    return (
      attempt.require(and([equal(rest.list.start, end), atMost(end, list.end)])) &&
      then([{ kind: 'block', start: list.start, end, mayBeEmpty: true }, rest])
    );
  }

  private passSegment(written: List, segment: Segment, then: (more: readonly Task[]) => boolean): boolean {
    const { attempt, heap } = this;
    const list = loosened(written);
    const { low, high } = this.ground.boundsOf(segment);
    if (low < attempt.valueOf(list.start)!) return this.askForCut(segment, list.start);
    if ((attempt.valueOf(list.end) ?? high) < high) return this.askForCut(segment, list.end);
    let passes = false;
    const passBy = (prove: () => Handed | undefined): boolean =>
      !passes &&
      attempt.try(() => {
        const after = attempt.require(equal(list.start, segment.start)) ? prove() : undefined;
        if (!after) return false;
        passes = true;
        const rest = listTask(written, argumentsAt(list, list.arguments, segment.end, after));
        return (
          attempt.require(keepsFloors(written, handedIn(list.layout, list.arguments), after)) &&
          this.ground.take(segment) &&
          attempt.require(equal(rest.list.start, segment.end)) &&
          attempt.require(atMost(segment.end, list.end)) &&
          then([rest])
        );
      });
    const follow = (byChance: boolean): boolean =>
      segment.tracks.some((track) => passBy(() => followTrack(list, track, attempt, heap, byChance)));
    if (follow(false)) return true;
    // Taking a track's arguments for unknowns is only a choice, which the atoms after it may not bear out.
    if (chunkParameters(list).some((index) => isOpenBound(list.arguments[index]!))) passes = false;
    const byInduction = (): Handed | undefined => {
      const settled = this.settleArguments(list, segment);
      return settled && simulate(settled, segment, attempt, heap);
    };
    if (passBy(byInduction) || follow(true)) return true;
    if (low === high) return this.skip(written, segment, then);
    if (passes || (attempt.hasGuessed && !this.hints)) return false;
    return attempt.try(() => {
      const settled = this.settleArguments(list, segment);
      return this.ask(settled ? { kind: 'walk', segment, list: settled } : { kind: 'cut', address: segment.start });
    });
  }

  /** The list with terms for the unknowns that its chunks depend on. A first chunk would settle those that this cannot. */
  private settleArguments(list: List, segment: Segment): List | undefined {
    const { attempt } = this;
    const { layout } = list;
    const [own] = segment.tracks;
    const isSettled = (value: Bound): boolean => value === 'inf' || !isOpen(attempt.resolve(value));
    const isHandedSettled = handedIn(layout, list.arguments).every((value, index) => {
      if (isSettled(value) || canShift(layout, index)) return true;
      const other = own.before.findIndex((_, position) => roleAt(own.list.layout, position) === roleAt(layout, index));
      return other >= 0 && attempt.require(equal(value, own.before[other]!)) && isSettled(value);
    });
    const open = chunkParameters(list).filter((index) => !isSettled(list.arguments[index]!));
    // No chunk is longer than the heap, so the sum of its lengths is a bound that rules out none.
    const enough = totalLength(this.heap.pieces);
    for (const index of open.filter((position) => actsAsBound(layout, position))) {
      attempt.try(() => attempt.require(below(enough, list.arguments[index] as Term)) && attempt.isSolvable);
    }
    if (!isHandedSettled || (open.length > 0 && !attempt.settle(open.map((index) => list.arguments[index] as Term))))
      return undefined;
    return listTask(
      list,
      list.arguments.map((value) => (value === 'inf' ? value : attempt.resolve(value))),
    ).list;
  }

  /** Goes past a piece that is empty in the guiding solution, on the condition that it is. */
  private skip(list: List, piece: Piece, then: (more: readonly Task[]) => boolean): boolean {
    const { attempt } = this;
    const rest = listTask(list, argumentsAt(list, list.arguments, piece.end, handedIn(list.layout, list.arguments)));
    return attempt.try(
      () =>
        this.ground.take(piece) &&
        attempt.require(and([equal(piece.start, piece.end), equal(list.start, rest.list.start)])) &&
        then([rest]),
    );
  }

  /** Whether an address is evidently no end of a piece of the heap, so that it may well lie inside one in other models. */
  private isLoose(address: Term): boolean {
    return (
      this.formula.hasRest === true &&
      !this.heap.pieces.some(({ start, end }) => this.ground.meet(start, address) || this.ground.meet(end, address))
    );
  }

  private unfold(rule: List['definition']['rules'][number], values: readonly Bound[]): ReturnType<typeof unfold> {
    return unfold(
      rule,
      values,
      rule.existentials.map(() => this.attempt.newUnknown()),
    );
  }

  /** A cut at an address that a guess led to need not help in other models, so a segment is then split on a hunch instead. */
  private askForCut(piece: Piece, address: Term): false {
    const { attempt } = this;
    const resolved = attempt.resolve(address);
    if (piece.kind === 'segment' && (attempt.hasGuessed || isOpen(resolved))) {
      const isForced = !attempt.hasGuessed && attempt.settle([resolved]);
      if (isForced) return this.ask({ kind: 'cut', address: attempt.resolve(address) });
      return this.hints ? this.ask({ kind: 'hunch', segment: piece, formula: this.formula }) : false;
    }
    return attempt.hasGuessed && !this.hints ? false : this.ask({ kind: 'cut', address: resolved });
  }

  private ask(request: Request): false {
    const progress = this.heap.pieces.length - this.attempt.unused.length;
    if (!this.request || progress > this.progress) [this.request, this.progress] = [request, progress];
    return false;
  }
}

function listTask(list: List, values: readonly Bound[]): Task & { kind: 'list' } {
  return { kind: 'list', list: { ...list, ...extentOf(list.definition, values), arguments: values } };
}

function endsOf(task: Task): Term[] {
  if (task.kind === 'cell') return [task.address];
  return task.kind === 'block' ? [task.start, task.end] : [task.list.start, task.list.end];
}

function isOpenBound(value: Bound): boolean {
  return value !== 'inf' && isOpen(value);
}
