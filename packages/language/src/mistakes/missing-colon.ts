import { error, insertion, quote, replacement, type Finding } from '../base/finding.js';
import { RELATIONS } from '../parser/lookahead.js';
import type { Token } from '../parser/scanner.js';
import { finishedPart, isAmong, partFrom, searchBack, type Site } from './site.js';

/** Atoms that follow a constraint with nothing between, or with something else than `:`. */
export function missingColon(site: Site): Finding | undefined {
  const { at, found, previous, tokens } = site;
  const finished = finishedPart(site) === 'constraint';
  if (!found || !previous || (!finished && !site.rules.includes('Constraint'))) return undefined;

  // The parser may have read the start of an atom as more of the constraint.
  const revealsAtom = isAmong(found, '|->', 'emp') || (found.kind === '(' && previous.kind === 'NAME');
  const before =
    tokens[searchBack(site, at, (token) => RELATIONS.has(token.kind) || isAmong(token, '*', '&&', '{', '|', '|='))];
  if (revealsAtom && isAmong(before, '*', '&&')) return insteadOfColon(before);

  if (!finished) return undefined;
  if (isAmong(found, ',', ';', '.', '*') && partFrom(site, at + 1) === 'spatial') return insteadOfColon(found);
  if (!isAmong(found, 'NAME', 'NUMBER', 'emp', '(') || partFrom(site, at) !== 'spatial') return undefined;
  const fix = { title: 'Insert `:`', edits: [insertion(found.start, ': ')] };
  return error('missing-colon', found, 'A `:` is missing between the constraint and the atoms.', fix);
}

export function insteadOfColon(separator: Token): Finding {
  const message = `A \`:\` stands between the constraint and the atoms, not ${quote(separator.text)}.`;
  return error('missing-colon', separator, message, replacement(separator, ':'));
}
