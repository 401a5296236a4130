// The Markdown that the hovers of queries and of procedures share.

import type { AnyQuery, Conflict } from '#logic';
import { escapeMarkdown, markdownCode } from '#text';
import { printPart } from '../describe/alternatives.js';
import { clashesOf } from '../describe/conflict.js';
import type { ModelDescription } from '../describe/description.js';
import { rowsAroundFault, type HeapRow } from '../describe/heap-rows.js';
import type { Theme } from '../drawing/palette.js';

export interface HoverOptions {
  /** The colours of the drawing. Without them there is no drawing. */
  readonly drawing?: Theme;
  readonly links?: readonly CommandLink[];
  readonly conflict?: Conflict;
  /** Which of several counter-models this is, such as "2 of 4". */
  readonly place?: string;
  /** The editor shows the query's error in the same box, which gives the verdict, the place and the reason already. */
  readonly isBesideError?: boolean;
  /** See `Result.shared`. */
  readonly shared?: string;
}

export interface CommandLink {
  readonly title: string;
  readonly command: string;
  readonly arguments: readonly unknown[];
}

export function lines(texts: readonly (string | undefined)[]): string {
  return texts.filter(Boolean).join('  \n');
}

export function bullets(items: readonly string[]): string {
  return items.map((item) => `- ${item}`).join('\n');
}

export function conflictList(query: AnyQuery, conflict: Conflict): string {
  return clashesOf(query, conflict)
    .flatMap(({ heading, parts }) => [
      escapeMarkdown(heading),
      bullets(parts.map((part) => markdownCode(printPart(query, part)))),
    ])
    .join('\n\n');
}

const MOST_ROWS = 40;

export function modelParagraphs(model: ModelDescription, title: string = model.title): string[] {
  const { variables, existentials, heap } = model;
  const bindings = (list: readonly string[]): string => list.map(markdownCode).join(' ');
  const stack = `**${title}** ${bindings(variables)}${existentials.length > 0 ? ` with ${bindings(existentials)}` : ''}`;
  if (heap.length === 0) return [stack, 'The heap is empty.'];
  const rows = rowsAroundFault(heap, MOST_ROWS).map((row) => (typeof row === 'string' ? [row, '', ''] : cellsOf(row)));
  const table = [['address', 'contents', 'owner'], [':--', ':--', ':--'], ...rows];
  // Editors draw these tables with no rules and no padding, so an em space parts the columns.
  const line = (cells: string[], index: number): string => `| ${cells.join(index === 1 ? ' | ' : '&emsp; | ')} |`;
  return [stack, table.map(line).join('\n')];
}

function cellsOf({ addresses, contents, owner, failing }: HeapRow): string[] {
  const owned = owner ? markdownCode(owner.text).replaceAll('|', '\\|') : '';
  return [addresses, escapeMarkdown(contents), failing ? `${owned} **✗ ${failing}**` : owned];
}

export function image(svg: string): string {
  const bytes = Array.from(new TextEncoder().encode(svg), (byte) => String.fromCharCode(byte));
  return `![Drawing of memory](data:image/svg+xml;base64,${btoa(bytes.join(''))})`;
}

export function link({ title, command, arguments: values }: CommandLink): string {
  const query = encodeURIComponent(JSON.stringify(values)).replaceAll('(', '%28').replaceAll(')', '%29');
  return `[${escapeMarkdown(title)}](command:${command}?${query})`;
}
