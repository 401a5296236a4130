import { evaluate, isConstant, substitute, termVariables, type Values, type Substitution, type Term } from './term.js';

/** Quantifier-free linear arithmetic. An empty `and` is true, and an empty `or` is false. */
export type Constraint =
  | Comparison
  | { readonly kind: 'not'; readonly operand: Constraint }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Constraint[] };

export interface Comparison {
  readonly kind: 'compare';
  readonly left: Term;
  readonly relation: Relation;
  readonly right: Term;
}

export type Relation = '==' | '!=' | '<' | '<=' | '>' | '>=';

export const TRUE: Constraint = { kind: 'and', operands: [] };
export const FALSE: Constraint = { kind: 'or', operands: [] };

export const OPPOSITE: Readonly<Record<Relation, Relation>> = {
  '==': '!=',
  '!=': '==',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};

/** Keeps the comparison as written, even between constants, so that it can be shown. */
export function compare(left: Term, relation: Relation, right: Term): Comparison {
  return { kind: 'compare', left, relation, right };
}

export function and(operands: readonly Constraint[]): Constraint {
  return connect('and', operands);
}

export function or(operands: readonly Constraint[]): Constraint {
  return connect('or', operands);
}

export function not(operand: Constraint): Constraint {
  if (operand.kind === 'not') return operand.operand;
  if (isTrue(operand)) return FALSE;
  return isFalse(operand) ? TRUE : { kind: 'not', operand };
}

export function implies(premise: Constraint, conclusion: Constraint): Constraint {
  return or([not(premise), conclusion]);
}

export function isTrue(constraint: Constraint): boolean {
  return constraint.kind === 'and' && constraint.operands.length === 0;
}

export function isFalse(constraint: Constraint): boolean {
  return constraint.kind === 'or' && constraint.operands.length === 0;
}

/** The operands of a conjunction, or the constraint itself. */
export function conjunctsOf(constraint: Constraint): readonly Constraint[] {
  return constraint.kind === 'and' ? constraint.operands : [constraint];
}

export function mapComparisons(constraint: Constraint, change: (comparison: Comparison) => Constraint): Constraint {
  if (constraint.kind === 'compare') return change(constraint);
  if (constraint.kind === 'not') return not(mapComparisons(constraint.operand, change));
  return connect(
    constraint.kind,
    constraint.operands.map((operand) => mapComparisons(operand, change)),
  );
}

export function mapTerms(constraint: Constraint, change: (term: Term) => Term): Constraint {
  return mapComparisons(constraint, ({ left, relation, right }) => compare(change(left), relation, change(right)));
}

export function substituteConstraint(constraint: Constraint, substitution: Substitution): Constraint {
  return mapTerms(constraint, (term) => substitute(term, substitution));
}

/** The sides of its comparisons, or of those with a wanted relation. */
export function termsIn(constraint: Constraint, isWanted?: (relation: Relation) => boolean): Term[] {
  if (constraint.kind === 'not') return termsIn(constraint.operand, isWanted);
  if (constraint.kind !== 'compare') return constraint.operands.flatMap((operand) => termsIn(operand, isWanted));
  return isWanted?.(constraint.relation) === false ? [] : [constraint.left, constraint.right];
}

/** Pushes every `not` into the comparisons. With `negated`, of the constraint's negation. */
export function negationNormalForm(constraint: Constraint, negated = false): Constraint {
  if (constraint.kind === 'not') return negationNormalForm(constraint.operand, !negated);
  if (constraint.kind === 'compare') {
    return negated ? compare(constraint.left, OPPOSITE[constraint.relation], constraint.right) : constraint;
  }
  const kind = (constraint.kind === 'and') === negated ? 'or' : 'and';
  return connect(
    kind,
    constraint.operands.map((operand) => negationNormalForm(operand, negated)),
  );
}

/** Replaces comparisons between constants by their truth. */
export function foldConstants(constraint: Constraint): Constraint {
  return mapComparisons(constraint, (comparison) => {
    const { left, relation, right } = comparison;
    if (!isConstant(left) || !isConstant(right)) return comparison;
    return relates(left.constant, relation, right.constant) ? TRUE : FALSE;
  });
}

/** Adds the constraint's variables to `names`, and returns that set. */
export function constraintVariables(constraint: Constraint, names = new Set<string>()): Set<string> {
  if (constraint.kind === 'compare') return termVariables(constraint.right, termVariables(constraint.left, names));
  if (constraint.kind === 'not') return constraintVariables(constraint.operand, names);
  for (const operand of constraint.operands) constraintVariables(operand, names);
  return names;
}

export function holds(constraint: Constraint, stack: Values): boolean {
  switch (constraint.kind) {
    case 'compare':
      return relates(evaluate(constraint.left, stack), constraint.relation, evaluate(constraint.right, stack));
    case 'not':
      return !holds(constraint.operand, stack);
    case 'and':
      return constraint.operands.every((operand) => holds(operand, stack));
    case 'or':
      return constraint.operands.some((operand) => holds(operand, stack));
  }
}

export function relates(left: bigint, relation: Relation, right: bigint): boolean {
  switch (relation) {
    case '==':
      return left === right;
    case '!=':
      return left !== right;
    case '<':
      return left < right;
    case '<=':
      return left <= right;
    case '>':
      return left > right;
    case '>=':
      return left >= right;
  }
}

function connect(kind: 'and' | 'or', operands: readonly Constraint[]): Constraint {
  const flat: Constraint[] = [];
  for (const operand of operands) {
    if (operand.kind === kind) for (const inner of operand.operands) flat.push(inner);
    else if (isTrue(operand) || isFalse(operand)) return operand;
    else flat.push(operand);
  }
  return flat.length === 1 ? flat[0]! : { kind, operands: flat };
}
