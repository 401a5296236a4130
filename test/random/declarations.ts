// A layout as `.slah` declarations, in one of many spellings that all mean the same.

import fc from 'fast-check';
import { onceIn, shuffle, weighted, type ValueOf } from './choices.js';
import {
  alignmentOf,
  bodyOf,
  footerCells,
  hasFlag,
  hasFlagCell,
  headerCells,
  sizeOf,
  statedLeastOf,
  stateRuleOf,
  type Fields,
  type Layout,
} from './layouts.js';
import { difference, formula, joinParts, mentions, operand, shift, type Parts } from './text.js';

export type Spelling = ValueOf<typeof spellings>;

const NAMES = [
  { start: 'x', end: 'y', next: 'z', size: 'n', flag: 'f', link: 'l', from: 's', to: 't', after: 'r' },
  { start: 'y', end: 'x', next: 'size', size: 'z', flag: 'start', link: 'next', from: 't', to: 's', after: 'f' },
  { start: 'b', end: 'a', next: "a'", size: 'c', flag: 'and', link: 'let', from: 'σ₀', to: 'σ₁', after: 'd' },
];

export const spellings = fc.record(
  {
    names: fc.nat(NAMES.length - 1),
    /** Seeds the order of parameters, rules, constraints and atoms. */
    order: fc.nat(999),
    chunk: weighted({ inline: 2, extracted: 2, 'extracted twice': 1 }),
    size: weighted({ difference: 3, 'variable and equation': 1, 'variable alone': 1 }),
    comparison: weighted({ plain: 2, flipped: 1, strict: 1, negated: 1, scaled: 1 }),
    flag: weighted({ 'at most 1': 1, cases: 1, 'not above 1': 1 }),
    alignment: weighted({ remainder: 3, 'equal remainders': 1, multiple: 1 }),
    emptyRule: weighted({ equation: 3, difference: 1, 'two bounds': 1, negated: 1 }),
    /** Leaves out a least size that the body's block implies. */
    terse: onceIn(3),
  },
  { noNullPrototype: true },
);

export const PLAIN_SPELLING: Spelling = {
  ...{ names: 0, order: 0, chunk: 'inline', size: 'difference', comparison: 'plain', flag: 'at most 1' },
  ...{ alignment: 'remainder', emptyRule: 'equation', terse: false },
} as const;

/** The variable that a layout's bound may be, in place of a parameter. */
export const GLOBAL_BOUND = 'g';

/** What a call may pass. A list takes those that its layout has a use for. */
export interface Arguments {
  readonly start: string;
  readonly end: string;
  readonly from: string;
  readonly to: string;
  readonly kind: string;
  readonly bound: string;
  readonly usedBound: string;
}

export function callList(name: string, layout: Layout, spelling: Spelling, values: Arguments): string {
  const stateful = stateRuleOf(layout) !== undefined;
  const parameters = [
    values.start,
    ...(stateful ? [values.from] : []),
    values.end,
    ...(stateful && layout.ending === 'equal' ? [values.to] : []),
    ...(hasFlagCell(layout) && layout.flags === 'argument' ? [values.kind] : []),
  ];
  const bounds = [
    ...(['none', 'constant', 'global'].includes(layout.bound) ? [] : [values.bound]),
    ...(hasFlag(layout) && layout.bound === 'each kind' ? [values.usedBound] : []),
  ];
  return call(name, shuffle(parameters, spelling.order), shuffle(bounds, spelling.order));
}

export function declareList(name: string, layout: Layout, spelling: Spelling): string {
  const names = NAMES[spelling.names];
  const parameters = { ...names, kind: 'k', bound: 'v', usedBound: 'w' };
  const end = spelling.size === 'variable alone' ? `${names.start} + ${names.size}` : names.next;
  const size = spelling.size === 'difference' ? difference(end, names.start) : names.size;
  const fields = { ...names, end, size };
  const state = stateRuleOf(layout);
  const from = state?.next?.(names.from, names.flag) ?? names.after;
  const chunk = joinParts([
    { constraints: spelling.size === 'variable and equation' ? [`${end} == ${names.start} + ${size}`] : [] },
    { constraints: shapeConstraints(layout, fields, spelling) },
    { constraints: limitConstraints(layout, fields, parameters, spelling) },
    { atoms: chunkAtoms(layout, fields) },
  ]);
  const rest = {
    constraints: state?.constraint
      ? [state.constraint(names.from, names.flag, names.after, shift(size, -sizeOf(layout, 0)))]
      : [],
    atoms: [callList(name, layout, spelling, { ...parameters, start: end, from })],
  };
  const locals = [names.next, names.size, names.flag, names.link, names.after, 'units'];
  const usedIn = (parts: Parts, candidates: string[]) => candidates.filter((one) => mentions(formula(parts), one));
  const rule = (parts: Parts, outer: string[] = []) =>
    formula({
      existentials: shuffle(usedIn(parts, locals), spelling.order).filter((local) => !outer.includes(local)),
      constraints: shuffle(parts.constraints ?? [], spelling.order),
      atoms: shuffle(parts.atoms ?? [], spelling.order),
    });

  const shared = [names.start, ...usedIn(rest, locals), 'k'];
  const abbreviations: string[] = [];
  let owned: Parts = chunk;
  for (let level = { inline: 0, extracted: 1, 'extracted twice': 2 }[spelling.chunk]; level > 0; level--) {
    const head = call(
      `${name}_part${level}`,
      shuffle(usedIn(owned, shared), spelling.order * level),
      usedIn(owned, ['v', 'w']),
    );
    abbreviations.push(`pred ${head} { ${rule(owned, shared)} }\n`);
    owned = { atoms: [head] };
  }
  const rules = shuffle([emptyRule(layout, spelling), rule(joinParts([owned, rest]))], spelling.order);
  return `${abbreviations.join('')}pred ${callList(name, layout, spelling, parameters)} {\n  ${rules.join('\n  | ')}\n}\n`;
}

