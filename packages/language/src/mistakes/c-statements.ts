// Statements of C that the language does without.

import { error, type Finding } from '../base/finding.js';
import { ASSIGNMENTS, CLAUSE_WORDS } from '../parser/lookahead.js';
import { placeOfClause } from './clauses.js';
import { isAmong, startOf, type Site } from './site.js';

const SWITCH = 'There is no `switch`. Write `if (x == 1) … else if (x == 2) … else …`.';
const GOTO = 'There is no `goto`, and so no label. Use `break`, `continue` or `return`.';

const ADVICE = new Map([
  [
    'for',
    'There is no `for`. Write `let i = 0; while (i < n) invariant … { …; i += 1; }`, and take the step before any `continue` too.',
  ],
  ['do', 'There is no `do`. Write `while (true) invariant … { …; if (!(…)) break; }`.'],
  ['switch', SWITCH],
  ['case', SWITCH],
  ['default', SWITCH],
  ['goto', GOTO],
]);

export function cStatement(site: Site): Finding | undefined {
  const { at, found, tokens } = site;
  const start = startOf(site, 'Statement');
  const [first, second] = [tokens[start], tokens[start + 1]];
  if (!first || ASSIGNMENTS.has(second?.kind) || isAmong(second, '[')) return undefined;
  const advice = ADVICE.get(first.text);
  if (advice) return error('c-syntax', first, advice);
  if (CLAUSE_WORDS.has(first.text)) return error('misplaced-clause', first, placeOfClause(first.text));
  if (first.text === 'else')
    return error('syntax-error', first, 'This `else` follows no `if`. Several statements after an `if` take braces.');
  if (first.kind === '{') return error('syntax-error', first, 'A block stands only after `if`, `else` or `while`.');
  const isLabel = at === start + 1 && isAmong(first, 'NAME') && isAmong(found, ':') && !isAmong(tokens[at + 1], '=');
  return isLabel ? error('c-syntax', first, GOTO) : undefined;
}
