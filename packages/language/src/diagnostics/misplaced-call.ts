// A predicate, a function or a procedure where another of them is due. All are written alike, so only their declarations tell.

import { error, insertion, quote, type Finding } from '../base/finding.js';
import type { Application, Call, Term } from '../generated/ast.js';
import { insteadOfColon } from '../mistakes/missing-colon.js';
import { joinedBy } from '../mistakes/wrong-separator.js';
import { operatorToken, spanOf } from '../parser/nodes.js';
import type { Role } from '../scopes/binders.js';

export function functionAsAtom({ callee }: Call): Finding {
  const message = `${quote(callee.name)} is a function, so it gives a number and is no atom. Compare it, or use it beside \`|->\`, where a product takes parentheses.`;
  return error('misplaced-call', spanOf(callee), message);
}

export function procedureInFormula({ callee }: Call | Application): Finding {
  const message = `${quote(callee.name)} is a procedure, so only a statement can call it.`;
  return error('misplaced-call', spanOf(callee), message);
}

export function procedureInExpression({ callee }: Application): Finding {
  const message = `${quote(callee.name)} is a procedure, so its call cannot be part of an expression. Call it first, as in \`let value = ${callee.name}(…);\`, and use that local here.`;
  return error('misplaced-call', spanOf(callee), message);
}

/** A predicate or a function that is called as a statement. */
export function callWithoutEffect({ callee }: Application, role: Role): Finding {
  const name = quote(callee.name);
  if (role === 'function')
    return error(
      'misplaced-call',
      spanOf(callee),
      `${name} is a function, so it only gives a number. Assign that to something.`,
    );
  const fix = { title: 'Insert `assert`', edits: [insertion(spanOf(callee).start, 'assert ')] };
  const message = `${name} is a predicate, so it cannot be run. To claim that it holds here, write \`assert\` before it.`;
  return error('misplaced-call', spanOf(callee), message, fix);
}

/** `text` is the declaration. `x < y * hls(x, y)` parses as a product, but has its `:` wrong. */
export function predicateInTerm(call: Application, text: string): Finding {
  const { callee, $container: row } = call;
  const problem = `${quote(callee.name)} is a predicate, so it cannot stand in a term.`;
  if (row.$type !== 'Product' && row.$type !== 'Bitwise') return error('misplaced-call', spanOf(callee), problem);
  let side: Term = row;
  while ('operators' in side.$container) side = side.$container;
  const chain = side.$container.$type === 'Chain' ? side.$container : undefined;
  const index = row.operands.indexOf(call);
  const operator = index > 0 ? operatorToken(row, index - 1, text) : undefined;
  if (operator?.kind === '*' || operator?.kind === '&') {
    if (chain?.operands.at(-1) === side) return insteadOfColon(operator);
    if (side.$containerProperty === 'value' && side.$container.$type === 'PointsTo')
      return joinedBy('Atoms', '*', operator);
  }
  const advice = chain ? ' A formula has all its constraints first, then one `:`, and then its atoms.' : '';
  return error('misplaced-call', spanOf(callee), problem + advice);
}
