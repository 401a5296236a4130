// What goes with rules.langium: the grammar that it makes, its decisions, and its binders.

import { readFileSync } from 'node:fs';
import { flattenGrammar } from '../../flatten-grammar.mjs';

export const SLAH = readFileSync(new URL('../../src/slah.langium', import.meta.url), 'utf8');

export function extendedGrammar() {
  const added = readFileSync(new URL('rules.langium', import.meta.url), 'utf8');
  const rule = /^(\w+)(<.*>)?( infers \w+)?:\n( .*\n)+/gm;
  const replaced = new Set([...added.matchAll(rule)].map(([, name]) => name));
  const kept = SLAH.replace(rule, (text, name) => (replaced.has(name) ? '' : text));
  return flattenGrammar(kept + added);
}

const RELATIONS = ['==', '=', '!=', '<', '<=', '>', '>='];
const ASSIGNMENTS = ['=', '+=', '-=', '&=', '|=', '['];
const OPERAND_ENDS = ['NAME', 'NUMBER', ')', 'emp', 'true'];

/** The tokens up to the end of a formula's part, each with its depth in parentheses. A word after an operand is a keyword. */
function* part(peek) {
  for (let ahead = 0, depth = 0; depth >= 0; ahead++) {
    const kind = peek(ahead);
    if (['{', '}', '|=', ':', undefined].includes(kind) || (depth === 0 && ['|', ';'].includes(kind))) return;
    if (ahead > 0 && kind === 'NAME' && OPERAND_ENDS.includes(peek(ahead - 1))) return;
    depth += kind === '(' ? 1 : kind === ')' ? -1 : 0;
    yield { kind, depth, ahead };
  }
}

function marksConstraint({ kind, ahead }, peek) {
  return [...RELATIONS, '!', 'false'].includes(kind) || (kind === 'true' && peek(ahead + 1) !== '*');
}

function isSpatial(peek) {
  for (const token of part(peek)) {
    if (token.kind === '|->' || (token.kind === 'true' && peek(token.ahead + 1) === '*')) return true;
    if (token.kind === 'true' && peek(token.ahead - 1) === '*') return true;
    if (marksConstraint(token, peek)) return false;
  }
  return true;
}

function enclosesConstraint(peek) {
  for (const token of part(peek)) {
    if (token.depth === 0) break;
    if (marksConstraint(token, peek)) return true;
  }
  return false;
}

/** A name with arguments is a predicate's, unless an operator continues it as a term. */
function isCall(peek) {
  if (peek(1) !== '(') return false;
  for (const { kind, depth, ahead } of part(peek)) {
    if (kind === ')' && depth === 0) return !/^(\|->|[-+·%/&^]|<<|>>)$/.test(peek(ahead + 1));
  }
  return true;
}

const startsStatement = (peek) => !ASSIGNMENTS.includes(peek(1));

export function extendDecisions({ guards, nestingRules, resumptions }) {
  return {
    guards: {
      ...guards,
      Spatial: isSpatial,
      Call: isCall,
      EnclosedConstraint: enclosesConstraint,
      Application: (peek) => peek(1) === '(',
      Procedure: (peek, text) => text(1) === 'proc',
      Let: (peek) => peek(1) === 'NAME',
      If: (peek) => peek(1) === '(',
      While: (peek) => peek(1) === '(',
      Jump: (peek) => peek(1) === ';',
      Return: startsStatement,
      Assert: startsStatement,
      "If 'else'": startsStatement,
    },
    nestingRules: [...nestingRules, 'Read', 'Index', 'Application', 'Block', 'Body'],
    resumptions: {
      Formula: (peek, text, parentheses) =>
        resumptions.Formula(peek, text, parentheses) ||
        peek(0) === '{' ||
        (peek(0) === ';' && parentheses === 0) ||
        (['ensures', 'decreases'].includes(text(0)) && OPERAND_ENDS.includes(peek(-1))),
      Statement: (peek, text) => peek(0) === '}' || ([';', '}'].includes(peek(-1)) && text(0) !== 'else'),
    },
  };
}

export const ADDED_BINDERS = {
  'Fun.binder': { role: 'function', reach: 'file' },
  'Fun.parameters': { role: 'parameter', reach: 'node' },
  'Procedure.binder': { role: 'procedure', reach: 'file' },
  'Procedure.parameters': { role: 'parameter', reach: 'node' },
  'Procedure.universals': { role: 'universal', reach: 'node' },
  'Let.binder': { role: 'local', reach: 'rest' },
};
