// Names that are valid in the other format.

import { isValidName, normaliseName } from '#language/names';

/** The symbol itself if it is a `.slah` name, and else one that looks like it. */
export function slahName(symbol: string): string {
  if (isValidName(symbol)) return symbol;
  const words = normaliseName(symbol).match(/[\p{L}\p{M}\p{Nd}_]+/gu) ?? [];
  const stem = words.join('_').replace(/^(?![\p{L}_])/u, 'v');
  return [stem, `${stem}_`].find(isValidName) ?? 'v';
}

export function printSymbol(symbol: string): string {
  return SIMPLE_SYMBOL.test(symbol) && !SMTLIB_WORDS.has(symbol) ? symbol : `|${symbol}|`;
}

/** Hands out distinct names: the wanted one while it is free, and then `x_2`, `x_3`. */
export function distinctNames(isReserved: (name: string) => boolean = () => false): (wanted: string) => string {
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return (wanted) => {
    let name = wanted;
    while (taken.has(name) || isReserved(name)) {
      const count = (counts.get(wanted) ?? 1) + 1;
      counts.set(wanted, count);
      name = wanted.replace(/'*$/, (primes) => `_${count}${primes}`);
    }
    taken.add(name);
    return name;
  };
}

/** What a solver may take for a reserved word, a command or a function of its own. */
export const SMTLIB_WORDS: ReadonlySet<string> = new Set(
  `_ as exists forall let match par BINARY DECIMAL HEXADECIMAL NUMERAL STRING assert echo exit pop push reset
   true false not and or xor ite distinct mod div abs emp nil pto blk sep ssep wand tobool`.split(/\s+/),
);

const SIMPLE_SYMBOL = /^[A-Za-z~!@$%^&*_+=<>.?/-][\w~!@$%^&*+=<>.?/-]*$/;
