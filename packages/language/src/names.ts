// What a name is. This file loads no Langium, so that whatever prints `.slah` text can use it cheaply.

import { GRAMMAR } from './generated/rules.js';

export { PRELUDE } from './generated/prelude.js';

export const RESERVED_WORDS: ReadonlySet<string> = new Set(GRAMMAR.reservedWords);

/** Whether the text, written in a file, is read as a name and as just this name. */
export function isValidName(text: string): boolean {
  return NORMAL_NAME.test(text) && !RESERVED_WORDS.has(text) && normaliseName(text) === text;
}

/** Spellings that look alike are one name: composed and decomposed accents, ligatures, and the kinds of prime. */
export function normaliseName(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace(/[ﬀ-ﬆ]/g, (ligature) => ligature.normalize('NFKC'))
    .replace(/[′’″]/g, (prime) => (prime === '″' ? "''" : "'"))
    .normalize('NFC');
}

const NORMAL_NAME = /^[\p{L}\p{Nl}_][\p{L}\p{M}\p{Nd}\p{Nl}_₀-₉\u200c\u200d]*'*$/u;
