import { quote, warning, type Finding } from '../base/finding.js';
import type { Reference } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';

/** For the call of an imported procedure. Its proof assumes that cells fit its word, and the caller's does not show it. */
export function checkCalleeWord(
  callee: Reference,
  theirs: number | undefined,
  ours: number | undefined,
): Finding | undefined {
  if (theirs === undefined || (ours !== undefined && ours <= theirs)) return undefined;
  const here = ours === undefined ? 'has no `word`' : `has \`word ${ours}\``;
  const message = `${quote(callee.name)} is verified under \`word ${theirs}\`, but this file ${here}. If it reads a larger value from a cell or a variable, this verdict says nothing of the run. Write \`word ${theirs}\` here too.`;
  return warning('narrower-word', spanOf(callee), message);
}
