import { floorDivide, modulo } from './integers.js';

/** A linear sum over the integers. No factor occurs twice, and no coefficient is zero. */
export interface Term {
  readonly constant: bigint;
  /** In the order of first mention, so that a term prints as it was written. */
  readonly summands: readonly Summand[];
  /**
   * The summands as the user wrote them, where one of them is a phrase. Only printing reads it, and prints whatever it
   * leaves unexplained as a plain rest. So code that drops it, or copies it to another term, cannot print a wrong value.
   */
  readonly spelling?: readonly Summand<Factor | Phrase>[];
}

export interface Summand<Of = Factor> {
  readonly coefficient: bigint;
  readonly factor: Of;
}

/** Text that its value does not give back, such as `PAGE`, `0x10`, `n * PAGE`, `n & 1` or `size(tag)`. */
export interface Phrase extends Wording {
  /** It has no spelling of its own. */
  readonly value: Term;
  /** Equal for phrases that read the same and mean the same. */
  readonly key: string;
  /** Roughly that of its text. */
  readonly length: number;
}

export interface Wording {
  /**
   * It tells where the text needs parentheses. `prefix`: `~` or `-` and an operand. `product`: a row of `*`, `/` and
   * `%`. `bits`: a row of shifts, of `&` or of `^`. `or`: a row of `|`.
   */
  readonly form: 'name' | 'numeral' | 'call' | 'prefix' | 'product' | 'bits' | 'or';
  /** Its own text, and between that its operands, in which variables can still be replaced. */
  readonly words: readonly (string | Term)[];
  /** It is a hexadecimal numeral, or names a constant or a function that is defined with one. */
  readonly hexadecimal?: boolean;
  /** Of a call: the variables that the function's body mentions. Once one is replaced, the text is no longer right. */
  readonly implicit?: readonly string[];
}

/** A variable's name, a quotient or a remainder. */
export type Factor = string | Division;

/** The quotient is rounded down, so the remainder is never negative. The divisor is positive. */
export interface Division {
  readonly operator: '/' | '%';
  /** It has no spelling: a phrase stands for the whole division instead. */
  readonly dividend: Term;
  readonly divisor: bigint;
}

/** The values of variables. */
export type Stack = ReadonlyMap<string, bigint>;

/** As much of a stack as evaluation needs. */
export type Values = Pick<Stack, 'get'>;

/** Gives the term that replaces a variable, or `undefined` to keep it. */
export type Substitution = (name: string) => Term | undefined;

export function constant(value: bigint): Term {
  return { constant: value, summands: [] };
}

export const ZERO: Term = constant(0n);

export function variable(name: string): Term {
  return { constant: 0n, summands: [{ coefficient: 1n, factor: name }] };
}

/** The variables that we make up start with `$`, which no user's name can. */
export function isMadeUp(name: string): boolean {
  return name[0] === '$';
}

/** The term that means `value`, and prints as the wording. */
export function spelt(value: Term, { form, words, hexadecimal, implicit }: Wording): Term {
  const meaning = plain(value);
  const length = words.reduce((total, word) => total + lengthOf(word), 0);
  if (length > LONGEST_PHRASE) return meaning;
  const text = words.map((word) => (typeof word === 'string' ? word : `(${spellingKey(word)})`)).join('');
  const key = `${text}${hexadecimal ? '#' : '='}${termKey(meaning)}`;
  if (key.length > LONGEST_KEY) return meaning;
  const phrase = { form, words, hexadecimal, implicit, value: meaning, key, length };
  return { ...meaning, spelling: [{ coefficient: 1n, factor: phrase }] };
}

/** Abbreviations can double a phrase at each call while its value stays short. Nobody would read such a one. */
const LONGEST_PHRASE = 500;

/** A short phrase can have a long value, as a mask with many runs of ones has. Every sum compares the keys. */
const LONGEST_KEY = 20_000;

function lengthOf(word: string | Term): number {
  if (typeof word === 'string') return word.length;
  const lengths = partsOf(word).map(({ factor }) => (isPhrase(factor) ? factor : factorKey(factor)).length);
  return lengths.reduce((total, length) => total + length + 1, 1);
}

/** The term without its spelling. */
export function plain(term: Term): Term {
  return term.spelling ? { constant: term.constant, summands: term.summands } : term;
}

export function isPhrase(factor: Factor | Phrase): factor is Phrase {
  return typeof factor !== 'string' && 'words' in factor;
}

