// Gives the stretches between positions their widths. The axis is not to scale: each is as wide as its labels need.

import { ascending } from '#logic';
import { widthOf } from '#text';
import { addressLabel, boxLabel, falsehoodLabel, isQuiet, NO_CELLS, pieceLabel, REST, tickLabel } from './labels.js';
import type { Metrics } from './metrics.js';
import { isEmpty, type Box, type Picture } from './picture.js';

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

export function columnsOf(picture: Picture, metrics: Metrics): Columns {
  const { ticks, boxes, heap } = picture;
  const pieces = heap?.pieces ?? [];
  const cuts = [...ticks.map(({ position }) => position), ...pieces.flatMap(({ start, end }) => [start, end])];
  const positions = [...new Set(cuts)].sort(ascending);
  const indices = new Map(positions.map((position, index) => [position, index]));
  const indexOf = (position: bigint): number => indices.get(position)!;

  const widths = positions.map((position) => (isQuiet(position, picture) ? 2 * PADDING : LEAST_WIDTH));
  const fit = (first: number, past: number, label: string): void => {
    const least = levelFor(widths.slice(first, past), widthOf(label) * CHARACTER_WIDTH + 2 * PADDING);
    for (let index = first; index < past; index++) widths[index] = Math.max(widths[index]!, least);
  };
  const fitOne = (position: bigint, label: string): void => fit(indexOf(position), indexOf(position) + 1, label);
  for (const tick of ticks) for (const line of tickLabel(tick, metrics)) fitOne(tick.position, line);
  for (const piece of pieces) fitOne(piece.start, pieceLabel(piece));
  for (const position of heap ? positions : []) fitOne(position, addressLabel(position, picture));
  if (heap?.pieces.length === 0) fit(0, positions.length, NO_CELLS);
  if (picture.falsehood) fit(0, positions.length, falsehoodLabel(picture.falsehood, metrics));
  for (const { start, end } of picture.rows.flatMap(({ rest }) => rest ?? [])) fit(indexOf(start), indexOf(end), REST);
  const span = ({ start, end }: Box): number => indexOf(end) - indexOf(start);
  for (const box of boxes.toSorted((one, other) => span(one) - span(other))) {
    fit(indexOf(box.start), indexOf(box.end) + Number(isEmpty(box)), boxLabel(box, metrics));
  }

  const edges = [0];
  for (const width of widths) edges.push(edges.at(-1)! + width);
  return { positions, edges, indexOf };
}

/** One window that has all the columns of `focus`, or else one around each of the outer two. */
export function windowsAround(columns: Columns, focus: readonly number[], width: number): Window[] {
  const [low, high] = [focus[0] ?? 0, focus.at(-1) ?? 0];
  const { edges, positions } = columns;
  const all = { first: 0, past: positions.length };
  if (high - low <= 1 || edges[high + 1]! - edges[low]! <= width)
    return [grown(columns, { first: low, past: high + 1 }, all, width)];
  const half = (width - BREAK_WIDTH) / 2;
  const left = grown(columns, { first: low, past: low + 1 }, { ...all, past: high - 1 }, half);
  return [left, grown(columns, { first: high, past: high + 1 }, { ...all, first: left.past + 1 }, half)];
}

/** Adds columns on both sides, as far as the width and the outer window allow. */
function grown({ edges }: Columns, { first, past }: Window, outer: Window, width: number): Window {
  for (let grew = true; grew;) {
    const right = past < outer.past && edges[past + 1]! - edges[first]! <= width;
    if (right) past++;
    const left = first > outer.first && edges[past]! - edges[first - 1]! <= width;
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

/** Between two windows in one line. */
export const BREAK_WIDTH = 34;

const LEAST_WIDTH = 28;
/** The width to which the narrowest columns must grow for all of them to add up to `total`. */
function levelFor(widths: readonly number[], total: number): number {
  let [rest, count] = [total, widths.length];
  for (const width of widths.toSorted((one, other) => other - one)) {
    if (width < rest / count) return Math.ceil(rest / count);
    [rest, count] = [rest - width, count - 1];
  }
  return 0;
}
