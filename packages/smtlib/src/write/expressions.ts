// Terms and constraints as S-expressions, and S-expressions as indented text.

import { absolute, isFalse, isTrue, type Constraint, type Relation, type Summand, type Term } from '#logic';

export type Tree = string | readonly Tree[];

export function termTree(term: Term, symbolOf: (name: string) => string): Tree {
  const parts = term.summands.map((summand) => ({ sign: summand.coefficient, tree: productTree(summand, symbolOf) }));
  if (term.constant !== 0n) parts.push({ sign: term.constant, tree: `${absolute(term.constant)}` });
  const added = parts.filter(({ sign }) => sign > 0n).map(({ tree }) => tree);
  const subtracted = parts.filter(({ sign }) => sign < 0n).map(({ tree }) => tree);
  const total = applied('+', added, '0');
  return subtracted.length === 0 ? total : ['-', total, ...subtracted];
}

export function constraintTree(constraint: Constraint, symbolOf: (name: string) => string): Tree {
  if (isTrue(constraint)) return 'true';
  if (isFalse(constraint)) return 'false';
  switch (constraint.kind) {
    case 'compare':
      return [
        relationSymbol(constraint.relation),
        termTree(constraint.left, symbolOf),
        termTree(constraint.right, symbolOf),
      ];
    case 'not':
      return ['not', constraintTree(constraint.operand, symbolOf)];
    default:
      return [constraint.kind, ...constraint.operands.map((operand) => constraintTree(operand, symbolOf))];
  }
}

/** An associative operator, which one operand does not need. */
export function applied(operator: string, operands: readonly Tree[], neutral: Tree): Tree {
  return operands.length > 1 ? [operator, ...operands] : (operands[0] ?? neutral);
}

export function printTree(tree: Tree, indent = ''): string {
  const flat = printFlat(tree);
  if (typeof tree === 'string' || indent.length + flat.length <= WIDTH) return flat;
  const kept = HEADING_LENGTHS.get(printFlat(tree[0]!)) ?? 1;
  const inner = `${indent}  `;
  const rest = tree.slice(kept).map((item) => `\n${inner}${printTree(item, inner)}`);
  return `(${tree.slice(0, kept).map(printFlat).join(' ')}${rest.join('')})`;
}

const WIDTH = 100;

/** How many items of a broken list stay on its first line. */
const HEADING_LENGTHS = new Map([
  ['define-fun', 4],
  ['define-fun-rec', 4],
  ['exists', 2],
]);

function relationSymbol(relation: Relation): string {
  return relation === '==' ? '=' : relation === '!=' ? 'distinct' : relation;
}

function productTree({ coefficient, factor }: Summand, symbolOf: (name: string) => string): Tree {
  const tree =
    typeof factor === 'string'
      ? symbolOf(factor)
      : [factor.operator === '%' ? 'mod' : 'div', termTree(factor.dividend, symbolOf), `${factor.divisor}`];
  return absolute(coefficient) === 1n ? tree : ['*', `${absolute(coefficient)}`, tree];
}

function printFlat(tree: Tree): string {
  return typeof tree === 'string' ? tree : `(${tree.map(printFlat).join(' ')})`;
}
