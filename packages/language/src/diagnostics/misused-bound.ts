import type { AstNode } from 'langium';
import { error, quote, type Finding } from '../base/finding.js';
import type { Reference, Term, Unbounded } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';

/** A bound may be `inf`, so it can stand only where a larger value makes the formula weaker. */
export function checkBoundUse(bound: Reference): Finding | undefined {
  let use: Term = bound;
  while (use.$container.$type === 'EnclosedTerm') use = use.$container;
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
  if (term.$container.$type !== 'Chain') return false;
  const { operands, relations } = term.$container;
  const index = operands.indexOf(term);
  return (relations[index - 1]?.startsWith('<') ?? true) && (relations[index]?.startsWith('>') ?? true);
}

function isNegated({ $container }: AstNode): boolean {
  return $container !== undefined && ($container.$type === 'Not' || isNegated($container));
}
