// Puts queries to the engines, so that no answer depends on how busy the machine is.

import assert from 'node:assert/strict';
import type { AnyQuery, Outcome, Result, Verdict } from '#logic';
import { DEFAULT_OPTIONS, type Options } from '../../packages/solver/src/api.js';
import { decide, loadZ3 } from '../../packages/solver/src/engine.js';
import { tuneWebAssembly } from '../../packages/solver/src/host/tuning.js';
import type { Tally } from './campaign.js';

tuneWebAssembly();
export const z3 = loadZ3();

/** Its time limit counts processor time. */
export interface Engine extends Options {
  readonly name: string;
}

/** As users have it. */
export const DIRECT: Engine = { ...DEFAULT_OPTIONS, name: 'the direct engine' };

/** A few random queries are hard. Where no decision is promised they get little time, so that the rest have their turn. */
const SHORT = { ...DEFAULT_OPTIONS, timeoutMs: 600 };
export const UNSIMPLIFIED: Engine = { ...SHORT, simplify: false, name: 'the unsimplified direct engine' };
export const PREORDERS: Engine = { ...SHORT, engine: 'preorders', name: 'the preorder engine' };
export const ENGINES: readonly Engine[] = [
  DIRECT,
  UNSIMPLIFIED,
  PREORDERS,
  { ...PREORDERS, simplify: false, name: 'the unsimplified preorder engine' },
];

const MOST_TRIES = 3;

/** If time ran out while other processes had the processor, asks again with a limit that makes up for their share. */
export function patiently<Answer>(
  engine: Engine,
  ask: (options: Options) => Answer,
  outcomeOf: (answer: Answer) => Outcome | undefined,
): Answer {
  for (let tries = 1, { timeoutMs } = engine; ; tries++) {
    const before = process.cpuUsage();
    const answer = ask({ ...engine, timeoutMs });
    const share = process.cpuUsage(before).user / 1000 / engine.timeoutMs;
    if (!isTimeOut(outcomeOf(answer)) || share > 0.5 || tries === MOST_TRIES) return answer;
    timeoutMs /= Math.max(share, 0.1);
  }
}

export function ask(engine: Engine, query: AnyQuery, isDecidable = true): Result {
  const given = isDecidable ? engine : { ...engine, timeoutMs: SHORT.timeoutMs };
  return patiently(
    given,
    (options) => decide(query, options, z3),
    (result) => result,
  );
}

function isTimeOut(outcome: Outcome | undefined): boolean {
  return outcome?.verdict === 'unknown' && outcome.cause === 'timeout';
}

/** Counts the outcome. An `unknown` throws, unless the query need not be decided or a second engine ran out of time. */
export function isAnswer(outcome: Outcome, engine: Engine, isDecidable: boolean, tally: Tally): boolean {
  tally.add(`${outcome.verdict} by ${engine.name}`);
  if (outcome.verdict !== 'unknown') return true;
  const isExcused = isTimeOut(outcome)
    ? engine !== DIRECT || !isDecidable
    : outcome.cause === 'incomplete' && !isDecidable;
  assert.ok(isExcused, `${engine.name} gives up: ${outcome.reason}`);
  return false;
}

/** An engine that gives up on everything contradicts nothing, so each must give each verdict often enough. */
export function demandAnswers(tally: Tally, engines: readonly Engine[], least: Partial<Record<Verdict, number>>): void {
  for (const { name } of engines) {
    if (tally.of(`unknown by ${name}`) > 0)
      console.log(`Queries that ${name} gave up on: ${tally.of(`unknown by ${name}`)}`);
    for (const [verdict, count] of Object.entries(least)) tally.demand(`${verdict} by ${name}`, count);
  }
}
