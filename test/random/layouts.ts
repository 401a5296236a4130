// Random chunk layouts: what a list means, apart from how it is spelt.

import fc from 'fast-check';
import { weighted, type ValueOf } from './choices.js';
import { STATE_RULES, type StateRule } from './states.js';
import { operand, shift } from './text.js';

export type Layout = ValueOf<typeof layouts>;

/** Where the cells are, and what they hold. */
const cellChoices = {
  encoding: weighted({ size: 4, payload: 2, next: 2, 'low bit': 2, doubled: 1 }),
  flagCell: weighted({ none: 3, after: 2, before: 1 }),
  linkCell: weighted({ none: 8, before: 1, after: 1 }),
  footer: weighted({ none: 7, tag: 2, start: 1 }),
};

/** Which chunks, and which runs of them, are allowed. */
const constraintChoices = {
  extraLeast: weighted({ 0: 8, 1: 4, 2: 2, 13: 1 }).map(Number),
  alignment: weighted({ 1: 8, 2: 2, 3: 1, 4: 1, 8: 1 }).map(Number),
  bound: weighted({ all: 5, none: 2, free: 3, strict: 1, 'each kind': 1, constant: 1, global: 1 }),
  flags: weighted({ any: 8, free: 1, used: 1, argument: 1, 'used are larger': 1 }),
  state: fc.nat(3 * STATE_RULES.length).map((index): number | undefined => {
    return index > 2 * STATE_RULES.length ? index % STATE_RULES.length : undefined;
  }),
  ending: weighted({ equal: 4, any: 1, accepting: 1 }),
};

export const layouts = fc.record({ ...cellChoices, ...constraintChoices }, { noNullPrototype: true });

export const PAPER_LAYOUT: Layout = {
  ...{ encoding: 'size', flagCell: 'none', linkCell: 'none', footer: 'none' },
  ...{ extraLeast: 0, alignment: 1, bound: 'all', flags: 'any', state: undefined, ending: 'equal' },
} as const;

/** The two are the same, or differ in one choice, or in what they allow, or in everything. */
export const layoutPairs: fc.Arbitrary<readonly [Layout, Layout]> = fc
  .tuple(
    weighted({ paper: 3, same: 6, relaxed: 4, 'one constraint': 3, 'one cell': 1, constraints: 1, all: 1 }),
    layouts,
    layouts,
    fc.nat(11),
    fc.boolean(),
  )
  .map(([relation, first, other, index, swapped]) => {
    const withChoice = (from: Layout, keys: string[]) => {
      const key = keys[index % keys.length] as keyof Layout;
      return { ...first, [key]: from[key] };
    };
    const { encoding, flagCell, linkCell, footer } = first;
    const second = {
      paper: PAPER_LAYOUT,
      same: first,
      relaxed: withChoice(PAPER_LAYOUT, ['extraLeast', 'alignment', 'flags', 'state', 'footer', 'bound']),
      'one constraint': withChoice(other, Object.keys(constraintChoices)),
      'one cell': withChoice(other, Object.keys(cellChoices)),
      constraints: { ...other, encoding, flagCell, linkCell, footer },
      all: other,
    }[relation];
    if (relation === 'paper') return [second, second];
    return swapped && relation !== 'relaxed' ? [second, first] : [first, second];
  });

export function readSizeAlike(first: Layout, second: Layout): boolean {
  const reading = (layout: Layout) => {
    const header = headerOf(layout);
    return [layout.encoding, header.indexOf('size'), layout.encoding === 'payload' && header.length].join();
  };
  return reading(first) === reading(second);
}

export function hasFlag({ encoding, flagCell }: Layout): boolean {
  return encoding === 'low bit' || encoding === 'doubled' || flagCell !== 'none';
}

export function hasFlagCell(layout: Layout): boolean {
  return headerOf(layout).includes('flag');
}

export function stateRuleOf(layout: Layout): StateRule | undefined {
  const rules = STATE_RULES.filter(({ needsFlag }) => !needsFlag || hasFlag(layout));
  return layout.state === undefined ? undefined : rules[layout.state % rules.length];
}

export function alignmentOf({ encoding, alignment }: Layout): number {
  return encoding === 'low bit' && alignment % 2 === 1 ? 2 : alignment;
}

/** The least size that the declaration states. It need not be aligned. */
export function statedLeastOf(layout: Layout): number {
  return headerOf(layout).length + footerLengthOf(layout) + 1 + layout.extraLeast;
}

/** The sizes that a chunk may have, from the least up. */
export function sizeOf(layout: Layout, index: number): number {
  return (Math.ceil(statedLeastOf(layout) / alignmentOf(layout)) + index) * alignmentOf(layout);
}

/** The terms of one chunk. */
export interface Fields {
  readonly start: string;
  readonly end: string;
  readonly size: string;
  readonly flag: string;
  readonly link: string;
}

export function headerCells(layout: Layout, fields: Fields): string[] {
  const values = { size: tagOf(layout, fields), flag: fields.flag, link: fields.link };
  return headerOf(layout).map((role, offset) => `${shift(fields.start, offset)} |-> ${values[role]}`);
}

export function footerCells(layout: Layout, fields: Fields): string[] {
  if (layout.footer === 'none') return [];
  return [`${shift(fields.end, -1)} |-> ${layout.footer === 'tag' ? tagOf(layout, fields) : fields.start}`];
}

export function bodyOf(layout: Layout, { start, end }: Fields): [start: string, end: string] {
  return [shift(start, headerOf(layout).length), shift(end, -footerLengthOf(layout))];
}

function tagOf(layout: Layout, { end, size, flag }: Fields): string {
  return {
    size,
    payload: shift(size, -headerOf(layout).length),
    next: end,
    'low bit': `${size} + ${flag}`,
    doubled: `(2 * ${operand(size)}) + ${flag}`,
  }[layout.encoding];
}

function headerOf({ encoding, flagCell, linkCell }: Layout): ('size' | 'flag' | 'link')[] {
  const flag = encoding === 'low bit' || encoding === 'doubled' ? 'none' : flagCell;
  const at = (place: string) => [
    ...(linkCell === place ? ['link' as const] : []),
    ...(flag === place ? ['flag' as const] : []),
  ];
  return [...at('before'), 'size', ...at('after')];
}

function footerLengthOf({ footer }: Layout): number {
  return footer === 'none' ? 0 : 1;
}
