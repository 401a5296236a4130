// The elements of the list of preorders.

import type { ViewState } from '../../../server/src/protocol.js';

export type Row = ViewState['preorders'][number];
export type Cause = ViewState['causes'][number];

/** A failing row leaves its reason to the heading above it. */
export function optionOf({ order, brief, verdict, reason }: Row, index: number): HTMLElement {
  const { mark, standing } = VERDICTS[verdict];
  const description = `${order} ${standing === 'unknown' ? 'is unknown' : standing}${reason ? `: ${reason}` : ''}`;
  // A line breaks between terms, and not inside one.
  const terms = brief.replace(/ ([-+*%]) /g, '\u00a0$1\u00a0');
  const option = create('li', standing, create('span', 'mark', mark), create('span', 'order', terms));
  if (verdict === 'unknown') option.append(create('span', 'reason', reason ?? ''));
  Object.assign(option, { id: `preorder-${index}`, role: 'option', ariaLabel: description, title: description });
  option.dataset.index = `${index}`;
  return option;
}

/** A click on it selects the first of its rows. */
export function headingOf({ cause, shared, first, count }: Cause): HTMLElement {
  const facts = shared.flatMap((fact, index) => [index === 0 ? ' with ' : ', ', create('code', 'shared', fact)]);
  const words = create(
    'span',
    '',
    create('strong', '', `${count} ${count === 1 ? 'fails' : 'fail'}`),
    ...facts,
    `: ${cause}`,
  );
  const heading = Object.assign(create('li', 'cause', words), { role: 'presentation' });
  heading.dataset.index = `${first}`;
  return heading;
}

/** It is for the mouse: the arrow keys go through the folded rows as well. */
export function foldOf({ cause }: Cause, count: number): HTMLElement {
  const fold = Object.assign(create('li', 'fold', `Show ${count} more`), { role: 'presentation' });
  fold.dataset.unfolds = cause;
  return fold;
}

const VERDICTS = {
  valid: { mark: '✓', standing: 'holds' },
  invalid: { mark: '✗', standing: 'fails' },
  unknown: { mark: '?', standing: 'unknown' },
} as const;

export function create(tag: string, className: string, ...content: (string | HTMLElement)[]): HTMLElement {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...content);
  return element;
}
