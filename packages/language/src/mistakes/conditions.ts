// In C a number is a condition, and a condition is a number. Here neither is.

import { error, insertion, quote, replacement, type Finding, type Span } from '../base/finding.js';
import { RELATIONS } from '../parser/lookahead.js';
import { conditionalOperator } from './c-operators.js';
import { isAmong, isValueDue, searchBack, spanOver, textOver, type Site } from './site.js';
import { joinedBy } from './wrong-separator.js';

export function assignmentInCondition(operator: Span): Finding {
  const message = 'A condition compares with `==`, and cannot assign. Put an assignment in a statement before it.';
  return error('assignment-in-condition', operator, message, replacement(operator, '=='));
}

/** `if (p)`, `while (1)` and `if ((p = *q) != 0)`. */
export function valueAsCondition(site: Site): Finding | undefined {
  const { at, found, previous, rules, starts, tokens } = site;
  if (!found || !rules.includes('Condition')) return undefined;
  if (found.text === 'and' || found.text === 'or')
    return joinedBy('Conditions', found.text === 'or' ? '||' : '&&', found);
  if (isAmong(previous, ')') && RELATIONS.has(found.kind)) {
    const inner = tokens[searchBack(site, at - 1, (token) => isAmong(token, '=', '('))];
    if (isAmong(inner, '=')) return { ...assignmentInCondition(inner), fixes: [] };
  }
  const isBare = rules.at(-1) === 'Chain' && isAmong(found, ')', '&&', '||');
  const isEnclosed = rules.at(-1) === 'EnclosedTerm' && isAmong(found, '&&', '||');
  if (!isBare && !isEnclosed) return undefined;

  const first = starts.at(-1)! + (isEnclosed ? 1 : 0);
  const [span, value] = [spanOver(site, first, at - 1), textOver(site, first, at - 1)];
  const problem = 'A condition is a comparison, not a number.';
  if (value === '0' || value === '1') {
    const truth = value === '1' ? 'true' : 'false';
    return error('missing-comparison', span, `${problem} Write \`${truth}\`.`, replacement(span, truth));
  }
  const negation = isAmong(tokens[first - 1], '!') ? tokens[first - 1] : undefined;
  const comparison = negation ? ' == 0' : ' != 0';
  const removal = negation ? [{ start: negation.start, end: negation.end, text: '' }] : [];
  const fix = { title: `Change to ${quote(value + comparison)}`, edits: [...removal, insertion(span.end, comparison)] };
  return error('missing-comparison', span, `${problem} Write ${quote(value + comparison)}.`, fix);
}

/** `return true;` and `let used = a < b;`. */
export function conditionAsValue(site: Site): Finding | undefined {
  const { at, found, rules, tokens } = site;
  if (!found || rules.includes('Condition')) return undefined;
  if (isValueDue(site) && isAmong(found, 'true', 'false') && isAmong(tokens[at + 1], ';', ',', ')')) {
    const digit = found.kind === 'true' ? '1' : '0';
    return error('c-syntax', found, `Values are numbers. Write \`${digit}\`.`, replacement(found, digit));
  }
  const isOperator = (RELATIONS.has(found.kind) && found.kind !== '=') || isAmong(found, '&&', '||');
  if (isValueDue(site) ? found.kind !== '!' : !isOperator) return undefined;
  const next = tokens.slice(at).find(({ kind, text }) => text === '?' || kind === ';');
  if (next?.text === '?') return conditionalOperator(next);
  return error('c-syntax', found, 'A condition is no value. Test it with `if`, as in `let x = 0; if (a < b) x = 1;`.');
}

/** `fun max(a, b) = a > b ? a : b`, as a macro of C would have it. */
export function conditionInFunction({ found, tokens }: Site): Finding | undefined {
  if (!found || tokens[0]?.text !== 'fun' || !tokens.some(({ kind, start }) => kind === '=' && start < found.start))
    return undefined;
  if (!(RELATIONS.has(found.kind) && found.kind !== '=') && found.text !== '?') return undefined;
  const message =
    'A `fun` is a term, and has no condition or `?:`. For a test, name the value that it compares, as in `fun used(tag) = tag & 1`. For a choice, write a `proc`.';
  return error('c-syntax', found, message);
}