export function chunkAtoms(layout: Layout, fields: Fields): string[] {
  return [...headerCells(layout, fields), `blk(${bodyOf(layout, fields).join(', ')})`, ...footerCells(layout, fields)];
}

/** What makes a chunk well formed, whatever the list's arguments. */
export function shapeConstraints(
  layout: Layout,
  { start, end, size, flag }: Fields,
  spelling = PLAIN_SPELLING,
): string[] {
  const alignment = alignmentOf(layout);
  const aligned = {
    remainder: `${operand(size)} % ${alignment} == 0`,
    'equal remainders': `${operand(end)} % ${alignment} == ${operand(start)} % ${alignment}`,
    multiple: `${size} == ${alignment} * units`,
  };
  const bit = { 'at most 1': `${flag} <= 1`, cases: `(${flag} == 0 || ${flag} == 1)`, 'not above 1': `!(${flag} > 1)` };
  return [
    ...(spelling.terse && layout.extraLeast === 0 ? [] : [atMost(`${statedLeastOf(layout)}`, size, spelling)]),
    ...(alignment > 1 ? [aligned[spelling.alignment]] : []),
    ...(hasFlag(layout) ? [bit[spelling.flag]] : []),
  ];
}

/** What else a list asks of each chunk, apart from its state. */
export function limitConstraints(
  layout: Layout,
  { size, flag }: Fields,
  { kind, bound, usedBound }: Pick<Arguments, 'kind' | 'bound' | 'usedBound'>,
  spelling = PLAIN_SPELLING,
): string[] {
  const within = (most: string, relation = '<=') => {
    if (most === 'inf') return 'true';
    return spelling.comparison === 'flipped'
      ? `${most} ${relation.replace('<', '>')} ${size}`
      : `${size} ${relation} ${most}`;
  };
  const bounds = {
    none: [],
    all: [within(bound)],
    strict: [within(bound, '<')],
    constant: [atMost(size, `${sizeOf(layout, 1)}`, spelling)],
    global: [atMost(size, GLOBAL_BOUND, spelling)],
    free: [hasFlag(layout) ? `(${flag} == 1 || ${within(bound)})` : within(bound)],
    'each kind': [
      hasFlag(layout) ? `(${flag} == 0 && ${within(bound)} || ${flag} == 1 && ${within(usedBound)})` : within(bound),
    ],
  };
  const flags = {
    any: [],
    free: [`${flag} == 0`],
    used: [atMost('1', flag, spelling)],
    argument: hasFlagCell(layout) ? [`${flag} == ${kind}`] : [],
    'used are larger': [`(${flag} == 0 || ${atMost(`${sizeOf(layout, 1)}`, size, spelling)})`],
  };
  return [...bounds[layout.bound], ...(hasFlag(layout) ? flags[layout.flags] : [])];
}

function emptyRule(layout: Layout, spelling: Spelling): string {
  const { start, end, from, to } = NAMES[spelling.names];
  const equal = (left: string, right: string) =>
    ({
      equation: `${left} == ${right}`,
      difference: `${right} - ${left} == 0`,
      'two bounds': `${left} <= ${right} && ${right} <= ${left}`,
      negated: `!(${right} != ${left})`,
    })[spelling.emptyRule];
  const state = stateRuleOf(layout);
  const ending = state
    ? { equal: [equal(from, to)], any: [], accepting: [equal(from, `${state.values[0]}`)] }[layout.ending]
    : [];
  return formula({ constraints: shuffle([equal(start, end), ...ending], spelling.order), atoms: [] });
}

function atMost(small: string, large: string, { comparison }: Spelling): string {
  return {
    plain: `${small} <= ${large}`,
    flipped: `${large} >= ${small}`,
    strict: `${small} < ${shift(large, 1)}`,
    negated: `!(${large} < ${small})`,
    scaled: `2 * ${operand(small)} <= 2 * ${operand(large)} + 1`,
  }[comparison];
}

function call(name: string, parameters: readonly string[], bounds: readonly string[]): string {
  return `${name}(${parameters.join(', ')}${bounds.length > 0 ? `; ${bounds.join(', ')}` : ''})`;
}
