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

const ASSIGNMENTS = ['=', '+=', '-=', '&=', '|=', '['];
const OPERAND_ENDS = ['NAME', 'NUMBER', ')', 'emp', 'true'];

/** The guard, blind to all after the end of a clause: a `{`, a `;` outside parentheses, or a word after an operand. */
const withinClause = (guard) => (peek, text) => {
  let end = 0;
  for (let depth = 0; ![undefined, '{', '}'].includes(peek(end)); end++) {
    if (depth <= 0 && peek(end) === ';') break;
    if (end > 0 && peek(end) === 'NAME' && OPERAND_ENDS.includes(peek(end - 1))) break;
    depth += peek(end) === '(' ? 1 : peek(end) === ')' ? -1 : 0;
  }
  return guard((ahead) => (ahead < end ? peek(ahead) : undefined), text);
};

const startsStatement = (peek) => !ASSIGNMENTS.includes(peek(1));

export function extendDecisions({ guards, nestingRules, resumptions }) {
  return {
    guards: {
      ...guards,
      Spatial: withinClause(guards.Spatial),
      EnclosedConstraint: withinClause(guards.EnclosedConstraint),
      Procedure: (peek, text) => text(1) === 'proc',
      Let: (peek) => peek(1) === 'NAME',
      If: (peek) => peek(1) === '(',
      While: (peek) => peek(1) === '(',
      Jump: (peek) => peek(1) === ';',
      Return: startsStatement,
      Assert: startsStatement,
      "If 'else'": startsStatement,
    },
    nestingRules: [...nestingRules, 'Read', 'Index', 'Block', 'Body'],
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
  'Procedure.binder': { role: 'procedure', reach: 'file' },
  'Procedure.parameters': { role: 'parameter', reach: 'node' },
  'Procedure.universals': { role: 'universal', reach: 'node' },
  'Let.binder': { role: 'local', reach: 'rest' },
};
