import { error, insertion, quote, removal, replacement, type Finding, type Fix } from '../base/finding.js';
import type { RuleName } from '../parser/parser.js';
import type { TokenKind } from '../parser/scanner.js';
import { isAfterHead } from './clauses.js';
import { isAmong, partFrom, type Site } from './site.js';

/** Any other syntax error: what was due, and what stands there. */
export function syntaxError(site: Site): Finding {
  const { found, previous, expected, tokens } = site;
  if (
    found?.kind === '|=' &&
    expected === '}' &&
    site.after === 'Formula' &&
    !tokens.some(({ kind }) => kind === 'entail')
  ) {
    const keyword = tokens.find(({ kind }) => kind === 'sat');
    const fixes = keyword ? [replacement(keyword, 'entail')] : [];
    return error('syntax-error', found, 'Only an `entail` query has a `|=`.', ...fixes);
  }
  const message = `Expected ${describeDue(site)}, but ${found ? `found ${quote(found.text)}` : 'the declaration ends here'}.`;
  return error('syntax-error', found ?? previous!, message, ...obviousFixes(site));
}

function describeDue(site: Site): string {
  const { expected, rules, previous, tokens, at } = site;
  if (isAfterHead(site)) return '`requires`, `ensures` or the `{` of a body';
  if (at > 0 && rules.length <= 1)
    return tokens[0]?.kind === 'var' ? '`,` or the end of the declaration' : 'the end of the declaration';
  if (expected === ')' && (CALLS.has(rules.at(-1)) || HEADS.has(rules.at(-1)))) {
    return isAmong(previous, '(')
      ? `${CALLS.has(rules.at(-1)) ? 'an argument' : 'a parameter'} or \`)\``
      : '`,` or `)`';
  }
  if (expected === '=') return `\`=\` and the value of the ${DEFINED[rules.at(-1)!] ?? 'constant'}`;
  if (rules.at(-1) === 'Block') return expected === '{' ? "the `{` of the loop's body" : '`}` to end the block';
  if (expected) return TOKENS[expected] ?? `\`${expected}\``;
  if (rules.at(-1) === 'Formula' && isAmong(previous, 'NAME')) return 'a `.` after the variables of `exists`';
  const rule = rules.at(-1) === 'Formula' && partFrom(site, at) === 'spatial' ? 'Atom' : rules.at(-1)!;
  return RULES[rule] ?? 'something else';
}

const CALLS: ReadonlySet<RuleName | undefined> = new Set(['Call', 'Application'] as const);
const HEADS: ReadonlySet<RuleName | undefined> = new Set(['Predicate', 'Fun', 'Procedure'] as const);
const DEFINED: Partial<Record<RuleName, string>> = { Fun: 'function', Let: 'local' };

const TOKENS: Partial<Record<TokenKind, string>> = {
  NAME: 'a name',
  NUMBER: 'the number of bits, such as 32',
  STRING: 'a path in double quotes',
  '|->': '`|->` and the value of the cell',
  '|=': '`|=` and a consequent',
  '}': '`}` to end the formula',
};

/** What is due where a rule has several ways to go on. */
const RULES: Partial<Record<RuleName, string>> = {
  Declaration: 'a declaration, such as `var`, `pred`, `proc`, `sat` or `entail`',
  Query: '`sat`, `entail` or `proc` after `not`',
  Formula: 'a constraint or an atom',
  Atom: 'an atom, such as `emp`, `x |-> v` or `blk(x, y)`',
  Literal: 'a constraint',
  Chain: 'a comparison, such as `==` or `<`',
  Factor: 'a number, a name or `(`',
  Statement: 'a statement',
  Body: 'a statement',
};

function obviousFixes({ found, previous, expected, rules, tokens }: Site): Fix[] {
  if (!previous) return [];
  const insert = (text: string): Fix[] => [
    { title: `Insert \`${text.trim()}\``, edits: [insertion(previous.end, text)] },
  ];
  if (found?.kind === ';' && (found === tokens.at(-1) || rules.at(-1) === 'Statement')) return [removal(found, ';')];
  if (found?.kind === '==' && expected === '=') return [replacement(found, '=')];
  const endsStatement = found?.kind === ';' && rules.includes('Statement');
  if (!found && expected === '}') return insert(' }');
  if (expected === ')' && (!found || isAmong(found, '{', '}', ':', '|=', '|') || endsStatement)) return insert(')');
  if (expected === ']' && isAmong(found, ';', '=', ')')) return insert(']');
  if (rules.at(-1) === 'Formula' && previous.kind === 'NAME') {
    return found?.kind === ':' ? [replacement(found, '.')] : insert('.');
  }
  if (previous.kind === 'NUMBER' && found?.kind === 'NAME' && found.start === previous.end) return insert(' * ');
  if (expected === ';' && isAmong(found, 'NAME')) return insert(';');
  const inList =
    tokens[0]?.kind === 'var' || (expected === ')' && (CALLS.has(rules.at(-1)) || HEADS.has(rules.at(-1))));
  return inList && isAmong(found, 'NAME', 'NUMBER') ? insert(',') : [];
}
