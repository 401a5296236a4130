import { error, type Finding } from '../base/finding.js';
import { isAmong, searchBack, type Site } from './site.js';

/** Atoms in parentheses, which the parser takes for the start of a term. */
export function parenthesisedAtoms(site: Site): Finding | undefined {
  const { at, found, previous, rules, tokens } = site;
  const revealsAtom = isAmong(found, '|->', 'emp') || (isAmong(found, '(') && isAmong(previous, 'NAME'));
  if (!revealsAtom || !rules.includes('EnclosedTerm') || !rules.includes('Spatial')) return undefined;
  const start = searchBack(site, at, (token) => isAmong(token, '*', ':', '{', '|', '|=', '.', '·')) + 1;
  const opening = tokens[start];
  if (!isAmong(opening, '(')) return undefined;
  return error('syntax-error', opening, 'Atoms take no parentheses, as `*` joins them in any grouping and order.');
}
