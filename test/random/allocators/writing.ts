// A design as `.slah` text, in one of many spellings that all mean the same.

import fc from 'fast-check';
import { shuffle, weighted, type ValueOf } from '../choices.js';
import { difference, formula, joinParts, mentions, operand, shift, type Parts } from '../text.js';
import {
  addressOf,
  BASE,
  chunkOf,
  cursorOf,
  flagsOf,
  hasNegativeStates,
  rolesOf,
  type Chunk,
  type Design,
  type Handed,
  type Place,
  type Role,
} from './designs.js';

export type Style = ValueOf<typeof styles>;

export const styles = fc.record(
  {
    /** How the kinds of chunk are told apart. */
    kinds: weighted({ rules: 3, disjunction: 2, implications: 2, abbreviation: 1 }),
    size: weighted({ 'next cursor': 2, distance: 1 }),
    tag: weighted({ sum: 3, masks: 2, functions: 1, or: 1 }),
    handed: weighted({ terms: 2, equations: 1 }),
    /** Seeds the order of parameters, rules, constraints and atoms. */
    order: fc.nat(999),
  },
  { noNullPrototype: true },
);

export const PLAIN_STYLE: Style = { kinds: 'rules', size: 'next cursor', tag: 'sum', handed: 'terms', order: 0 };

/** An address, and what is handed on there. */
export interface Boundary extends Handed {
  readonly address: string;
}

export function callList(
  name: string,
  design: Design,
  style: Style,
  from: Boundary,
  to: Boundary,
  bound: string,
): string {
  const total = { 'at 0': difference(to.total, from.total), 'at 1': shift(difference(to.total, from.total), 1) };
  const before = design.totalEnds === 'at a parameter' ? from : { ...from, total: total[design.totalEnds] };
  const [start, end] = [from, to].map(({ address }) => cursorOf(design, address));
  return call(name, design, style, [start, before], [end, to], bound);
}

export function declareList(name: string, design: Design, style: Style): string {
  const before = { state: 's', back: 'k', free: 'n', total: 't' };
  const last = { state: "s'", back: "k'", free: "n'", total: "t'" };
  const locals = { state: 's1', back: 'k1', free: 'n1', total: 't1' };
  const cursor = style.size === 'distance' ? 'x + d' : 'z';
  const [start, end] = [addressOf(design, 'x'), addressOf(design, cursor)];
  // A total that ends at a constant counts down.
  const countsDown = (after: Handed) =>
    design.totalEnds === 'at a parameter' ? after : { ...after, total: difference('t', difference(after.total, 't')) };
  const kinds = flagsOf(design)
    .map((flag) => chunkOf(design, flag, { start, end, before, bound: 'v', next: 'next', bit: 'bit' }))
    .map((chunk) => ({ ...chunk, after: countsDown(chunk.after) }));

  const recursion = (after: Handed) => call(name, design, style, [cursor, after], ['y', last], 'v');
  const rule = (parts: Parts, outer: readonly string[] = []) => {
    const names = ['z', 'd', 'f', 'tag', 'next', 'bit', 'foot', ...Object.values(locals)];
    const existentials = names.filter((one) => mentions(formula(parts), one) && !outer.includes(one));
    const [constraints, atoms] = [parts.constraints ?? [], parts.atoms ?? []].map((some) => shuffle(some, style.order));
    return formula({ existentials: shuffle(existentials, style.order), constraints, atoms });
  };
  // An existential is natural, so a state that may be negative is one less than its existential.
  const named = { ...locals, state: hasNegativeStates(design) ? shift(locals.state, -1) : locals.state };
  const naming = ({ after }: Chunk) => ({
    constraints: rolesOf(design).map((role) => `${named[role]} == ${after[role]}`),
  });
  const spell = (chunk: Chunk) => spellChunk(design, chunk, start, end, style, name);

  const helpers = [`fun ${name}_number(tag) = tag & ~${kinds[0].tag.mask}`];
  let rules: string[];
  if (style.kinds === 'rules' || kinds.length === 1) {
    rules = kinds.map((chunk) =>
      style.handed === 'terms'
        ? rule(joinParts([spell(chunk), { atoms: [recursion(chunk.after)] }]))
        : rule(joinParts([spell(chunk), naming(chunk), { atoms: [recursion(named)] }])),
    );
  } else if (style.kinds === 'abbreviation' || !haveSameCells(kinds[0], kinds[1])) {
    const alternatives = kinds.map((chunk) => joinParts([spell(chunk), naming(chunk)]));
    const isUsed = (one: string) => mentions(alternatives.map(formula).join(), one);
    const shared = ['x', 'z', 'd', BASE, ...Object.values(before), ...Object.values(locals)].filter(isUsed);
    const head = `${name}_chunk(${shared.join(', ')}${isUsed('v') ? '; v' : ''})`;
    helpers.push(`pred ${head} {\n  ${alternatives.map((parts) => rule(parts, shared)).join('\n  | ')}\n}`);
    rules = [rule({ atoms: [head, recursion(named)] })];
  } else {
    const { merged, differences } = mergeKinds(kinds[0], kinds[1], style);
    const [free, used] = kinds.map(
      (chunk, flag) => [...differences[flag], ...naming(chunk).constraints].join(' && ') || 'true',
    );
    const choice =
      style.kinds === 'disjunction'
        ? [`(f == 0 && ${free} || f == 1 && ${used})`]
        : ['f <= 1', `(f == 1 || ${free})`, `(f == 0 || ${used})`];
    rules = [rule(joinParts([spell(merged), { constraints: choice, atoms: [recursion(named)] }]))];
  }

  const ending = [
    'x == y',
    ...endingRoles(design).map((role) => `${before[role]} == ${last[role]}`),
    ...(rolesOf(design).includes('total') && design.totalEnds !== 'at a parameter'
      ? [`t == ${design.totalEnds.at(-1)}`]
      : []),
  ];
  const all = shuffle([rule({ constraints: ending, atoms: [] }), ...rules], style.order);
  const list = `pred ${call(name, design, style, ['x', before], ['y', last], 'v')} {\n  ${all.join('\n  | ')}\n}\n`;
  return [...helpers.slice(style.tag === 'functions' ? 0 : 1), list].join('\n');
}

