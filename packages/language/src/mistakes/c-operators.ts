// Operators of C that the language does without.

import { error, insertion, quote, removal, replacement, type Finding, type Span } from '../base/finding.js';
import { ASSIGNMENTS, TERM_ENDS } from '../parser/lookahead.js';
import { isAmong, isPairAt, isValueDue, spanOver, startOf, textOver, type Site } from './site.js';

export function cOperator(site: Site): Finding | undefined {
  return incrementAt(site) ?? compoundAssignment(site) ?? member(site) ?? wrongAssignment(site) ?? otherOperator(site);
}

/** `++` or `--`. `whole` is given where it is all that its statement does. */
export function increment(sign: string, operator: Span, whole?: { span: Span; place: string }): Finding {
  const advice = whole ? `Write \`${whole.place} ${sign}= 1\`.` : `Write \`${sign}= 1\` in a statement of its own.`;
  const fixes = whole ? [replacement(whole.span, `${whole.place} ${sign}= 1`)] : [];
  return error('c-syntax', operator, `There is no \`${sign}${sign}\`. ${advice}`, ...fixes);
}

export function conditionalOperator(mark: Span): Finding {
  return error('c-syntax', mark, 'There is no `?:`. For `c ? a : b`, write `let x = 0; if (c) x = a; else x = b;`.');
}

function incrementAt(site: Site): Finding | undefined {
  const { at, tokens } = site;
  const index = [at, at - 1, at - 2].find((each) => isPairAt(site, each, '++', '--'));
  if (index === undefined) return undefined;
  const [start, end] = [startOf(site, 'Statement'), endOfStatement(site)];
  // `*p++` steps `p`, and not its cell.
  const isPostfix = index + 2 === end && isAmong(tokens[start], 'NAME', '(') && site.rules.at(-1) === 'Effect';
  const [first, last] = index === start ? [start + 2, end - 1] : [start, index - 1];
  const isWhole =
    first <= last &&
    (index === start || isPostfix) &&
    !tokens.slice(first, last).some(({ kind }) => ASSIGNMENTS.has(kind));
  const whole = isWhole ? { span: spanOver(site, start, end - 1), place: textOver(site, first, last) } : undefined;
  return increment(tokens[index]!.text, spanOver(site, index, index + 1), whole);
}

function compoundAssignment(site: Site): Finding | undefined {
  const { at, found, rules } = site;
  if (!isPairAt(site, at, '*=', '/=', '%=', '^=', '<<=', '>>=') || rules.at(-1) !== 'Effect') return undefined;
  const [operator, end] = [spanOver(site, at, at + 1), endOfStatement(site)];
  const longhand = `= ${textOver(site, startOf(site, 'Statement'), at - 1)} ${found!.text}`;
  const value = end > at + 3 ? spanOver(site, at + 2, end - 1) : undefined;
  const parentheses = value ? [insertion(value.start, '('), insertion(value.end, ')')] : [];
  const fix = { title: `Change to ${quote(longhand)}`, edits: [{ ...operator, text: longhand }, ...parentheses] };
  const message = `There is no \`${found!.text}=\`, but only \`+=\`, \`-=\`, \`&=\` and \`|=\`. Write ${quote(`${longhand} …`)}.`;
  return error('c-syntax', operator, message, fix);
}

function member(site: Site): Finding | undefined {
  const { at, found, previous, tokens } = site;
  const field = tokens[at + 1];
  const isMember = (found?.text === '->' || found?.text === '.') && TERM_ENDS.has(previous?.kind);
  if (!isMember || !isAmong(field, 'NAME')) return undefined;
  const [span, offset] = [spanOver(site, at, at + 1), field.text.toUpperCase()];
  const message = `There are no structures. A field is a cell at an offset: declare that, as in \`const ${offset} = 1\`, and write \`${previous!.kind === 'NAME' ? previous!.text : 'p'}[${offset}]\`.`;
  return error('c-syntax', span, message, replacement(span, `[${offset}]`));
}

/** `==` or `:=` for `=`, and an assignment as a value. */
function wrongAssignment(site: Site): Finding | undefined {
  const { at, expected, found, rules, tokens } = site;
  if (!found) return undefined;
  const assigned = tokens.slice(startOf(site, 'Statement'), at).some(({ kind }) => ASSIGNMENTS.has(kind));
  const isDue = expected === '=' || (rules.at(-1) === 'Effect' && !assigned);
  const operator = found.kind === '==' ? found : isPairAt(site, at, ':=') ? spanOver(site, at, at + 1) : undefined;
  if (isDue && operator)
    return error('syntax-error', operator, 'An assignment is written with `=`.', replacement(operator, '='));
  const isInValue = expected === ')' || (expected === ';' && isAmong(tokens[at - 2], '='));
  if (!ASSIGNMENTS.has(found.kind) || !isInValue) return undefined;
  return error('c-syntax', found, 'An assignment has no value. Make it a statement of its own.');
}

function otherOperator(site: Site): Finding | undefined {
  const { expected, found, previous } = site;
  if (found?.text === '?') return conditionalOperator(found);
  if (isAmong(found, '&') && isValueDue(site)) {
    const message = 'There is no `&` for an address, as a local has none. That of the cell `p[i]` is `p + i`.';
    return error('c-syntax', found, message);
  }
  if (isAmong(previous, 'NUMBER') && previous.end === found?.start && /^[ul]+$/i.test(found.text)) {
    return error('c-syntax', found, 'A number has no suffix, as there are no types.', removal(found, found.text));
  }
  if (isAmong(found, ',') && expected === ';')
    return error('c-syntax', found, 'A statement does one thing, and ends with `;`. Each local has its own `let`.');
  return undefined;
}

/** The index of its `;`, or of what comes instead. */
function endOfStatement({ at, tokens }: Site): number {
  let end = at;
  while (end < tokens.length && !isAmong(tokens[end], ';', '{', '}') && (end === at || !tokens[end]!.startsLine)) end++;
  return end;
}
