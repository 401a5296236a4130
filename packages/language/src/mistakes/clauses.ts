// The clauses of a procedure's contract, and those of a loop.

import { error, quote, removal, replacement, type Finding, type Fix } from '../base/finding.js';
import { ASSIGNMENTS, CLAUSE_WORDS, depthChange, TERM_ENDS } from '../parser/lookahead.js';
import type { Token } from '../parser/scanner.js';
import { isAmong, spanOver, startOf, textOver, type Site } from './site.js';

export const NEEDS_INVARIANT =
  'A loop needs an `invariant` after its condition: a formula for the memory that it uses, which holds before every round.';

const OF_PROCEDURE = ['forall', 'requires', 'ensures'];
const OF_LOOP = ['invariant', 'decreases'];

/** Something else than the next clause or the body, where a clause or the head has ended. */
export function misplacedClause(site: Site): Finding | undefined {
  const { at, expected, found, tokens } = site;
  const loop = loopBeforeBody(site);
  if (!found || (loop < 0 && !isAfterHead(site))) return undefined;
  const order = loop < 0 ? OF_PROCEDURE : OF_LOOP;
  if (order.includes(found.text)) {
    const listed = order.map((word) => `\`${word}\``).join(', ');
    const starts = clauseStarts(site, Math.max(0, loop));
    if (starts.some((index) => index < at && tokens[index]!.text === found.text)) {
      const advice = ['forall', 'decreases'].includes(found.text)
        ? ''
        : ' Write one formula, with `&&` between its constraints, then `:`, and `*` between its atoms.';
      return error('misplaced-clause', found, `There may be only one \`${found.text}\`.${advice}`);
    }
    return error(
      'misplaced-clause',
      found,
      `The clauses come in this order: ${listed}.`,
      ...reorder(site, starts, order),
    );
  }
  if (CLAUSE_WORDS.has(found.text)) return error('misplaced-clause', found, placeOfClause(found.text));
  const next = tokens[at + 1];
  if (found.kind === ';' && (isAmong(next, '{') || order.includes(next?.text ?? ''))) {
    return error('syntax-error', found, 'No `;` stands before a clause or a body.', removal(found, ';'));
  }
  if (expected !== '{' || site.after !== 'Condition') return undefined;
  if (/^inv/i.test(found.text) && !ASSIGNMENTS.has(next?.kind))
    return error('missing-invariant', found, NEEDS_INVARIANT, replacement(found, 'invariant'));
  return error('missing-invariant', spanOver(site, loop, at - 1), `${NEEDS_INVARIANT} Its body then stands in braces.`);
}

export function placeOfClause(word: string): string {
  const before = OF_LOOP.includes(word) ? "a loop's condition" : "a procedure's parameters";
  return `${quote(word)} stands between ${before} and the \`{\` of its body.`;
}

/** Whether a procedure could end, or have its body, where the failure is. */
export function isAfterHead({ at, rules, tokens }: Site): boolean {
  const isProcedure = tokens[isAmong(tokens[0], 'not') ? 1 : 0]?.text === 'proc';
  return isProcedure && rules.length === 0 && !tokens.slice(0, at).some(({ kind }) => kind === '{');
}

/** The index of the `while` whose body is due, or -1. */
function loopBeforeBody(site: Site): number {
  return site.expected === '{' && site.rules.at(-2) === 'While' ? startOf(site, 'While') : -1;
}

/**
 * The mistakes in formulas are told by the braces around a query's. So in a procedure this gives the kinds of braces to what
 * stands before and after the formula. The texts stay, for the messages.
 */
export function withBracesAroundFormula(site: Site): Site {
  const { at, rules } = site;
  if (!rules.includes('Procedure') && !isAfterHead(site)) return site;
  let depth = 0;
  const tokens = site.tokens.map((token, index): Token => {
    depth += depthChange(token.kind);
    const isBoundary = startsClause(site.tokens, index) || token.text === 'assert' || token.kind === '{';
    if (!isBoundary && (token.kind !== ';' || depth > 0 || !rules.includes('Assert'))) return token;
    return { ...token, kind: index < at ? '{' : '}' };
  });
  return { ...site, tokens, found: tokens[at], previous: tokens[at - 1] };
}

/** A word after an operand is no name. */
function startsClause(tokens: readonly Token[], index: number): boolean {
  const before = tokens[index - 1];
  return (
    CLAUSE_WORDS.has(tokens[index]!.text) && (TERM_ENDS.has(before?.kind) || isAmong(before, 'emp', 'true', 'false'))
  );
}

/** The indices of the clauses' words from there on, and then that of the body or the end. */
function clauseStarts({ tokens }: Site, from: number): number[] {
  const starts: number[] = [];
  let at = from;
  for (; at < tokens.length && !isAmong(tokens[at], '{', '}'); at++) if (startsClause(tokens, at)) starts.push(at);
  return [...starts, at];
}

function reorder(site: Site, starts: readonly number[], order: readonly string[]): Fix[] {
  const clauses = starts.slice(0, -1).map((first, index) => ({
    ...spanOver(site, first, starts[index + 1]! - 1),
    text: textOver(site, first, starts[index + 1]! - 1),
    rank: order.indexOf(site.tokens[first]!.text),
  }));
  const sorted = clauses.toSorted((a, b) => a.rank - b.rank);
  if (sorted.every((clause, index) => clause === clauses[index])) return [];
  const edits = clauses.map(({ start, end }, index) => ({ start, end, text: sorted[index]!.text }));
  return [{ title: 'Put the clauses in order', edits }];
}
