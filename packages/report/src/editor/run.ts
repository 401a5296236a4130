// A failing run as the editor shows it: rows, inlay hints and short titles. Step 0 is its start, and step n its nth line.

import {
  isMadeUp,
  mainOf,
  type AnyQuery,
  type Failure,
  type Listing,
  type Model,
  type Origin,
  type Program,
} from '#logic';
import { briefly, counted, shortened } from '../basics/words.js';
import { describeFailure } from '../describe/failure.js';
import { summariseListing } from '../describe/listing.js';
import { numberIn } from '../describe/names.js';
import { bindingsOf, describeRun, type RunDescription } from '../describe/run.js';
import type { ValidProcedure } from '../describe/verification.js';

/** Its texts have no backticks. */
export interface StepRow {
  readonly text: string;
  readonly values: string;
  /** How many calls deep it is. */
  readonly depth: number;
}

export interface RunHint {
  /** The hint stands after it. */
  readonly origin: Origin;
  readonly label: string;
}

const runs = new WeakMap<Failure, RunDescription>();

/** A failure must always come with the same program. */
export function runOf(program: Program, failure: Failure): RunDescription {
  if (!runs.has(failure)) runs.set(failure, describeRun(program, failure));
  return runs.get(failure)!;
}

export function stepRows(program: Program, failure: Failure): StepRow[] {
  const { model, lines } = runOf(program, failure);
  return [
    {
      text: `Start ${withoutBackticks(describeFailure(program, failure).start.words)}`,
      values: model.variables.join(', '),
      depth: 0,
    },
    ...lines.map(({ text, effects, step }) => ({ text, values: withoutBackticks(effects), depth: step.depth })),
  ];
}

/**
 * The starting values, and what each statement does. One that runs several times shows the last time up to `step`, or else
 * the first. A callee's statements have hints only while the step is in a callee.
 */
export function runHints({ program, nameOrigin }: ValidProcedure, failure: Failure, step: number): RunHint[] {
  const { model, lines } = runOf(program, failure);
  const isInCallee = (lines[step - 1]?.step.depth ?? 0) > 0;
  const passes = new Map<Origin, number[]>();
  for (const [index, { origin, step: done }] of lines.entries())
    if (isInCallee || done.depth === 0) passes.set(origin, [...(passes.get(origin) ?? []), index]);
  const hints = [...passes].flatMap(([origin, indices]): RunHint[] => {
    const shown = indices.findLast((index) => index < step) ?? indices[0]!;
    const { effects, enters } = lines[shown]!;
    // Entering a callee and coming back from it are one pass.
    const alike = indices.filter((index) => !lines[index]!.enters === !enters);
    const pass = alike.length > 1 ? ` pass ${alike.indexOf(shown) + 1} of ${alike.length}` : '';
    return effects ? [{ origin, label: `⟨${shortened(withoutBackticks(effects), LONGEST_HINT)}⟩${pass}` }] : [];
  });
  const { origin } = describeFailure(program, failure).start;
  const start = {
    origin: origin ?? nameOrigin,
    label: `${origin ? 'starts with ' : ''}⟨${briefly(model.variables, LONGEST_HINT)}⟩`,
  };
  return model.variables.length > 0 ? [start, ...hints] : hints;
}

/** The values of a counter-model of the failing obligation, whose variables need not be written anywhere. */
export function preorderHint(query: AnyQuery, { stack }: Model, place: string | undefined): string {
  const named = new Map([...stack].filter(([name]) => !isMadeUp(name)));
  return `⟨${briefly(
    bindingsOf(named, (value) => numberIn(query, value)),
    LONGEST_HINT,
  )}⟩ preorder ${place ?? '1 of 1'}`;
}

/** Such as "run from the entry, 7 steps". */
export function runTitle(program: Program, failure: Failure): string {
  const from = { entry: 'from the entry', loop: 'from the head of a loop', call: 'after a call' }[failure.start.kind];
  return `run ${from}, ${counted(runOf(program, failure).lines.length, 'step')}`;
}

/** Such as "access: *p = 0;". */
export function failureTitle(program: Program, { breakdown, site }: Failure): string {
  const { sites, end } = mainOf(program);
  return `${breakdown.obligation}: ${site === end ? 'the end of the body' : sites[site]!.text}`;
}

export function obligationTitle(listing: Listing | undefined): string {
  return listing ? `Obligation: ${summariseListing(listing)}` : 'Obligation';
}

/** About one line. */
export const LONGEST_HINT = 80;

function withoutBackticks(words: string): string {
  return words.replaceAll('`', '');
}
