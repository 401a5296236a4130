// The user's own words for terms: constants' names, hexadecimal, and calls. `Term.spelling` carries them.

import { mapTerms, termsIn, type Constraint } from './constraint.js';
import { absolute, maximum } from './integers.js';
import type { Layout } from './layout.js';
import { isBranching, sidesOf, termsOfAtom, type AnyQuery } from './query.js';
import {
  asWritten,
  constant,
  isConstant,
  isLinear,
  isPhrase,
  minus,
  plain,
  plus,
  sameTerm,
  spelt,
  sum,
  times,
  valueOfPart,
  type Factor,
  type Phrase,
  type Summand,
  type Term,
} from './term.js';

export type Radix = 10 | 16;

/** A number as the user wrote it. */
export function numeral(digits: string): Term {
  const value = constant(BigInt(digits));
  return /^0x/i.test(digits) ? spelt(value, { form: 'numeral', words: [digits], hexadecimal: true }) : value;
}

export function namedConstant(name: string, definition: Term): Term {
  return spelt(definition, { form: 'name', words: [name], hexadecimal: radixOfTerms([definition]) === 16 });
}

/** The term that means `value`, and prints as a call of the function with this `body`. */
export function namedCall(name: string, operands: readonly Term[], value: Term, body: Term, implicit: string[]): Term {
  const words = [name, '(', ...operands.flatMap((operand, index) => (index > 0 ? [', ', operand] : operand)), ')'];
  return spelt(value, { form: 'call', words, hexadecimal: radixOfTerms([body]) === 16, implicit });
}

/** The radix for a query's large numbers: 16 if it has a hexadecimal numeral, also by way of a constant or a list. */
export function radixOf(query: AnyQuery): Radix {
  let radix = (isBranching(query) ? undefined : query.radix) ?? radixes.get(query);
  if (!radix) radixes.set(query, (radix = radixOfTerms(termsOfQuery(query))));
  return radix;
}

const radixes = new WeakMap<AnyQuery, Radix>();

export function radixOfTerms(terms: readonly Term[]): Radix {
  return terms.some((term) => phrasesIn(term).some(({ hexadecimal }) => hexadecimal)) ? 16 : 10;
}

/** Numbers that fit in a byte are mostly counts, offsets and flags. They stay decimal, and two are often equal by chance. */
function isSmall(value: bigint): boolean {
  return absolute(value) <= 0xffn;
}

export function printNumber(value: bigint, radix: Radix): string {
  if (radix === 10 || isSmall(value)) return `${value}`;
  return `${value < 0n ? '-' : ''}0x${absolute(value).toString(16)}`;
}

/** For a term that we made up: spells its constant as `printNumber` does. */
export function inRadix(term: Term, radix: Radix): Term {
  const rest = asWritten(term).constant;
  const digits = times(rest < 0n ? -1n : 1n, numeral(printNumber(absolute(rest), radix)));
  return plus(minus(term, rest), digits);
}

/** The summands that print with a plus. */
export function positivePart(term: Term): Term {
  if (!term.spelling)
    return {
      constant: maximum(term.constant, 0n),
      summands: term.summands.filter(({ coefficient }) => coefficient > 0n),
    };
  const { parts, constant: rest } = asWritten(term);
  const positive = parts.filter(({ coefficient }) => coefficient > 0n);
  const meaning = plus(sum(positive.map(valueOfPart)), rest > 0n ? rest : 0n);
  return positive.some(({ factor }) => isPhrase(factor)) ? { ...meaning, spelling: positive } : meaning;
}

/**
 * For text that goes into a file: gives up each phrase with a constant whose name does not mean `value` there, or with a
 * call for which `call` does not give the same value there.
 */
export function keepingNames(
  term: Term,
  means: (name: string, value: bigint) => boolean,
  call?: (name: string, operands: readonly Term[]) => Term | undefined,
): Term {
  const isUsable = ({ form, words, value }: Phrase): boolean => {
    if (form !== 'call') return form !== 'name' || means(words[0] as string, value.constant);
    const operands = words.filter((word) => typeof word !== 'string');
    const there = call?.(words[0] as string, operands);
    return there !== undefined && sameTerm(there, value);
  };
  const spelling = term.spelling?.filter((part) => phrasesIn({ ...term, spelling: [part] }).every(isUsable));
  return spelling ? { ...term, spelling } : term;
}

