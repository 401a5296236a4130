import { error, insertion, replacement, type Finding } from '../base/finding.js';
import { RESERVED_WORDS } from '../base/names.js';
import { RELATIONS, TERM_OPERATORS } from '../parser/lookahead.js';
import { isAmong, type Site } from './site.js';

/** A keyword where a name is due. */
export function keywordAsName({ found, previous, tokens, at, rules }: Site): Finding | undefined {
  if (!found || !previous || !RESERVED_WORDS.has(found.text)) return undefined;
  if (isAmong(previous, 'NAME', 'NUMBER', 'STRING', ')', 'emp', 'not', 'import')) return undefined;
  const next = tokens[at + 1];
  const inFormula = rules.includes('Formula');
  if (inFormula && found.kind === 'not' && isAmong(next, 'NAME', 'NUMBER', '(')) {
    return error(
      'syntax-error',
      found,
      'A constraint is negated by `!`; `not` goes before a query.',
      replacement(found, '!'),
    );
  }
  if (inFormula && found.kind === 'exists' && isAmong(next, 'NAME')) {
    return error('syntax-error', found, 'One `exists` stands at the very start of a formula, with all its variables.');
  }
  // These three may be meant to join atoms, constraints or alternatives.
  const isOperand = TERM_OPERATORS.has(next?.kind) && !isAmong(next, '*', '&', '|');
  const usedAsTerm = isOperand || RELATIONS.has(next?.kind) || isAmong(next, '|->', ',', ')');
  if (inFormula && isAmong(found, 'true', 'false', 'emp') && !usedAsTerm && previous.kind !== 'exists')
    return undefined;

  const uses = tokens.slice(at).filter(({ text }) => text === found.text);
  const fix = { title: `Rename to \`${found.text}_\``, edits: uses.map(({ end }) => insertion(end, '_')) };
  return error('keyword-as-name', found, `\`${found.text}\` is a keyword, so it cannot be a name.`, fix);
}
