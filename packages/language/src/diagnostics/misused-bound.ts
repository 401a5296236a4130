import type { AstNode } from 'langium';
import { error, quote, type Finding } from '../finding.js';
import { isChain, isEnclosedTerm, isNot, type Reference, type Term, type Unbounded } from '../generated/ast.js';
import { spanOf } from '../syntax/nodes.js';

/** A bound may be `inf`, so it can stand only where a larger value makes the formula weaker. */
export function checkBoundUse(bound: Reference): Finding | undefined {
  let use: Term = bound;
  while (isEnclosedTerm(use.$container)) use = use.$container;
  if (use.$containerProperty === 'bounds' || (isLargerSide(use) && !isNegated(use))) return undefined;
  const message = `${quote(bound.name)} is a bound. It may only be the whole larger side of \`<=\` or \`<\`, not under \`!\`, or be passed on as a bound.`;
  return error('misused-bound', spanOf(bound), message);
}

export function misplacedInfinity(infinity: Unbounded): Finding {
  return error(
    'misused-bound',
    spanOf(infinity),
    '`inf` may only be the argument for a bound, after the `;` of a call.',
  );
}

function isLargerSide(term: Term): boolean {
  if (!isChain(term.$container)) return false;
  const { operands, relations } = term.$container;
  const index = operands.indexOf(term);
  return (relations[index - 1]?.startsWith('<') ?? true) && (relations[index]?.startsWith('>') ?? true);
}

function isNegated({ $container }: AstNode): boolean {
  return $container !== undefined && (isNot($container) || isNegated($container));
}
