// What is known before a statement, for the hover.

import { mainOf, statementsIn, variablesOf, type Program, type StatesBefore, type Unknown } from '#logic';
import type { Options } from '#solver';
import { environmentFor, orUnknown, type Z3 } from '#solver/heaps';
import { abbreviate } from './abbreviating.js';
import { describeState } from './symbolic/description.js';
import { entryStates } from './symbolic/entry.js';
import { execute } from './symbolic/executor.js';
import { Obligations } from './symbolic/obligations.js';
import type { State } from './symbolic/state.js';

/** More than these are no help in writing an invariant. */
const MOST_STATES_SHOWN = 8;

/** The states before the statement at a site, or at the closing brace. In a loop they are those of any round. */
export function statesBefore(program: Program, site: number, options: Options, z3: Z3): StatesBefore | Unknown {
  const whole = mainOf(program);
  // What follows the outermost statement around the site has no bearing on it, and may have far more cases.
  const last = whole.body!.findIndex((outer) => statementsIn([outer]).some((statement) => statement.site === site));
  const procedure = last < 0 ? whole : { ...whole, body: whole.body!.slice(0, last + 1) };
  return orUnknown(() => {
    const found: State[] = [];
    const obligations = new Obligations(program, () => false);
    let isPartial = false;
    const watch = (at: number, states: readonly State[]): void => {
      if (at !== site) return;
      found.push(...states);
      isPartial = obligations.hasLostStates;
    };
    execute(entryStates(program, environmentFor(options, z3)), {
      program,
      procedure,
      obligations,
      mostApart: 2 * MOST_STATES_SHOWN,
      watch,
    });
    const abbreviations = [...program.procedures.values()].flatMap((one) => one.abbreviations);
    const states = found
      .slice(0, MOST_STATES_SHOWN)
      .map((state) => abbreviate(describeState(program, withWrittenNames(state, program)), abbreviations));
    return { states, isCut: found.length > MOST_STATES_SHOWN, isPartial };
  });
}

/** A name that got a subscript to be distinct is spelt as in the code again. One that it hides can no longer be named. */
function withWrittenNames(state: State, program: Program): State {
  const locals = new Map(state.locals);
  for (const [name, written] of mainOf(program).spellings) {
    const value = locals.get(name);
    if (value === undefined || variablesOf(program).includes(written)) continue;
    locals.delete(name);
    locals.set(written, value);
  }
  return { ...state, locals };
}
