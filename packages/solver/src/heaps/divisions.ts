// Takes the quotients and remainders out of a term, where what is known gives them one value.
//
// A mask is a sum of remainders, and each costs the arithmetic a variable with a large coefficient. Yet code mostly masks what
// it knows: a size that is below the flag's bit, or one that is aligned. Each replacement is proved first, so the term keeps
// its value in every model.

import {
  atMost,
  constant,
  equal,
  evaluate,
  isConstant,
  isLinear,
  minus,
  quotient,
  remainder,
  sum,
  termKey,
  times,
  valueOfPart,
  variable,
  type Division,
  type Term,
} from '#logic';
import type { Knowledge } from './knowledge.js';

export function withoutKnownDivisions(term: Term, knowledge: Knowledge): Term {
  if (isLinear(term) || !knowledge.solution()) return term;
  const terms = known.get(knowledge) ?? new Map<string, Term>();
  const key = termKey(term);
  if (!terms.has(key)) known.set(knowledge, terms.set(key, withSimplifiedFactors(term, knowledge)));
  return terms.get(key)!;
}

/** A value is asked for twice: to check its range, and to use it. */
const known = new WeakMap<Knowledge, Map<string, Term>>();

function withSimplifiedFactors(term: Term, knowledge: Knowledge): Term {
  const parts = term.summands.map(({ coefficient, factor }) =>
    times(coefficient, typeof factor === 'string' ? variable(factor) : simplified(factor, knowledge)),
  );
  return sum([constant(term.constant), ...parts]);
}

function simplified({ operator, dividend: written, divisor }: Division, knowledge: Knowledge): Term {
  const evident = operator === '%' ? remainder(congruent(written, divisor), divisor) : undefined;
  if (evident && isConstant(evident)) return evident;
  const dividend = withoutKnownDivisions(written, knowledge);
  const values = knowledge.solution()!;
  const whole = evaluate(quotient(dividend, divisor), values);
  const rest = minus(dividend, whole * divisor);
  if (knowledge.implies(atMost(0, rest, divisor - 1n))) return operator === '/' ? constant(whole) : rest;
  if (operator === '/') return quotient(dividend, divisor);
  const [term, value] = [remainder(dividend, divisor), evaluate(rest, values)];
  return knowledge.implies(equal(term, value)) ? constant(value) : term;
}

/** A term that leaves the same remainder. The low bits of `v & ~255` then cancel, as `v % 256` becomes `v`. */
function congruent(term: Term, modulus: bigint): Term {
  const parts = term.summands.map((summand) => {
    const { coefficient, factor } = summand;
    const isTransparent = typeof factor !== 'string' && factor.operator === '%' && factor.divisor % modulus === 0n;
    return isTransparent ? times(coefficient, congruent(factor.dividend, modulus)) : valueOfPart(summand);
  });
  return sum([constant(term.constant), ...parts]);
}
