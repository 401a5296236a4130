// Leaps over the rounds in which a walk repeats itself, so that a billion chunks cost no more than a dozen.
//
// Two rounds that have been walked suggest all later ones: each number in them goes on changing by the same amount. That
// is only a guess. So the rules are held against round `k` for an unknown `k`, and the leap ends before the first round in
// which a guessed move is false, another move is possible, or the list could end.

import { and, not, or, type Constraint } from '../constraint.js';
import type { Bound } from '../declaration.js';
import { extentOf, type Rule } from '../definition.js';
import { atMost, inside, tile } from '../formulas.js';
import type { Run } from '../model.js';
import type { System } from '../presburger/system.js';
import { constant, evaluate, isConstant, minus, plus, substitute, times, variable, type Term } from '../term.js';
import { argumentsKey, ownsDisjointCells, sameArguments, spansOf, unfold } from '../unfolding.js';
import { agreesWith, rangeOfRun } from './contents.js';
import { endingsOf, freshWitnesses, type Course } from './step.js';

type Arguments = readonly Bound[];

/** The passing of one chunk, or with `counters` of one chunk in every round of a leap. */
export interface Stride {
  /** The calls that may be open before the chunk, and after it. */
  readonly before: readonly Arguments[];
  readonly after: readonly Arguments[];
  /** For each of `after`, how one of `before` leads to it. */
  readonly moves: readonly { readonly from: number; readonly rule: Rule; readonly witnesses: readonly Term[] }[];
  /** The last value of each counter, which starts at 0. The innermost leap comes first. */
  readonly counters: readonly bigint[];
}

export interface Leap {
  readonly rounds: bigint;
  readonly strides: readonly Stride[];
  readonly landing: readonly Arguments[];
}

/** Up to `most` more rounds like these two, which lie in the run. `ends` are the calls before, between and after them. */
export function leap(
  [first, second]: readonly [readonly Stride[], readonly Stride[]],
  ends: readonly (readonly Arguments[])[],
  most: bigint,
  { run, system, course }: { run: Run; system: System; course: Course },
): Leap | undefined {
  const level = Math.max(...second.map(({ counters }) => counters.length));
  const round = counter(level);
  const guess = new Guess(plus(round, 1n));
  const strides = guess.each(first, second, (one, other) => guess.stride(one, other, level));
  const [opening, closing] = [guess.calls(ends[0]!, ends[1]!), guess.calls(ends[1]!, ends[2]!)];
  const at = (calls: readonly Arguments[], value: Term): Arguments[] =>
    calls.map((values) =>
      values.map((term) =>
        term === 'inf' ? term : substitute(term, (name) => (name === NAME + level ? value : undefined)),
      ),
    );
  // Each round must end as the next begins.
  if (!guess.fits || at(opening, plus(round, 1n)).map(argumentsKey).join() !== closing.map(argumentsKey).join())
    return undefined;

  let rounds = most;
  for (const stride of strides) {
    const ranges = stride.counters.map((last, index) => atMost(0, counter(index), last));
    const deviating = system.with([...ranges, atMost(0, round), deviation(stride, run, course)]);
    // Bisection finds the first round that deviates.
    for (let sure = 0n, tried = rounds; sure < rounds; tried = (sure + rounds + 1n) / 2n) {
      course.effort.spend();
      const solution = deviating.with([atMost(round, tried - 1n)]).solution();
      if (solution) rounds = evaluate(round, solution);
      else sure = tried;
    }
    if (rounds === 0n) return undefined;
  }
  return {
    rounds,
    strides: strides.map((stride) => ({ ...stride, counters: [...stride.counters, rounds - 1n] })),
    landing: at(opening, constant(rounds)),
  };
}

const NAME = '$round';

function counter(level: number): Term {
  return variable(NAME + level);
}

function deviation({ before, after, moves }: Stride, run: Run, course: Course): Constraint {
  const { definition, outer } = course;
  const falseMoves = moves.map(({ from, rule, witnesses }, index) => {
    const unfolding = unfold(rule, before[from]!, witnesses, outer);
    const [start, end] = [before[from]!, after[index]!].map((values) => extentOf(definition, values, outer).start);
    return not(
      and([
        unfolding.constraint,
        sameArguments(unfolding.next!, after[index]!),
        ownsDisjointCells(unfolding),
        tile(spansOf(unfolding), { start: start!, end: end! }),
        ...unfolding.cells.flatMap((cell) => [inside(cell.address, rangeOfRun(run)), agreesWith(run, cell)]),
      ]),
    );
  });
  const otherMoves = before.flatMap((values) =>
    definition.rules
      .filter(({ next }) => next)
      .map((rule) => {
        const { constraint, cells, next } = unfold(rule, values, freshWitnesses(rule), outer);
        const isNew = after.map((known) => not(sameArguments(next!, known)));
        return and([constraint, ...cells.map((cell) => agreesWith(run, cell)), ...isNew]);
      }),
  );
  return or([...falseMoves, ...otherMoves, ...before.flatMap((values) => endingsOf({ values }, course))]);
}

/** Continues pairs of things for `steps` more steps. */
class Guess {
  /** All the pairs so far differed only in constants. */
  fits = true;

  constructor(private readonly steps: Term) {}

  each<Item, Result>(first: readonly Item[], second: readonly Item[], go: (a: Item, b: Item) => Result): Result[] {
    this.fits &&= first.length === second.length;
    return this.fits ? first.map((item, index) => go(item, second[index]!)) : [];
  }

  stride(first: Stride, second: Stride, level: number): Stride {
    this.fits &&= first.counters.join() === second.counters.join();
    return {
      before: this.calls(first.before, second.before),
      after: this.calls(first.after, second.after),
      moves: this.each(first.moves, second.moves, (one, other) => {
        this.fits &&= one.rule === other.rule && one.from === other.from;
        return { ...other, witnesses: this.each(one.witnesses, other.witnesses, (a, b) => this.term(a, b)) };
      }),
      counters: Array.from({ length: level }, (_, index) => second.counters[index] ?? 0n),
    };
  }

  calls(first: readonly Arguments[], second: readonly Arguments[]): Arguments[] {
    return this.each(first, second, (one, other) =>
      this.each(one, other, (a, b) => (a === 'inf' || b === 'inf' ? b : this.term(a, b))),
    );
  }

  private term(first: Term, second: Term): Term {
    const change = minus(second, first);
    this.fits &&= isConstant(change);
    return plus(second, times(change.constant, this.steps));
  }
}
