// What is shared while one declaration is turned into logic: its scope, and what is found wrong on the way.

import type { AstNode } from 'langium';
import type { Origin, Term } from '#logic';
import { isError, type Finding } from '../base/finding.js';
import { ambiguousName } from '../diagnostics/ambiguous-name.js';
import type { Obstacle } from '../diagnostics/faulty-dependency.js';
import { undeclaredName } from '../diagnostics/undeclared-name.js';
import type { Binder, Reference } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';
import { resolve, type FileScope } from '../scopes/scope.js';
import type { Section } from '../syntax/source-file.js';

/** What the file-level declarations mean, as far as that is known. */
export interface Meanings {
  /** It prints as its name. */
  constantValue(constant: Binder): Term | undefined;
  /** Its name in the logic. */
  variableName(variable: Binder): string;
  /** Its key in `Predicates`. */
  predicateKey(predicate: Binder): string;
  /** Why the declaration cannot be used, if it cannot. */
  obstacleTo(binder: Binder): Obstacle | undefined;
}

export class Translation {
  readonly findings: Finding[] = [];
  /** The first use of something that is declared but cannot be used. */
  blocked: { readonly use: Reference; readonly obstacle: Obstacle } | undefined;
  /** The file-level variables that the current formula mentions. */
  variables = new Set<string>();

  /** Origins count from the start of the section, and have `source` as their source. */
  constructor(
    readonly section: Section,
    private readonly scope: FileScope,
    readonly meanings: Meanings,
    private readonly source = section.source,
  ) {}

  /** If so, the translation has gaps and must not be used. */
  get failed(): boolean {
    return this.blocked !== undefined || this.findings.some(isError);
  }

  report(finding: Finding | undefined): undefined {
    if (finding) this.findings.push(finding);
    return undefined;
  }

  /** The declaration that a name means. Without one, the translation has failed. */
  lookUp(use: Reference): Binder | undefined {
    const candidates = resolve(use, this.section, this.scope);
    const [first] = candidates;
    if (!first) return this.report(undeclaredName(use, this.scope));
    if (first.section.source !== candidates.at(-1)!.section.source) return this.report(ambiguousName(use));
    const obstacle = this.scope.maybeShadowed.has(first) ? 'import' : this.meanings.obstacleTo(first.binder);
    if (!obstacle) return first.binder;
    this.blocked ??= { use, obstacle };
    return undefined;
  }

  /** From the start of `first` to the end of `last`. */
  originOf(first: AstNode, last = first): Origin {
    return { source: this.source, start: spanOf(first).start, end: spanOf(last).end };
  }
}
