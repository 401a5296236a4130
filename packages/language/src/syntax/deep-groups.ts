// The parser takes about ninety stack frames for each level of parentheses, too many for the deepest that is allowed.
// So at every few levels a group is parsed first and by itself, and then stands as one token in the group around it.

import { enclosesConstraint } from './lookahead.js';
import type { Token } from './scanner.js';
import { buildTree, type Parsed, type Tree } from './tree-builder.js';

export function buildDeepTree(tokens: readonly Token[]): Tree {
  const folded: Parsed[] = [];
  const opened: number[] = [];
  /** The failure, if the group that is open from `from` has one. */
  const fold = (from: number): Tree | undefined => {
    const group = folded.splice(from);
    const isConstraint = enclosesConstraint((ahead) => group[ahead]?.kind);
    const tree = buildTree(group, isConstraint ? 'EnclosedConstraint' : 'EnclosedTerm');
    if (tree.failure) {
      const failure = { ...tree.failure, rules: ['Declaration', 'Formula', ...tree.failure.rules] };
      return { ...buildTree(tokens.slice(0, 2), 'Declaration'), failure };
    }
    folded.push({ ...group[0]!, kind: isConstraint ? 'true' : 'NUMBER', end: group.at(-1)!.end, tree });
    return undefined;
  };

  for (const token of tokens) {
    if (token.kind === '(') opened.push(folded.length);
    folded.push(token);
    const from = token.kind === ')' ? opened.pop() : undefined;
    const broken = from !== undefined && opened.length % LEVELS === LEVELS - 1 ? fold(from) : undefined;
    if (broken) return broken;
  }
  return (opened.length >= LEVELS ? fold(opened.at(-1)!) : undefined) ?? buildTree(folded, 'Declaration');
}

const LEVELS = 16;