/** Takes time linear in the number of summands, so prefer it to a chain of `plus`. */
export function sum(terms: readonly Term[]): Term {
  if (terms.length === 1) return terms[0]!;
  let total = 0n;
  for (const term of terms) total += term.constant;
  const meaning = { constant: total, summands: collect(terms, summandsOf) };
  return terms.some((term) => term.spelling) ? withSpelling(meaning, collect(terms, partsOf)) : meaning;
}

export function plus(left: Term, right: Term | bigint): Term {
  return typeof right === 'bigint' ? shift(left, right) : add(left, 1n, right);
}

export function minus(left: Term, right: Term | bigint): Term {
  return typeof right === 'bigint' ? shift(left, -right) : add(left, -1n, right);
}

function shift(term: Term, by: bigint): Term {
  const meaning = { constant: term.constant + by, summands: term.summands };
  return term.spelling ? withSpelling(meaning, term.spelling) : meaning;
}

/** `left + sign * right`. Most of all arithmetic is this on short terms, for which `sum` is slow. */
function add(left: Term, sign: 1n | -1n, right: Term): Term {
  const isPlus = sign === 1n;
  const { length } = right.summands;
  if (length === 0 && !right.spelling) return shift(left, isPlus ? right.constant : -right.constant);
  if (left.spelling || right.spelling || length > FEW_SUMMANDS) return sum([left, times(sign, right)]);
  let { summands } = left;
  for (let position = 0; position < length; position++) {
    const given = right.summands[position]!;
    summands = withSummand(summands, isPlus ? given : { coefficient: -given.coefficient, factor: given.factor });
  }
  return { constant: isPlus ? left.constant + right.constant : left.constant - right.constant, summands };
}

/** It never uses `push`, which would leave room for sixteen more in every term. */
function withSummand(summands: readonly Summand[], added: Summand): readonly Summand[] {
  const index = indexOfFactor(summands, added.factor);
  if (index < 0)
    return summands.length === 0 ? [added] : summands.length === 1 ? [summands[0]!, added] : summands.concat(added);
  const { coefficient, factor } = summands[index]!;
  const total = coefficient + added.coefficient;
  return total === 0n ? summands.toSpliced(index, 1) : summands.with(index, { coefficient: total, factor });
}

export function times(scale: bigint, term: Term): Term {
  if (scale === 0n) return ZERO;
  if (scale === 1n) return term;
  const meaning = { constant: scale * term.constant, summands: scaled(scale, term.summands) };
  return withSpelling(meaning, term.spelling && scaled(scale, term.spelling));
}

/** `dividend % divisor`, which is never negative. `divisor` is positive. */
export function remainder(dividend: Term, divisor: bigint): Term {
  return divide(dividend, '%', divisor);
}

/** `dividend / divisor`, rounded down. `divisor` is positive. */
export function quotient(dividend: Term, divisor: bigint): Term {
  return divisor === 1n ? dividend : divide(dividend, '/', divisor);
}

function divide(dividend: Term, operator: Division['operator'], divisor: bigint): Term {
  if (dividend.spelling) {
    const words = [dividend, ` ${operator} `, constant(divisor)];
    return spelt(divide(plain(dividend), operator, divisor), { form: 'product', words });
  }
  if (dividend.summands.some(({ coefficient }) => coefficient % divisor !== 0n))
    return { constant: 0n, summands: [{ coefficient: 1n, factor: { operator, dividend, divisor } }] };
  if (operator === '%') return constant(modulo(dividend.constant, divisor));
  return {
    constant: floorDivide(dividend.constant, divisor),
    summands: dividend.summands.map(({ coefficient, factor }) => ({ coefficient: coefficient / divisor, factor })),
  };
}

/** What a part of a spelling means. */
export function valueOfPart({ coefficient, factor }: Summand<Factor | Phrase>): Term {
  return isPhrase(factor) ? times(coefficient, factor.value) : { constant: 0n, summands: [{ coefficient, factor }] };
}

/** The term as it prints: these parts and this constant add up to it. */
export function asWritten(term: Term): { parts: readonly Summand<Factor | Phrase>[]; constant: bigint } {
  if (!term.spelling) return { parts: term.summands, constant: term.constant };
  const rest = minus(plain(term), sum(term.spelling.map(valueOfPart)));
  return { parts: collect([term, rest], partsOf), constant: rest.constant };
}

export function isConstant(term: Term): boolean {
  return term.summands.length === 0;
}

