// Finds a `blk` that silently raises a chunk's least size: the constraints allow a chunk with no body, and it does not.

import { conjunctsOf, type Constraint } from '../constraint.js';
import type { Block } from '../declaration.js';
import { atMost, equal, isOrdered, totalLength } from '../formulas.js';
import { unlessTooHard } from '../presburger/effort.js';
import { System } from '../presburger/system.js';
import { spanOf, type Antecedent } from '../query.js';
import { isConstant, minus, variable } from '../term.js';

/** The formula is one rule of a predicate. A block in an abbreviation that says as much by itself is left to that. */
export function needlesslyFullBodies({ variables, antecedent }: Antecedent): Block[] {
  const chunk = antecedent.atoms.filter((atom) => atom.kind !== 'list');
  if (!chunk.some(({ kind }) => kind === 'points-to')) return [];
  const naturals = [...variables, ...antecedent.existentials].map((name) => atMost(0, variable(name)));
  const hasCells = atMost(1, totalLength(chunk.map(spanOf)));

  const declaresEmpty = (body: Block, constraints: readonly Constraint[]): boolean => {
    const equations = constraints.flatMap(conjunctsOf).filter((one) => one.kind === 'compare' && one.relation === '==');
    const [given, bare] = [System.of([...naturals, ...constraints]), System.of([...naturals, ...equations])];
    const isDeclared = (bound: Constraint): boolean => given.implies(bound) && !bare.implies(bound);
    const others = chunk.filter((atom) => atom !== body).map((atom) => isOrdered(spanOf(atom)));
    return (
      [hasCells, atMost(body.start, body.end)].some(isDeclared) &&
      given.with(others).allows(equal(body.start, body.end))
    );
  };
  return chunk
    .filter((atom) => atom.kind === 'block')
    .filter(({ start, end, span }) => span === undefined && !isConstant(minus(end, start)))
    .filter((body) => {
      const all = antecedent.constraints.map(({ constraint }) => constraint);
      const own = all.filter((_, index) => antecedent.constraints[index]!.origin.start === body.origin.start);
      return unlessTooHard(() => declaresEmpty(body, all) && !(own.length > 0 && declaresEmpty(body, own)));
    });
}
