// What comes with a valid verdict: the frame that the atom `true` stands for, and the witnesses of free existentials.

import {
  consequentsOf,
  constraintKey,
  freeExistentials,
  printAtom,
  printRemainder,
  printTerm,
  type AnyQuery,
  type Remainder,
  type Valid,
} from '#logic';
import { alternativeName } from './alternatives.js';

export interface Frame {
  /** As `.slah` formulas. */
  readonly alternatives: readonly string[];
  /** It is only atoms, and so can stand in the place of `true`. Any other can be the body of a predicate that does. */
  readonly isSpatial: boolean;
}

/** The terms that served for the free existentials in some of the antecedent's models. */
export interface Witnesses {
  /** Of the consequent, if that has several. */
  readonly alternative: string | undefined;
  /** There is no term for a value that only the heap gives, such as a list's total. */
  readonly terms: readonly (readonly [name: string, term: string | undefined])[];
  /** Atoms within the antecedent's, whose variables the terms mention. */
  readonly where: string | undefined;
}

export function frameOf({ frame }: Valid): Frame | undefined {
  if (!frame) return undefined;
  const kept = withoutStronger(frame);
  const isSpatial = kept.length === 1 && kept[0]!.existentials.length + kept[0]!.constraints.length === 0;
  return { alternatives: kept.map(printRemainder), isSpatial };
}

/** What to paste, line by line, and a sentence that says how. */
export function pasting({ alternatives, isSpatial }: Frame): { lines: string[]; advice: string } {
  if (isSpatial) return { lines: [...alternatives], advice: 'it can take the place of `true`' };
  const rules = alternatives.map((rule, index) => `  ${index > 0 ? '| ' : ''}${rule}`);
  const lines = rules.length === 1 ? [`pred frame() { ${alternatives[0]} }`] : ['pred frame() {', ...rules, '}'];
  return { lines, advice: 'declare this, and `frame()` can take the place of `true`' };
}

export function witnessesOf(query: AnyQuery, { instances = [] }: Valid): Witnesses[] {
  return instances.map(({ consequent, terms, where }) => {
    const printed = new Map([...terms].map(([name, term]) => [name, printTerm(term)]));
    return {
      alternative: alternativeName(query, 'consequent', consequent),
      terms: freeExistentials(consequentsOf(query)[consequent]!).map((name) => [name, printed.get(name)]),
      where: where.length > 0 ? where.map(printAtom).join(' * ') : undefined,
    };
  });
}

/** Such as "m = x + 1". `code` marks what is `.slah` text, and `prose` the rest. */
export function witnessWords(
  { alternative, terms, where }: Witnesses,
  code = (text: string): string => text,
  prose = code,
): string {
  const values = terms
    .map(([name, term]) => (term === undefined ? `${code(name)} as the heap gives it` : code(`${name} = ${term}`)))
    .join(', ');
  return `${alternative ? `in ${prose(alternative)}: ` : ''}${values}${where ? `, where the heap has ${code(where)}` : ''}`;
}

/** Leaves out each alternative that is another with further constraints. */
function withoutStronger(frame: readonly Remainder[]): Remainder[] {
  const all = frame.map((remainder) => ({
    remainder,
    shape: printRemainder({ ...remainder, constraints: [] }),
    keys: new Set(remainder.constraints.map(constraintKey)),
  }));
  return all
    .filter(
      ({ shape, keys }) =>
        !all.some(
          (other) =>
            other.shape === shape && other.keys.size < keys.size && [...other.keys].every((key) => keys.has(key)),
        ),
    )
    .map(({ remainder }) => remainder);
}
