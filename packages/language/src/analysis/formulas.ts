// A faulty part is left out of the result, which its `Translation` then marks as failed.

import {
  and,
  compare,
  FALSE,
  not,
  or,
  TRUE,
  type Binder,
  type Bound,
  type Conjunct,
  type Constraint,
  type Formula,
  type WrittenAtom,
} from '#logic';
import { duplicatesAmong } from '../diagnostics/duplicate-name.js';
import { functionAsAtom, procedureInFormula } from '../diagnostics/misplaced-call.js';
import { checkArity } from '../diagnostics/wrong-arity.js';
import type * as ast from '../generated/ast.js';
import { roleOf } from '../scopes/locals.js';
import { namesBlock } from '../scopes/scope.js';
import { BLOCK, signatureOf } from '../scopes/signature.js';
import { translateTerm, translateTerms } from './terms.js';
import type { Translation } from './translation.js';

export function translateFormula(node: ast.Formula, translation: Translation): Formula {
  translation.variables = new Map();
  for (const duplicate of duplicatesAmong(node.existentials)) translation.report(duplicate);
  const constraints = node.constraint ? translateConjuncts(node.constraint, translation) : [];
  const atoms = node.spatial?.atoms
    .map((atom) => translateAtom(atom, translation))
    .filter((atom) => atom !== undefined);
  const rest = node.spatial?.atoms.find((atom) => atom.$type === 'Rest');
  return {
    variables: [...translation.variables.keys()],
    existentials: translateBinders(node.existentials, translation),
    constraints,
    atoms,
    ...(rest && { rest: translation.originOf(rest) }),
    origin: translation.originOf(node),
  };
}

export function translateBinders(binders: readonly ast.Binder[], translation: Translation): Binder[] {
  return binders.map((binder) => ({ name: translation.localName(binder), origin: translation.originOf(binder) }));
}

function translateConjuncts(node: ast.Constraint, translation: Translation): Conjunct[] {
  const whole = (constraint: Constraint): Conjunct[] => [{ constraint, origin: translation.originOf(node) }];
  const translate = (operand: ast.Constraint): Constraint =>
    and(translateConjuncts(operand, translation).map(({ constraint }) => constraint));
  switch (node.$type) {
    case 'And':
      return node.operands.flatMap((operand) => translateConjuncts(operand, translation));
    case 'EnclosedConstraint':
      return translateConjuncts(node.operand, translation);
    case 'Chain':
      return translateLinks(node, translation);
    case 'Or':
      return whole(or(node.operands.map(translate)));
    case 'Not':
      return whole(not(translate(node.operand)));
    case 'Truth':
      return whole(node.value === 'true' ? TRUE : FALSE);
  }
}

function translateLinks({ operands, relations }: ast.Chain, translation: Translation): Conjunct[] {
  const terms = translateTerms(operands, translation);
  if (!terms) return [];
  return relations.map((relation, index) => ({
    constraint: compare(terms[index]!, relation === '=' ? '==' : relation, terms[index + 1]!),
    origin: translation.originOf(operands[index]!, operands[index + 1]),
  }));
}

function translateAtom(node: ast.Atom, translation: Translation): WrittenAtom | undefined {
  if (node.$type === 'Empty' || node.$type === 'Rest') return undefined;
  if (node.$type === 'Call') return translateCall(node, translation);
  const [address, value] = [translateTerm(node.address, translation), translateTerm(node.value, translation)];
  return address && value && { kind: 'points-to', address, value, origin: translation.originOf(node) };
}

function translateCall(node: ast.Call, translation: Translation): WrittenAtom | undefined {
  const isBlock = namesBlock(node.callee);
  const callee = isBlock ? undefined : translation.lookUp(node.callee);
  if (callee && roleOf(callee) === 'function') return translation.report(functionAsAtom(node));
  if (callee && roleOf(callee) === 'procedure') return translation.report(procedureInFormula(node));
  const signature = isBlock ? BLOCK : callee && signatureOf(callee);
  const mismatch = signature && checkArity(node, signature, translation.section.syntax.text);
  translation.report(mismatch);
  // A bound among the arguments of such a call is only a consequence of it.
  const terms = translateTerms(
    mismatch?.fixes.length ? node.arguments.slice(0, signature!.parameters.length) : node.arguments,
    translation,
  );
  const bounds = node.bounds.map((bound) => translateBound(bound, translation));
  if (!signature || mismatch || !terms || !bounds.every((bound) => bound !== undefined)) return undefined;
  const origin = translation.originOf(node);
  if (!callee) return { kind: 'block', start: terms[0]!, end: terms[1]!, origin };
  return { kind: 'call', predicate: translation.meanings.predicateKey(callee), arguments: terms, bounds, origin };
}

function translateBound(node: ast.Term, translation: Translation): Bound | undefined {
  if (node.$type === 'EnclosedTerm') return translateBound(node.operand, translation);
  return node.$type === 'Unbounded' ? 'inf' : translateTerm(node, translation);
}
