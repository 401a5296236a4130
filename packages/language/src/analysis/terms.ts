import {
  absolute,
  constant,
  isConstant,
  LIMITS,
  numeral,
  plain,
  remainder,
  spelt,
  sum,
  times,
  variable,
  type Term,
} from '#logic';
import { TEXT_LIMITS } from '../base/limits.js';
import { nestedTooDeeply, productTooLarge } from '../base/past-limit.js';
import { nonPositiveDivisor, variableDivisor } from '../diagnostics/bad-divisor.js';
import { checkBoundUse, misplacedInfinity } from '../diagnostics/misused-bound.js';
import { nonLinearTerm } from '../diagnostics/non-linear-term.js';
import { checkStarInChain, starBetweenConstraints } from '../diagnostics/star-in-chain.js';
import { variableInConstant } from '../diagnostics/variable-in-constant.js';
import type * as ast from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';
import { roleOf } from '../scopes/locals.js';
import type { Translation } from './translation.js';

/** Gives `undefined` only after noting in `translation` that it failed. */
export function translateTerm(node: ast.Term, translation: Translation): Term | undefined {
  switch (node.$type) {
    case 'Reference':
      return translateName(node, translation);
    case 'Numeral':
      return numeral(node.digits);
    case 'Unbounded':
      return translation.report(misplacedInfinity(node));
    case 'EnclosedTerm':
      return translateTerm(node.operand, translation);
    case 'Negative': {
      const operand = translateTerm(node.operand, translation);
      return operand && times(-1n, operand);
    }
    case 'Sum': {
      const operands = translateTerms(node.operands, translation);
      return (
        operands &&
        sum(operands.map((term, index) => (IS_SUBTRACTED[node.operators[index - 1] ?? '+'] ? times(-1n, term) : term)))
      );
    }
    case 'Product': {
      const factors = translateTerms(node.operands, translation);
      const product = factors && multiply(node, factors.map(plain), translation);
      if (!product || !factors.some(({ spelling }) => spelling)) return product;
      const words = factors.flatMap((factor, index) =>
        index > 0 ? [` ${node.operators[index - 1]} `, factor] : factor,
      );
      return spelt(product, { form: 'product', words });
    }
    default:
      return node satisfies never;
  }
}

// With these tables, an operator that the grammar gains does not type-check until it has a meaning.
const IS_SUBTRACTED: Readonly<Record<ast.Sum['operators'][number], boolean>> = { '+': false, '-': true };
const OPERATIONS: Readonly<Record<ast.Product['operators'][number], 'multiply' | 'remainder'>> = {
  '*': 'multiply',
  '·': 'multiply',
  '%': 'remainder',
};

export function translateTerms(nodes: readonly ast.Term[], translation: Translation): Term[] | undefined {
  const terms = nodes.map((node) => translateTerm(node, translation));
  return terms.every((term) => term !== undefined) ? terms : undefined;
}

function translateName(node: ast.Reference, translation: Translation): Term | undefined {
  const binder = translation.lookUp(node);
  if (!binder) return undefined;
  const { meanings } = translation;
  const role = roleOf(binder);
  if (role === 'constant') return meanings.constantValue(binder);
  if (role === 'bound') translation.report(checkBoundUse(node));
  if (role !== 'variable') return variable(binder.name);
  if (translation.section.syntax.tree?.$type === 'Constant') return translation.report(variableInConstant(node));
  const name = meanings.variableName(binder);
  translation.variables.add(name);
  return variable(name);
}

/** Works from left to right on `scale * term`, so that a long row of constants is applied to a long sum only once. */
function multiply(node: ast.Product, factors: readonly Term[], translation: Translation): Term | undefined {
  const { text } = translation.section.syntax;
  let [scale, term] = [1n, constant(1n)];
  for (const [index, factor] of factors.entries()) {
    if (OPERATIONS[node.operators[index - 1] ?? '*'] === 'remainder') {
      if (!isConstant(factor)) return translation.report(variableDivisor(node.operands[index]!));
      if (factor.constant <= 0n) return translation.report(nonPositiveDivisor(node.operands[index]!));
      [scale, term] = [1n, remainder(times(scale, term), factor.constant)];
      if (depthOf(term) > LIMITS.nesting) return translation.report(nestedTooDeeply(spanOf(node)));
    } else if (isConstant(factor)) scale *= factor.constant;
    else if (isConstant(term)) [scale, term] = [scale * term.constant, factor];
    else return translation.report(starBetweenConstraints(node, index - 1, text) ?? nonLinearTerm(node));
    if (index > 0 && isTooLarge(scale)) return translation.report(productTooLarge(spanOf(node)));
  }
  const product = times(scale, term);
  if (isTooLarge(product.constant) || product.summands.some(({ coefficient }) => isTooLarge(coefficient))) {
    return translation.report(productTooLarge(spanOf(node)));
  }
  translation.report(checkStarInChain(node, text));
  return product;
}

const TOO_LARGE = 1n << BigInt(TEXT_LIMITS.productBits);

function isTooLarge(value: bigint): boolean {
  return absolute(value) >= TOO_LARGE;
}

function depthOf({ summands }: Term): number {
  return summands.reduce(
    (deepest, { factor }) => Math.max(deepest, typeof factor === 'string' ? 0 : 1 + depthOf(factor.dividend)),
    0,
  );
}
