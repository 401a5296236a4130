// Stacks the layers of a picture into SVG: the antecedent, the axis, the consequent and the heap.

import { element, type Markup } from '../basics/markup.js';
import { atomLayer, axisLayer, falsehoodLayer } from './atom-layers.js';
import { canvasOf, label, type Canvas, type Layer } from './canvas.js';
import { BREAK_WIDTH, columnsOf, FONT_SIZE, windowsAround, wrap, type Columns, type Window } from './columns.js';
import { addressLayer, arrowLayer, cellLayer } from './heap-layer.js';
import { ROOMY, TIGHT, type Metrics } from './metrics.js';
import { PAGE_PALETTE, PALETTES, type Palette, type Theme } from './palette.js';
import type { Picture } from './picture.js';

/** An image for a hover. Of a wide picture it shows the parts that the reason names. */
export function drawExcerpt(picture: Picture, theme: Theme): Markup {
  const columns = columnsOf(picture, TIGHT);
  const windows = windowsAround(columns, picture.focus.map(columns.indexOf), TIGHT.width);
  return draw(picture, columns, windows, { palette: PALETTES[theme], metrics: TIGHT }, HOVER_ROOM);
}

export interface PageDrawing {
  /** The parts that the reason names, if there are several lines. */
  readonly excerpt: Markup | undefined;
  readonly lines: Markup[];
  /** Of very many lines, only those around the fault are drawn. */
  readonly complete: boolean;
}

export function drawForPage(picture: Picture): PageDrawing {
  const columns = columnsOf(picture, ROOMY);
  const drawLine = (windows: readonly Window[]): Markup =>
    draw(picture, columns, windows, { palette: PAGE_PALETTE, metrics: ROOMY });
  const starts = picture.boxes.filter(({ part }) => part.side === 'antecedent').map(({ start }) => start);
  const windows = wrap(columns, new Set(starts.map(columns.indexOf)), ROOMY.width);
  const focus = picture.focus.map(columns.indexOf);
  const middle = windows.findIndex(({ past }) => (focus[0] ?? 0) < past);
  const first = Math.max(0, Math.min(middle - MOST_LINES / 2, windows.length - MOST_LINES));
  return {
    excerpt: windows.length > 1 && focus.length > 0 ? drawLine(windowsAround(columns, focus, ROOMY.width)) : undefined,
    lines: windows.slice(first, first + MOST_LINES).map((window) => drawLine([window])),
    complete: windows.length <= MOST_LINES,
  };
}

/** In pixels. A larger drawing is shrunk to it. */
const HOVER_ROOM = { width: 670, height: 122 };
const MOST_LINES = 20;
const CAPTION_WIDTH = 84;
const MARGIN = 10;

interface Row {
  readonly caption?: string;
  layer(canvas: Canvas): Layer;
}

function rowsOf(picture: Picture, { positions }: Columns, line: readonly Canvas[]): Row[] {
  const { query, boxes, falsehood, heap } = picture;
  const rows: Row[] = [{ layer: (canvas) => axisLayer(picture, canvas, line) }];
  if (!picture.isOfRun)
    rows.unshift({
      caption: query.kind === 'sat' ? 'formula' : 'antecedent',
      layer: (canvas) => atomLayer(picture, undefined, canvas),
    });
  const hasAtoms = !falsehood || boxes.some(({ part }) => part.side === 'consequent');
  for (const [index, row] of (hasAtoms ? picture.rows : []).entries()) {
    if (index > 0) rows.push({ layer: ({ metrics }) => ({ height: metrics.gap, content: [] }) });
    rows.push({ caption: row.caption, layer: (canvas) => atomLayer(picture, row, canvas) });
  }
  if (falsehood)
    rows.push({ caption: hasAtoms ? undefined : 'consequent', layer: (canvas) => falsehoodLayer(falsehood, canvas) });
  if (heap) {
    rows.push(
      { layer: (canvas) => addressLayer(picture, positions, canvas) },
      { caption: 'heap', layer: (canvas) => cellLayer(heap, query, canvas) },
      { layer: (canvas) => arrowLayer(heap, canvas) },
    );
  }
  return rows;
}

/** The windows stand side by side, with dots for what lies between them. */
function draw(
  picture: Picture,
  columns: Columns,
  windows: readonly Window[],
  look: { readonly palette: Palette; readonly metrics: Metrics },
  room = { width: Infinity, height: Infinity },
): Markup {
  const { palette, metrics } = look;
  const canvases: Canvas[] = [];
  for (const window of windows) {
    const previous = canvases.at(-1);
    canvases.push(canvasOf(columns, window, previous ? previous.right + BREAK_WIDTH : CAPTION_WIDTH, look));
  }
  const captionStyle = { fill: palette.faint, 'font-family': 'system-ui, sans-serif', 'font-size': 11 };
  const dotsStyle = { fill: palette.faint, 'text-anchor': 'middle' };
  const middle = metrics.boxHeight / 2;
  let top = Math.max(metrics.gap, picture.boxes.some(({ splits }) => splits.length > 0) ? 6 : 0);
  const drawn = rowsOf(picture, columns, canvases).map(({ caption, layer }) => {
    const layers = canvases.map(layer);
    const height = Math.max(...layers.map((each) => each.height));
    // Half a pixel puts thin lines on the pixel grid.
    const transform = `translate(0.5 ${top + 0.5})`;
    top += height;
    const dots = canvases.slice(1).map(({ left }) => label('⋯', left - BREAK_WIDTH / 2, middle, dotsStyle));
    return element(
      'g',
      { transform },
      caption && [label(caption, 2, middle, captionStyle), dots],
      layers.map(({ content }) => content),
    );
  });
  const [width, height] = [canvases.at(-1)!.right + MARGIN, top + 3];
  const scale = Math.min(1, room.width / width, room.height / height);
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
