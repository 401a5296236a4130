// The types of C, which the language does without.

import { error, insertion, replacement, type Finding } from '../base/finding.js';
import type { Token } from '../parser/scanner.js';
import { isAmong, openParentheses, searchBack, spanOver, startOf, type Site } from './site.js';

export const NO_TYPES = 'There are no types or casts: every value is a natural number, and every cell holds one.';
export const NO_SIZEOF = 'There is no `sizeof`, as sizes count cells. Name the number of cells with a `const`.';
const NO_ARRAYS =
  'There are no arrays: a name holds one number. Take the address `a` of some cells, own them with `blk(a, a + n)` in `requires`, and write `a[i]`.';

export function isTypeWord(word: string | undefined): boolean {
  return /^(void|char|short|int|long|unsigned|signed|bool|float|double|struct|union|enum|static|inline|extern|volatile|register|auto|[ui](8|16|32|64)|\w+_t)$/.test(
    word ?? '',
  );
}

/** `var a[4]`, `const A[4] = …` and `proc f(a[])`. */
export function array({ expected, found, previous, rules, tokens }: Site): Finding | undefined {
  const isAfterBinder =
    isAmong(tokens[0], 'var') || rules.at(-1) === 'Constant' || (rules.at(-1) === 'Procedure' && expected === ')');
  return isAfterBinder && isAmong(previous, 'NAME') && isAmong(found, '[')
    ? error('c-syntax', found, NO_ARRAYS)
    : undefined;
}

/** `size_t n = …`, `char *p;`, `int a[4];`, `var n = …` and `let n;`. */
export function typedLocal(site: Site): Finding | undefined {
  const { found, rules, tokens } = site;
  const start = startOf(site, 'Statement');
  if (!['Effect', 'Statement', 'Let'].includes(rules.at(-1)!)) return undefined;
  if (site.expected === '=' && isAmong(found, ':') && isAmong(tokens[site.at + 1], 'NAME'))
    return error('c-syntax', spanOver(site, site.at, site.at + 1), NO_TYPES);

  const end = endOfWords(tokens, start);
  const [name, next] = [tokens[end - 1], tokens[end]];
  if (!isAmong(tokens[start], 'NAME', 'var', 'const') || end - start < 2 || !isAmong(name, 'NAME')) return undefined;
  if (site.at > end || tokens.slice(start + 1, end).some(({ startsLine }) => startsLine)) return undefined;
  const before = tokens.slice(start, end - 1);
  const hasType = before.some(({ text }) => !['let', 'var', 'const'].includes(text));
  const isCertain = before.some(({ kind, text }) => kind !== 'NAME' || text === 'let' || isTypeWord(text));
  if (isCertain && isAmong(next, '[')) return error('c-syntax', next, NO_ARRAYS);
  if (!isAmong(next, '=') && !(isCertain && isAmong(next, ';', ','))) return undefined;

  const span = spanOver(site, start, end - 2);
  const edits = [
    { start: span.start, end: name.start, text: 'let ' },
    ...(next.kind === ';' ? [insertion(name.end, ' = 0')] : []),
  ];
  const written = `\`let ${name.text} = ${next.kind === ';' ? '0' : '…'};\``;
  const fixes = isAmong(next, '=', ';') ? [{ title: `Change to ${written}`, edits }] : [];
  const message = `${hasType ? `${NO_TYPES} ` : ''}A local is declared by itself and with a value, as in ${written}.`;
  return error('c-syntax', span, message, ...fixes);
}

/** `(char *) p`, `(size_t) n` and `sizeof(struct chunk)`. */
export function cast(site: Site): Finding | undefined {
  const { at, found, previous, tokens } = site;
  if (previous?.text === 'sizeof') return error('c-syntax', previous, NO_SIZEOF);
  const isAfter = isAmong(previous, ')') && isAmong(found, 'NAME', 'NUMBER', '(', '~', '**') && !found.startsLine;
  const opening = isAfter
    ? searchBack(site, at - 1, (token) => isAmong(token, '('))
    : (openParentheses(site).at(-1) ?? -1);
  const [before, closing] = [tokens[opening - 1], endOfWords(tokens, opening + 1)];
  if (before?.text === 'sizeof') return error('c-syntax', before, NO_SIZEOF);
  if (!before || (before.kind === 'NAME' && before.text !== 'return')) return undefined;
  const inside = tokens.slice(opening + 1, closing);
  const isType =
    isAmong(inside[0], 'NAME', 'const') &&
    (inside.some(({ text }) => isTypeWord(text)) ||
      isAmong(inside.at(-1), '*', '**') ||
      (isAfter && inside.length === 1));
  if (!isType || !isAmong(tokens[closing], ')')) return undefined;
  const span = spanOver(site, opening, closing);
  const edits = [{ start: span.start, end: span.end + (site.text[span.end] === ' ' ? 1 : 0), text: '' }];
  return error('c-syntax', span, NO_TYPES, { title: 'Remove the cast', edits });
}

/** `void *f(size_t n) {`, and types in the head of a `proc`. */
export function typedHead(site: Site): Finding | undefined {
  const { at, rules, tokens } = site;
  const first = isAmong(tokens[0], 'not') ? 1 : 0;
  const opening = endOfWords(tokens, first);
  const [name, isProcedure] = [tokens[opening - 1], tokens[first]?.text === 'proc'];
  if (!isAmong(tokens[opening], '(') || opening - first < 2 || !isAmong(name, 'NAME')) return undefined;
  const looksLikeC = tokens.slice(0, opening).some(({ kind, text }) => isTypeWord(text) || kind === '*');
  if (isProcedure ? rules.includes('Block') : at > 0 || !looksLikeC) return undefined;

  const parameters: string[] = [];
  let [closing, hasTypes] = [opening, !isProcedure || opening - first > 2];
  do {
    const end = endOfWords(tokens, closing + 1);
    const words = tokens.slice(closing + 1, end);
    hasTypes ||= words.slice(0, -1).some(({ kind, text }) => kind !== 'NAME' || isTypeWord(text));
    if (words.length > 0 && words.at(-1)!.text !== 'void') parameters.push(words.at(-1)!.text);
    closing = end;
  } while (isAmong(tokens[closing], ','));
  const isAnnotated = at <= closing + 1 && [':', '->'].includes(site.found?.text ?? '');
  if (isAnnotated) return error('c-syntax', site.found!, NO_TYPES);
  if (!hasTypes || at > closing || !isAmong(tokens[closing], ')')) return undefined;
  const [span, head] = [spanOver(site, first, closing), `proc ${name.text}(${parameters.join(', ')})`];
  return error('c-syntax', span, `${NO_TYPES} Write \`${head}\`.`, replacement(span, head));
}

/** The index after the words and stars that start at this one. */
function endOfWords(tokens: readonly Token[], start: number): number {
  let end = start;
  while (isAmong(tokens[end], 'NAME', 'var', 'const', '*', '**')) end++;
  return end;
}
