// What the grammar leaves open, by the names of its rules. The build fails if this file and the grammar disagree.

import type { Lookahead } from './forks.js';
import { ASSIGNMENTS, CLAUSE_WORDS, enclosesConstraint, partAhead, startsCall, TERM_ENDS } from './lookahead.js';
import type { Decisions, Resumption } from './parser.js';

/** A word that starts a statement is a name where it is assigned to or indexed. */
const isNoPlace: Lookahead = (peek) => !ASSIGNMENTS.has(peek(1)) && peek(1) !== '[';
const isNoPlaceOrCallee: Lookahead = (peek, text) => isNoPlace(peek, text) && peek(1) !== '(';

const endsFormula: Resumption = (peek, text, { parentheses, rules }) => {
  if (peek(0) === '}' || (peek(0) === '|' && parentheses === 0)) return true;
  if (rules.includes('Query') || rules.includes('Predicate')) return peek(0) === '|=';
  if (rules.includes('Assert')) return peek(0) === ';' && (parentheses === 0 || peek(-1) === ')');
  return peek(0) === '{' || (CLAUSE_WORDS.has(text(0)) && peek(-1) !== '(');
};

const endsStatement: Resumption = (peek, text, { parentheses, length, startsLine }) => {
  if (peek(0) === '}' || length === 0) return peek(0) === '}';
  if (peek(-1) === '}') return peek(0) !== ';' && (text(-length) !== 'do' || text(0) !== 'while');
  if (peek(-1) === ';') return parentheses === 0 || startsLine;
  // The `;` is missing.
  return startsLine && parentheses === 0 && TERM_ENDS.has(peek(-1)) && peek(0) === 'NAME' && !CLAUSE_WORDS.has(text(0));
};

const endsCondition: Resumption = (peek, text, { parentheses, length }) =>
  peek(0) === '{' ||
  peek(0) === '}' ||
  peek(-1) === ';' ||
  text(0) === 'invariant' ||
  (length > 0 && peek(-1) === ')' && parentheses === 0 && peek(0) === 'NAME');

export const DECISIONS: Decisions = {
  guards: {
    Spatial: (peek) => partAhead(peek) === 'spatial',
    Call: startsCall,
    Application: (peek) => peek(1) === '(',
    EnclosedConstraint: enclosesConstraint,
    // After a constraint `||` continues it. Only after atoms does it start the next alternative.
    "Constraint '||'": () => true,
    Procedure: (_peek, text) => text(1) === 'proc',
    Let: isNoPlaceOrCallee,
    Jump: isNoPlaceOrCallee,
    If: isNoPlace,
    "If 'else'": isNoPlace,
    While: isNoPlace,
    Return: isNoPlace,
    Assert: isNoPlace,
  },
  nestingRules: [
    ...['EnclosedConstraint', 'Not', 'EnclosedTerm', 'Negative', 'Complement', 'Application'],
    ...['Read', 'Index', 'If', 'While'],
  ],
  resumptions: { Formula: endsFormula, Statement: endsStatement, Condition: endsCondition },
};
