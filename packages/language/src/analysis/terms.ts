import { complement, numeral, plain, spelt, sum, times, variable, type Term, type Wording } from '#logic';
import { tooManyBits } from '../base/past-limit.js';
import { predicateInTerm } from '../diagnostics/misplaced-call.js';
import { checkBoundUse, misplacedInfinity } from '../diagnostics/misused-bound.js';
import { variableInConstant, variableThroughFunction } from '../diagnostics/variable-in-constant.js';
import { checkArity } from '../diagnostics/wrong-arity.js';
import type * as ast from '../generated/ast.js';
import { spanOf, textOf } from '../parser/nodes.js';
import { roleOf } from '../scopes/locals.js';
import { namesBlock, resolve } from '../scopes/scope.js';
import { signatureOf } from '../scopes/signature.js';
import { applyFunction } from './functions.js';
import { mask, multiply, shift } from './operators.js';
import { hasTooLargeNumber, sizeOf } from './term-size.js';
import type { Translation } from './translation.js';

/** Gives `undefined` only after noting in `translation` that it failed. */
export function translateTerm(node: ast.Term, translation: Translation): Term | undefined {
  switch (node.$type) {
    case 'Reference':
      return translateName(node, translation);
    case 'Application':
      return translateApplication(node, translation);
    case 'Numeral':
      return numeral(node.digits);
    case 'Unbounded':
      return translation.report(misplacedInfinity(node));
    case 'EnclosedTerm':
      return translateTerm(node.operand, translation);
    case 'Negative': {
      const operand = translateTerm(node.operand, translation);
      const value = operand && times(-1n, operand);
      return value && keepsWording(node.$container) ? spelt(value, { form: 'prefix', words: ['-', operand] }) : value;
    }
    case 'Complement': {
      const operand = translateTerm(node.operand, translation);
      return operand && spelt(complement(operand), { form: 'prefix', words: ['~', operand] });
    }
    case 'Sum': {
      const operands = translateTerms(node.operands, translation);
      return (
        operands &&
        sum(operands.map((term, index) => (IS_SUBTRACTED[node.operators[index - 1] ?? '+'] ? times(-1n, term) : term)))
      );
    }
    case 'Product':
      return translateRow(node, 'product', multiply, translation);
    case 'Shift':
      return translateRow(node, 'bits', shift, translation);
    case 'Bitwise':
      return translateRow(node, node.operators[0] === '|' ? 'or' : 'bits', mask, translation);
    default:
      return node satisfies never;
  }
}

const IS_SUBTRACTED: Readonly<Record<ast.Sum['operators'][number], boolean>> = { '+': false, '-': true };

export function translateTerms(nodes: readonly ast.Term[], translation: Translation): Term[] | undefined {
  const terms: (Term | undefined)[] = [];
  for (const node of nodes) {
    const earlier = translation.findings.length;
    terms.push(translateTerm(node, translation));
    // The operands after a misplaced `:` are atoms, and their errors would be only its consequences.
    if (translation.findings[earlier]?.code === 'missing-colon') break;
  }
  return terms.every((term) => term !== undefined) ? terms : undefined;
}

function translateRow<Row extends ast.Product | ast.Shift | ast.Bitwise>(
  node: Row,
  form: Wording['form'],
  operate: (node: Row, operands: readonly Term[], translation: Translation) => Term | undefined,
  translation: Translation,
): Term | undefined {
  const operands = translateTerms(node.operands, translation);
  const value = operands && operate(node, operands.map(plain), translation);
  if (!value || (!keepsWording(node) && !operands.some(({ spelling }) => spelling))) return value;
  const words = operands.flatMap((operand, index) =>
    index > 0 ? [` ${node.operators[index - 1]} `, operand] : operand,
  );
  return spelt(value, { form, words });
}

/** Whether its value would print too differently from its text. */
function keepsWording(node: ast.Term['$container']): boolean {
  if (node.$type === 'Product') return node.operators.includes('/');
  return node.$type === 'Shift' || node.$type === 'Bitwise' || node.$type === 'Complement';
}

function translateName(node: ast.Reference, translation: Translation): Term | undefined {
  const binder = translation.lookUp(node);
  if (!binder) return undefined;
  const role = roleOf(binder);
  if (role === 'constant') return translation.meanings.constantValue(binder);
  if (role === 'bound') translation.report(checkBoundUse(node));
  if (role !== 'variable') return variable(translation.localName(binder));
  return translation.isOfConstant
    ? translation.report(variableInConstant(node))
    : variable(translation.mention(binder));
}

function translateApplication(node: ast.Application, translation: Translation): Term | undefined {
  const { section, scope } = translation;
  const { text } = section.syntax;
  const [meant] = resolve(node.callee, section, scope);
  if (namesBlock(node.callee) || (meant && roleOf(meant.binder) === 'predicate')) {
    return translation.report(predicateInTerm(node, text));
  }
  const callee = translation.lookUp(node.callee);
  const mismatch = callee && checkArity(node, signatureOf(callee), text);
  translation.report(mismatch);
  const operands = translateTerms(node.arguments, translation);
  if (!callee || mismatch || !operands) return undefined;

  const defined = translation.meanings.functionOf(callee)!;
  const [used] = defined.variables.values();
  if (used && translation.isOfConstant) return translation.report(variableThroughFunction(node.callee, used.name));
  const sizes = new Map(defined.parameters.map((name, index) => [name, sizeOf(operands[index]!)]));
  if (!translation.admits(sizeOf(defined.body, sizes), node)) return undefined;
  const value = applyFunction(defined, operands, (binder) => translation.mention(binder));
  return hasTooLargeNumber(value) ? translation.report(tooManyBits(spanOf(node), textOf(node, text))) : value;
}
