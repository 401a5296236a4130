// Says what a state owns and knows as a person would, in the names that are in scope.

import {
  compare,
  equal,
  isConstant,
  isMadeUp,
  mainOf,
  mapComparisons,
  minimum,
  minus,
  negationNormalForm,
  plus,
  spanOf,
  termVariables,
  variable,
  variablesOf,
  type Constraint,
  type Program,
  type SymbolicState,
  type Term,
} from '#logic';
import { describePieces, inChains, termsOfPiece, withoutPiece, type Heap } from '#solver/heaps';
import { withNamedArguments } from './constants.js';
import type { State } from './state.js';

/** The `terms` come back in those names too. */
export function describeState(
  program: Program,
  { heap: given, locals }: State,
  terms: readonly Term[] = [],
): SymbolicState & { terms: Term[] } {
  const named = [...locals].filter(([name]) => !isMadeUp(name));
  const variables = [...new Set([...variablesOf(program), ...named.map(([name]) => name)])];
  const { origin } = mainOf(program).requires[0]!.consequent;
  const heap = withFlagsFixed(withoutEmptyPieces(given)).assuming(
    ...named.map(([name, term]) => equal(variable(name), term)),
  );
  const described = describePieces(heap, heap.pieces, { free: new Set(variables), given: [], origin }, terms);
  return {
    ...described,
    variables,
    constraints: described.constraints.map(plainly),
    atoms: inChains(withNamedArguments(described.atoms, program).map((atom) => ({ ...spanOf(atom), atom }))).flatMap(
      (chain) => chain.map(({ atom }) => atom),
    ),
  };
}

function withoutEmptyPieces(whole: Heap): Heap {
  let heap = whole;
  for (const piece of whole.pieces) {
    if (piece.mayBeEmpty && heap.knowledge.implies(equal(piece.start, piece.end))) heap = withoutPiece(heap, piece);
  }
  return heap;
}

/** A variable of ours that the tests on the way have left one value, as a flag has after an `if`, becomes that number. */
function withFlagsFixed(heap: Heap): Heap {
  const values = heap.knowledge.solution();
  if (!values) return heap;
  const names = new Set<string>();
  for (const term of heap.pieces.flatMap(termsOfPiece)) termVariables(term, names);
  const equations = [...names].filter(isMadeUp).map((name) => equal(variable(name), values.get(name)!));
  return heap.stating(equations.filter((equation) => heap.knowledge.implies(equation)));
}

/** `x >= y` for `!(x < y)`, `x < y` for `x <= y - 1`, and `x == y` for `x + 2 == y + 2`. */
function plainly(constraint: Constraint): Constraint {
  return mapComparisons(negationNormalForm(constraint), (comparison) => {
    const { left, relation, right } = comparison;
    if (left.spelling || right.spelling) return comparison;
    if (relation === '<=' && right.constant === -1n && !isConstant(right)) return compare(left, '<', plus(right, 1n));
    const common =
      left.constant === right.constant || (left.constant > 0n && right.constant > 0n)
        ? minimum(left.constant, right.constant)
        : 0n;
    return compare(minus(left, common), relation, minus(right, common));
  });
}
