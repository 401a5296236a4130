// Holds what the verifier says of a procedure against the oracle's runs.

import assert from 'node:assert/strict';
import { mainOf, printRemainder, statementsIn, type Failure, type Program, type Verification } from '#logic';
import { statesBefore } from '#procedures';
import { isProvedRoughly, PATIENT, verified, z3 } from '../../packages/procedures/test/harness.js';
import { spellOut, TooLarge } from '../oracle/oracle.js';
import type { Tally } from '../random/campaign.js';
import { entryStates, mayEnter, namesOf, run, type Outcome, type Watch } from './oracle.js';
import { ownName, type Source } from './source.js';
import { isModel, MOST_GUESSED, type State } from './states.js';

/** A run from a state with more cells, or larger numbers, is not repeated. */
const MOST_CELLS = 100n;
const LARGEST = 2n ** 40n;

/** The procedure must have no error. */
export function judge(source: Source, name: string, tally: Tally): Verification['verdict'] {
  const program = source.program(name);
  assert.ok(program, 'the procedure has an error');
  const answer: Verification = verified(program);
  if (answer.verdict === 'unknown') assert.fail(answer.reason);
  tally.add(answer.verdict);
  if (isProvedRoughly(program)) {
    assert.equal(answer.verdict, 'valid', 'a rough execution proves it');
    tally.add('proved roughly');
  }
  if (answer.verdict === 'invalid') {
    for (const failure of answer.failures) repeat(source, name, program, failure, tally);
    // This shows that the small states are enough to catch a wrong `valid`.
    if (entryStates(source, name).some((state) => run(source, name, state).kind === 'fails'))
      tally.add('fails when run');
    return answer.verdict;
  }
  const states = entryStates(source, name);
  const reached = new Set<number>();
  for (const state of states) {
    const outcome = run(source, name, state, (at) => reached.add(at));
    if (outcome.kind === 'fails') assert.fail(`valid, but from ${show(state)} ${describe(outcome, source)}`);
  }
  if (reached.size > 0) tally.add('valid and run');
  if (answer.vacuous) tally.add('vacuous');
  assert.ok(!answer.vacuous || states.length === 0, 'vacuous, but it has a state');
  for (const site of answer.unreachable) {
    tally.add('unreachable');
    const at = offsetOf(program, site);
    assert.ok(!reached.has(at), `${quote(at, source)} is said to be unreachable, but is run`);
  }
  return answer.verdict;
}

/** Each state in which a run reaches the statement with this index must be among those shown. No name may be shadowed. */
export function judgeStatesBefore(source: Source, name: string, index: number, tally: Tally): void {
  const program = source.program(name)!;
  const statements = statementsIn(mainOf(program).body!);
  const { site } = statements[index % statements.length];
  const answer = statesBefore(program, site, PATIENT, z3);
  if ('verdict' in answer) assert.fail(answer.reason);
  if (answer.isCut || answer.isPartial) return;
  const shown = answer.states.map(printRemainder).join('\n| ') || 'false';
  const watch: Watch = (at, state, names) => {
    if (at !== offsetOf(program, site)) return;
    // An existential may be what a cell or a local held earlier.
    const limit = Math.max(32, ...state.stack.values(), ...state.cells.values()) + 8;
    assert.ok(
      isModel(state, source.clause(shown, names), limit),
      `before ${quote(at, source)}, ${show(state)} is not ${shown}`,
    );
    tally.add('covered');
  };
  for (const state of entryStates(source, name).filter((_, at) => at % 5 === 0)) {
    try {
      run(source, name, state, watch);
    } catch (error) {
      if (error instanceof TooLarge) return;
      throw error;
    }
  }
}

function repeat(source: Source, name: string, program: Program, failure: Failure, tally: Tally): void {
  const { start, model, site, breakdown } = failure;
  tally.add(breakdown.obligation);
  if (start.kind !== 'entry') return;
  const size = model.heap.reduce((total, one) => total + one.size * one.repeat, 0n);
  if (size > MOST_CELLS || [...model.stack.values()].some((value) => value > LARGEST)) return;
  // The model lacks the file's variables that the program does not mention.
  const valueOf = (one: string): number => Number(model.stack.get(one) ?? 0n);
  const stack = new Map([
    ...source.variables.map((one) => [one, valueOf(one)] as const),
    ...namesOf(source.find('Procedure', name)!).map((one) => [ownName(one), valueOf(one)] as const),
  ]);
  const state = { stack, cells: spellOut(model.heap) };
  const isAllowed = mayEnter(source, name, state);
  // The oracle guesses only small addresses for an existential.
  if (!isAllowed && [...state.cells.keys()].some((address) => address >= MOST_GUESSED)) return;
  assert.ok(isAllowed, `a run starts from ${show(state)}, which \`requires\` does not allow`);
  const claimed: Outcome = { kind: 'fails', obligation: breakdown.obligation, at: offsetOf(program, site) };
  assert.equal(describe(run(source, name, state), source), describe(claimed, source), `from ${show(state)}`);
  tally.add('run from the entry');
}

function offsetOf({ procedures, main }: Program, site: number): number {
  return procedures.get(main)!.sites[site].origin.start;
}

function describe(outcome: Outcome, source: Source): string {
  return outcome.kind === 'fails'
    ? `${outcome.obligation} fails at ${quote(outcome.at, source)}`
    : `it ${outcome.kind}`;
}

function quote(at: number, { text }: Source): string {
  return `\`${text.slice(at).split('\n')[0]}\` (offset ${at})`;
}

function show({ stack, cells }: State): string {
  return [...[...stack].map((pair) => pair.join(' = ')), ...[...cells].map((pair) => pair.join(' |-> '))].join(', ');
}
