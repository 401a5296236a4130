// Proves with Z3 that a list's layout says what its rules say, so that `--cross-check` need not trust the recogniser.
//
// Both speak of one chunk: its start, size and cells, the list's arguments, and those of the recursive call. A list is a
// run of chunks and then its empty rule, so by induction the two agree on lists if they agree on these.

import {
  addressIn,
  allDisjoint,
  and,
  asConstraint,
  atMost,
  cellVariable,
  constant,
  equal,
  extentOf,
  implies,
  instanceOf,
  minus,
  multiple,
  namedOffsets,
  not,
  or,
  parameterVariable,
  parameterWith,
  plus,
  sameArguments,
  SIZE,
  spansOf,
  START,
  substituteConstraint,
  tile,
  times,
  TRUE,
  unfold,
  variable,
  type Bound,
  type ChunkCase,
  type Constraint,
  type Instance,
  type List,
  type Rule,
  type Term,
} from '#logic';
import { withState } from '../abstraction/states.js';
import type { Deadline } from '../basics/deadline.js';
import type { Z3 } from '../z3/z3.js';
import { Prover, type Exists } from './prover.js';

/** What is wrong with the list's layout, as a lower-case clause, or `undefined` once it is proved. */
export function findLayoutFlaw(list: List, z3: Z3, deadline: Deadline): string | undefined {
  const values = list.arguments.map((value, index) => (value === 'inf' ? value : variable(parameterVariable(index))));
  const general = { ...list, ...extentOf(list.definition, values), arguments: values };
  return new LayoutProof(general, new Prover(z3, deadline)).findFlaw();
}

const NEXT = '$handedOn';

class LayoutProof {
  private readonly layout: Instance;
  private readonly stateIndex: number;
  private readonly end = plus(variable(START), variable(SIZE));
  private readonly offsets: readonly number[];
  /** The numbers before the chunk are the list's arguments. */
  private readonly handed: Constraint;
  /** The chunk starts the list and lies within it, and its cells are natural, and equal where their addresses are. */
  private readonly setting: Constraint;
  private uses = 0;

  constructor(
    private readonly list: List,
    private readonly prover: Prover,
  ) {
    this.layout = instanceOf(list);
    this.stateIndex = parameterWith(list.layout, 'state');
    this.offsets = namedOffsets(this.layout);
    const cells = this.offsets.map((offset) => variable(cellVariable(offset)));
    const addresses = this.offsets.map((offset) => addressIn({ start: variable(START), end: this.end }, offset));
    const aliases = cells.flatMap((cell, index) =>
      cells
        .slice(0, index)
        .map((other, position) => implies(equal(addresses[index]!, addresses[position]!), equal(cell, other))),
    );
    this.handed = and(
      this.layout.numbers.map(({ before, parameter }) => equal(variable(before), list.arguments[parameter] as Term)),
    );
    this.setting = and([
      equal(variable(START), list.start),
      atMost(this.end, list.end),
      this.handed,
      ...aliases,
      ...[variable(START), ...cells, ...list.layout.variables.map(variable)].map((term) => atMost(0, term)),
    ]);
  }

  findFlaw(): string | undefined {
    const claims: [flaw: string, isProved: () => boolean][] = [
      ['its empty rule differs', () => this.endsAlike()],
      ['a rule owns other cells than its chunk, or changes an argument', () => this.rulesOwnTheirChunks()],
      ['its cases allow other chunks or states than its rules', () => this.casesMatchRules()],
      ['one chunk may be read in two ways', () => !this.layout.isSimple || this.isDeterministic()],
      [
        'a case has other sizes or changes than its summary',
        () => this.layout.cases.every((kind) => this.hasItsSummary(kind)),
      ],
    ];
    return claims.find(([, isProved]) => !isProved())?.[0];
  }

  private endsAlike(): boolean {
    const { list, layout, prover } = this;
    const ending = and([equal(list.start, list.end), withState(layout.ending, layout.initial)]);
    const rules = list.definition.rules.filter(({ next }) => !next);
    const uses = rules.map((rule) => this.use(rule, list.arguments));
    return (
      rules.every(({ cells, blocks }) => cells.length + blocks.length === 0) &&
      prover.areEquivalent(this.handed, uses, [{ existentials: [], constraint: ending }])
    );
  }

  private rulesOwnTheirChunks(): boolean {
    const { list } = this;
    return this.recursiveRules().every((rule) => {
      const use = this.use(rule, list.arguments);
      const rest = extentOf(list.definition, use.next!);
      const isPassedOn = (index: number): boolean => ['fixed', 'end'].includes(list.layout.parameters[index]!.role);
      const kept = (values: readonly Bound[]): Bound[] => values.filter((_, index) => isPassedOn(index));
      const owns = and([
        tile(spansOf(use), { start: list.start, end: rest.start }),
        sameArguments(kept(use.next!), kept(list.arguments)),
        ...use.cells.map(({ address }) =>
          or(this.offsets.map((offset) => equal(address, addressIn({ start: list.start, end: rest.start }, offset)))),
        ),
      ]);
      return !this.prover.solve([
        atMost(0, list.start),
        ...list.layout.variables.map((name) => atMost(0, variable(name))),
        use.constraint,
        ...allDisjoint(spansOf(use)),
        not(owns),
      ]);
    });
  }

