import type { Conflict } from '#logic';
import { describe, type Description, type ModelDescription, type Shown } from '../describe/description.js';
import { printPart } from '../describe/finding.js';
import { rowsAroundFault, type HeapRow } from '../describe/heap-rows.js';
import { MARKS, PREORDER_STANDINGS, standingOf, verdictWords, type ValidClaim } from '../describe/standing.js';
import { drawExcerpt } from '../drawing/drawing.js';
import type { Theme } from '../drawing/palette.js';
import { pictureOf } from '../drawing/picture.js';
import { shortened } from '../words.js';
import { escapeMarkdown, markdownCode } from './markdown.js';

export interface HoverOptions {
  /** The colours of the drawing. Without them there is no drawing. */
  readonly drawing?: Theme;
  readonly links?: readonly CommandLink[];
  readonly conflict?: Conflict;
}

export interface CommandLink {
  readonly title: string;
  readonly command: string;
  readonly arguments: readonly unknown[];
}

export function hoverMarkdown(claim: ValidClaim, shown: Shown, options: HoverOptions = {}): string {
  const description = describe(claim.query, shown);
  const picture = options.drawing && pictureOf(claim.query, shown, description.blame);
  return [
    picture && image(drawExcerpt(picture, claim.query.kind, options.drawing).source),
    [headline(claim, shown, description), options.links?.map(link).join(' · ')].filter(Boolean).join('  \n'),
    options.conflict && conflictList(claim, options.conflict),
    ...(description.model ? modelParagraphs(description.model) : []),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** A variable's value, if the model gives it one. */
export function variableMarkdown(name: string, shown: Shown): string | undefined {
  const value = 'model' in shown ? shown.model.stack.get(name) : undefined;
  if (value === undefined) return undefined;
  return `${markdownCode(`${name} = ${value}`)} in the ${shown.verdict === 'sat' ? 'model' : 'counter-model'}`;
}

const MOST_ROWS = 40;

function headline(claim: ValidClaim, shown: Shown, { order, reason }: Description): string {
  const verdict =
    'order' in shown
      ? `**${MARKS[PREORDER_STANDINGS[shown.verdict]]} ${shown.verdict}** under ${markdownCode(shortened(order!, 200))}`
      : `**${MARKS[standingOf(claim, shown)]} ${verdictWords(claim, shown)}**`;
  const why = reason ?? plainWords(shown);
  return why ? `${verdict}: ${escapeMarkdown(why)}` : verdict;
}

function plainWords(shown: Shown): string | undefined {
  if (shown.verdict === 'unsat') return 'the formula has no model';
  if (!('vacuous' in shown)) return undefined;
  return shown.vacuous ? 'the antecedent has no model' : 'every model of the antecedent satisfies the consequent';
}

function conflictList({ query }: ValidClaim, { parts }: Conflict): string {
  const items = parts.map((part) => `- ${markdownCode(printPart(query, part))}`);
  return [parts.length === 1 ? 'This cannot hold:' : 'These cannot hold together:', '', ...items].join('\n');
}

function modelParagraphs({ title, variables, existentials, heap }: ModelDescription): string[] {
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

function image(svg: string): string {
  const bytes = Array.from(new TextEncoder().encode(svg), (byte) => String.fromCharCode(byte));
  return `![Drawing of memory](data:image/svg+xml;base64,${btoa(bytes.join(''))})`;
}

function link({ title, command, arguments: values }: CommandLink): string {
  const query = encodeURIComponent(JSON.stringify(values)).replaceAll('(', '%28').replaceAll(')', '%29');
  return `[${escapeMarkdown(title)}](command:${command}?${query})`;
}
