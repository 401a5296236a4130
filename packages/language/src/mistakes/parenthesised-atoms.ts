import { error, type Finding } from '../base/finding.js';
import { isAmong, isCallAt, openParentheses, searchBack, type Site } from './site.js';

/** Atoms in parentheses, which the parser takes for the start of a term, and their calls for calls of functions. */
export function parenthesisedAtoms(site: Site): Finding | undefined {
  const { at, expected, found, previous, rules, tokens } = site;
  if (!rules.includes('Spatial')) return undefined;
  const isInside = rules.includes('EnclosedTerm') && isAmong(found, '|->', 'emp', ';');
  const isAfter = expected === '|->' && isAmong(previous, ')') && isAmong(found, '*', '}', '|', '||', '|=');
  if (!isInside && !isAfter) return undefined;
  const opening = isInside ? openParentheses(site)[0]! : searchBack(site, at, (token) => isAmong(token, '('));
  const startsAtom = isAmong(tokens[opening - 1], '*', ':', '{', '|', '||', '|=', '.', '·');
  if (!startsAtom || (isAfter && !isCallAt(site, opening + 1))) return undefined;
  const message = 'Atoms take no parentheses, as `*` joins them in any grouping and order.';
  return error('syntax-error', tokens[opening]!, message);
}
