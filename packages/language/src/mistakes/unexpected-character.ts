import { error, insertion, quote, replacement, type Finding } from '../base/finding.js';
import type { Token } from '../parser/scanner.js';
import { finishedPart, type Site } from './site.js';

/** Text that is no token of the language. */
export function unexpectedCharacter(site: Site): Finding | undefined {
  const { found } = site;
  if (found?.kind !== 'STRAY') return undefined;
  const { start, end, text } = found;
  if (text.startsWith('/*'))
    return error('unclosed-comment', { start, end: start + 2 }, 'This comment has no closing `*/`.');
  if (/^["“]/.test(text)) {
    const fix = { title: 'Close the quotes', edits: [insertion(end, text.startsWith('"') ? '"' : '”')] };
    return error('unclosed-string', found, 'This path has no closing quote on its line.', fix);
  }
  if (text.startsWith('#')) {
    const sign = { start, end: start + 1 };
    return error('unexpected-character', sign, 'A comment starts with `//`, not with `#`.', replacement(sign, '//'));
  }
  if (IMPLICATIONS.has(text) && finishedPart(site) === 'constraint') {
    return error('unexpected-character', found, `There is no implication: for \`a ${text} b\`, write \`!(a) || b\`.`);
  }
  const meant = MEANT.get(text);
  if (meant)
    return error('unexpected-character', found, `Write \`${meant}\` for ${quote(text)}.`, replacement(found, meant));
  return error('unexpected-character', found, `${describe(found)} has no meaning here.${HINTS.get(text) ?? ''}`);
}

const IMPLICATIONS: ReadonlySet<string> = new Set('=> ==> -> --> → ⟶ ⇒ ⟹'.split(' '));

const MEANT = new Map([
  ['/\\', '&&'],
  ['\\/', '||'],
  ['=<', '<='],
  ['=>', '>='],
  ['<>', '!='],
  ['!==', '!='],
  ['===', '=='],
]);

const HINTS = new Map([
  ['\ufffd', ' It stands for bytes that are not UTF-8: open the file in its own encoding, and save it as UTF-8.'],
  ["'", ' A prime goes at the end of a name, and a path in double quotes.'],
]);

/** Control characters and marks would be invisible, or act on the text around them. */
function describe({ text }: Token): string {
  if (/^[\p{P}\p{S}\p{N}]+$/u.test(text) && text !== '`' && text !== '\ufffd') return quote(text);
  return `The character U+${text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}
