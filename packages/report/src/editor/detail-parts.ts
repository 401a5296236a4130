// The HTML that the views of queries and of procedures share.

import type { AnyQuery, Conflict, Part } from '#logic';
import { printPart } from '../describe/alternatives.js';
import { clashesOf } from '../describe/conflict.js';
import type { Mention } from '../describe/derivation.js';
import { MARKS, type Standing } from '../describe/standing.js';
import { drawForPage } from '../drawing/drawing.js';
import type { Picture } from '../drawing/picture.js';
import { element, partAttributes, type Content, type Markup } from '../basics/markup.js';
import { separated } from '../basics/words.js';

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

export function section(title: string, ...content: Content[]): Markup {
  return element('section', {}, element('h2', {}, title), content);
}

export function mark(standing: Standing | undefined): Markup {
  const meaning = standing ? { role: 'img', 'aria-label': standing } : { 'aria-hidden': 'true' };
  return element('span', { class: 'mark', ...meaning }, standing ? MARKS[standing] : '·');
}

export function mention({ part, text }: Mention): Markup {
  return element('code', { role: 'button', tabindex: 0, ...partAttributes(part) }, text);
}

/** Such as `x = 1`, with commas between. */
export function bindingList(bindings: readonly string[]): Content {
  return bindings.map((binding, index) => [index > 0 && ', ', element('code', {}, binding)]);
}
