import { error, removal, type Finding } from '../base/finding.js';
import { isAmong, spanOver, type Site } from './site.js';

/** A `;` after a whole declaration. After a `}` it is a piece of the file by itself. */
export function finalSemicolon(site: Site): Finding | undefined {
  const { at, found, rules, tokens } = site;
  if (!found || (at > 0 && rules.length > 0) || !tokens.slice(at).every((token) => isAmong(token, ';')))
    return undefined;
  const span = spanOver(site, at, tokens.length - 1);
  return error(
    'syntax-error',
    span,
    'Only statements end with `;`. Remove it after a declaration.',
    removal(span, ';'),
  );
}
