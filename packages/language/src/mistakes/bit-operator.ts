// `&`, `|` and `~` work on numbers, and look like `&&`, `||` and `!`, which work on constraints.

import { error, quote, replacement, type Finding } from '../base/finding.js';
import { RELATIONS, TERM_ENDS } from '../parser/lookahead.js';
import { finishedPart, isAmong, isCallAt, openParentheses, partFrom, searchBack, type Site } from './site.js';
import { joinedBy } from './wrong-separator.js';

/** `&`, `|` or `~` before something that turns out to be no term. */
export function bitOperatorOnFormula(site: Site): Finding | undefined {
  const { at, expected, found, previous, rules, tokens } = site;
  const isEnclosed = rules.at(-1) === 'EnclosedTerm' && RELATIONS.has(found?.kind);
  const startsConstraint = rules.at(-1) === 'Factor' && isAmong(found, '!', 'true', 'false');
  const before = isEnclosed ? tokens[openParentheses(site).at(-1)! - 1] : startsConstraint ? previous : undefined;
  if (isAmong(before, '~')) {
    const message = 'A constraint is negated by `!`. `~` flips the bits of a number.';
    return error('unexpected-character', before, message, replacement(before, '!'));
  }
  if (rules.includes('Constraint')) {
    return isAmong(before, '&', '|') ? joinedBy('Constraints', before.kind.repeat(2), before) : undefined;
  }

  // In `a |-> 1 & b |-> 2` and `blk(a, b) & hls(b, c)`, the second atom was read as a mask.
  const index = searchBack(site, at, (token) => isAmong(token, '&', '*', '|->', ':', '{', '|', '||', '|='));
  const isSecondCell = isAmong(found, '|->') && finishedPart(site) === 'spatial';
  const isOtherAtom = rules.includes('Spatial') && isAmong(found, 'emp', ';');
  const isSecondCall = expected === '|->' && isCallAt(site, index + 1);
  const operator = tokens[index];
  return isAmong(operator, '&') && (isSecondCell || isOtherAtom || isSecondCall)
    ? joinedBy('Atoms', '*', operator)
    : undefined;
}

/** `&&` or `||` between numbers. */
export function connectiveOnNumbers(site: Site): Finding | undefined {
  const { at, found, rules, tokens } = site;
  const lacksRelation = rules.at(-1) === 'Chain';
  const isInTerm = ['EnclosedTerm', 'Application', 'Call', 'PointsTo'].includes(rules.at(-1)!) || endsDefinition(site);
  let index = at;
  if (lacksRelation && !isAmong(found, '&&', '||')) {
    if (!isAmong(found, ':', '}', '|=', '|', ')')) return undefined;
    index = searchBack(site, at, (token) => isAmong(token, '&&', '||', '{', '|', '|=', '!'));
  } else if (!lacksRelation && !isInTerm) return undefined;

  const [left, operator, right] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  if (!isAmong(operator, '&&', '||') || !TERM_ENDS.has(left?.kind)) return undefined;
  // In a constraint, a lone name more likely lacks its comparison.
  const isMask = isAmong(right, 'NUMBER', '~') || (isAmong(right, 'NAME') && /^\p{Lu}/u.test(right.text));
  const isOperand = isInTerm && isAmong(right, 'NAME', '(', '-') && partFrom(site, index + 1) === undefined;
  if (!isMask && !isOperand) return undefined;
  const meant = operator.kind.charAt(0);
  const needsParentheses = meant === '|' && rules.includes('Formula') && openParentheses(site).length === 0;
  const message = `${quote(operator.text)} joins constraints. Between numbers, write \`${meant}\`${needsParentheses ? ' inside parentheses' : ''}.`;
  return error('wrong-separator', operator, message, ...(needsParentheses ? [] : [replacement(operator, meant)]));
}

/** `(n|-8)`, where the scanner sees a turnstile. */
export function barBeforeSign(site: Site): Finding | undefined {
  const { expected, found } = site;
  if (found?.text !== '|-' || (expected !== ')' && !endsDefinition(site))) return undefined;
  const message = 'Put a space between `|` and `-`, as `|-` reads as one symbol.';
  return error('unexpected-character', found, message, replacement(found, '| -'));
}

/** Whether the value of a constant or a function could end where the failure is. */
function endsDefinition({ rules, tokens }: Site): boolean {
  return rules.length === 0 && ['const', 'fun'].includes(tokens[0]!.text);
}