/** Its text then stands for its meaning, whereas constants of two files may share a name. */
export function plainConstraint(constraint: Constraint): Constraint {
  return mapTerms(constraint, plain);
}

/** The spelt numbers that are sides of the constraint's inequalities, or its divisors. */
export function limitsIn(constraint: Constraint): Term[] {
  const bounds = termsIn(constraint, (relation) => relation !== '==' && relation !== '!=');
  const divisors = termsIn(constraint)
    .flatMap(phrasesIn)
    .flatMap(({ words }) => words.filter((_, index) => words[index - 1] === ' % ') as Term[]);
  return [...bounds, ...divisors].filter((term) => term.spelling && isConstant(term));
}

/** The large numbers that the terms spell. */
export function largeNumbersIn(terms: readonly Term[]): Term[] {
  return terms
    .flatMap(phrasesIn)
    .filter(({ value }) => isConstant(value) && !isSmall(value.constant))
    .map((factor) => ({ ...factor.value, spelling: [{ coefficient: 1n, factor }] }));
}

/** A layout holds sizes and alignments as numbers. This gives one back the words that its declaration has for it. */
export function limitOf(layouts: readonly Layout[], value: bigint): Term {
  // 0 and 1 are too common for a match to mean anything.
  const limits = value > 1n ? layouts.flatMap((layout) => layout.limits) : [];
  return limits.find((limit) => limit.constant === value) ?? constant(value);
}

/** A term of the layout, with the words of its declaration for its divisors and for a large constant. */
export function inWordsOf(layout: Layout, term: Term): Term {
  const parts = term.summands.map(({ coefficient, factor }) => {
    const value = valueOfPart({ coefficient: 1n, factor });
    if (typeof factor === 'string') return times(coefficient, value);
    const words = [inWordsOf(layout, factor.dividend), ` ${factor.operator} `, limitOf([layout], factor.divisor)];
    return times(coefficient, words.some(isSpelt) ? spelt(value, { form: 'product', words }) : value);
  });
  const size = absolute(term.constant);
  const named = isSmall(size)
    ? undefined
    : [limitOf([layout], size), minus(limitOf([layout], size + 1n), 1n)].find(isSpelt);
  const number = named ?? inRadix(constant(size), radixOfTerms(layout.limits));
  return sum([...parts, times(term.constant < 0n ? -1n : 1n, number)]);
}

function isSpelt(word: string | Term): boolean {
  return typeof word !== 'string' && word.spelling !== undefined;
}

/** The term with its constants' names, also in multiples such as `n * PAGE`, and no other words. */
export function withOnlyNames(term: Term): Term {
  const isKept = ({ factor }: Summand<Factor | Phrase>): boolean =>
    !isPhrase(factor) || factor.form === 'name' || (factor.form === 'product' && isLinear(factor.value));
  if (!term.spelling || term.spelling.every(isKept)) return term;
  const spelling = term.spelling.flatMap<Summand<Factor | Phrase>>((part) =>
    isKept(part) ? [part] : valueOfPart(part).summands,
  );
  return spelling.some(({ factor }) => isPhrase(factor)) ? { ...term, spelling } : plain(term);
}

/** Every term from which a result may take its words. */
export function termsOfQuery(query: AnyQuery): Term[] {
  return sidesOf(query).flatMap(({ constraints, atoms }) => [
    ...constraints.flatMap(({ constraint }) => termsIn(constraint)),
    ...atoms.flatMap((atom) => [...termsOfAtom(atom), ...(atom.kind === 'list' ? atom.layout.limits : [])]),
  ]);
}

/** Those inside other phrases too. */
function phrasesIn({ spelling = [] }: Term): Phrase[] {
  return spelling.flatMap(({ factor }) =>
    isPhrase(factor)
      ? [factor, ...factor.words.flatMap((word) => (typeof word === 'string' ? [] : phrasesIn(word)))]
      : [],
  );
}
