import {
  complement,
  numeral,
  plain,
  spelt,
  substitute,
  sum,
  termVariables,
  times,
  variable,
  type Term,
  type Wording,
} from '#logic';
import { tooManyBits } from '../base/past-limit.js';
import { checkDecrement } from '../diagnostics/faulty-statement.js';
import { ghostInCode, readInFormula } from '../diagnostics/formula-and-code.js';
import { predicateInTerm, procedureInExpression, procedureInFormula } from '../diagnostics/misplaced-call.js';
import { checkBoundUse, misplacedInfinity } from '../diagnostics/misused-bound.js';
import { checkLeadingZero } from '../diagnostics/number-unlike-c.js';
import { variableInConstant, variableThroughFunction } from '../diagnostics/variable-in-constant.js';
import { checkArity } from '../diagnostics/wrong-arity.js';
import { spanOf, textOf } from '../parser/nodes.js';
import { roleOf } from '../scopes/locals.js';
import { namesBlock, resolve } from '../scopes/scope.js';
import { signatureOf } from '../scopes/signature.js';
import { cellAt, cellOf } from './accesses.js';
import { applyFunction, imagesFor, type DefinedFunction } from './functions.js';
import { mask, multiply, shift } from './operators.js';
import { hasTooLargeNumber, sizeOf, type Size } from './term-size.js';
import type { Access, Translation } from './translation.js';
import type * as ast from '../generated/ast.js';

