// Turns a procedure into the logic's statements. It passes over the statements and formulas that a syntax error has cut
// short, so that the errors of the others are still found. The result has gaps then, as it has after any other error.

import {
  minus,
  plus,
  TRUE,
  ZERO,
  type Condition,
  type Formula,
  type Statement,
  type Term,
  type WrittenProcedure,
} from '#logic';
import { duplicatesAmong } from '../diagnostics/duplicate-name.js';
import { hiddenByResult, negatedAssumption, voidParameter } from '../diagnostics/faulty-head.js';
import {
  jumpOutsideLoop,
  missingInvariant,
  noEffect,
  notAPlace,
  notAssignable,
} from '../diagnostics/faulty-statement.js';
import { callWithoutEffect } from '../diagnostics/misplaced-call.js';
import type * as ast from '../generated/ast.js';
import { isPartial, spanOf } from '../parser/nodes.js';
import { resolveLocally, RESULT, roleOf } from '../scopes/locals.js';
import { namesBlock, resolve } from '../scopes/scope.js';
import { isBroken } from '../syntax/declaration.js';
import { excerpt, joined } from './accesses.js';
import { translateFormula } from './formulas.js';
import { withoutParentheses, type Steps } from './steps.js';
import { applyMask, translateAccess, translateTerm } from './terms.js';
import { RESULT_NAME, type Translation } from './translation.js';

type Written = Statement<readonly Formula[]>;

/** What an assignment changes. */
interface Place {
  readonly use: 'assigned' | 'stored';
  get(): Term;
  set(value: Term): void;
}

export class Lowering {
  /** The file-level variables that the code and its `decreases` mention. */
  private readonly variables = new Map<string, ast.Binder>();
  private readonly text: string;
  private loops = 0;

  constructor(
    private readonly translation: Translation,
    private readonly steps: Steps,
  ) {
    this.text = translation.section.syntax.text;
  }

  procedure(node: ast.Procedure): Omit<WrittenProcedure, 'word'> {
    const { translation, steps } = this;
    const { end } = spanOf(node);
    this.checkHead(node);
    return {
      name: node.binder.name,
      parameters: node.parameters.map((binder) => translation.localName(binder)),
      ghosts: node.ghosts.map((binder) => translation.localName(binder)),
      result: RESULT_NAME,
      requires: this.choice(node.requires, node.binder),
      ensures: this.choice(node.ensures, node.binder),
      body: node.body && this.block(node.body, [...node.parameters, ...node.ghosts]),
      end: steps.site(node.body ? { start: end - 1, end } : spanOf(node.binder)),
      sites: steps.sites,
      variables: [...this.variables.keys()],
    };
  }

  private checkHead({ negated, parameters, ghosts, body }: ast.Procedure): void {
    const { translation } = this;
    const { syntax } = translation.section;
    const names = [...parameters, ...ghosts];
    if (negated && !body && !isBroken(syntax)) translation.report(negatedAssumption({ start: 0, end: 'not'.length }));
    for (const duplicate of duplicatesAmong(names)) translation.report(duplicate);
    if (parameters.length === 1 && parameters[0]!.name === 'void') {
      const isUsed = syntax.names.some((node) => node.$type === 'Reference' && node.name === 'void');
      translation.report(voidParameter(spanOf(parameters[0]!), isUsed));
    }
    const hidden = names.find(({ name }) => name === RESULT);
    const isResult = (node: ast.Binder | ast.Reference): boolean => {
      const binder = node.$type === 'Reference' ? resolveLocally(node, syntax) : undefined;
      return binder !== undefined && roleOf(binder) === 'result';
    };
    if (hidden && syntax.names.some(isResult)) translation.report(hiddenByResult(spanOf(hidden)));
  }

  /** `owner` is blamed for a clause that is left out. */
  private choice(node: ast.Choice | undefined, owner: ast.Binder | ast.Statement): Formula[] {
    const origin = this.translation.originOf(owner);
    if (!node) return [{ variables: [], existentials: [], constraints: [], atoms: [], origin }];
    this.translation.observer = undefined;
    return node.alternatives.flatMap((one) => (isPartial(one) ? [] : [translateFormula(one, this.translation)]));
  }

  /** As in C, a `let` may shadow a name of an outer block, and the parameters belong to the outermost one. */
  private block(node: ast.Block | ast.Statement | undefined, declared: readonly ast.Binder[] = []): Written[] {
    const statements = !node ? [] : node.$type === 'Block' ? node.statements : [node];
    const locals = statements.flatMap((one) => (one.$type === 'Let' && !isPartial(one) ? [one.binder] : []));
    for (const duplicate of duplicatesAmong(locals, declared)) this.translation.report(duplicate);
    return statements.flatMap((one) => this.statement(one) ?? []);
  }

