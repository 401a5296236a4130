// Draws the atoms of one side, and the axis between the sides.

import type { Part } from '#logic';
import { element, partAttributes, type Markup } from '../markup.js';
import { shortened } from '../words.js';
import { BOX_HEIGHT, label, lanesOf, path, type Canvas, type Layer } from './canvas.js';
import { boxLabel, CHARACTER_WIDTH, PADDING, tickLabel } from './columns.js';
import type { Box, Picture } from './picture.js';

export function atomLayer({ boxes }: Picture, side: Part['side'], canvas: Canvas): Layer {
  const shown = boxes.filter((box) => box.part.side === side && canvas.meets(box));
  const lanes = lanesOf(shown);
  return {
    caption: side,
    height: Math.max(0, ...lanes) * LANE_HEIGHT + BOX_HEIGHT,
    content: shown.map((box, index) => drawBox(box, lanes[index]! * LANE_HEIGHT, canvas)),
  };
}

/** An address names the cell to the right of its tick, so its terms stand there. */
export function axisLayer({ ticks }: Picture, canvas: Canvas): Layer {
  const { ink, faint } = canvas.palette;
  const shown = ticks.filter(({ position }) => canvas.shows(position));
  const height = Math.max(1, ...shown.map((tick) => tickLabel(tick).length)) * LINE_HEIGHT + 20;
  const axis = height - 9;
  const drawn = shown.map((tick) => {
    const [x, lines] = [canvas.xOf(tick.position), tickLabel(tick)];
    return element(
      'g',
      {},
      element('title', {}, tick.terms.join(' = ')),
      path(`M${x} 0V${height}`, { stroke: faint }),
      element('circle', { cx: x, cy: axis, r: 2.5, fill: ink }),
      lines.map((line, index) => label(line, x + 5, axis + 4 - (lines.length - index) * LINE_HEIGHT, { fill: ink })),
    );
  });
  const line = path(`M${canvas.left} ${axis}H${canvas.right}m-5 -3l5 3l-5 3`, { stroke: ink });
  return { caption: '', height, content: [line, drawn] };
}

const LANE_HEIGHT = BOX_HEIGHT + 4;
const LINE_HEIGHT = 14;
/** How far a box that goes on sticks out of the window. */
const OVERHANG = 8;

function drawBox(box: Box, top: number, canvas: Canvas): Markup {
  const { palette } = canvas;
  const [start, end] = [canvas.xOf(box.start), canvas.xOf(box.end)];
  const [left, right] = [Math.max(start, canvas.left - OVERHANG), Math.min(end, canvas.right + OVERHANG)];
  const blamed = box.role === 'blamed';
  const fill = blamed ? palette.faultFill : palette[box.part.side];
  const room = Math.floor((right - left - PADDING) / CHARACTER_WIDTH);
  const splits = box.splits.map(canvas.xOf).filter((x) => canvas.left <= x && x <= canvas.right);
  return element(
    'g',
    { class: 'atom', role: 'button', tabindex: 0, ...partAttributes(box.part) },
    element('title', {}, `${box.text}, in the ${box.part.side}${blamed ? ', at fault' : ''}`),
    path(outline(left, right, top, box.isList ? 9 : 0, [left > start, right < end]), {
      class: 'outline',
      fill,
      stroke: blamed ? palette.fault : palette.ink,
      'stroke-width': box.role === 'plain' ? 1 : 2,
      'stroke-dasharray': box.reversed ? '5 3' : undefined,
    }),
    splits.map((x) => drawSplit(x, top, canvas)),
    label(shortened(boxLabel(box), room), (left + right) / 2, top + BOX_HEIGHT / 2, {
      fill: palette.ink,
      'text-anchor': 'middle',
      // A rim in the box's colour keeps a split from striking through the text.
      ...(splits.length > 0 && { stroke: fill, 'stroke-width': 5, 'paint-order': 'stroke' }),
    }),
  );
}

/** An end at which the atom goes on is pointed. */
function outline(left: number, right: number, top: number, radius: number, goesOn: [boolean, boolean]): string {
  const side = (x: number, outward: number, isPointed: boolean): string[] => {
    const [from, to] = outward > 0 ? [top, top + BOX_HEIGHT] : [top + BOX_HEIGHT, top];
    const inner = x - outward * (isPointed ? OVERHANG : radius);
    const middle = isPointed
      ? `L${x} ${top + BOX_HEIGHT / 2}L`
      : `Q${x} ${from} ${x} ${from + outward * radius}V${to - outward * radius}Q${x} ${to} `;
    return [`${inner} ${from}`, `${middle}${inner} ${to}`];
  };
  return `M${side(right, 1, goesOn[1]).join('')}L${side(left, -1, goesOn[0]).join('')}Z`;
}

function drawSplit(x: number, top: number, { palette }: Canvas): Markup {
  return element(
    'g',
    { class: 'split' },
    path(`M${x} ${top}v${BOX_HEIGHT}`, { stroke: palette.ink, 'stroke-dasharray': '3 2' }),
    path(`M${x} ${top}l-4 -7h8Z`, { fill: palette.ink }),
  );
}