/** It has no division. */
export function isLinear(term: Term): boolean {
  return term.summands.every(({ factor }) => typeof factor === 'string');
}

/** The variable's name, if the term is nothing else. */
export function asVariable({ constant, summands }: Term): string | undefined {
  if (summands.length !== 1 || constant !== 0n) return undefined;
  const { coefficient, factor } = summands[0]!;
  return coefficient === 1n && typeof factor === 'string' ? factor : undefined;
}

/** The coefficient of a variable, not counting its uses inside divisions. */
export function coefficientOf(term: Term, name: string): bigint {
  return term.summands.find(({ factor }) => factor === name)?.coefficient ?? 0n;
}

/** The term less the summand of one variable. */
export function without(term: Term, name: string): Term {
  return { constant: term.constant, summands: term.summands.filter(({ factor }) => factor !== name) };
}

export function substitute(term: Term, substitution: Substitution): Term {
  if (term.spelling) return substituteSpelt(term, substitution);
  const { summands } = term;
  const name = asVariable(term);
  if (name !== undefined) return substitution(name) ?? term;
  // It stays `undefined` until something changes.
  let parts: Term[] | undefined;
  for (let index = 0; index < summands.length; index++) {
    const summand = summands[index]!;
    const image = substituteFactor(summand.factor, substitution);
    if (image) {
      parts ??= index === 0 ? [] : [{ constant: 0n, summands: summands.slice(0, index) }];
      parts.push(times(summand.coefficient, image));
    } else parts?.push({ constant: 0n, summands: [summand] });
  }
  return parts ? plus(parts.length === 1 ? parts[0]! : sum(parts), term.constant) : term;
}

/** Adds the term's variables to `names`, and returns that set. */
export function termVariables({ summands }: Term, names = new Set<string>()): Set<string> {
  for (let index = 0; index < summands.length; index++) {
    const { factor } = summands[index]!;
    if (typeof factor === 'string') names.add(factor);
    else termVariables(factor.dividend, names);
  }
  return names;
}

/** The stack must give every variable of the term. */
export function evaluate({ constant, summands }: Term, stack: Values): bigint {
  let total = constant;
  for (let index = 0; index < summands.length; index++) {
    const { coefficient, factor } = summands[index]!;
    const value =
      typeof factor === 'string'
        ? stack.get(factor)
        : (factor.operator === '%' ? modulo : floorDivide)(evaluate(factor.dividend, stack), factor.divisor);
    if (value === undefined) throw new Error(`the stack has no value for ${factorKey(factor)}`);
    total += coefficient === 1n ? value : coefficient * value;
  }
  return total;
}

/** The values of `upper`, and else those of `lower`. */
export function overlay(upper: Values, lower: Values): Values {
  return { get: (name) => upper.get(name) ?? lower.get(name) };
}

/** Equal for terms that differ only in the order of their summands. */
export function termKey(term: Term): string {
  const name = asVariable(term);
  if (name !== undefined) return name;
  return summandsKey(term.summands) + digitsOf(term.constant);
}

/** Nearly all terms have one or two summands, which are quicker to order without `sort`. */
function summandsKey(summands: readonly Summand[]): string {
  if (summands.length === 1) return summandKey(summands[0]!);
  if (summands.length !== 2) return summands.map(summandKey).sort().join('');
  const one = summandKey(summands[0]!);
  const other = summandKey(summands[1]!);
  return one < other ? one + other : other + one;
}

export function sameTerm(left: Term, right: Term): boolean {
  if (left.constant !== right.constant || left.summands.length !== right.summands.length) return false;
  if (left.summands.length > FEW_SUMMANDS) return termKey(left) === termKey(right);
  return left.summands.every(
    ({ coefficient, factor }) => right.summands[indexOfFactor(right.summands, factor)]?.coefficient === coefficient,
  );
}

/** Equal for terms that read the same and mean the same. */
export function spellingKey(term: Term): string {
  const { parts, constant: rest } = asWritten(term);
  return `${parts.map(summandKey).join('')}${rest}`;
}

function summandKey({ coefficient, factor }: Summand<Factor | Phrase>): string {
  return `${factorKey(factor)} ${digitsOf(coefficient)} `;
}

/** Printing a `bigint` is slow, and most are one of these three. */
function digitsOf(value: bigint): string {
  return value === 1n ? '1' : value === 0n ? '0' : value === -1n ? '-1' : `${value}`;
}

