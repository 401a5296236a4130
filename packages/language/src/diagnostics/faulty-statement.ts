// Statements that parse, but that the language does not allow. `text` is the declaration.

import { error, insertion, quote, type Finding } from '../base/finding.js';
import type { Effect, Jump, Negative, Reference, Term, While } from '../generated/ast.js';
import { increment } from '../mistakes/c-operators.js';
import { NEEDS_INVARIANT } from '../mistakes/clauses.js';
import { spanOf, textOf } from '../parser/nodes.js';
import type { Role } from '../scopes/binders.js';

/** For a name that is no local. */
export function notAssignable(target: Reference, role: Role): Finding {
  const name = quote(target.name);
  const message =
    role === 'parameter'
      ? `The parameter ${name} cannot be assigned, as the contract speaks of its value. Copy it to a local, as in \`let ${target.name}' = ${target.name};\`.`
      : role === 'constant'
        ? `${name} is a constant, so it cannot be assigned. Declare a local with \`let\`.`
        : `${name} is a variable of the file, which code may read but not assign. Keep a global that changes in a cell, and write \`*${target.name} = …\`.`;
  return error('not-assignable', spanOf(target), message);
}

export function notAPlace(target: Term, text: string): Finding {
  const message = `${quote(textOf(target, text))} cannot be assigned. Only a local or a cell can, as in \`x\`, \`*p\` or \`p[1]\`.`;
  return error('not-assignable', spanOf(target), message);
}

export function noEffect({ target }: Effect, text: string): Finding {
  const message = `${quote(textOf(target, text))} does nothing. A statement assigns, or calls a procedure.`;
  return error('syntax-error', spanOf(target), message);
}

/** `--i` parses as two signs, and so would leave `i` as it is. */
export function checkDecrement(sign: Negative, text: string): Finding | undefined {
  const { start } = spanOf(sign);
  if (text[start] !== '-' || text[start - 1] !== '-') return undefined;
  const statement = sign.$container.$container;
  const isWhole = statement?.$type === 'Effect' && !statement.operator;
  const whole = isWhole ? { span: spanOf(sign.$container), place: textOf(sign.operand, text) } : undefined;
  return increment('-', { start: start - 1, end: start + 1 }, whole);
}

export function missingInvariant(loop: While): Finding {
  const head = { start: spanOf(loop).start, end: spanOf(loop.condition).end };
  const fix = { title: 'Add an invariant', edits: [insertion(head.end, ' invariant emp')] };
  return error('missing-invariant', head, `${NEEDS_INVARIANT} One that uses no memory has \`emp\`.`, fix);
}

export function jumpOutsideLoop(jump: Jump): Finding {
  const message = `\`${jump.keyword}\` must stand in a loop. To leave the procedure, write \`return\`.`;
  return error('misplaced-jump', spanOf(jump), message);
}