/** One chunk in a query, and what it hands on. */
export function describeChunk(design: Design, flag: number, place: Place): Parts & { after: Boundary } {
  const chunk = chunkOf(design, flag, place);
  const handed = rolesOf(design).map((role) => [role, chunk.after[role]]);
  const after = { ...place.before, ...Object.fromEntries(handed), address: place.end };
  return { ...spellChunk(design, chunk, place.start, place.end, PLAIN_STYLE, ''), after };
}

/** Those whose last value is a parameter. */
function endingRoles(design: Design): Role[] {
  return rolesOf(design).filter((role) =>
    role === 'total' ? design.totalEnds === 'at a parameter' : !design.openEnded,
  );
}

function call(
  name: string,
  design: Design,
  { order }: Style,
  [start, before]: readonly [string, Handed],
  [end, last]: readonly [string, Handed],
  bound: string,
): string {
  const hasBase = design.cursor === 'offset' || [design.size, design.back, design.free].join().includes(BASE);
  const parameters = [
    ...[start, ...rolesOf(design).map((role) => before[role])],
    ...[end, ...endingRoles(design).map((role) => last[role])],
    ...(hasBase ? [BASE] : []),
  ];
  return `${name}(${shuffle(parameters, order).join(', ')}${design.bound === 'none' ? '' : `; ${bound}`})`;
}

function spellChunk(design: Design, chunk: Chunk, start: string, end: string, style: Style, name: string): Parts {
  const { number, scale, bits, mask } = chunk.tag;
  const scaled = `${scale} * (${number})`;
  // Masks cannot read back a stored state that is negative.
  const spelling = mask === 0 || design.state === 'stored' ? 'sum' : style.tag;
  const [tag, ...decoding] = {
    sum: [sumOf(chunk)],
    or: [/^\d$/.test(bits) ? `(${scaled} | ${bits})` : sumOf(chunk)],
    masks: ['tag', `${number} == ${scale === 1 ? 'tag & ~1' : 'tag >> 1'}`, `tag & ${mask} == ${bits}`],
    functions: ['tag', `${name}_number(tag) == ${scaled}`, `tag - ${name}_number(tag) == ${bits}`],
  }[spelling];
  const cell = (address: string, value: string | undefined) =>
    value === undefined ? `blk(${address}, ${shift(address, 1)})` : `${operand(address)} |-> ${operand(value)}`;
  const header = [tag, ...chunk.header];
  const footer = chunk.footerHasTag ? [tag] : chunk.footer;
  return {
    constraints: [...decoding, ...chunk.constraints],
    atoms: [
      ...header.map((value, offset) => cell(shift(start, offset), value)),
      `${design.body === 'span' ? 'span' : 'blk'}(${shift(start, header.length)}, ${shift(end, -footer.length)})`,
      ...footer.map((value) => cell(shift(end, -1), value)),
    ],
  };
}

function sumOf({ tag: { number, scale, bits } }: Chunk): string {
  return `${scale} * (${number}) + ${bits}`;
}

function haveSameCells(free: Chunk, used: Chunk): boolean {
  return free.header.length === used.header.length && free.footer.length === used.footer.length;
}

/** One chunk with the flag `f` and variables for the cells that differ, and what each kind asks beyond that. */
function mergeKinds(free: Chunk, used: Chunk, style: Style): { merged: Chunk; differences: string[][] } {
  const common = style.kinds === 'implications' ? free.constraints.filter((one) => used.constraints.includes(one)) : [];
  const differences = [free, used].map(({ constraints }) => constraints.filter((one) => !common.includes(one)));
  const header = free.header.map((value, offset) => (value === '0' && used.header[offset] === '1' ? 'f' : value));
  const foot = free.footerHasTag ? sumOf(free) : free.footer[0];
  const isShared = foot === undefined || used.footerHasTag;
  if (!isShared) differences[0].push(`foot == ${foot}`);
  const bits = free.tag.mask === 0 ? free.tag.bits : free.tag.bits.replace(/0$/, 'f');
  const merged = {
    ...used,
    tag: { ...free.tag, bits },
    header,
    footer: isShared ? used.footer : ['foot'],
    constraints: common,
  };
  return { merged, differences };
}
