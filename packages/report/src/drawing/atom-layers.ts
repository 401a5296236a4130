// Draws the atoms of one side, and the axis between the sides.

import type { Addresses, Part } from '#logic';
import { element, partAttributes, type Content, type Markup } from '../basics/markup.js';
import { shortened } from '../basics/words.js';
import { cellRange } from '../describe/memory.js';
import { label, lanesOf, path, remark, type Canvas, type Layer } from './canvas.js';
import { CHARACTER_WIDTH, PADDING } from './columns.js';
import { boxLabel, falsehoodLabel, REST, tickLabel } from './labels.js';
import { isEmpty, type Box, type ConsequentRow, type Picture } from './picture.js';

/** Without a row, it draws the antecedent. */
export function atomLayer({ boxes, unplaced }: Picture, row: ConsequentRow | undefined, canvas: Canvas): Layer {
  const { boxHeight } = canvas.metrics;
  const isOwn = ({ side, alternative }: Part): boolean =>
    row ? side === 'consequent' && alternative === row.alternative : side === 'antecedent';
  const own = boxes.filter(({ part }) => isOwn(part));
  const rest = row?.rest ?? [];
  const absence = unplaced.some(isOwn) ? 'placed by existentials' : row?.rest ? REST : 'no atoms';
  const shown = own.filter((box) => (isEmpty(box) ? canvas.shows(box.start) : canvas.meets(box)));
  // An empty atom has its label in the column to its right.
  const lanes = lanesOf(shown.map((box) => (isEmpty(box) ? cellRange(box.start) : box)));
  const tops = lanes.map((lane) => lane * (boxHeight + LANE_GAP));
  return {
    height: Math.max(0, ...tops) + boxHeight,
    content:
      own.length + rest.length === 0
        ? remark(absence, canvas)
        : [
            rest.filter(canvas.meets).map((range) => drawRest(range, canvas)),
            shown.map((box, index) => drawBox(box, tops[index]!, canvas)),
          ],
  };
}

/** For a constraint that is false, which has no place on the axis. */
export function falsehoodLayer(constraint: string, { left, right, metrics, palette }: Canvas): Layer {
  const text = falsehoodLabel(constraint, metrics);
  const content = label(
    shortened(text, Math.floor((right - left) / CHARACTER_WIDTH)),
    left + 5,
    metrics.boxHeight / 2,
    { fill: palette.fault },
  );
  return { height: metrics.boxHeight, content };
}

/** An address names the cell to the right of its tick, so its terms stand there. */
export function axisLayer({ ticks }: Picture, canvas: Canvas, line: readonly Canvas[]): Layer {
  const { metrics } = canvas;
  const { ink, faint } = canvas.palette;
  const shown = ticks.filter(({ position }) => canvas.shows(position));
  // The windows of one line have their axes at one level.
  const inLine = ticks.filter(({ position }) => line.some((each) => each.shows(position)));
  const axis = Math.max(1, ...inLine.map((tick) => tickLabel(tick, metrics).length)) * LINE_HEIGHT + metrics.gap + 1;
  const height = axis + Math.max(4, metrics.gap);
  const drawn = shown.map((tick) => {
    const [x, lines] = [canvas.xOf(tick.position), tickLabel(tick, metrics)];
    return element(
      'g',
      {},
      element('title', {}, tick.terms.join(' = ')),
      path(`M${x} 0V${height}`, { stroke: faint }),
      element('circle', { cx: x, cy: axis, r: 2.5, fill: ink }),
      lines.map((line, index) => label(line, x + 5, axis + 4 - (lines.length - index) * LINE_HEIGHT, { fill: ink })),
    );
  });
  const arrow = path(`M${canvas.left} ${axis}H${canvas.right}m-5 -3l5 3l-5 3`, { stroke: ink });
  return { height, content: [arrow, drawn] };
}

const LANE_GAP = 3;
const LINE_HEIGHT = 14;
/** How far a box that goes on sticks out of the window. */
const OVERHANG = 8;