  /** For a list that starts in a state, and for one that earlier chunks have led there. */
  private casesMatchRules(): boolean {
    const { list, layout, prover } = this;
    const { leastState } = list.layout;
    const leaving = (from: number): Constraint =>
      or(layout.cases.filter((kind) => kind.from === from).map((kind) => and([literalsOf(kind), this.leadsTo(kind)])));
    const entries = layout.states.map(({ entry }) => withState(entry, layout.initial));
    const fromStart = or(entries.map((entry, index) => and([entry, leaving(index)])));
    const isCovered = leastState === undefined ? TRUE : atMost(leastState, layout.initial);
    return (
      !prover.solve([
        or(entries.flatMap((entry, index) => entries.slice(0, index).map((other) => and([entry, other])))),
      ]) &&
      prover.areEquivalent(and([this.setting, isCovered]), this.chunksIn(layout.initial), [closed(fromStart)]) &&
      !prover.solve([this.setting, not(isCovered), fromStart]) &&
      layout.states.every(
        ({ values }, index) =>
          !layout.stateful ||
          values.length === 0 ||
          prover.areEquivalent(
            this.setting,
            values.flatMap((value) => this.chunksIn(constant(value))),
            [closed(leaving(index))],
          ),
      )
    );
  }

  /** The size cell fixes the size, as the case's reading says, and the cells fix the next state. */
  private isDeterministic(): boolean {
    const { cases, sizeCell } = this.layout;
    const shared = new Set([START, cellVariable(sizeCell)]);
    const isOwn = (name: string): boolean => name === SIZE || (name.startsWith('$cell') && !shared.has(name));
    const any = or(cases.map(literalsOf));
    const another = substituteConstraint(any, (name) => (isOwn(name) ? variable(`${name}'`) : undefined));
    const misread = cases.map((kind) =>
      and([literalsOf(kind), not(equal(times(kind.reading.scale, variable(SIZE)), kind.reading.value))]),
    );
    const forks = cases.flatMap((kind, index) =>
      cases
        .slice(0, index)
        .filter(({ from, to }) => from === kind.from && to !== kind.to)
        .map((other) => and([literalsOf(kind), literalsOf(other)])),
    );
    const twoSizes = and([any, another, not(equal(variable(SIZE), variable(`${SIZE}'`)))]);
    return !this.prover.solve([this.setting, or([twoSizes, ...misread, ...forks])]);
  }

  /** Its outline is what is left of it without the cells, and its sizes and place what is left without the numbers too. */
  private hasItsSummary(kind: ChunkCase): boolean {
    const { numbers } = this.layout;
    const size = variable(SIZE);
    const sizes = and([
      asConstraint([...kind.guard, ...kind.place, multiple(minus(size, kind.least), kind.step)]),
      atMost(kind.least, size),
      ...kind.most.map((bound) => atMost(size, bound)),
    ]);
    const changes = kind.changes.map((change, index) => {
      if (change === 'set') return TRUE;
      const difference = minus(variable(numbers[index]!.after), variable(numbers[index]!.before));
      return equal(times(change.scale, difference), plus(times(change.perCell, size), change.perChunk));
    });
    const cells = kind.offsets.map(cellVariable);
    const filled = {
      existentials: cells,
      constraint: and([literalsOf(kind), ...cells.map((name) => atMost(0, variable(name)))]),
    };
    const outline = asConstraint(kind.outline);
    const handing = { existentials: numbers.flatMap(({ before, after }) => [before, after]), constraint: outline };
    const setting = and([START, ...this.list.layout.variables].map((name) => atMost(0, variable(name))));
    return (
      this.prover.areEquivalent(setting, [filled], [closed(outline)]) &&
      this.prover.areEquivalent(setting, [handing], [closed(sizes)]) &&
      (changes.length === 0 || !this.prover.solve([outline, not(and(changes))]))
    );
  }

  /** The ways in which the rules allow the chunk in a state. */
  private chunksIn(state: Term): Exists[] {
    const values = this.list.arguments.map((value, index) => (index === this.stateIndex ? state : value));
    return this.recursiveRules().map((rule) => {
      const use = this.use(rule, values);
      const contents = use.cells.flatMap(({ address, value }) =>
        this.offsets.map((offset) =>
          implies(
            equal(address, addressIn({ start: variable(START), end: this.end }, offset)),
            equal(value, variable(cellVariable(offset))),
          ),
        ),
      );
      const constraint = and([
        use.constraint,
        equal(extentOf(this.list.definition, use.next!).start, this.end),
        this.stateIndex < 0 ? TRUE : equal(variable(NEXT), use.next![this.stateIndex] as Term),
        ...this.layout.numbers.map(({ after, parameter }) => equal(variable(after), use.next![parameter] as Term)),
        ...allDisjoint(spansOf(use)),
        ...contents,
      ]);
      return { existentials: use.existentials, constraint };
    });
  }

  private leadsTo({ to }: ChunkCase): Constraint {
    return this.layout.stateful
      ? or(this.layout.states[to]!.values.map((value) => equal(variable(NEXT), value)))
      : TRUE;
  }

  private recursiveRules(): Rule[] {
    return this.list.definition.rules.filter(({ next }) => next);
  }

  private use(rule: Rule, values: readonly Bound[]): ReturnType<typeof unfold> & Exists {
    const existentials = rule.existentials.map(() => `$use${this.uses++}`);
    return { ...unfold(rule, values, existentials.map(variable)), existentials };
  }
}

function closed(constraint: Constraint): Exists {
  return { existentials: [], constraint };
}

function literalsOf({ literals }: ChunkCase): Constraint {
  return asConstraint(literals);
}
