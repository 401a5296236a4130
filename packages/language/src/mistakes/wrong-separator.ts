import { error, insertion, quote, type Finding } from '../base/finding.js';
import { RELATIONS } from '../parser/lookahead.js';
import type { Token } from '../parser/scanner.js';
import { finishedPart, isAmong, partFrom, type Site } from './site.js';

/** Atoms that are not joined by `*`, and constraints that are not joined by `&&` or `||`. */
export function wrongSeparator(site: Site): Finding | undefined {
  const { at, found } = site;
  if (!found) return undefined;
  const finished = finishedPart(site);
  const separates = isAmong(found, '&&', ',', ';', '*') || FOREIGN_CONJUNCTIONS.has(found.text);
  const starts = isAmong(found, 'NAME', 'NUMBER', 'emp', '(', '!', 'true', 'false') && found.text !== 'or';
  const following = separates ? partFrom(site, at + 1) : starts ? partFrom(site, at) : undefined;

  if (finished && following === finished) {
    const [parts, operator] = finished === 'spatial' ? ['Atoms', '*'] : ['Constraints', '&&'];
    if (separates) return joinedBy(parts, operator, found);
    const fix = { title: `Insert \`${operator}\``, edits: [insertion(found.start, `${operator} `)] };
    return error('wrong-separator', found, `${parts} are joined by \`${operator}\`, which is missing here.`, fix);
  }
  if (finished === 'constraint' && found.text === 'or') return joinedBy('Alternatives', '||', found);
  const lateConstraint =
    finished === 'spatial'
      ? following === 'constraint' || found.kind === ':'
      : site.expected === '|->' && RELATIONS.has(found.kind);
  if (!lateConstraint) return undefined;
  return error('wrong-separator', found, 'A formula has all its constraints first, then one `:`, and then its atoms.');
}

/** Here `separator` stands where `operator` should. */
export function joinedBy(parts: string, operator: string, separator: Pick<Token, 'start' | 'end' | 'text'>): Finding {
  const { start, end, text } = separator;
  const fix = {
    title: `Change to \`${operator}\``,
    edits: [{ start, end, text: text === ',' || text === ';' ? ` ${operator}` : operator }],
  };
  return error('wrong-separator', separator, `${parts} are joined by \`${operator}\`, not by ${quote(text)}.`, fix);
}

const FOREIGN_CONJUNCTIONS: ReadonlySet<string> = new Set(['and', '&', '/\\', '**']);
