import type { AnyQuery } from '#logic';
import { escapeMarkdown, markdownCode, markdownCodeBlock } from '#text';
import { otherRemarks, variablesInvolved } from '../describe/blame.js';
import { describe, meaningOf, sharedWords, type Description, type Shown } from '../describe/description.js';
import { pasting, witnessWords } from '../describe/evidence.js';
import { numberIn } from '../describe/names.js';
import { MARKS, standingOf, verdictWords, type ValidClaim } from '../describe/standing.js';
import { drawExcerpt } from '../drawing/drawing.js';
import { pictureOf } from '../drawing/picture.js';
import { briefly, shortened } from '../basics/words.js';
import { bullets, conflictList, image, lines, link, modelParagraphs, type HoverOptions } from './hover-parts.js';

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
  const sorted = isLong ? all.toSorted((one, other) => isRemote(one) - isRemote(other)) : all;
  // No line breaks inside a value.
  return briefly(sorted, MOST_VALUE_CHARACTERS, (binding) => escapeMarkdown(binding).replaceAll(' ', '\u00a0'));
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