function factorKey(factor: Factor | Phrase): string {
  if (typeof factor === 'string') return factor;
  return isPhrase(factor) ? `[${factor.key}]` : `(${termKey(factor.dividend)})${factor.operator}${factor.divisor}`;
}

function summandsOf(term: Term): readonly Summand[] {
  return term.summands;
}

function partsOf(term: Term): readonly Summand<Factor | Phrase>[] {
  return term.spelling ?? term.summands;
}

/** The summands of all the terms, with the coefficients of each factor added up. */
function collect<Of extends Factor | Phrase>(
  terms: readonly Term[],
  select: (term: Term) => readonly Summand<Of>[],
): Summand<Of>[] {
  const merged: Summand<Of>[] = [];
  let positions: Map<string, number> | undefined;
  let hasZero = false;
  for (const term of terms) {
    for (const summand of select(term)) {
      if (!positions && merged.length > FEW_SUMMANDS)
        positions = new Map(merged.map(({ factor }, index) => [factorKey(factor), index]));
      const index = positions
        ? (positions.get(factorKey(summand.factor)) ?? -1)
        : indexOfFactor(merged, summand.factor);
      if (index < 0) {
        positions?.set(factorKey(summand.factor), merged.length);
        merged.push(summand);
        continue;
      }
      const { coefficient, factor } = merged[index]!;
      merged[index] = { coefficient: coefficient + summand.coefficient, factor };
      hasZero ||= merged[index].coefficient === 0n;
    }
  }
  return hasZero ? merged.filter(({ coefficient }) => coefficient !== 0n) : merged;
}

/** Nearly all terms have fewer. Looking through those is quicker than hashing them. */
const FEW_SUMMANDS = 8;

function indexOfFactor(summands: readonly Summand<Factor | Phrase>[], wanted: Factor | Phrase): number {
  const key = typeof wanted === 'string' ? undefined : factorKey(wanted);
  for (let index = 0; index < summands.length; index++) {
    const { factor } = summands[index]!;
    if (factor === wanted || (key !== undefined && typeof factor !== 'string' && factorKey(factor) === key))
      return index;
  }
  return -1;
}

function scaled<Of>(scale: bigint, summands: readonly Summand<Of>[]): Summand<Of>[] {
  return summands.map(({ coefficient, factor }) => ({ coefficient: scale * coefficient, factor }));
}

function withSpelling(meaning: Term, spelling: Term['spelling']): Term {
  return spelling?.some(({ factor }) => isPhrase(factor)) ? { ...meaning, spelling } : meaning;
}

/** The meaning is worked out first and by itself, and the spelling then follows it with the same images. */
function substituteSpelt(term: Term, substitution: Substitution): Term {
  const images = new Map<string, Term | undefined>();
  const meaning = substitute(plain(term), (name) => {
    const image = substitution(name);
    images.set(name, image);
    return image && plain(image);
  });
  // A variable that has cancelled out, as in `n * NONE`, has no image, and its name would be wrong afterwards.
  let isLost = false;
  const known: Substitution = (name) => {
    isLost ||= !images.has(name);
    return images.get(name);
  };
  const isReplaced = (name: string): boolean => asVariable(images.get(name) ?? variable(name)) !== name;
  const parts = asWritten(term).parts.map((part) => {
    const { coefficient, factor } = part;
    if (!isPhrase(factor)) return substitute(valueOfPart(part), known);
    const value = substitute(factor.value, known);
    if (factor.implicit?.some(isReplaced)) return times(coefficient, value);
    const words = factor.words.map((word) => (typeof word === 'string' ? word : substitute(word, known)));
    return times(coefficient, spelt(value, { ...factor, words }));
  });
  return isLost ? meaning : withSpelling(meaning, collect(parts, partsOf));
}

function substituteFactor(factor: Factor, substitution: Substitution): Term | undefined {
  if (typeof factor === 'string') return substitution(factor);
  const dividend = substitute(factor.dividend, substitution);
  return dividend === factor.dividend ? undefined : divide(dividend, factor.operator, factor.divisor);
}

/** True of a term in a query's variables that has no minus. */
export function isEvidentlyNatural(term: Term): boolean {
  return (
    term.constant >= 0n &&
    term.summands.every(
      ({ coefficient, factor }) =>
        coefficient > 0n &&
        (typeof factor === 'string' || factor.operator === '%' || isEvidentlyNatural(factor.dividend)),
    )
  );
}
