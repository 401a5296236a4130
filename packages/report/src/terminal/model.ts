import type { ModelDescription } from '../describe/description.js';
import { rowsAroundFault } from '../describe/heap-rows.js';
import { widthOf } from '../words.js';
import { indented, type Paint } from './style.js';

export function modelLines({ title, variables, existentials, heap }: ModelDescription, paint: Paint): string[] {
  const stack = [
    ...filled(variables),
    ...filled(existentials).map((line, index) => (index === 0 ? `with ${line}` : line)),
  ];
  const table = heap.length === 0 ? ['the heap is empty'] : tableLines(heap, paint);
  return [paint(`${title.toLowerCase()}:`, 'strong'), ...indented([...stack.map((line) => paint(line)), ...table])];
}

const LINE_WIDTH = 100;
const MOST_ROWS = 60;

function filled(bindings: readonly string[]): string[] {
  const lines: string[] = [];
  for (const binding of bindings) {
    const last = lines.pop();
    if (last === undefined) lines.push(binding);
    else if (last.length + binding.length > LINE_WIDTH) lines.push(`${last},`, binding);
    else lines.push(`${last}, ${binding}`);
  }
  return lines;
}

function tableLines(heap: ModelDescription['heap'], paint: Paint): string[] {
  const headings = ['address', 'contents', 'owner'];
  const rows = rowsAroundFault(heap, MOST_ROWS).map((row) =>
    typeof row === 'string'
      ? row
      : { cells: [row.addresses, row.contents, row.owner?.text ?? ''], failing: row.failing },
  );
  const all = [headings, ...rows.flatMap((row) => (typeof row === 'string' ? [] : [row.cells]))];
  const widths = headings.map((_, column) => Math.max(...all.map((cells) => widthOf(cells[column]!))));
  const aligned = (cells: readonly string[]): string =>
    cells.map((cell, column) => cell + ' '.repeat(widths[column]! - widthOf(cell))).join('  ');
  return [
    paint(aligned(headings).trimEnd(), 'faint'),
    ...rows.map((row) => {
      if (typeof row === 'string') return paint(row, 'faint');
      const line = aligned(row.cells);
      return row.failing ? `${paint(line)}  ${paint(`✗ ${row.failing}`, 'fails')}` : paint(line.trimEnd());
    }),
  ];
}
