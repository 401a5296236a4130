// Offers `span` where a predicate declares a least size that its `blk` then rules out.

import { antecedentsOf, isSpan, needlesslyFullBodies, type Origin, type Predicate } from '#logic';
import type { Analysis } from '../analysis/analysis.js';
import type { Definitions } from '../analysis/definitions.js';
import { replacement, type Finding } from '../base/finding.js';
import { roleOf } from '../scopes/locals.js';
import type { Syntax } from '../syntax/declaration.js';

export function spanHints(analysis: Analysis, syntax: Syntax): readonly Finding[] {
  const { definitions } = analysis;
  if (syntax.tree?.$type !== 'Predicate' || syntax.errors.length > 0) return [];
  if (!known.has(definitions)) known.set(definitions, new Map());
  const hints = known.get(definitions)!;
  if (!hints.has(syntax)) {
    const predicate = definitions.predicateOf(syntax.tree.binder);
    const bodies = predicate ? bodiesOf(predicate, definitions) : [];
    hints.set(
      syntax,
      bodies.map((origin) => hint(origin, syntax, analysis)),
    );
  }
  return hints.get(syntax)!;
}

/** Definitions outlive the edits of queries. */
const known = new WeakMap<Definitions, Map<Syntax, readonly Finding[]>>();

/** Each rule is elaborated as a `sat` query over the parameters. */
function bodiesOf({ parameters, bounds, rules }: Predicate, { elaborator }: Definitions): Origin[] {
  const names = [...parameters, ...bounds].map(({ name }) => name);
  const bodies = rules
    .filter(({ constraints, atoms }) => constraints.length > 0 && atoms?.length)
    .flatMap((rule) => {
      const { query } = elaborator.elaborate({ antecedents: [{ ...rule, variables: [...rule.variables, ...names] }] });
      return query ? antecedentsOf(query).flatMap(needlesslyFullBodies) : [];
    });
  return [...new Map(bodies.map(({ origin }) => [origin.start, origin])).values()];
}

function hint({ start, end }: Origin, { text }: Syntax, analysis: Analysis): Finding {
  const isWritten = /^blk(?![\p{L}\p{M}\p{N}_'′’])/u.test(text.slice(start, end));
  return {
    severity: 'hint',
    code: 'body-cannot-be-empty',
    message: `The constraints allow a chunk with no body, but ${isWritten ? 'this `blk`' : 'the `blk` in this predicate'} needs at least one cell, so such a chunk is ruled out. A \`span\` may be empty.`,
    span: { start, end },
    fixes: isWritten && hasSpan(analysis) ? [replacement({ start, end: start + 'blk'.length }, 'span')] : [],
  };
}

/** A file may shadow the prelude's `span` with something else. */
function hasSpan({ scope, definitions }: Analysis): boolean {
  const [callee, rival] = scope.callables.get('span');
  if (!callee || rival || roleOf(callee.binder) !== 'predicate') return false;
  const predicate = definitions.predicateOf(callee.binder);
  return predicate !== undefined && isSpan(predicate);
}
