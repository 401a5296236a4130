// Stacks the layers of a picture into SVG: the antecedent, the axis, the consequent and the heap.

import type { Query } from '#logic';
import { element, type Markup } from '../markup.js';
import { atomLayer, axisLayer } from './atom-layers.js';
import { BOX_HEIGHT, canvasOf, label, type Layer } from './canvas.js';
import { columnsOf, FONT_SIZE, windowAround, wrap, type Columns, type Window } from './columns.js';
import { addressLayer, arrowLayer, cellLayer } from './heap-layer.js';
import { PAGE_PALETTE, PALETTES, type Palette, type Theme } from './palette.js';
import type { Picture } from './picture.js';

/** An image that stands alone. Of a wide picture it shows the part around the fault. */
export function drawExcerpt(picture: Picture, kind: Query['kind'], theme: Theme): Markup {
  const columns = columnsOf(picture);
  const window = windowAround(columns, centreOf(picture, columns), WIDTH / SMALL);
  return draw(picture, kind, columns, window, { palette: PALETTES[theme], scale: SMALL });
}

/** For a page: the picture broken into lines. Of very many, only those around the fault are drawn. */
export function drawLines(picture: Picture, kind: Query['kind']): { lines: Markup[]; complete: boolean } {
  const columns = columnsOf(picture);
  const starts = picture.boxes.filter(({ part }) => part.side === 'antecedent').map(({ start }) => start);
  const windows = wrap(columns, new Set(starts.map(columns.indexOf)), WIDTH);
  const centre = centreOf(picture, columns);
  const middle = windows.findIndex(({ past }) => centre < past);
  const first = Math.max(0, Math.min(middle - MOST_LINES / 2, windows.length - MOST_LINES));
  return {
    lines: windows
      .slice(first, first + MOST_LINES)
      .map((window) => draw(picture, kind, columns, window, { palette: PAGE_PALETTE, scale: 1 })),
    complete: windows.length <= MOST_LINES,
  };
}

const WIDTH = 540;
/** A hover has little height, which the drawing shares with the text. */
const SMALL = 0.875;
const MOST_LINES = 20;
const CAPTION_WIDTH = 82;
const MARGIN = 10;

interface Look {
  readonly palette: Palette;
  readonly scale: number;
}

function centreOf({ boxes, heap }: Picture, columns: Columns): number {
  const focus = heap?.pieces.find(({ failing }) => failing) ?? boxes.find(({ role }) => role === 'blamed');
  return focus ? columns.indexOf(focus.start) : 0;
}

function draw(
  picture: Picture,
  kind: Query['kind'],
  columns: Columns,
  window: Window,
  { palette, scale }: Look,
): Markup {
  const canvas = canvasOf(columns, window, CAPTION_WIDTH, palette);
  const { heap } = picture;
  const atoms = atomLayer(picture, 'antecedent', canvas);
  const layers: Layer[] = [
    kind === 'sat' ? { ...atoms, caption: 'formula' } : atoms,
    axisLayer(picture, canvas),
    ...(kind === 'sat' ? [] : [atomLayer(picture, 'consequent', canvas)]),
    ...(heap ? [addressLayer(columns.positions, canvas), cellLayer(heap, canvas), arrowLayer(heap, canvas)] : []),
  ];
  const captionStyle = { fill: palette.faint, 'font-family': 'system-ui, sans-serif', 'font-size': 11 };
  let top = MARGIN;
  const drawn = layers.map(({ caption, height, content }) => {
    // Half a pixel puts thin lines on the pixel grid.
    const transform = `translate(0.5 ${top + 0.5})`;
    top += height;
    return element('g', { transform }, caption && label(caption, 2, BOX_HEIGHT / 2, captionStyle), content);
  });
  const [width, height] = [canvas.right + MARGIN, top + MARGIN / 2];
  return element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      viewBox: `0 0 ${width} ${height}`,
      width: width * scale,
      height: height * scale,
      role: 'group',
      'aria-label': 'Drawing of memory',
      'font-family': 'Menlo, Consolas, "DejaVu Sans Mono", monospace',
      'font-size': FONT_SIZE,
    },
    element('rect', { width, height, rx: 3, fill: palette.paper }),
    drawn,
  );
}