  private statement(node: ast.Statement): Written | undefined {
    const { translation, steps } = this;
    [translation.observer, translation.variables] = [steps, this.variables];
    if (node.$type === 'If') {
      const head = this.head(node);
      return { kind: 'if', ...head, whenTrue: this.branch(node.whenTrue), whenFalse: this.branch(node.whenFalse) };
    }
    if (node.$type === 'While') return this.loop(node);
    if (isPartial(node)) return undefined;
    const site = steps.site(spanOf(node));
    switch (node.$type) {
      case 'Let': {
        const value = this.checked(node.value, 'assigned');
        steps.add({ kind: 'set', local: translation.localName(node.binder), value, declares: true });
        return { kind: 'do', site, steps: steps.take() };
      }
      case 'Effect':
        if (node.value) this.assignment(node, node.value);
        else this.call(node);
        return { kind: 'do', site, steps: steps.take() };
      case 'Return': {
        const value = node.value ? this.checked(node.value, 'returned') : ZERO;
        return { kind: 'return', site, steps: steps.take(), value };
      }
      case 'Jump':
        if (this.loops === 0) translation.report(jumpOutsideLoop(node));
        return { kind: node.keyword, site };
      case 'Assert':
        return { kind: 'assert', site, formula: this.choice(node.claim, node) };
    }
  }

  private branch(node: ast.Body | undefined): Written[] {
    return this.block(node?.content);
  }

  private head(node: ast.If | ast.While): { site: number; condition: Condition } {
    const { condition } = node as Partial<ast.If>;
    const site = this.steps.site({ start: spanOf(node).start, end: spanOf(condition ?? node).end });
    if (!condition || isPartial(condition)) return { site, condition: { kind: 'test', steps: [], constraint: TRUE } };
    return { site, condition: this.steps.condition(condition.constraint) };
  }

  private loop(node: ast.While): Written {
    const { translation } = this;
    const { measure, body, condition } = node as Partial<ast.While>;
    const head = this.head(node);
    if (!node.invariant && body && condition && !this.mayHideInvariant(node, body))
      translation.report(missingInvariant(node));
    const invariant = this.choice(node.invariant, node);
    [translation.observer, translation.variables] = [undefined, this.variables];
    const term = measure && body && translateTerm(measure, translation);
    const decreases = term && { term, site: this.steps.site(spanOf(measure)) };
    this.loops++;
    const statements = this.block(body);
    this.loops--;
    return { kind: 'while', ...head, invariant, decreases, body: statements };
  }

  /** Whether a syntax error may hide it: one before the body, or that it stands first in the body. */
  private mayHideInvariant({ condition }: ast.While, body: ast.Block): boolean {
    const [first] = body.statements;
    return (
      isPartial(condition) ||
      (first !== undefined && isPartial(first) && this.text.startsWith('invariant', spanOf(first).start))
    );
  }

  private checked(node: ast.Term, use: 'assigned' | 'stored' | 'returned'): Term {
    const value = this.steps.value(node) ?? ZERO;
    this.steps.operand(value, use, spanOf(node));
    return value;
  }

  private call(node: ast.Effect): void {
    const { translation } = this;
    const target = withoutParentheses(node.target);
    if (target.$type === 'Application') {
      const [meant] = resolve(target.callee, translation.section, translation.scope);
      const role = namesBlock(target.callee) ? 'predicate' : meant && roleOf(meant.binder);
      if (role && role !== 'procedure') return translation.report(callWithoutEffect(target, role));
    }
    const earlier = translation.findings.length;
    this.steps.value(target);
    if (target.$type !== 'Application' && translation.findings.length === earlier)
      translation.report(noEffect(node, this.text));
  }

  private assignment(node: ast.Effect, written: ast.Term): void {
    const { steps, text } = this;
    const place = this.place(node.target);
    if (!place) return void steps.value(written);
    if (node.operator === '=') return place.set(this.checked(written, place.use));

    // As in C, no call comes between the read of the place and its write.
    const early = steps.calleeOf(written) ? undefined : place.get();
    const operand = steps.value(written);
    const value = operand && this.combine(node, early ?? place.get(), operand);
    if (!value) return;
    const span = { start: spanOf(node).start, end: spanOf(written).end };
    steps.operand(
      value,
      place.use,
      span,
      joined(excerpt(spanOf(node.target), text), node.operator![0]!, written, text),
    );
    place.set(value);
  }

  private combine(node: ast.Effect, old: Term, operand: Term): Term | undefined {
    if (node.operator === '+=') return plus(old, operand);
    if (node.operator === '-=') return minus(old, operand);
    const row: ast.Bitwise = {
      $type: 'Bitwise',
      $container: node,
      operators: [node.operator === '&=' ? '&' : '|'],
      operands: [node.target, node.value!],
      ...spanOf(node),
    };
    return applyMask(row, [old, operand], this.translation);
  }

  private place(written: ast.Term): Place | undefined {
    const { translation, steps } = this;
    const node = withoutParentheses(written);
    if (node.$type === 'Read' || node.$type === 'Indexed') {
      const access = translateAccess(node, translation);
      if (!access) return undefined;
      const [{ address }, site] = [access, steps.locate(access)];
      return {
        use: 'stored',
        get: () => steps.load(address, site),
        set: (value) => steps.add({ kind: 'write', site, address, value }),
      };
    }
    if (node.$type !== 'Reference') return translation.report(notAPlace(node, this.text));
    const current = translateTerm(node, translation);
    const binder = current && translation.lookUp(node);
    if (!binder) return undefined;
    if (roleOf(binder) !== 'local') return translation.report(notAssignable(node, roleOf(binder)));
    const local = translation.localName(binder);
    return {
      use: 'assigned',
      get: () => current,
      set: (value) => steps.add({ kind: 'set', local, value, declares: false }),
    };
  }
}
