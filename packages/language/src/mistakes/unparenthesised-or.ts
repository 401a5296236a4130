import { error, insertion, type Finding } from '../base/finding.js';
import { depthChange, RELATIONS, TERM_ENDS, TERM_OPERATORS } from '../parser/lookahead.js';
import type { Token } from '../parser/scanner.js';
import { isAmong, isCallAt, searchBack, type Site } from './site.js';

/** A `|` that is meant as an operator, but cuts the formula in two and leaves a lone term on one side. */
export function unparenthesisedOr(site: Site): Finding | undefined {
  const { at, expected, found, rules, tokens } = site;
  if (rules.at(-1) !== 'Chain' && expected !== '|->') return undefined;
  const startOfTerm = (end: number, amongAtoms: boolean): number =>
    searchBack(site, end, (token) => !isInTerm(token, amongAtoms)) + 1;
  const amongAtoms = rules.includes('Spatial');
  const before = startOfTerm(at, amongAtoms) - 1;

  // The lone term is the right operand if a comparison or a cell ends before it, and else the left one.
  const owner = isAmong(tokens[before], '|') ? tokens[startOfTerm(before, amongAtoms) - 1] : undefined;
  const ownerIsCell = isAmong(owner, '|->');
  const isRight =
    (ownerIsCell || (!amongAtoms && RELATIONS.has(owner?.kind))) &&
    isAmong(found, ':', '}', '|=', '|', '||', '&&', '*') &&
    !isCallAt(site, before + 1);
  const index = isRight ? before : at;
  const bar = tokens[index];
  const hasOperands =
    TERM_ENDS.has(tokens[index - 1]?.kind) && isAmong(tokens[index + 1], 'NAME', 'NUMBER', '(', '~', '-');
  // People start a line with the `|` between alternatives.
  if (!isAmong(bar, '|') || bar.startsLine || !hasOperands) return undefined;

  let end = index + 1;
  for (let depth = 0; end < tokens.length; end++) {
    if (depth === 0 && (isAmong(tokens[end], ')') || !isInTerm(tokens[end]!, amongAtoms))) break;
    depth += depthChange(tokens[end]!.kind);
  }
  const edits = [insertion(tokens[startOfTerm(index, amongAtoms)]!.start, '('), insertion(tokens[end - 1]!.end, ')')];
  const message = 'A bare `|` separates alternatives, and a lone term is none. As an operator, `|` takes parentheses.';
  return error('unparenthesised-or', bar, message, { title: 'Add parentheses', edits });
}

function isInTerm(token: Token, amongAtoms: boolean): boolean {
  if (token.kind === '|' || token.kind === '*') return token.kind === '*' && !amongAtoms;
  return TERM_OPERATORS.has(token.kind) || isAmong(token, 'NAME', 'NUMBER', '(', ')', '~');
}
