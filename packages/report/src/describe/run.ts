// A failing run: the state in which it starts, and a line for each step.

import {
  findWitness,
  mainOf,
  statementAt,
  unlessTooHard,
  type Failure,
  type Model,
  type Origin,
  type Program,
  type Satisfiability,
  type Stack,
} from '#logic';
import { counted, listed } from '../basics/words.js';
import { blankQuery } from './clauses.js';
import { describeModel, type ModelDescription } from './description.js';
import { numberIn } from './names.js';
import { pointersOf } from './pointers.js';
import { replay, type Moment } from './replay.js';
import { MARKS } from './standing.js';

export interface RunDescription {
  /** The starting state. Its cells have owners as far as `requires` or the invariant describes them. */
  readonly model: ModelDescription;
  /** That formula, and the state with values for its existentials. */
  readonly start: { readonly query: Satisfiability; readonly model: Model };
  /** The names that hold addresses. */
  readonly pointers: ReadonlySet<string>;
  /** The last one fails. */
  readonly lines: readonly RunLine[];
}

export interface RunLine extends Moment {
  /** Of the statement, which may lie in an imported file. */
  readonly origin: Origin;
  readonly text: string;
  /** Such as "reads [1] = 4; t = 5", or nothing. */
  readonly effects: string;
}

export function describeRun(program: Program, failure: Failure): RunDescription {
  const start = startingState(program, failure);
  const number = (value: bigint): string => numberIn(start.query, value);
  const moments = replay(program, failure);
  const lines = moments.flatMap((moment, index): RunLine[] => {
    const { procedure, site, depth } = moment.step;
    const isLast = index === moments.length - 1;
    const isBrace = site === program.procedures.get(procedure)!.end;
    const ending = isLast ? [`${MARKS.fails} ${endingOf(failure)}`] : [];
    const effects = [...(isBrace ? [] : effectsOf(moment, number)), ...ending].join('; ');
    // A call whose result is dropped has nothing left to say after its callee's steps.
    if (!effects && depth < (moments[index - 1]?.step.depth ?? 0)) return [];
    return [{ ...moment, ...program.procedures.get(procedure)!.sites[site]!, effects }];
  });
  return {
    model: describeModel(start.query, { verdict: 'sat', model: start.model }),
    start,
    pointers: pointersOf(program),
    lines,
  };
}

/** At most `limit` lines, and more of the end than of the beginning. A string says how many were left out in its place. */
export function shortenedRun(lines: readonly RunLine[], limit: number): (RunLine | string)[] {
  if (lines.length <= limit) return [...lines];
  const first = Math.floor(limit / 3);
  const omitted = lines.length - limit + 1;
  return [...lines.slice(0, first), `⋯ ${counted(omitted, 'more step')}`, ...lines.slice(first + omitted)];
}

/** Such as "p = 1". */
export function bindingsOf(stack: Stack, number: (value: bigint) => string): string[] {
  return [...stack].map(([name, value]) => `${name} = ${number(value)}`);
}

function effectsOf({ step, enters, read }: Moment, number: (value: bigint) => string): string[] {
  const cells = (verb: string, contents: ReadonlyMap<bigint, bigint>): string[] => {
    const words = [...contents].map(([address, value]) => `[${number(address)}] = ${number(value)}`);
    return words.length > 0 ? [`${verb} ${words.join(', ')}`] : [];
  };
  const passed = enters?.parameters.size ? ` with ${listed(bindingsOf(enters.parameters, number))}` : '';
  return [
    ...cells('reads', read),
    ...(enters ? [`calls ${enters.callee.name}${passed}`] : []),
    ...bindingsOf(step.sets, number),
    ...cells('writes', step.writes),
    ...(step.held === undefined ? [] : [`${step.held}`]),
    ...(step.returned === undefined ? [] : [`returns ${number(step.returned)}`]),
  ];
}

function endingOf({ breakdown }: Failure): string {
  switch (breakdown.obligation) {
    case 'access':
      return `the ${breakdown.isWrite ? 'write' : 'read'} fails`;
    case 'range':
      return breakdown.bits === undefined ? 'a value is negative' : 'a value overflows';
    case 'invariant':
      return `the invariant fails ${breakdown.when === 'before' ? 'before the loop' : 'after the round'}`;
    case 'assert':
      return 'the assertion fails';
    default:
      return `\`${breakdown.obligation}\` fails`;
  }
}

function startingState(program: Program, { start, model }: Failure): RunDescription['start'] {
  const main = mainOf(program);
  const query = blankQuery(program, [...model.stack.keys()]);
  const statement = start.kind === 'entry' ? undefined : statementAt(main, start.site);
  const alternatives = !statement ? main.requires : statement.kind === 'while' ? statement.invariant : [];
  for (const { consequent } of alternatives) {
    // An existential that has the name of a variable in scope would hide its value.
    if (consequent.existentials.some((name) => model.stack.has(name))) continue;
    const stack = unlessTooHard(() => findWitness({ ...consequent, hasRest: statement !== undefined }, model));
    if (stack) return { query: { ...query, antecedent: consequent }, model: { stack, heap: model.heap } };
  }
  return { query, model };
}
