import { widthOf } from '#text';
import type { ModelDescription } from '../describe/description.js';
import { rowsAroundFault, type HeapRow } from '../describe/heap-rows.js';
import { filled } from '../basics/words.js';
import { indented, inner, wrapped, type Page } from './style.js';

export function modelLines(
  { title, alternative, variables, existentials, heap }: ModelDescription,
  outer: Page,
  heading = `${title.toLowerCase()}${alternative ? ` of ${alternative}` : ''}`,
): string[] {
  const page = inner(outer);
  const { paint } = page;
  const bindings = (list: readonly string[]): string[] =>
    filled(list, page.width - 1, ', ').map((line, index, lines) =>
      paint(line.join(', ') + (index < lines.length - 1 ? ',' : '')),
    );
  const stack = [
    ...bindings(variables),
    ...bindings(existentials.map((each, index) => (index === 0 ? `with ${each}` : each))),
  ];
  const table = heap.length === 0 ? ['the heap is empty'] : tableLines(rowsAroundFault(heap, MOST_ROWS), page);
  return [paint(`${heading}:`, 'strong'), ...indented([...stack, ...table])];
}

const MOST_ROWS = 60;
const HEADINGS = ['address', 'contents', 'owner'];

/** Three columns where they fit, and else each row's contents below its addresses and owner. */
function tableLines(rows: readonly (HeapRow | string)[], page: Page): string[] {
  const { paint, width } = page;
  const cellsOf = (row: HeapRow): string[] => [row.addresses, row.contents, row.owner?.text ?? ''];
  const full = rows.filter((row) => typeof row !== 'string');
  const all = [HEADINGS, ...full.map(cellsOf)];
  const widths = HEADINGS.map((_, column) => Math.max(...all.map((cells) => widthOf(cells[column]!))));
  const aligned = (cells: readonly string[]): string =>
    cells.map((cell, column) => cell + ' '.repeat(widths[column]! - widthOf(cell))).join('  ');
  const fits = full.every((row) => widthOf(`${aligned(cellsOf(row))}  ${markOf(row)}`.trimEnd()) <= width);
  const inColumns = (row: HeapRow): string =>
    row.failing
      ? `${paint(aligned(cellsOf(row)))}  ${paint(markOf(row), 'fails')}`
      : paint(aligned(cellsOf(row)).trimEnd());
  return [
    ...(fits ? [paint(aligned(HEADINGS).trimEnd(), 'faint')] : []),
    ...rows.flatMap((row) =>
      typeof row === 'string' ? paint(row, 'faint') : fits ? inColumns(row) : stacked(row, page),
    ),
  ];
}

function stacked(row: HeapRow, page: Page): string[] {
  const { paint, width } = inner(page);
  return [
    ...wrapped(row.owner ? `${row.addresses}, owned by ${row.owner.text}` : row.addresses, page.width).map((line) =>
      paint(line),
    ),
    ...indented([
      ...wrapped(row.contents, width).map((line) => paint(line)),
      ...(row.failing ? wrapped(markOf(row), width).map((line) => paint(line, 'fails')) : []),
    ]),
  ];
}

function markOf({ failing }: HeapRow): string {
  return failing ? `✗ ${failing}` : '';
}
