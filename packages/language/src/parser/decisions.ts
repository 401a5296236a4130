// What the grammar leaves open, by the names of its rules. The build fails if this file and the grammar disagree.

import { enclosesConstraint, partAhead, startsCall } from './lookahead.js';
import type { Decisions } from './parser.js';

export const DECISIONS: Decisions = {
  guards: {
    Spatial: (peek) => partAhead(peek) === 'spatial',
    Call: startsCall,
    Application: (peek) => peek(1) === '(',
    EnclosedConstraint: enclosesConstraint,
    // After a constraint `||` continues it. Only after atoms does it start the next alternative.
    "Constraint '||'": () => true,
  },
  nestingRules: ['EnclosedConstraint', 'Not', 'EnclosedTerm', 'Negative', 'Complement', 'Application'],
  resumptions: {
    Formula: (peek, _text, parentheses) =>
      peek(0) === '}' || peek(0) === '|=' || (peek(0) === '|' && parentheses === 0),
  },
};
