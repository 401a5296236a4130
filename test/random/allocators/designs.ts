// Random lists as allocators have them, with links and totals: what each means, apart from how it is spelt.
// A chunk has a tag, perhaps a flag, a back link and padding, a free link if it is free, a body, and perhaps a footer.

import fc from 'fast-check';
import { onceIn, weighted, type ValueOf } from '../choices.js';
import { difference, operand, shift } from '../text.js';

export type Design = ValueOf<typeof designs>;

/** What goes from chunk to chunk. */
export const ROLES = ['state', 'back', 'free', 'total'] as const;
export type Role = (typeof ROLES)[number];
export type Handed = Readonly<Record<Role, string>>;

/** The flag of a free chunk, and of a used one. */
export const FREE = 0;
const USED = 1;

/** The parameter from which addresses may be counted. */
export const BASE = 'base';

const choices = {
  cursor: weighted({ address: 5, body: 1, offset: 1, units: 1 }),
  size: weighted({ size: 5, end: 1, 'end + base': 1, 'next cursor': 1, halved: 1 }),
  flag: weighted({ shifted: 3, 'low bit': 2, cell: 2, none: 2 }),
  padding: onceIn(6),
  body: weighted({ block: 1, span: 1 }),
  footer: weighted({ none: 6, 'tag if free': 1, 'start if free': 1, tag: 1 }),
  /** A used chunk need have no room for the cells that only a free one has. */
  tight: fc.boolean(),
  aligned: weighted({ no: 10, start: 1, body: 1 }),
  bound: weighted({ none: 3, all: 1, free: 1 }),
  state: weighted({ none: 7, tidy: 2, stored: 1, signs: 1, seesaw: 1 }),
  back: weighted({ none: 6, size: 1, cursor: 1, 'address + base': 1 }),
  free: weighted({ none: 6, cursor: 2, 'address + base': 1 }),
  total: weighted({ none: 6, 'free cells': 2, chunks: 1, 'free chunks': 1, 'twice the used': 1, 'free bodies': 1 }),
  totalEnds: weighted({ 'at 0': 2, 'at 1': 1, 'at a parameter': 2 }),
  /** The empty rule asks nothing of the state and the links. */
  openEnded: onceIn(12),
};

export const designs = fc.record(choices, { noNullPrototype: true }).map((design) => ({
  ...design,
  flag: design.state === 'stored' ? 'shifted' : design.flag === 'none' && design.free !== 'none' ? 'cell' : design.flag,
  /** Its chunks have the cells for these, and it does not care what they hold. */
  ignores: [] as readonly Role[],
}));

/** The second is the first, or keeps track of less or of more, or differs in one choice. */
export const designPairs: fc.Arbitrary<readonly [Design, Design]> = fc
  .tuple(
    weighted({ same: 8, forgets: 4, learns: 1, total: 3, constraint: 3, cursor: 1, cell: 1 }),
    designs,
    designs,
    fc.nat(59),
  )
  .map(([relation, first, other, index]) => {
    const pick = <Item>(items: readonly Item[]) => items[index % items.length];
    const taking = (key: keyof Design) => ({ ...first, [key]: other[key] });
    const forgetful = { ...first, ignores: index % 5 === 0 ? ROLES : [pick(rolesOf(first))] };
    if (relation === 'learns') return [forgetful, first];
    const second = {
      same: first,
      forgets: forgetful,
      total: { ...taking('total'), totalEnds: other.totalEnds },
      constraint: taking(pick(['body', 'tight', 'aligned', 'bound', 'openEnded', 'footer', 'padding'] as const)),
      cursor: { ...first, cursor: pick(['address', 'body'] as const) },
      cell: taking(pick(['size', 'back'] as const)),
    }[relation];
    return [first, second];
  });

export function rolesOf(design: Design): Role[] {
  return ROLES.filter((role) => design[role] !== 'none' && !design.ignores.includes(role));
}

export function flagsOf({ flag }: Design): number[] {
  return flag === 'none' ? [FREE] : [FREE, USED];
}

export function hasNegativeStates({ state }: Design): boolean {
  return state === 'signs' || state === 'seesaw';
}

export function countsChunks(design: Design): boolean {
  return rolesOf(design).includes('total') && ['chunks', 'free chunks', 'free bodies'].includes(design.total);
}

export function readSizeAlike(first: Design, second: Design): boolean {
  return first.size === second.size && (first.size !== 'next cursor' || first.cursor === second.cursor);
}

export function addressOf({ cursor }: Design, term: string): string {
  return { address: term, body: shift(term, -1), offset: `${BASE} + ${term}`, units: `2 * ${operand(term)}` }[cursor];
}

