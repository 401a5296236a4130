// What is shared while one declaration is turned into logic: its scope, and what is found wrong on the way.

import type { AstNode } from 'langium';
import { LIMITS, nameSupply, ownName, variable, type Origin, type Term, type Use } from '#logic';
import { isError, type Finding, type Span } from '../base/finding.js';
import { TEXT_LIMITS } from '../base/limits.js';
import { expansionTooLarge, nestedTooDeeply } from '../base/past-limit.js';
import { ambiguousName } from '../diagnostics/ambiguous-name.js';
import type { Obstacle } from '../diagnostics/faulty-dependency.js';
import { undeclaredName } from '../diagnostics/undeclared-name.js';
import type { Binder, Reference } from '../generated/ast.js';
import { spanOf, textOf } from '../parser/nodes.js';
import { isCallee, RESULT, roleOf } from '../scopes/locals.js';
import { resolve, type FileScope } from '../scopes/scope.js';
import type { Section } from '../syntax/source-file.js';
import type { DefinedFunction } from './functions.js';
import type { Size } from './term-size.js';

/** What the file-level declarations mean, as far as that is known. */
export interface Meanings {
  /** It prints as its name. */
  constantValue(constant: Binder): Term | undefined;
  functionOf(binder: Binder): DefinedFunction | undefined;
  /** Its name in the logic. */
  variableName(variable: Binder): string;
  /** Its key in `Predicates`. */
  predicateKey(predicate: Binder): string;
  /** Why the declaration cannot be used, if it cannot. */
  obstacleTo(binder: Binder): Obstacle | undefined;
}

export const RESULT_NAME = ownName(RESULT, 0);

/** Is told what a term does on the way to its value, as code must keep its operands in range. */
export interface Observer {
  /** A value that is not written as a constant is divided, masked or shifted right. */
  operand(value: Term, use: Use, span: Span): void;
  /** Whether there is room for operands of this many summands, which a call of a function brings. */
  admits(summands: number, call: AstNode): boolean;
  /** Only code has it. Gives the content of the cell. */
  read?(access: Access): Term;
}

/** `*p` or `p[i]`. */
export interface Access {
  readonly span: Span;
  readonly address: Term;
  /** Where the address is written, and its text as an expression. */
  readonly addressSpan: Span;
  readonly addressText: string;
}

export class Translation {
  /** Set for the body of a function, and for the expressions of a procedure's code. */
  observer: Observer | undefined;
  readonly findings: Finding[] = [];
  /** The first use of something that is declared but cannot be used. */
  blocked: { readonly use: Reference; readonly obstacle: Obstacle } | undefined;
  /** The file-level variables that the current formula mentions, by their names in the logic. */
  variables = new Map<string, Binder>();
  /** Summands that masks, shifts and calls have made. */
  private expanded = 0;
  private implicit: ReadonlyMap<string, Reference> | undefined;
  private readonly renamedLocals = new Map<string, string>();
  private readonly ownNames = new Map<Binder, string>();
  private readonly terms = new Map<string, Term>();
  private readonly varying = new Set<AstNode>();
  private freshName: ((wanted: string) => string) | undefined;

  /** Origins count from the start of the section, and have `source` as their source. */
  constructor(
    readonly section: Section,
    readonly scope: FileScope,
    readonly meanings: Meanings,
    private readonly source = section.source,
  ) {}

  /** If so, the translation has gaps and must not be used. */
  get failed(): boolean {
    return this.blocked !== undefined || this.findings.some(isError);
  }

  get isOfConstant(): boolean {
    return this.section.syntax.tree?.$type === 'Constant';
  }

  get isInCode(): boolean {
    return this.observer?.read !== undefined;
  }

  /** The variables that the declaration reaches through functions, by their names in the logic, each with its first call. */
  get implicitVariables(): ReadonlyMap<string, Reference> {
    return (this.implicit ??= this.findImplicitVariables());
  }

  report(finding: Finding | undefined): undefined {
    if (finding) this.findings.push(finding);
    return undefined;
  }

  /** The declaration that a name means. Without one, the translation has failed. */
  lookUp(use: Reference): Binder | undefined {
    const candidates = resolve(use, this.section, this.scope);
    const [first] = candidates;
    if (!first) return this.report(undeclaredName(use, this.section.syntax, this.scope));
    if (first.section.source !== candidates.at(-1)!.section.source) return this.report(ambiguousName(use));
    const obstacle = this.scope.maybeShadowed.has(first) ? 'import' : this.meanings.obstacleTo(first.binder);
    if (!obstacle) return first.binder;
    this.blocked ??= { use, obstacle };
    return undefined;
  }

  /** All uses of a variable share one term, which nearly halves what is copied to a worker. */
  termFor(name: string): Term {
    if (!this.terms.has(name)) this.terms.set(name, variable(name));
    return this.terms.get(name)!;
  }

  /** Notes a use of a file-level variable, and gives its name in the logic. */
  mention(variable: Binder): string {
    const name = this.meanings.variableName(variable);
    this.variables.set(name, variable);
    return name;
  }

  /** Notes that the node, and so each around it, is not written as a constant. `x - x - 1` is not, whatever its value. */
  noteVarying(node: AstNode): void {
    if (!this.observer) return;
    for (let at: AstNode | undefined = node; at && !this.varying.has(at); at = at.$container) this.varying.add(at);
  }

  varies(node: AstNode): boolean {
    return this.varying.has(node);
  }

  /** The name in the logic of a local name. It must not capture a variable that a function mentions. */
  localName(binder: Binder): string {
    const { name } = binder;
    const { implicitVariables, renamedLocals, ownNames, section } = this;
    if (section.syntax.procedureHead && roleOf(binder) !== 'existential') {
      if (roleOf(binder) === 'result') return RESULT_NAME;
      if (!ownNames.has(binder)) ownNames.set(binder, ownName(name, ownNames.size + 1));
      return ownNames.get(binder)!;
    }
    if (!implicitVariables.has(name)) return name;
    this.freshName ??= nameSupply([...implicitVariables.keys(), ...section.syntax.names.map((node) => node.name)]);
    if (!renamedLocals.has(name)) renamedLocals.set(name, this.freshName(name));
    return renamedLocals.get(name)!;
  }

  /** Counts a term of this size towards the limits. If it is past one, the translation has failed. */
  admits({ summands, depth }: Size, node: AstNode): boolean {
    if (this.expanded > TEXT_LIMITS.expansion) return false;
    this.expanded += summands;
    const isTooLarge = this.expanded > TEXT_LIMITS.expansion;
    if (isTooLarge) this.report(expansionTooLarge(spanOf(node), textOf(node, this.section.syntax.text)));
    else if (depth > LIMITS.nesting) this.report(nestedTooDeeply(spanOf(node)));
    return !isTooLarge && depth <= LIMITS.nesting;
  }

  /** From the start of `first` to the end of `last`. */
  originOf(first: AstNode, last = first): Origin {
    return { source: this.source, start: spanOf(first).start, end: spanOf(last).end };
  }

  private findImplicitVariables(): Map<string, Reference> {
    const callees = new Map<string, Reference>();
    for (const node of this.section.syntax.names) {
      if (node.$type !== 'Reference' || !isCallee(node)) continue;
      const [callee] = this.scope.callables.get(node.name);
      for (const variable of (callee && this.meanings.functionOf(callee.binder))?.variables.values() ?? []) {
        const name = this.meanings.variableName(variable);
        if (!callees.has(name)) callees.set(name, node);
      }
    }
    return callees;
  }
}
