// Draws a model's cells, with their addresses above and the chunks' arrows below.

import { maximum, minimum, type Query } from '#logic';
import { rangeWords } from '../describe/names.js';
import { element, type Markup } from '../basics/markup.js';
import { label, lanesOf, path, remark, type Canvas, type Layer } from './canvas.js';
import { addressLabel, NO_CELLS, pieceLabel } from './columns.js';
import type { Arrow, HeapPicture, Piece } from './heap-picture.js';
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
  // The failing cell comes last, so that no neighbour covers its outline.
  const shown = pieces.filter(canvas.meets).sort((one, other) => Number(one.failing) - Number(other.failing));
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
  const depths = lanesOf(shown.map(spanOf)).map((lane) => 13 + 5 * lane);
  return {
    height: Math.max(0, ...depths),
    content: shown.map((arrow, index) => drawArrow(arrow, depths[index]!, canvas)),
  };
}

function drawPiece(piece: Piece, query: Query, canvas: Canvas): Markup | undefined {
  const { kind, failing } = piece;
  if (kind === 'absent' && !failing) return undefined;
  const { palette, metrics } = canvas;
  const [left, right] = [canvas.xOf(piece.start), canvas.xOf(piece.end)];
  return element(
    'g',
    { class: failing ? 'cell failing' : 'cell' },
    element(
      'title',
      {},
      `${rangeWords(query, piece)}: ${piece.text || 'not in the heap'}${failing ? ', at fault' : ''}`,
    ),
    element('rect', {
      x: left,
      width: right - left,
      height: metrics.boxHeight,
      fill: failing ? palette.faultFill : kind === 'header' ? palette.header : palette.paper,
      stroke: failing ? palette.fault : palette.ink,
      'stroke-width': failing ? 2 : 1,
      'stroke-dasharray': kind === 'absent' ? '5 3' : undefined,
    }),
    label(pieceLabel(piece), (left + right) / 2, metrics.boxHeight / 2, {
      fill: failing ? palette.fault : kind === 'header' || piece.text !== '0' ? palette.ink : palette.faint,
      'text-anchor': 'middle',
      'font-weight': kind === 'header' || failing ? 'bold' : undefined,
    }),
  );
}

function drawArrow({ cell, target, failing }: Arrow, depth: number, canvas: Canvas): Markup {
  const colour = failing ? canvas.palette.fault : canvas.palette.ink;
  const [from, to] = [(canvas.xOf(cell) + canvas.xOf(cell + 1n)) / 2 + 4, canvas.xOf(target) + 6];
  const turn = from < to ? 6 : -6;
  const tail = canvas.shows(cell)
    ? `M${from} 0V${depth - 6}q0 6 ${turn} 6`
    : `M${from < canvas.left ? canvas.left - 8 : canvas.right + 8} ${depth}`;
  const tip = canvas.shows(target)
    ? `H${to - turn}q${turn} 0 ${turn} -6V6`
    : `H${to < canvas.left ? canvas.left - 8 : canvas.right + 8}`;
  return element(
    'g',
    { class: 'arrow' },
    path(tail + tip, { stroke: colour, 'stroke-width': 1.3, 'stroke-dasharray': failing ? '4 2' : undefined }),
    canvas.shows(target) && path(`M${to} 1l-3.5 7h7Z`, { fill: colour }),
  );
}
