// Gives the stretches between positions their widths. The axis is not to scale: each is as wide as its labels need.

import { ascending } from '#logic';
import { shortened, widthOf } from '../words.js';
import type { Piece } from './heap-picture.js';
import type { Box, Picture, Tick } from './picture.js';

export const FONT_SIZE = 12;
export const CHARACTER_WIDTH = 7.25;
export const PADDING = 6;

export interface Columns {
  /** Where each column starts. The last one only holds the labels of the last position. */
  readonly positions: readonly bigint[];
  /** The left edge of each column, and then the right edge of the last. */
  readonly edges: readonly number[];
  indexOf(position: bigint): number;
}

/** The columns from `first` up to, but without, `past`. */
export interface Window {
  readonly first: number;
  readonly past: number;
}

export function columnsOf({ ticks, boxes, heap }: Picture): Columns {
  const pieces = heap?.pieces ?? [];
  const cuts = [...ticks.map(({ position }) => position), ...pieces.flatMap(({ start, end }) => [start, end])];
  const positions = [...new Set(cuts)].sort(ascending);
  const indices = new Map(positions.map((position, index) => [position, index]));
  const indexOf = (position: bigint): number => indices.get(position)!;

  const widths = positions.map(() => LEAST_WIDTH);
  const fit = (first: number, past: number, label: string): void => {
    const least = levelFor(widths.slice(first, past), widthOf(label) * CHARACTER_WIDTH + 2 * PADDING);
    for (let index = first; index < past; index++) widths[index] = Math.max(widths[index]!, least);
  };
  const fitOne = (position: bigint, label: string): void => fit(indexOf(position), indexOf(position) + 1, label);
  for (const tick of ticks) for (const line of tickLabel(tick)) fitOne(tick.position, line);
  for (const piece of pieces) fitOne(piece.start, pieceLabel(piece));
  for (const position of heap ? positions : []) fitOne(position, addressLabel(position));
  const span = ({ start, end }: Box): number => indexOf(end) - indexOf(start);
  for (const box of boxes.toSorted((one, other) => span(one) - span(other))) {
    fit(indexOf(box.start), indexOf(box.end), boxLabel(box));
  }

  const edges = [0];
  for (const width of widths) edges.push(edges.at(-1)! + width);
  return { positions, edges, indexOf };
}

/** As many columns on both sides of `centre` as fit into the width. */
export function windowAround({ positions, edges }: Columns, centre: number, width: number): Window {
  let [first, past] = [centre, centre + 1];
  for (let grew = true; grew;) {
    const right = past < positions.length && edges[past + 1]! - edges[first]! <= width;
    if (right) past++;
    const left = first > 0 && edges[past]! - edges[first - 1]! <= width;
    if (left) first--;
    grew = left || right;
  }
  return { first, past };
}

/** Breaks the columns into lines, where possible at one of the `preferred` columns. */
export function wrap({ positions, edges }: Columns, preferred: ReadonlySet<number>, width: number): Window[] {
  const windows: Window[] = [];
  for (let first = 0; first < positions.length; first = windows.at(-1)!.past) {
    let past = first + 1;
    while (past < positions.length && edges[past + 1]! - edges[first]! <= width) past++;
    // The last column, which has nothing but labels, does not get a line of its own.
    if (past >= positions.length - 1) past = positions.length;
    let cut = past;
    while (cut > first && cut < positions.length && !preferred.has(cut)) cut--;
    windows.push({ first, past: edges[cut]! - edges[first]! >= width / 2 ? cut : past });
  }
  return windows;
}

export function tickLabel({ terms }: Tick): string[] {
  const together = terms.join(' = ');
  if (widthOf(together) <= 12) return [together];
  const lines = terms.map((term, index) => `${index === 0 ? '' : '= '}${shortened(term, 22)}`);
  return lines.length <= 4 ? lines : [...lines.slice(0, 3), `= ${lines.length - 3} more`];
}

export function boxLabel({ text, role, reversed }: Box): string {
  return `${role === 'blamed' ? '✗ ' : ''}${shortened(text, 36)}${reversed ? ' reversed' : ''}`;
}

export function pieceLabel({ text, failing }: Piece): string {
  const label = text.replace(/\d+/, (digits) => shortened(digits, MOST_DIGITS));
  return failing ? `✗ ${label}`.trim() : label;
}

export function addressLabel(address: bigint): string {
  return shortened(`${address}`, MOST_DIGITS);
}

const LEAST_WIDTH = 28;
const MOST_DIGITS = 11;

/** The width to which the narrowest columns must grow for all of them to add up to `total`. */
function levelFor(widths: readonly number[], total: number): number {
  let [rest, count] = [total, widths.length];
  for (const width of widths.toSorted((one, other) => other - one)) {
    if (width < rest / count) return Math.ceil(rest / count);
    [rest, count] = [rest - width, count - 1];
  }
  return 0;
}
