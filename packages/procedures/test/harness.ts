import { expect } from 'vitest';
import { loadSpecification } from '#language';
import { DEFAULT_OPTIONS } from '#solver';
import { loadZ3 } from '../../solver/src/engine.js';
import { WatchedZ3 } from '../../solver/src/host/watched-z3.js';
import { verify } from '../src/index.js';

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
