// A run as a table: each statement's line, its text, and what it does. A callee's statements are indented.

import { visible, widthOf } from '#text';
import { shortened } from '../basics/words.js';
import { placeOf, type Sources } from '../describe/file-report.js';
import { shortenedRun, type RunLine } from '../describe/run.js';
import { indented, inner, wrapped, type Page } from './style.js';

const MOST_LINES = 40;
/** Calls that are deeper than this are indented no further. */
const MOST_INDENTED = 6;
/** The share of the width that the statements may take. */
const STATEMENT_SHARE = 0.6;

export function runLines(lines: readonly RunLine[], sources: Sources, outer: Page): string[] {
  const { paint, width } = inner(outer);
  const rows = shortenedRun(lines, MOST_LINES).map((line) => (typeof line === 'string' ? line : rowOf(line, sources)));
  const full = rows.filter((row) => typeof row !== 'string');
  const gutter = Math.max(...full.map(({ place }) => widthOf(place)));
  const room = Math.max(width - gutter - 3, 12);
  const column = Math.min(
    Math.max(...full.map(({ indent, text }) => indent + widthOf(text))),
    Math.floor(room * STATEMENT_SHARE),
  );
  const table = rows.flatMap((row) => {
    const margin = (place = ''): string => paint(`${' '.repeat(gutter - widthOf(place))}${place} | `, 'faint');
    if (typeof row === 'string') return margin() + paint(row, 'faint');
    const isLast = row === rows.at(-1);
    const statement = shortened(' '.repeat(row.indent) + row.text, column);
    const effects = row.effects ? wrapped(row.effects, room - column - 2) : [];
    if (effects.length === 0) return margin(row.place) + paint(statement);
    return effects.map((words, index) => {
      const left = index === 0 ? statement : '';
      return `${margin(index === 0 ? row.place : '')}${paint(left)}${' '.repeat(column - widthOf(left) + 2)}${paint(words, isLast ? 'fails' : 'hint')}`;
    });
  });
  return [paint('run:', 'strong'), ...indented(table)];
}

/** A line of another file has the last part of that file's path. */
function rowOf(
  { origin, text, effects, step }: RunLine,
  sources: Sources,
): { place: string; indent: number; text: string; effects: string } {
  const { path, start } = placeOf(origin, sources);
  const file = path === sources.path ? '' : `${shortened(visible(path.split(/[\\/]/).at(-1)!), 16)}:`;
  return {
    place: `${file}${start.line}`,
    indent: 2 * Math.min(step.depth, MOST_INDENTED),
    text: visible(text),
    effects,
  };
}
