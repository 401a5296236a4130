import { error, quote, type Finding, type Span } from '../base/finding.js';
import type { Reference } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';

/** Why a name cannot be used: the declaration with an error that it leads to, or an import that might shadow it. */
export type Obstacle = { readonly culprit: string } | 'import';

export function faultyDependency(use: Reference, obstacle: Obstacle, user: 'query' | 'procedure'): Finding {
  const name = quote(use.name);
  const reason =
    obstacle === 'import'
      ? `an import that failed may declare ${name} or something that it uses`
      : obstacle.culprit === use.name
        ? `the declaration of ${name} has an error`
        : `${name} uses ${quote(obstacle.culprit)}, whose declaration has an error`;
  return error('faulty-dependency', spanOf(use), `This ${user} is not checked, as ${reason}.`);
}

export function faultyWord(procedure: Span): Finding {
  return error('faulty-dependency', procedure, "This procedure is not checked, as the file's `word` has an error.");
}