/** Gives `undefined` only after noting in `translation` that it failed. */
export function translateTerm(node: ast.Term, translation: Translation): Term | undefined {
  switch (node.$type) {
    case 'Reference':
      return translateName(node, translation);
    case 'Application':
      return translateApplication(node, translation);
    case 'Numeral':
      if (translation.isInCode) translation.report(checkLeadingZero(node));
      return numeral(node.digits);
    case 'Unbounded':
      return translation.report(misplacedInfinity(node));
    case 'EnclosedTerm':
      return translateTerm(node.operand, translation);
    case 'Read':
    case 'Indexed': {
      const access = translateAccess(node, translation);
      return access && translation.observer!.read!(access);
    }
    case 'Negative': {
      if (translation.isInCode) translation.report(checkDecrement(node, translation.section.syntax.text));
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
      return applyRow(node, translateTerms(node.operands, translation), 'product', multiply, translation);
    case 'Shift':
      return applyRow(node, translateTerms(node.operands, translation), 'bits', shift, translation);
    case 'Bitwise':
      return applyMask(node, translateTerms(node.operands, translation), translation);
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

/** The cell that the node names. The cells on the way to it, as in `**p` or `p[0][1]`, are read. */
export function translateAccess(node: ast.Read | ast.Indexed, translation: Translation): Access | undefined {
  const { observer, section } = translation;
  const { text } = section.syntax;
  if (!observer?.read) return translation.report(readInFormula(node, text));
  translation.noteVarying(node);
  if (node.$type === 'Read') {
    const [span, address] = [spanOf(node), translateTerm(node.operand, translation)];
    if (!address) return undefined;
    if (node.operator === '*') return cellOf(address, spanOf(node.operand), span, text);
    const inner = { ...span, start: span.start + 1 };
    return cellOf(observer.read(cellOf(address, spanOf(node.operand), inner, text)), inner, span, text);
  }
  let base = translateTerm(node.base, translation);
  let access: Access | undefined;
  for (const [at, index] of node.indices.entries()) {
    if (at > 0) base = access && observer.read(access);
    const offset = translateTerm(index.offset, translation);
    access = base && offset && cellAt(sum([base, offset]), node, at, text);
  }
  return access;
}

export function applyMask(node: ast.Bitwise, operands: Term[] | undefined, translation: Translation): Term | undefined {
  return applyRow(node, operands, node.operators[0] === '|' ? 'or' : 'bits', mask, translation);
}

function applyRow<Row extends ast.Product | ast.Shift | ast.Bitwise>(
  node: Row,
  operands: Term[] | undefined,
  form: Wording['form'],
  operate: (node: Row, operands: readonly Term[], translation: Translation) => Term | undefined,
  translation: Translation,
): Term | undefined {
  const value = operands && operate(node, operands.map(plain), translation);
  if (!value || (!keepsWording(node) && !operands.some(({ spelling }) => spelling))) return value;
  const words = operands.flatMap((operand, index) =>
    index > 0 ? [` ${node.operators[index - 1]} `, operand] : operand,
  );
  return spelt(value, { form, words });
}

/** The operators of a product that the logic has too. */
const PRINTED_BY_VALUE: ReadonlySet<string> = new Set(['*', '·', '%']);

/** Whether its value would print too differently from its text. */
function keepsWording(node: ast.Term['$container']): boolean {
  if (node.$type === 'Product') return node.operators.some((operator) => !PRINTED_BY_VALUE.has(operator));
  return node.$type === 'Shift' || node.$type === 'Bitwise' || node.$type === 'Complement';
}

function translateName(node: ast.Reference, translation: Translation): Term | undefined {
  const binder = translation.lookUp(node);
  if (!binder) return undefined;
  const role = roleOf(binder);
  if (role === 'constant') return translation.meanings.constantValue(binder);
  translation.noteVarying(node);
  if (role === 'ghost' && translation.isInCode) return translation.report(ghostInCode(node));
  if (role === 'bound') translation.report(checkBoundUse(node));
  if (role !== 'variable') return variable(translation.localName(binder));
  return translation.isOfConstant
    ? translation.report(variableInConstant(node))
    : translation.termFor(translation.mention(binder));
}

function translateApplication(node: ast.Application, translation: Translation): Term | undefined {
  const { section, scope } = translation;
  const { text } = section.syntax;
  const [meant] = resolve(node.callee, section, scope);
  if (namesBlock(node.callee) || (meant && roleOf(meant.binder) === 'predicate')) {
    return translation.report(predicateInTerm(node, text));
  }
  if (meant && roleOf(meant.binder) === 'procedure')
    return translation.report(translation.isInCode ? procedureInExpression(node) : procedureInFormula(node));
  const callee = translation.lookUp(node.callee);
  // The argument of `sizeof` is a type, whose error would say no more.
  if (!callee && node.callee.name === 'sizeof') return undefined;
  const mismatch = callee && checkArity(node, signatureOf(callee), text);
  translation.report(mismatch);
  const operands = translateTerms(node.arguments, translation);
  if (!callee || mismatch || !operands) return undefined;

  const defined = translation.meanings.functionOf(callee)!;
  const [used] = defined.variables.values();
  if (used && translation.isOfConstant) return translation.report(variableThroughFunction(node.callee, used.name));
  const sizes = new Map(defined.parameters.map((name, index) => [name, sizeOf(operands[index]!)]));
  if (!translation.admits(sizeOf(defined.body, sizes), node)) return undefined;
  if (used) translation.noteVarying(node);
  if (translation.varies(node)) observeOperands(node, defined, operands, sizes, translation);
  const value = applyFunction(defined, operands, (binder) => translation.mention(binder));
  return hasTooLargeNumber(value) ? translation.report(tooManyBits(spanOf(node), textOf(node, text))) : value;
}

/** Those in the body of the function count as operands of the call. */
function observeOperands(
  call: ast.Application,
  defined: DefinedFunction,
  values: readonly Term[],
  sizes: ReadonlyMap<string, Size>,
  translation: Translation,
): void {
  const observer = translation.observer!;
  const summands = defined.operands?.reduce((total, { value }) => total + sizeOf(value, sizes).summands, 0);
  if (!observer.admits(summands ?? Infinity, call)) return;
  const images = imagesFor(defined, values, (binder) => translation.mention(binder));
  const fixed = new Set(defined.parameters.filter((_, index) => !translation.varies(call.arguments[index]!)));
  for (const { value, use } of defined.operands!) {
    const names = [...termVariables(value)];
    const isConstant = names.length > 0 && names.every((name) => fixed.has(name));
    if (!isConstant) observer.operand(substitute(value, images), use, spanOf(call));
  }
}
