import { error, insertion, type Finding } from '../base/finding.js';
import { ASSIGNMENTS, TERM_ENDS } from '../parser/lookahead.js';
import { isAmong, startOf, type Site } from './site.js';

/** A statement that runs into the next. */
export function missingSemicolon(site: Site): Finding | undefined {
  const { at, expected, found, tokens } = site;
  if (expected !== ';') return undefined;
  const isAtEnd = !found || found.kind === '}' || (found.startsLine && isAmong(found, 'NAME', '**', 'var', 'const'));
  const next = isAtEnd ? at : ASSIGNMENTS.has(found.kind) ? storeOnOwnLine(site) : undefined;
  if (next === undefined) return undefined;
  const last = tokens[next - 1]!;
  const fix = { title: 'Insert `;`', edits: [insertion(last.end, ';')] };
  return error('missing-semicolon', last, 'A `;` is missing at the end of this statement.', fix);
}

/** The `*` that starts a store reads as a product with the line before. */
function storeOnOwnLine(site: Site): number | undefined {
  const { at, tokens } = site;
  const index = tokens.findLastIndex(({ startsLine }, each) => startsLine && each < at);
  const isStore = index > startOf(site, 'Statement') && isAmong(tokens[index], '*');
  return isStore && (TERM_ENDS.has(tokens[index - 1]?.kind) || site.after === 'Formula') ? index : undefined;
}
