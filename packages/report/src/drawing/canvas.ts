// What the layers of a drawing share.

import type { Addresses } from '#logic';
import { element, type Attributes, type Content, type Markup } from '../basics/markup.js';
import type { Columns, Window } from './columns.js';
import type { Metrics } from './metrics.js';
import type { Palette } from './palette.js';

export interface Canvas {
  readonly palette: Palette;
  readonly metrics: Metrics;
  /** The ends of the window. */
  readonly left: number;
  readonly right: number;
  /** Where a position's column starts, which may be outside the window. */
  xOf(position: bigint): number;
  /** Whether the position's column is in the window. */
  shows(position: bigint): boolean;
  meets(range: Addresses): boolean;
}

/** One row of the drawing. */
export interface Layer {
  readonly height: number;
  /** With the layer's top at 0. */
  readonly content: Content;
}

export function canvasOf(
  columns: Columns,
  { first, past }: Window,
  left: number,
  look: Pick<Canvas, 'palette' | 'metrics'>,
): Canvas {
  const { edges, indexOf } = columns;
  return {
    ...look,
    left,
    right: left + edges[past]! - edges[first]!,
    xOf: (position) => left + edges[indexOf(position)]! - edges[first]!,
    shows: (position) => first <= indexOf(position) && indexOf(position) < past,
    meets: ({ start, end }) => indexOf(start) < past && first < indexOf(end),
  };
}

/** `y` is the middle of the line. */
export function label(text: string, x: number, y: number, attributes: Attributes): Markup {
  return element('text', { x, y: y + 4, ...attributes }, text);
}

/** For a row that has nothing in it. */
export function remark(text: string, { left, metrics, palette }: Canvas): Markup {
  return label(text, left + 5, metrics.boxHeight / 2, { fill: palette.faint, 'font-style': 'italic' });
}

export function path(commands: string, attributes: Attributes): Markup {
  return element('path', { d: commands, fill: 'none', ...attributes });
}

/** Gives each range the first lane in which it overlaps no other. */
export function lanesOf(ranges: readonly Addresses[]): number[] {
  const lanes: Addresses[][] = [];
  return ranges.map((range) => {
    const free = lanes.findIndex((lane) => lane.every(({ start, end }) => end <= range.start || range.end <= start));
    const lane = free >= 0 ? free : lanes.push([]) - 1;
    lanes[lane]!.push(range);
    return lane;
  });
}
