import { evaluate, isConstant, substitute, termVariables, type Substitution, type Term, type Values } from './term.js';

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

/** What does not change is shared with the result. */
export function mapComparisons(constraint: Constraint, change: (comparison: Comparison) => Constraint): Constraint {
  if (constraint.kind === 'compare') return change(constraint);
  if (constraint.kind === 'not') return not(mapComparisons(constraint.operand, change));
  const { kind, operands } = constraint;
  let changed: Constraint[] | undefined;
  for (let index = 0; index < operands.length; index++) {
    const image = mapComparisons(operands[index]!, change);
    if (image !== operands[index]) changed ??= operands.slice(0, index);
    changed?.push(image);
  }
  return changed ? connect(kind, changed) : constraint;
}

export function mapTerms(constraint: Constraint, change: (term: Term) => Term): Constraint {
  return mapComparisons(constraint, (comparison) => {
    const left = change(comparison.left);
    const right = change(comparison.right);
    const isSame = left === comparison.left && right === comparison.right;
    return isSame ? comparison : compare(left, comparison.relation, right);
  });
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
  return mapComparisons(constraint, foldComparison);
}

function foldComparison(comparison: Comparison): Constraint {
  const { left, relation, right } = comparison;
  if (!isConstant(left) || !isConstant(right)) return comparison;
  return relates(left.constant, relation, right.constant) ? TRUE : FALSE;
}

/** Adds the constraint's variables to `names`, and returns that set. */
export function constraintVariables(constraint: Constraint, names = new Set<string>()): Set<string> {
  if (constraint.kind === 'compare') return termVariables(constraint.right, termVariables(constraint.left, names));
  if (constraint.kind === 'not') return constraintVariables(constraint.operand, names);
  for (const operand of constraint.operands) constraintVariables(operand, names);
  return names;
}

export function holds(constraint: Constraint, stack: Values): boolean {
  if (constraint.kind === 'compare')
    return relates(evaluate(constraint.left, stack), constraint.relation, evaluate(constraint.right, stack));
  if (constraint.kind === 'not') return !holds(constraint.operand, stack);
  const { operands } = constraint;
  // One true operand settles an `or`, and one false one an `and`.
  const settling = constraint.kind === 'or';
  for (let index = 0; index < operands.length; index++)
    if (holds(operands[index]!, stack) === settling) return settling;
  return !settling;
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
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index]!;
    if (operand.kind === 'compare' || operand.kind === 'not') flat.push(operand);
    else if (operand.kind === kind) operand.operands.forEach((inner) => flat.push(inner));
    else if (operand.operands.length === 0) return operand;
    else flat.push(operand);
  }
  return flat.length === 1 ? flat[0]! : { kind, operands: flat };
}

/** Visits comparisons that are true of the values and together imply the constraint, or with `truth` false its negation. */
export function visitSupport(
  constraint: Constraint,
  values: Values,
  visit: (comparison: Comparison) => void,
  truth = true,
): void {
  if (constraint.kind === 'not') visitSupport(constraint.operand, values, visit, !truth);
  else if (constraint.kind === 'compare')
    visit(truth ? constraint : compare(constraint.left, OPPOSITE[constraint.relation], constraint.right));
  else if ((constraint.kind === 'and') === truth)
    for (const operand of constraint.operands) visitSupport(operand, values, visit, truth);
  else
    visitSupport(
      constraint.operands.find((operand) => holds(operand, values) === truth)!,
      values,
      visit,
      truth,
    );
}
