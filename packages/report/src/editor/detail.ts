// What the preorder view shows, as data and as HTML with no styles or scripts in it.

import type { Derivation, Preorder, Query, Unknown } from '#logic';
import { blameOf } from '../describe/blame.js';
import { stepsOf, type Mention, type Step } from '../describe/derivation.js';
import { describe, orderWords, type Description, type ModelDescription, type Shown } from '../describe/description.js';
import { printPart } from '../describe/finding.js';
import { rowsAroundFault, type HeapRow } from '../describe/heap-rows.js';
import { MARKS, type Standing } from '../describe/standing.js';
import { drawLines } from '../drawing/drawing.js';
import { pictureOf, type Picture } from '../drawing/picture.js';
import { element, partAttributes, sourceOf, type Content, type Markup } from '../markup.js';
import { separated } from '../words.js';

export interface PreorderRow {
  readonly order: string;
  readonly verdict: Preorder['verdict'];
  readonly reason: string | undefined;
}

export function preorderRow(query: Query, preorder: Preorder): PreorderRow {
  const { order, verdict } = preorder;
  const reason =
    verdict === 'invalid' ? blameOf(query, preorder).reason : verdict === 'unknown' ? preorder.reason : undefined;
  return { order: orderWords(order), verdict, reason };
}

/** Whatever stands for an atom or a constraint has its `Part` in `data-side`, `data-kind` and `data-index`. */
export function detailHtml(query: Query, shown: Shown, derivation?: Derivation | Unknown): string {
  const description = describe(query, shown);
  const picture = pictureOf(query, shown, description.blame);
  return sourceOf([
    verdictParagraph(query, shown, description),
    picture && figure(query, picture),
    description.model && modelSection(description.model),
    derivation && section('Derivation', stepList(stepsOf(query, derivation))),
  ]);
}

const MOST_ROWS = 200;

function verdictParagraph(query: Query, shown: Shown, { reason, blame }: Description): Markup | undefined {
  if (!reason && !('order' in shown)) return undefined;
  const standing = shown.verdict === 'unknown' ? 'unknown' : blame ? 'fails' : 'holds';
  const culprit = blame?.part && [mention({ part: blame.part, text: printPart(query, blame.part) }), ' fails: '];
  const words = reason ?? 'the entailment holds under this preorder';
  return element('p', { class: `verdict ${standing}` }, mark(standing), element('span', {}, culprit, words));
}

function figure(query: Query, picture: Picture): Markup {
  const { lines, complete } = drawLines(picture, query.kind);
  // A list that stands on both sides is named once.
  const lists = new Map(picture.empty.toReversed().map((part) => [printPart(query, part), part]));
  const empty = [...lists].reverse().map(([text, part]) => mention({ part, text }));
  const remarks: Content[] = [
    picture.boxes.some(({ splits }) => splits.length > 0) && '▼ marks where an atom is split. ',
    Boolean(picture.heap?.arrows.length) && 'Arrows lead from a header to the next chunk. ',
    !complete && 'Only part of the memory is drawn. ',
    empty.length > 0 && ['Empty here: ', separated(empty), '.'],
  ];
  return element('figure', {}, lines, remarks.some(Boolean) && element('figcaption', {}, remarks));
}

function modelSection({ title, variables, existentials, heap }: ModelDescription): Markup {
  const bindings = (list: readonly string[]): Content =>
    list.map((binding, index) => [index > 0 && ', ', element('code', {}, binding)]);
  const headings = ['Address', 'Contents', 'Owner'].map((heading) => element('th', { scope: 'col' }, heading));
  const rows = rowsAroundFault(heap, MOST_ROWS).map(tableRow);
  return section(
    title,
    element(
      'p',
      { class: 'stack' },
      bindings(variables),
      existentials.length > 0 && [' with ', bindings(existentials)],
    ),
    heap.length === 0
      ? element('p', {}, 'The heap is empty.')
      : element('table', {}, element('thead', {}, element('tr', {}, headings)), element('tbody', {}, rows)),
  );
}

function tableRow(row: HeapRow | string): Markup {
  if (typeof row === 'string') return element('tr', {}, element('td', { colspan: 3 }, row));
  const failing = row.failing && [' ', element('strong', { class: 'fault' }, `✗ ${row.failing}`)];
  const cells: Content[] = [row.addresses, [row.contents, failing], row.owner && mention(row.owner)];
  return element(
    'tr',
    {},
    cells.map((cell) => element('td', {}, cell)),
  );
}

function stepList(steps: readonly Step[]): Markup | undefined {
  if (steps.length === 0) return undefined;
  const items = steps.map(({ words, standing, steps: inner }) => {
    const content = words.map((word) => (typeof word === 'string' ? word : mention(word)));
    return element('li', { class: standing }, mark(standing), element('div', {}, content, stepList(inner)));
  });
  return element('ol', { class: 'steps' }, items);
}

function section(title: string, ...content: Content[]): Markup {
  return element('section', {}, element('h2', {}, title), content);
}

function mark(standing: Standing | undefined): Markup {
  const meaning = standing ? { role: 'img', 'aria-label': standing } : { 'aria-hidden': 'true' };
  return element('span', { class: 'mark', ...meaning }, standing ? MARKS[standing] : '·');
}

function mention({ part, text }: Mention): Markup {
  return element('code', { role: 'button', tabindex: 0, ...partAttributes(part) }, text);
}
