// What only code may do and stands in a formula, and the reverse. `text` is the declaration.

import { error, quote, type Finding } from '../base/finding.js';
import type { Indexed, Read, Reference } from '../generated/ast.js';
import { spanOf, textOf } from '../parser/nodes.js';

export function readInFormula(read: Read | Indexed, text: string): Finding {
  const problem = `${quote(textOf(read, text))} reads memory, which only the code of a procedure can do.`;
  const advice = 'A formula names the content of a cell with `|->`, as in `exists v. 0 < v : p |-> v`.';
  const isInFunction = text.startsWith('fun');
  return error(
    'read-in-formula',
    spanOf(read),
    `${problem} ${isInFunction ? 'Pass the content as an argument.' : advice}`,
  );
}

export function ghostInCode(ghost: Reference): Finding {
  const message = `${quote(ghost.name)} is a \`forall\` name, which only formulas may mention, as the running code does not have it. Make it a parameter, or compute it from memory.`;
  return error('forall-in-code', spanOf(ghost), message);
}