function drawBox(box: Box, top: number, canvas: Canvas): Markup {
  return element(
    'g',
    { class: 'atom', role: 'button', tabindex: 0, transform: `translate(0 ${top})`, ...partAttributes(box.part) },
    element('title', {}, `${box.text}, in the ${box.part.side}${box.role === 'blamed' ? ', at fault' : ''}`),
    isEmpty(box) ? drawBar(box, canvas) : drawSpan(box, canvas),
  );
}

/** The cells that are left to the atom `true`. */
function drawRest({ start, end }: Addresses, canvas: Canvas): Markup {
  const { palette, metrics } = canvas;
  const [left, right] = [Math.max(canvas.xOf(start), canvas.left), Math.min(canvas.xOf(end), canvas.right)];
  return element(
    'g',
    { class: 'rest' },
    element('title', {}, 'true, which owns any cells'),
    path(outline(left, right, metrics.boxHeight, 0, [false, false]), {
      stroke: palette.faint,
      'stroke-dasharray': '1 3',
    }),
    label(REST, (left + right) / 2, metrics.boxHeight / 2, { fill: palette.faint, 'text-anchor': 'middle' }),
  );
}

/** An empty atom has no width. */
function drawBar(box: Box, { palette, metrics, xOf }: Canvas): Content {
  const colour = box.role === 'blamed' ? palette.fault : palette.faint;
  return [
    path(`M${xOf(box.start)} 0v${metrics.boxHeight}`, { class: 'outline', stroke: colour, 'stroke-width': 3 }),
    label(boxLabel(box, metrics), xOf(box.start) + PADDING, metrics.boxHeight / 2, { fill: colour }),
  ];
}

function drawSpan(box: Box, canvas: Canvas): Content {
  const { palette, metrics } = canvas;
  const [start, end] = [canvas.xOf(box.start), canvas.xOf(box.end)];
  const [left, right] = [Math.max(start, canvas.left - OVERHANG), Math.min(end, canvas.right + OVERHANG)];
  const blamed = box.role === 'blamed';
  const fill = blamed ? palette.faultFill : palette[box.part.side];
  const room = Math.floor((right - left - PADDING) / CHARACTER_WIDTH);
  const splits = box.splits.map(canvas.xOf).filter((x) => canvas.left <= x && x <= canvas.right);
  return [
    path(outline(left, right, metrics.boxHeight, box.isList ? 9 : 0, [left > start, right < end]), {
      class: 'outline',
      fill,
      stroke: blamed || box.reversed ? palette.fault : palette.ink,
      'stroke-width': box.role === 'plain' ? 1 : 2,
      'stroke-dasharray': box.reversed ? '5 3' : undefined,
    }),
    splits.map((x) => drawSplit(x, canvas)),
    label(shortened(boxLabel(box, metrics), room), (left + right) / 2, metrics.boxHeight / 2, {
      fill: palette.ink,
      'text-anchor': 'middle',
      // A rim in the box's colour keeps a split from striking through the text.
      ...(splits.length > 0 && { stroke: fill, 'stroke-width': 5, 'paint-order': 'stroke' }),
    }),
  ];
}

/** An end at which the atom goes on is pointed. */
function outline(left: number, right: number, height: number, radius: number, goesOn: [boolean, boolean]): string {
  const side = (x: number, outward: number, isPointed: boolean): string[] => {
    const [from, to] = outward > 0 ? [0, height] : [height, 0];
    const inner = x - outward * (isPointed ? OVERHANG : radius);
    const middle = isPointed
      ? `L${x} ${height / 2}L`
      : `Q${x} ${from} ${x} ${from + outward * radius}V${to - outward * radius}Q${x} ${to} `;
    return [`${inner} ${from}`, `${middle}${inner} ${to}`];
  };
  return `M${side(right, 1, goesOn[1]).join('')}L${side(left, -1, goesOn[0]).join('')}Z`;
}

function drawSplit(x: number, { palette, metrics }: Canvas): Markup {
  return element(
    'g',
    { class: 'split' },
    path(`M${x} 0v${metrics.boxHeight}`, { stroke: palette.ink, 'stroke-dasharray': '3 2' }),
    path(`M${x} 0l-4 -6h8Z`, { fill: palette.ink }),
  );
}
