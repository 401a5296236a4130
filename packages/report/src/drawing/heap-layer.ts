// Draws a model's cells, with their addresses above and the chunks' arrows below.

import { maximum, minimum, type Query } from '#logic';
import { rangeWords } from '../describe/names.js';
import { element, type Markup } from '../basics/markup.js';
import { label, lanesOf, path, remark, type Canvas, type Layer } from './canvas.js';
import type { Arrow, HeapPicture, Piece } from './heap-picture.js';
import { addressLabel, NO_CELLS, pieceLabel } from './labels.js';
import type { Picture } from './picture.js';

export function addressLayer(picture: Picture, positions: readonly bigint[], canvas: Canvas): Layer {
  const style = { fill: canvas.palette.faint, 'font-size': 11 };
  const height = canvas.metrics.gap + 14;
  const labels = positions
    .filter(canvas.shows)
    .map((at) => label(addressLabel(at, picture), canvas.xOf(at) + 3, height - 7, style));
  return { height, content: labels };
}

export function cellLayer({ pieces }: HeapPicture, query: Query, canvas: Canvas): Layer {
  // Padding comes first and the failing cell last, so that no fainter outline covers a stronger one.
  const weight = ({ kind, failing, touch }: Piece): number => (failing ? 3 : touch ? 2 : Number(kind !== 'padding'));
  const shown = pieces.filter(canvas.meets).sort((one, other) => weight(one) - weight(other));
  const isBlank = pieces.every(({ kind, failing }) => kind === 'absent' && !failing);
  return {
    height: canvas.metrics.boxHeight,
    content: isBlank ? remark(NO_CELLS, canvas) : shown.map((piece) => drawPiece(piece, query, canvas)),
  };
}

export function arrowLayer({ arrows }: HeapPicture, canvas: Canvas): Layer {
  const spanOf = ({ cell, target }: Arrow): { start: bigint; end: bigint } => ({
    start: minimum(cell, target),
    end: maximum(cell + 1n, target),
  });
  const shown = arrows.filter((arrow) => canvas.meets(spanOf(arrow)) || canvas.shows(arrow.target));
  // Each kind of arrow has lanes of its own, below those of the kind before.
  const lanes = new Map<Arrow, number>();
  for (const kind of Object.keys(TIPS)) {
    const [own, first] = [shown.filter((arrow) => arrow.kind === kind), Math.max(-1, ...lanes.values()) + 1];
    lanesOf(own.map(spanOf)).forEach((lane, index) => lanes.set(own[index]!, first + lane));
  }
  const depths = shown.map((arrow) => 13 + 5 * lanes.get(arrow)!);
  return {
    height: Math.max(0, ...depths),
    content: shown.map((arrow, index) => drawArrow(arrow, depths[index]!, canvas)),
  };
}

function drawPiece(piece: Piece, query: Query, canvas: Canvas): Markup | undefined {
  const { kind, failing, touch } = piece;
  if (kind === 'absent' && !failing) return undefined;
  const { palette, metrics } = canvas;
  const [left, right] = [canvas.xOf(piece.start), canvas.xOf(piece.end)];
  const fill = kind === 'header' || kind === 'padding' ? palette.header : palette.paper;
  return element(
    'g',
    { class: failing ? 'cell failing' : touch ? `cell ${touch}` : kind === 'padding' ? 'cell padding' : 'cell' },
    element(
      'title',
      {},
      `${rangeWords(query, piece)}: ${piece.text || 'not in the heap'}${touch ? `, ${touch}` : ''}${failing ? ', at fault' : ''}`,
    ),
    element('rect', {
      x: left,
      width: right - left,
      height: metrics.boxHeight,
      fill: failing ? palette.faultFill : touch === 'written' ? palette.antecedent : fill,
      'fill-opacity': kind === 'padding' ? 0.5 : undefined,
      stroke: failing ? palette.fault : touch ? palette.link : kind === 'padding' ? palette.faint : palette.ink,
      'stroke-width': touch === 'written' ? 3 : failing || touch ? 2 : 1,
      'stroke-dasharray': kind === 'absent' ? '5 3' : undefined,
    }),
    label(pieceLabel(piece), (left + right) / 2, metrics.boxHeight / 2, {
      fill: failing ? palette.fault : kind === 'header' || touch || piece.text !== '0' ? palette.ink : palette.faint,
      'text-anchor': 'middle',
      'font-weight': kind === 'header' || failing ? 'bold' : undefined,
    }),
  );
}

/** How far into its target's cell each kind of arrow points, so that their tips stay apart. */
const TIPS: Readonly<Record<Arrow['kind'], number>> = { next: 6, 'back link': 24, 'free link': 13 };

function drawArrow({ kind, cell, target, failing }: Arrow, depth: number, canvas: Canvas): Markup {
  const { fault, ink, link, paper } = canvas.palette;
  const colour = failing ? fault : kind === 'next' ? ink : link;
  const [from, to] = [(canvas.xOf(cell) + canvas.xOf(cell + 1n)) / 2 + 4, canvas.xOf(target) + TIPS[kind]];
  const turn = from < to ? 6 : -6;
  const tail = canvas.shows(cell)
    ? `M${from} 0V${depth - 6}q0 6 ${turn} 6`
    : `M${from < canvas.left ? canvas.left - 8 : canvas.right + 8} ${depth}`;
  const tip = canvas.shows(target)
    ? `H${to - turn}q${turn} 0 ${turn} -6V6`
    : `H${to < canvas.left ? canvas.left - 8 : canvas.right + 8}`;
  return element(
    'g',
    { class: kind === 'next' ? 'arrow' : `arrow ${kind.replace(' ', '-')}${failing ? ' failing' : ''}` },
    kind !== 'next' && element('title', {}, `${kind}${failing ? ', at fault' : ''}`),
    path(tail + tip, { stroke: colour, 'stroke-width': 1.3, 'stroke-dasharray': failing ? '4 2' : undefined }),
    // A link starts at a mark of its own, so that colour is not all that tells it apart.
    kind === 'back link' &&
      canvas.shows(cell) &&
      element('circle', { cx: from, cy: 3.5, r: 3, fill: paper, stroke: colour }),
    kind === 'free link' &&
      canvas.shows(cell) &&
      element('rect', { x: from - 3, y: 1, width: 6, height: 6, fill: colour }),
    canvas.shows(target) && path(`M${to} 1l-3.5 7h7Z`, { fill: colour }),
  );
}
