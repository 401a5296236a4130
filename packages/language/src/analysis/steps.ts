// Turns the expressions and conditions of a procedure's code into steps and terms, in the order in which they are evaluated.

import type { AstNode } from 'langium';
import { compare, FALSE, TRUE, variable, type Condition, type Site, type Step, type Term, type Use } from '#logic';
import type { Span } from '../base/finding.js';
import { usesResult } from '../diagnostics/callee-word.js';
import { checkComparedConstant } from '../diagnostics/number-unlike-c.js';
import { checkArity } from '../diagnostics/wrong-arity.js';
import { assignmentInCondition } from '../mistakes/conditions.js';
import { operatorToken, spanOf } from '../parser/nodes.js';
import { roleOf } from '../scopes/locals.js';
import { resolve, type Declared } from '../scopes/scope.js';
import { signatureOf } from '../scopes/signature.js';
import { excerpt } from './accesses.js';
import { translateTerm, translateTerms } from './terms.js';
import type { Access, Observer, Translation } from './translation.js';
import type * as ast from '../generated/ast.js';

/** A key of `Program.procedures`. */
export function procedureKey({ binder, section }: Declared): string {
  return `${binder.name} ${section.source}`;
}

/** A method that gives `undefined` has noted in the translation that it failed. */
export class Steps implements Observer {
  readonly sites: Site[] = [];
  /** By each procedure's key, the first call that uses its result, or else the first. */
  readonly calls = new Map<string, ast.Reference>();
  private readonly pending: Step[] = [];
  private temporaries = 0;
  private readonly text: string;

  /** `bits` is the `word` of the procedure's file. */
  constructor(
    private readonly translation: Translation,
    private readonly bits: number | undefined,
  ) {
    this.text = translation.section.syntax.text;
  }

  site({ start, end }: Span, text = excerpt({ start, end }, this.text)): number {
    return this.sites.push({ origin: { source: this.translation.section.source, start, end }, text }) - 1;
  }

  add(step: Step): void {
    this.pending.push(step);
  }

  /** The steps since the last time. */
  take(): Step[] {
    return this.pending.splice(0);
  }

  operand(value: Term, use: Use, span: Span, text?: string): void {
    this.add({ kind: 'range', site: this.site(span, text), value, use });
  }

  admits(summands: number, call: AstNode): boolean {
    return this.translation.admits({ summands, depth: 0 }, call);
  }

  read(access: Access): Term {
    return this.load(access.address, this.locate(access));
  }

  /** Checks the address, and gives the site of the access. */
  locate({ span, address, addressSpan, addressText }: Access): number {
    this.operand(address, 'address', addressSpan, addressText);
    return this.site(span);
  }

  load(address: Term, site: number): Term {
    const temporary = this.newTemporary();
    this.add({ kind: 'read', site, address, temporary });
    return variable(temporary);
  }

  /** An expression, or the call of a procedure. */
  value(node: ast.Term): Term | undefined {
    const callee = this.calleeOf(node);
    return callee
      ? this.call(withoutParentheses(node) as ast.Application, callee)
      : translateTerm(node, this.translation);
  }

  /** The procedure, if the node is the call of one. */
  calleeOf(node: ast.Term): Declared | undefined {
    const { section, scope } = this.translation;
    const call = withoutParentheses(node);
    const [meant] = call.$type === 'Application' ? resolve(call.callee, section, scope) : [];
    return meant && roleOf(meant.binder) === 'procedure' ? meant : undefined;
  }

  condition(node: ast.Constraint): Condition {
    switch (node.$type) {
      case 'And':
      case 'Or':
        return { kind: node.$type === 'And' ? 'and' : 'or', operands: node.operands.map((one) => this.condition(one)) };
      case 'Not':
        return { kind: 'not', operand: this.condition(node.operand) };
      case 'EnclosedConstraint':
        return this.condition(node.operand);
      case 'Truth':
        return { kind: 'test', steps: [], constraint: node.value === 'true' ? TRUE : FALSE };
      case 'Chain':
        return this.chain(node);
    }
  }

  /** `a < b < c` evaluates `b` once, and `c` only if `a < b`. */
  private chain(node: ast.Chain): Condition {
    const side = (operand: ast.Term): Term | undefined => {
      const value = translateTerm(operand, this.translation);
      if (value && this.translation.varies(operand)) this.operand(value, 'compared', spanOf(operand));
      else if (value) this.translation.report(checkComparedConstant(operand, value, this.bits, this.text));
      return value;
    };
    let right = side(node.operands[0]!);
    const links = node.relations.map((relation, index): Condition => {
      const left = right;
      right = side(node.operands[index + 1]!);
      if (relation === '=') this.translation.report(assignmentInCondition(operatorToken(node, index, this.text)));
      const constraint = left && right && relation !== '=' ? compare(left, relation, right) : TRUE;
      return { kind: 'test', steps: this.take(), constraint };
    });
    return links.length === 1 ? links[0]! : { kind: 'and', operands: links };
  }

  private call(node: ast.Application, declared: Declared): Term | undefined {
    const { translation } = this;
    const binder = translation.lookUp(node.callee);
    const hasSignature = binder && declared.section.syntax.procedureHead?.parameters;
    translation.report(hasSignature && checkArity(node, signatureOf(binder), this.text));
    const values = translateTerms(node.arguments, translation);
    if (!binder || !values) return undefined;
    const [callee, temporary] = [procedureKey(declared), this.newTemporary()];
    const earlier = this.calls.get(callee);
    if (!earlier || (usesResult(node.callee) && !usesResult(earlier))) this.calls.set(callee, node.callee);
    const argumentSites = node.arguments.map((argument) => this.site(spanOf(argument)));
    this.add({ kind: 'call', site: this.site(spanOf(node)), callee, arguments: values, argumentSites, temporary });
    translation.noteVarying(node);
    return variable(temporary);
  }

  private newTemporary(): string {
    return `$t${++this.temporaries}`;
  }
}

export function withoutParentheses(node: ast.Term): ast.Term {
  return node.$type === 'EnclosedTerm' ? withoutParentheses(node.operand) : node;
}
