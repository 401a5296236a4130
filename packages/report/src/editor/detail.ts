// What the preorder view shows, as data and as HTML with no styles or scripts in it.

import type { AnyQuery, Conflict, Derivation, Unknown } from '#logic';
import { choiceOf, printPart } from '../describe/alternatives.js';
import { otherRemarks, type Blame } from '../describe/blame.js';
import { derivationSteps, type DerivationStep } from '../describe/derivation.js';
import { describe, meaningOf, type Description, type ModelDescription, type Shown } from '../describe/description.js';
import { rowsAroundFault, type HeapRow } from '../describe/heap-rows.js';
import { PREORDER_STANDINGS, standingOf, type ValidClaim } from '../describe/standing.js';
import { pictureOf } from '../drawing/picture.js';
import { element, sourceOf, type Content, type Markup } from '../basics/markup.js';
import { bindingList, conflictSection, figure, mark, mention, section } from './detail-parts.js';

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
    derivation && section('Derivation', stepList(derivationSteps(query, choiceOf(shown), derivation))),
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

function modelSection({ title, variables, existentials, heap }: ModelDescription): Markup {
  const headings = ['Address', 'Contents', 'Owner'].map((heading) => element('th', { scope: 'col' }, heading));
  const rows = rowsAroundFault(heap, MOST_ROWS).map(tableRow);
  return section(
    title,
    element(
      'p',
      { class: 'stack' },
      bindingList(variables),
      existentials.length > 0 && [' with ', bindingList(existentials)],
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

function stepList(steps: readonly DerivationStep[]): Markup | undefined {
  if (steps.length === 0) return undefined;
  const items = steps.map(({ words, standing, steps: inner }) => {
    const content = words.map((word) => (typeof word === 'string' ? word : mention(word)));
    return element('li', { class: standing }, mark(standing), element('div', {}, content, stepList(inner)));
  });
  return element('ol', { class: 'steps' }, items);
}
