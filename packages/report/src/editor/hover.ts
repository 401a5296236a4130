import type { AnyQuery, Conflict } from '#logic';
import { escapeMarkdown, markdownCode, markdownCodeBlock } from '#text';
import { otherRemarks, variablesInvolved } from '../describe/blame.js';
import {
  describe,
  meaningOf,
  sharedWords,
  type Description,
  type ModelDescription,
  type Shown,
} from '../describe/description.js';
import { pasting, witnessWords } from '../describe/evidence.js';
import { clashesOf, printPart } from '../describe/finding.js';
import { rowsAroundFault, type HeapRow } from '../describe/heap-rows.js';
import { numberIn } from '../describe/names.js';
import { MARKS, standingOf, verdictWords, type ValidClaim } from '../describe/standing.js';
import { drawExcerpt } from '../drawing/drawing.js';
import type { Theme } from '../drawing/palette.js';
import { pictureOf } from '../drawing/picture.js';
import { filled, shortened } from '../basics/words.js';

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

/** VS Code gives a hover 250 pixels. So with a drawing, which shows the order and the heap, the text is a few lines. */
export function hoverMarkdown(claim: ValidClaim, shown: Shown, options: HoverOptions = {}): string {
  const { drawing, conflict, place, isBesideError, shared } = options;
  const { query } = claim;
  const description = describe(query, shown);
  const { model, order, blame } = description;
  const others =
    blame && !isBesideError ? bullets(otherRemarks(blame).map(({ message }) => escapeMarkdown(message))) : '';
  const links = options.links?.map(link) ?? [];
  const picture = drawing && pictureOf(query, shown, blame);
  const heading = isBesideError ? undefined : headline(claim, shown, description, place, picture ? undefined : order);
  const paragraphs = picture
    ? [
        lines([
          heading,
          image(drawExcerpt(picture, drawing).source),
          [briefValues(query, description), ...links].filter(Boolean).join(' · '),
        ]),
        others,
      ]
    : [
        heading,
        others,
        conflict && conflictList(query, conflict),
        ...(model ? modelParagraphs(model) : []),
        ...evidenceParagraphs(description),
        shared && `Note: ${escapeMarkdown(sharedWords(shared))}.`,
        links.join(' · '),
      ];
  return paragraphs.filter(Boolean).join('\n\n');
}

/** `remark` says which model gives the variable this value. */
export function variableMarkdown(query: AnyQuery, name: string, value: bigint, remark?: string): string {
  const model = query.kind === 'sat' ? 'model' : 'counter-model';
  return `${markdownCode(`${name} = ${numberIn(query, value)}`)} in the ${model}${remark ? ` (${remark})` : ''}`;
}

const MOST_ROWS = 40;
const MOST_WITNESSES = 12;
/** About two lines, with the links. */
const MOST_VALUE_CHARACTERS = 100;

function headline(
  claim: ValidClaim,
  shown: Shown,
  { reason, model }: Description,
  place: string | undefined,
  order: string | undefined,
): string {
  const verdict = `**${MARKS[standingOf(claim, shown)]} ${verdictWords(claim, shown)}**${place ? ` (${place})` : ''}`;
  const under = order ? ` under ${markdownCode(shortened(order, 200))}` : '';
  return `${verdict}${under}: ${escapeMarkdown(reason ?? meaningOf(shown, model))}`;
}

/** Of many values, those that bear on the fault come first, and the rest are left to the hints and the view. */
function briefValues(query: AnyQuery, { model, blame }: Description): string {
  const all = model ? [...model.variables, ...model.existentials] : [];
  const involved = blame ? variablesInvolved(query, blame) : new Set();
  const isRemote = (binding: string): number => Number(!involved.has(binding.split(' ')[0]));
  const isLong = all.join(', ').length > MOST_VALUE_CHARACTERS;
  const [kept = []] = filled(
    isLong ? all.toSorted((one, other) => isRemote(one) - isRemote(other)) : all,
    MOST_VALUE_CHARACTERS,
    ', ',
  );
  // No line breaks inside a value.
  const values = kept.map((binding) => escapeMarkdown(binding).replaceAll(' ', '\u00a0')).join(', ');
  return kept.length < all.length ? `${values} and ${all.length - kept.length} more` : values;
}

export function lines(texts: readonly (string | undefined)[]): string {
  return texts.filter(Boolean).join('  \n');
}

function bullets(items: readonly string[]): string {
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

function evidenceParagraphs({ frame, witnesses }: Description): string[] {
  const paste = frame && pasting(frame);
  const cases = witnesses.map((each) => witnessWords(each, markdownCode, escapeMarkdown));
  const shown =
    cases.length > MOST_WITNESSES
      ? [...cases.slice(0, MOST_WITNESSES), `${cases.length - MOST_WITNESSES} more`]
      : cases;
  return [
    ...(paste ? [`**Frame:** ${paste.advice}.`, markdownCodeBlock(paste.lines.join('\n'))] : []),
    ...(cases.length > 1
      ? ['**Witnesses**, case by case:', bullets(shown)]
      : cases.map((only) => `**Witnesses:** ${only}`)),
  ];
}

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
