// What a name is.

import { GRAMMAR } from '../generated/rules.js';

export const RESERVED_WORDS: ReadonlySet<string> = new Set(GRAMMAR.reservedWords);

/** Whether the text, written in a file, is read as a name and as just this name. */
export function isValidName(text: string): boolean {
  return WHOLE_NAME.test(text) && !RESERVED_WORDS.has(text) && normaliseName(text) === text;
}

/** Spellings that look alike are one name: composed and decomposed accents, ligatures, and the kinds of prime. */
export function normaliseName(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace(/[ﬀ-ﬆ]/g, (ligature) => ligature.normalize('NFKC'))
    .replace(/[′’″]/g, (prime) => (prime === '″' ? "''" : "'"))
    .normalize('NFC');
}

const WHOLE_NAME = new RegExp(`^(?:${GRAMMAR.terminals.NAME.source})$`, GRAMMAR.terminals.NAME.flags);
