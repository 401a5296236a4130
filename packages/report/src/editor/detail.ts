// What the preorder view shows, as data and as HTML with no styles or scripts in it.

import type { AnyQuery, Conflict, Derivation, Part, Unknown } from '#logic';
import { choiceOf } from '../describe/alternatives.js';
import { otherRemarks, type Blame } from '../describe/blame.js';
import { stepsOf, type Mention, type Step } from '../describe/derivation.js';
import { describe, meaningOf, type Description, type ModelDescription, type Shown } from '../describe/description.js';
import { clashesOf, printPart } from '../describe/finding.js';
import { rowsAroundFault, type HeapRow } from '../describe/heap-rows.js';
import { MARKS, PREORDER_STANDINGS, standingOf, type Standing, type ValidClaim } from '../describe/standing.js';
import { drawForPage } from '../drawing/drawing.js';
import { pictureOf, type Picture } from '../drawing/picture.js';
import { element, partAttributes, sourceOf, type Content, type Markup } from '../basics/markup.js';
import { separated } from '../basics/words.js';

export interface DetailOptions {
  readonly derivation?: Derivation | Unknown;
  readonly conflict?: Conflict;
  /** Which of several counter-models this is, such as "2 of 4". */
  readonly place?: string;
}

/** Whatever stands for an atom or a constraint has its `Part` in `data-side`, `data-kind`, `data-index` and `data-alternative`. */
export function detailHtml(
  claim: ValidClaim,
  shown: Shown,
  { derivation, conflict, place }: DetailOptions = {},
): string {
  const { query } = claim;
  const description = describe(query, shown);
  const picture = pictureOf(query, shown, description.blame);
  return sourceOf([
    verdictParagraph(claim, shown, description, place),
    description.blame && otherList(description.blame),
    conflict && conflictSection(query, conflict),
    picture && figure(query, picture),
    description.model && modelSection(description.model),
    derivation && section('Derivation', stepList(stepsOf(query, choiceOf(shown), derivation))),
  ]);
}

const MOST_ROWS = 200;

function verdictParagraph(
  claim: ValidClaim,
  shown: Shown,
  { reason, blame, model }: Description,
  place: string | undefined,
): Markup {
  const standing = blame ? 'fails' : 'order' in shown ? PREORDER_STANDINGS[shown.verdict] : standingOf(claim, shown);
  const label = place && [element('strong', { class: 'place' }, place), ' '];
  const words = element(
    'span',
    {},
    label,
    blame ? blameWords(claim.query, blame) : (reason ?? meaningOf(shown, model)),
  );
  return element('p', { class: `verdict ${standing}` }, mark(standing), words);
}

/** The part at fault is named once: in the reason if that has it, and else before it. */
function blameWords(query: AnyQuery, { part, reason }: Blame): Content {
  if (!part) return reason;
  const text = printPart(query, part);
  const at = ` ${reason} `.indexOf(` ${text} `);
  const culprit = mention({ part, text });
  return at < 0 ? [culprit, ' fails: ', reason] : [reason.slice(0, at), culprit, reason.slice(at + text.length)];
}

function otherList(blame: Blame): Markup | undefined {
  const items = otherRemarks(blame).map(({ message }) => element('li', {}, message));
  return items.length > 0 ? element('ul', { class: 'others' }, items) : undefined;
}

export function conflictSection(query: AnyQuery, conflict: Conflict): Markup {
  const clashes = clashesOf(query, conflict).map(({ heading, parts }) => {
    const items = parts.map((part) => element('li', {}, mention({ part, text: printPart(query, part) })));
    return [element('p', {}, heading), element('ul', { class: 'conflict' }, items)];
  });
  return section('Conflict', clashes);
}

/** Of a memory that takes several lines, the part around the fault comes first, and the whole is folded away. */
export function figure(query: AnyQuery, picture: Picture): Markup {
  const { excerpt, lines, complete } = drawForPage(picture);
  const mentions = (parts: readonly Part[]): Content => {
    // A list that stands on both sides is named once.
    const atoms = new Map(parts.toReversed().map((part) => [printPart(query, part), part]));
    return separated([...atoms].reverse().map(([text, part]) => mention({ part, text })));
  };
  const arrows = new Set(picture.heap?.arrows.map(({ kind }) => kind));
  const remarks: Content[] = [
    picture.boxes.some(({ splits }) => splits.length > 0) && '▼ marks where an atom is split. ',
    arrows.has('next') && `${arrows.size > 1 ? 'Plain arrows' : 'Arrows'} lead from a header to the next chunk. `,
    arrows.has('back link') && 'An arrow from a ring is a back link. ',
    arrows.has('free link') && 'An arrow from a square is a free link. ',
    !complete && 'Only part of the memory is drawn. ',
    picture.hidden.length > 0 && ['Empty here: ', mentions(picture.hidden), '.'],
    picture.unplaced.length > 0 && [' Not drawn: ', mentions(picture.unplaced), '.'],
  ];
  const summary = element('summary', {}, complete ? 'The whole memory' : 'More of the memory');
  const drawings = excerpt ? [excerpt, element('details', {}, summary, lines)] : lines;
  return element('figure', {}, drawings, remarks.some(Boolean) && element('figcaption', {}, remarks));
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

export function mark(standing: Standing | undefined): Markup {
  const meaning = standing ? { role: 'img', 'aria-label': standing } : { 'aria-hidden': 'true' };
  return element('span', { class: 'mark', ...meaning }, standing ? MARKS[standing] : '·');
}

function mention({ part, text }: Mention): Markup {
  return element('code', { role: 'button', tabindex: 0, ...partAttributes(part) }, text);
}
