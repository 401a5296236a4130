// An SL-COMP file as `.slah` text.

import {
  printAtom,
  printCall,
  printConjunct,
  printConstraint,
  type Call,
  type Formula,
  type Predicate,
  type Predicates,
  type Problem,
} from '#logic';
import { distinctNames, slahName } from '../basics/names.js';
import { loadSmtlib, type Check } from '../load/load.js';
import { matchPrelude, type PreludeMatch, type Role } from './prelude.js';

export interface Conversion {
  /** `undefined` if one of the problems is an error. */
  readonly text: string | undefined;
  readonly problems: readonly Problem[];
}

export function smtlibToSlah(text: string, source: string): Conversion {
  const { predicates, claims, problems } = loadSmtlib(text, source, 'formulas');
  const faulty = problems.some(({ severity }) => severity === 'error');
  return { text: faulty ? undefined : printSlah(predicates, claims), problems };
}

const WIDTH = 100;

type CallPrinter = (call: Call) => string;

function printSlah(predicates: Predicates, checks: readonly Check[]): string {
  const matches = matchPrelude(predicates);
  const fromPrelude = new Set<string>([...matches.values()].map(({ name }) => name));
  const own = [...predicates].filter(([id]) => !matches.has(id));
  const [predicateName, queryName] = [distinctNames((name) => fromPrelude.has(name)), distinctNames()];
  const names = new Map(own.map(([id, { name }]) => [id, predicateName(name)]));
  const call: CallPrinter = ({ predicate, arguments: terms }) => {
    const match = matches.get(predicate);
    return match ? printPreludeCall(match, terms) : printCall(names.get(predicate)!, terms, []);
  };

  const formulas = [...own.flatMap(([, { rules }]) => rules), ...checks.flatMap(({ written }) => written!.antecedents)];
  const variables = [...new Set(formulas.flatMap((formula) => formula.variables))];
  const blocks = [
    ...(variables.length > 0
      ? [printVariables(variables.sort(new Intl.Collator('en', { numeric: true }).compare))]
      : []),
    ...own.map(([id, predicate]) => printPredicate(names.get(id)!, predicate, call)),
    ...checks.map((check) => printQuery(check, check.name && queryName(slahName(check.name)), call)),
  ];
  return blocks.map((block) => `${block}\n`).join('\n');
}

function printPreludeCall({ name, roles }: PreludeMatch, terms: Call['arguments']): string {
  const select = (wanted: Role): Call['arguments'] => terms.filter((_, index) => roles[index] === wanted);
  return printCall(name, [...select('start'), ...select('end')], select('fixed'));
}

function printVariables(names: readonly string[]): string {
  return fill(names, ', ', WIDTH - 4)
    .map((line) => `var ${line}`)
    .join('\n');
}

function printPredicate(name: string, { parameters, rules }: Predicate, call: CallPrinter): string {
  const heading = `pred ${name}(${parameters.map((parameter) => parameter.name).join(', ')})`;
  return printBraces(heading, [rules], call);
}

function printQuery({ kind, expected, written }: Check, name: string | undefined, call: CallPrinter): string {
  const { antecedents, consequents = [] } = written!;
  const heading = [expected === 'unsat' || expected === 'invalid' ? 'not' : '', kind, name].filter(Boolean).join(' ');
  return printBraces(heading, [antecedents, consequents], call);
}

/** Each of the `sides` is its alternatives. */
function printBraces(heading: string, sides: readonly (readonly Formula[])[], call: CallPrinter): string {
  const printed = sides.flatMap((formulas, side) =>
    formulas.map((formula, index) => ({
      lead: index > 0 ? '| ' : side > 0 ? '|= ' : '',
      lines: printFormula(formula, call),
    })),
  );
  const short = `${heading} { ${printed.map(({ lead, lines }) => lead + lines.join(' ')).join(' ')} }`;
  if (short.length <= WIDTH) return short;
  const body = printed.map(({ lead, lines }) => `  ${lead}${lines.join('\n    ')}`);
  return `${heading} {\n${body.join('\n')}\n}`;
}

/** As lines, of which each but the first starts with an operator. */
function printFormula({ existentials, constraints, atoms, rest }: Formula, call: CallPrinter): string[] {
  const conjuncts = constraints.map(({ constraint }) =>
    (constraints.length > 1 ? printConjunct : printConstraint)(constraint),
  );
  const printedAtoms = (atoms ?? []).map((atom) => (atom.kind === 'call' ? call(atom) : printAtom(atom)));
  if (rest) printedAtoms.push('true');
  const pure = wrap(conjuncts.length > 0 || atoms ? conjuncts : ['true'], '&&');
  const spatial = wrap(atoms?.length === 0 ? ['emp'] : printedAtoms, '*');
  const lines = [...pure, ...spatial.map((line, index) => (index === 0 && pure.length > 0 ? `: ${line}` : line))];
  if (existentials.length > 0) lines[0] = `exists ${existentials.map(({ name }) => name).join(', ')}. ${lines[0]}`;
  return lines.join(' ').length <= WIDTH - 5 ? [lines.join(' ')] : lines;
}

function wrap(operands: readonly string[], operator: string): string[] {
  return fill(operands, ` ${operator} `, WIDTH - 8).map((line, index) => (index > 0 ? `${operator} ${line}` : line));
}

/** Puts as many pieces on each line as fit. */
function fill(pieces: readonly string[], separator: string, width: number): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const last = lines.at(-1);
    if (last === undefined || last.length + separator.length + piece.length > width) lines.push(piece);
    else lines[lines.length - 1] = last + separator + piece;
  }
  return lines;
}
