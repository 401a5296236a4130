// The texts in a drawing. The columns make room for them, and the layers draw them.

import { numberIn } from '../describe/names.js';
import { filled, shortened } from '../basics/words.js';
import type { Piece } from './heap-picture.js';
import type { Metrics } from './metrics.js';
import { isEmpty, type Box, type Picture, type Tick } from './picture.js';

export const NO_CELLS = 'no cells';

export const REST = 'true';

const FEW_DIGITS = 6;

/** Enough for 64 bits in hexadecimal. */
const MOST_DIGITS = 18;

export function tickLabel({ terms }: Tick, { tickLines }: Metrics): string[] {
  const rows = filled(
    terms.map((term) => shortened(term, 22)),
    12,
    ' = ',
  );
  const lines = rows.map((row, index) => `${index === 0 ? '' : '= '}${row.join(' = ')}`);
  return lines.length <= tickLines ? lines : [...lines.slice(0, tickLines - 1), `${lines[tickLines - 1]} = …`];
}

export function boxLabel(box: Box, { longestAtom }: Metrics): string {
  const remark = box.reversed ? ' is reversed' : isEmpty(box) ? ' is empty' : '';
  return `${box.role === 'blamed' ? '✗ ' : ''}${shortened(box.text, longestAtom)}${remark}`;
}

export function falsehoodLabel(constraint: string, { longestAtom }: Metrics): string {
  return `✗ ${shortened(constraint, longestAtom)} is false`;
}

export function pieceLabel({ text, kind, failing }: Piece): string {
  if (kind === 'padding') return '';
  const label =
    kind === 'absent' && failing ? 'missing' : text.replace(/^\w+/, (digits) => shortened(digits, MOST_DIGITS));
  return failing ? `✗ ${label}` : label;
}

/** A long address would widen every column, so it stands only where a term or the reason names it. */
export function addressLabel(address: bigint, picture: Picture): string {
  const { query, ticks, focus } = picture;
  if (isQuiet(address, picture)) return '';
  const text = numberIn(query, address);
  const isNamed = (): boolean => focus.includes(address) || ticks.some(({ position }) => position === address);
  return text.length <= FEW_DIGITS || isNamed() ? shortened(text, MOST_DIGITS) : '';
}

/** Padding starts here, and no term names the place. */
export function isQuiet(position: bigint, { heap, ticks }: Picture): boolean {
  return heap?.padding.has(position) === true && !ticks.some((tick) => tick.position === position);
}
