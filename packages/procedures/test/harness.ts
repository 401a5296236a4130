import { expect } from 'vitest';
import { loadSpecification } from '#language';
import { DEFAULT_OPTIONS } from '#solver';
import { mainOf } from '#logic';
import { environmentFor } from '#solver/heaps';
import { loadZ3 } from '../../solver/src/engine.js';
import { WatchedZ3 } from '../../solver/src/host/watched-z3.js';
import { doubtsOf } from '../src/attempts.js';
import { verify } from '../src/index.js';
import { entryStates } from '../src/symbolic/entry.js';
import { Obligations } from '../src/symbolic/obligations.js';

export const z3 = new WatchedZ3(loadZ3);

/** No result depends on the speed of the machine. */
export const PATIENT = { ...DEFAULT_OPTIONS, timeoutMs: 3_600_000 };

/** The last procedure of a text, which may use the variables `b` and `e`. */
export function programOf(source) {
  const { procedures, problems } = loadSpecification(`var b, e\n${source}`);
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return procedures.at(-1).program;
}

export function verified(program, options = {}) {
  return verify(program, { ...PATIENT, ...options }, z3);
}

/** The verifier itself turns to this only where cases multiply, which small procedures seldom make them do. */
export function isProvedRoughly(program) {
  const stage = { program, procedure: mainOf(program), obligations: new Obligations(program) };
  const { starts, undecided } = doubtsOf(entryStates(program, environmentFor(PATIENT, z3)), stage);
  return starts.size === 0 && !undecided;
}
