// A procedure is verified under the `word` of its own file, and assumes that what it gets from elsewhere fits that.

import { quote, warning, type Finding } from '../base/finding.js';
import type { Reference } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';

/** For the call of an imported procedure. The result of one without a body is taken on trust anyway. */
export function checkCalleeWord(
  callee: Reference,
  hasBody: boolean,
  theirs: number | undefined,
  ours: number | undefined,
): Finding | undefined {
  const [name, theirBits, ourBits] = [quote(callee.name), theirs ?? Infinity, ours ?? Infinity];
  if (theirBits < ourBits) {
    const message = `${name} is verified under \`word ${theirs}\`, but this file ${hasWord(ours)}. If it reads a larger value from a cell or a variable, this verdict says nothing of the run. Write \`word ${theirs}\` here too.`;
    return warning('narrower-word', spanOf(callee), message);
  }
  if (theirBits === ourBits || !hasBody || !usesResult(callee)) return undefined;
  const message = `The result of ${name} is assumed to fit \`word ${ours}\`, but its file ${hasWord(theirs)}. If it returns a larger value, this verdict says nothing of the run. Write \`word ${ours}\` there too.`;
  return warning('wider-word', spanOf(callee), message);
}

/** The call is not a statement by itself. */
export function usesResult(callee: Reference): boolean {
  return callee.$container?.$containerProperty !== 'target';
}

function hasWord(bits: number | undefined): string {
  return bits === undefined ? 'has no `word`' : `has \`word ${bits}\``;
}