export function cursorOf({ cursor }: Design, address: string): string {
  const units = `${operand(address)} / 2`;
  return { address, body: shift(address, 1), offset: difference(address, BASE), units }[cursor];
}

/** The least size of a free chunk. */
export function leastOf(design: Design): number {
  const { flag, back, padding, free, body, footer } = design;
  const parts = [true, flag === 'cell', back !== 'none', padding, free !== 'none', body === 'block', footer !== 'none'];
  const least = parts.filter(Boolean).length;
  return design.size === 'halved' || design.cursor === 'units' || flag === 'low bit' ? least + (least % 2) : least;
}

/** One kind of chunk, between two addresses. A cell without a value may hold anything. */
export interface Chunk {
  /** The tag is `scale * number + bits`. */
  readonly tag: { readonly number: string; readonly scale: number; readonly bits: string; readonly mask: number };
  readonly footerHasTag: boolean;
  /** After the tag. */
  readonly header: readonly (string | undefined)[];
  readonly footer: readonly (string | undefined)[];
  readonly constraints: readonly string[];
  readonly after: Handed;
}

export interface Place {
  readonly start: string;
  readonly end: string;
  readonly before: Handed;
  readonly bound: string;
  /** Stands for the free link that a free chunk holds. */
  readonly next: string;
  /** Stands for the stored state, if the list ignores it. */
  readonly bit: string;
}

export function chunkOf(design: Design, flag: number, { start, end, before, bound, next, bit }: Place): Chunk {
  const has = (role: Role) => rolesOf(design).includes(role);
  const isFree = flag === FREE;
  const size = difference(end, start);
  const state = has('state') ? before.state : bit;
  const links = { none: '', size, cursor: cursorOf(design, start), 'address + base': `${start} + ${BASE}` };
  const ifFree = (value: string | undefined) => (isFree ? [value] : design.tight ? [] : [undefined]);

  const number = {
    size,
    end,
    'end + base': `${end} + ${BASE}`,
    'next cursor': cursorOf(design, end),
    halved: `(${size}) / 2`,
  }[design.size];
  const tag = {
    shifted:
      design.state === 'stored'
        ? { number, scale: 4, bits: `2 * ${operand(state)} + ${flag}`, mask: 3 }
        : { number, scale: 2, bits: `${flag}`, mask: 1 },
    'low bit': { number, scale: 1, bits: `${flag}`, mask: 1 },
    cell: { number, scale: 1, bits: '0', mask: 0 },
    none: { number, scale: 1, bits: '0', mask: 0 },
  }[design.flag];
  const [stateConstraints, stateAfter] = {
    none: [[], state],
    tidy: [isFree && has('state') ? [`${state} == 1`] : [], `${flag}`],
    stored: [[`${state} <= 1`], `${flag}`],
    signs: [isFree && has('state') ? [`${state} != -1`] : [], `${2 * flag - 1}`],
    seesaw: [
      has('state')
        ? [`(${state} == -1 || ${state} == 1)`, `${size} <= ${leastOf(design) + 1} + ${operand(state)}`]
        : [],
      difference('0', state),
    ],
  }[design.state] as [string[], string];
  const added = {
    none: '0',
    chunks: '1',
    'free chunks': isFree ? '1' : '0',
    'free cells': isFree ? size : '0',
    'free bodies': isFree ? shift(size, -1) : '0',
    'twice the used': isFree && design.flag !== 'none' ? '0' : `2 * (${size})`,
  }[design.total];

  return {
    tag,
    footerHasTag: design.footer === 'tag' || (design.footer === 'tag if free' && isFree),
    header: [
      ...(design.flag === 'cell' ? [`${flag}`] : []),
      ...(design.back === 'none' ? [] : [has('back') ? before.back : undefined]),
      ...(design.padding ? [undefined] : []),
      ...(design.free === 'none' ? [] : ifFree(has('free') ? next : undefined)),
    ],
    footer: { none: [], tag: [undefined], 'tag if free': ifFree(undefined), 'start if free': ifFree(start) }[
      design.footer
    ],
    constraints: [
      ...(design.size === 'halved' ? [`(${size}) % 2 == 0`] : []),
      ...(design.flag === 'low bit' ? [`(${number}) % 2 == 0`] : []),
      ...{ no: [], start: [`(${start}) % 2 == 0`], body: [`(${start} + 1) & 1 == 0`] }[design.aligned],
      ...(bound !== 'inf' && (design.bound === 'all' || (design.bound === 'free' && isFree))
        ? [`${size} <= ${bound}`]
        : []),
      ...stateConstraints,
      ...(has('free') && isFree ? [`${before.free} == ${links[design.free]}`] : []),
    ],
    after: {
      state: stateAfter,
      back: links[design.back],
      free: isFree ? next : before.free,
      total: `${before.total} + ${added}`,
    },
  };
}
