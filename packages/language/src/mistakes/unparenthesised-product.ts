import { error, insertion, type Finding } from '../base/finding.js';
import { depthChange, startsCall } from '../parser/lookahead.js';
import type { Token } from '../parser/scanner.js';
import { isAmong, isCallAt, peekFrom, searchBack, type Site } from './site.js';

/** A product in an operand of `|->`, where `*` separates atoms. */
export function unparenthesisedProduct(site: Site): Finding | undefined {
  const operator = findOperator(site);
  if (operator === undefined) return undefined;
  const { tokens } = site;
  const first = tokens[startOfProduct(site, operator)];
  const last = operator === site.at ? endOfAddressProduct(site, operator) : endOfFactor(site, operator + 1);
  if (!first || !last) return undefined;
  const fix = { title: 'Add parentheses', edits: [insertion(first.start, '('), insertion(last.end, ')')] };
  const message = 'A product next to `|->` takes parentheses, as `*` separates atoms there.';
  return error('unparenthesised-product', { start: first.start, end: last.end }, message, fix);
}

function findOperator(site: Site): number | undefined {
  const { at, expected, found, tokens } = site;
  if (expected !== '|->') return undefined;
  const besideNumber = (index: number): boolean =>
    isAmong(tokens[index - 1], 'NUMBER') || isAmong(tokens[index + 1], 'NUMBER');
  if (found?.kind === '*' && besideNumber(at)) return at;

  // The `*` that was taken to start this atom may belong to the value of the cell before it.
  const isBoundary = (token: Token): boolean => isAmong(token, '*', '|->', ':', '{', '|', '||', '|=');
  const star = searchBack(site, at, isBoundary);
  if (isAmong(tokens[star], '*') && isAmong(tokens[searchBack(site, star, isBoundary)], '|->')) return star;
  return found?.kind === '*' ? at : undefined;
}

/** The parentheses take in the factors before the operator too: `a % 2 * 4` is not `a % (2 * 4)`. */
function startOfProduct(site: Site, operator: number): number {
  let start = operator + 1;
  do {
    start = searchBack(site, start - 1, (token) => isAmong(token, 'NAME', 'NUMBER', '('));
    if (isCallAt(site, start - 1)) start--;
    while (isAmong(site.tokens[start - 1], '~')) start--;
  } while (isAmong(site.tokens[start - 1], '%', '/', '·'));
  return start;
}

/** No `*` separates atoms until the address has its `|->`, so every factor that follows belongs to the product. */
function endOfAddressProduct(site: Site, operator: number): Token | undefined {
  let last: Token | undefined;
  for (let at = operator; isAmong(site.tokens[at], '*'); at = site.tokens.indexOf(last, at) + 1) {
    const end = endOfFactor(site, at + 1);
    if (!end) break;
    last = end;
  }
  return last;
}

function endOfFactor(site: Site, first: number): Token | undefined {
  const { tokens } = site;
  let start = first;
  while (isAmong(tokens[start], '~')) start++;
  if (!isAmong(tokens[start], 'NAME', 'NUMBER', '(') || startsCall(peekFrom(site, start))) return undefined;
  for (let at = isCallAt(site, start) ? start + 1 : start, depth = 0; at < tokens.length; at++) {
    depth += depthChange(tokens[at]!.kind);
    if (depth === 0) return tokens[at];
  }
  return undefined;
}
