import { error, insertion, quote, replacement, type Finding } from '../base/finding.js';
import { depthChange, RELATIONS } from '../parser/lookahead.js';
import type { Token } from '../parser/scanner.js';
import { finishedPart, isAmong, isCallAt, partFrom, searchBack, type Site } from './site.js';
import { joinedBy } from './wrong-separator.js';

/** Atoms that follow a constraint with nothing between, or with something else than `:`. */
export function missingColon(site: Site): Finding | undefined {
  const { at, found, previous } = site;
  const finished = finishedPart(site) === 'constraint';
  if (!found || !previous || (!finished && !site.rules.includes('Constraint'))) return undefined;

  const early = separatorBeforeAtoms(site);
  if (early) return early;

  if (!finished) return undefined;
  if (isAmong(found, ',', ';', '.', '*') && partFrom(site, at + 1) === 'spatial') return insteadOfColon(found);
  if (!isAmong(found, 'NAME', 'NUMBER', 'emp', '(') || partFrom(site, at) !== 'spatial') return undefined;
  const fix = { title: 'Insert `:`', edits: [insertion(found.start, ': ')] };
  return error('missing-colon', found, 'A `:` is missing between the constraint and the atoms.', fix);
}

/** The parser may have read the start of the atoms as more of the constraint, and their calls as calls of functions. */
function separatorBeforeAtoms(site: Site): Finding | undefined {
  const { at, found, previous, rules, tokens } = site;
  const isCertain = isAmong(found, '|->', 'emp') || (isAmong(found, ';') && rules.at(-1) === 'Application');
  const endsInCall = rules.at(-1) === 'Chain' && isAmong(previous, ')') && isAmong(found, '}', '|=', '|', '||');
  if (!isCertain && !endsInCall) return undefined;

  const isBoundary = (token: Token): boolean => RELATIONS.has(token.kind) || isAmong(token, '&&', '||', '{', '|', '|=');
  const start = searchBack(site, at, isBoundary);
  const separators: number[] = [];
  for (let index = start, depth = 0; index < at; index++) {
    depth += depthChange(tokens[index]?.kind);
    if (depth === 0 && isAmong(tokens[index], '*', '&', '&&', '||')) separators.push(index);
  }
  const call = separators.find((index) => isCallAt(site, index + 1));
  const separator = tokens[call ?? (isCertain ? separators.at(-1) : undefined) ?? -1];
  if (!separator || rules.includes('EnclosedConstraint')) return undefined;
  const finding =
    separator.kind === '||'
      ? joinedBy('A constraint and an alternative with atoms', '|', separator)
      : insteadOfColon(separator);
  const doubt = isCertain
    ? ''
    : ` If ${quote(tokens[call! + 1]!.text)} is a function, compare its value with something.`;
  return { ...finding, message: finding.message + doubt };
}

export function insteadOfColon(separator: Token): Finding {
  const message = `A \`:\` stands between the constraint and the atoms, not ${quote(separator.text)}.`;
  return error('missing-colon', separator, message, replacement(separator, ':'));
}
