// What hovers, completions and signature help say about a declaration.

import { printNumber, radixOfTerms } from '#logic';
import { markdownProse } from '#text';
import type { Definitions } from '../analysis/definitions.js';
import type { Fun, Let, Procedure } from '../generated/ast.js';
import { spanOf, textOf } from '../parser/nodes.js';
import { tokenise } from '../parser/scanner.js';
import { reachOf, roleOf } from '../scopes/locals.js';
import type { Declared } from '../scopes/scope.js';
import { printSignature, signatureOf } from '../scopes/signature.js';

export const BLOCK_DOCUMENTATION = 'The cells from `x` up to `y - 1`, whatever they hold. It needs `x < y`.';

const LONGEST_VALUE = 200;

/** One line, such as `const HEADER = 1`. */
export function headline({ binder, section }: Declared, definitions: Definitions): string {
  const role = roleOf(binder);
  if (role === 'predicate') return `pred ${printSignature(signatureOf(binder))}`;
  if (role === 'function') {
    const { text, errors } = section.syntax;
    const body = errors.length === 0 ? textOf((binder.$container as Fun).value, text) : '…';
    return `fun ${printSignature(signatureOf(binder))} = ${body.length > LONGEST_VALUE ? '…' : body}`;
  }
  if (role === 'procedure')
    return `${section.syntax.procedureHead?.negated ? 'not ' : ''}proc ${printSignature(signatureOf(binder))}`;
  if (role === 'local') {
    const statement = textOf(binder.$container as Let, section.syntax.text);
    return statement.length > LONGEST_VALUE ? `let ${binder.name} = …;` : statement;
  }
  if (role === 'ghost') return `forall ${binder.name}`;
  if (role === 'result') return `(returned value) ${binder.name}`;
  if (role === 'variable') return `var ${binder.name}`;
  if (role !== 'constant') return `(${role}) ${binder.name}`;
  const value = definitions.constantValue(binder);
  return `const ${binder.name}${value === undefined ? '' : ` = ${printNumber(value.constant, radixOfTerms([value]))}`}`;
}

/** A procedure as it is written, without its body. */
export function contractOf({ binder, section }: Declared): string {
  const { body } = binder.$container as Procedure;
  return section.syntax.text.slice(0, body && spanOf(body).start).trimEnd();
}

/** As Markdown: the doc comment just before the name, or else the one before its declaration. */
export function docComment({ binder, section }: Declared): string | undefined {
  const { text } = section.syntax;
  const own = text.includes('/**') ? tokenise(text.slice(0, spanOf(binder).start)).at(-1)?.text : undefined;
  const isDeclaration = binder.$container === section.syntax.tree && reachOf(binder) !== 'node';
  const comment = [own, isDeclaration ? section.comment : undefined].find((each) => each?.startsWith('/**'));
  const lines = comment?.slice(3, -2).split(/\r\n|\r|\n/);
  return (
    markdownProse(
      lines
        ?.map((line) => line.replace(/^\s*\*( |$)/, ''))
        .join('\n')
        .trim() ?? '',
    ) || undefined
  );
}
