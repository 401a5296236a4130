import { expect } from 'vitest';
import { loadSpecification } from '#language';
import { DEFAULT_OPTIONS } from '#solver';
import { decide, loadZ3 } from '../../src/engine.js';
import { Questions } from '../../src/repair/questions.js';

const z3 = loadZ3();

const PATIENT_MS = 3_600_000;

/** Reports no time spent, so that no result depends on the machine. */
export function decideHere(query) {
  return { ...decide(query, { ...DEFAULT_OPTIONS, timeoutMs: PATIENT_MS }, z3), ms: 0 };
}

export function questionsOf(answer = decideHere, timeoutMs = PATIENT_MS) {
  return new Questions(async (query) => answer(query), timeoutMs);
}

/** The last query of a text, which may use the usual variables. */
export function read(source) {
  const text = `var a, b, c, d, f, g, n, s, u, v, w, x, y, z\n${source}`;
  const { claims, problems } = loadSpecification(text);
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return { text, query: claims.at(-1).query };
}
