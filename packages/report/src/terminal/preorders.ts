import type { AnyQuery } from '#logic';
import { otherRemarks } from '../describe/blame.js';
import { statementOf, derivationSteps, type DerivationStep } from '../describe/derivation.js';
import { describe } from '../describe/description.js';
import { MARKS, PREORDER_STANDINGS } from '../describe/standing.js';
import type { Preorders } from '../describe/file-report.js';
import { modelLines } from './model.js';
import { indented, inner, sentence, type Page } from './style.js';

/** Each preorder with its reason. One that has a derivation gets that and its own counter-model too. */
export function preorderLines(query: AnyQuery, { listing, derivations }: Preorders, outer: Page): string[] {
  if (!listing?.preorders.length) return [];
  const { paint } = outer;
  const page = inner(inner(outer));
  const lines = listing.preorders.flatMap((preorder, index) => {
    const { order, reason, model, blame } = describe(query, preorder);
    const standing = PREORDER_STANDINGS[preorder.verdict];
    const derivation = derivations?.[index];
    return [
      ...sentence(inner(outer), order!, { text: MARKS[standing], tone: standing }),
      ...indented([
        ...(reason ? sentence(page, reason) : []),
        ...(blame ? otherRemarks(blame).flatMap(({ message }) => sentence(page, message)) : []),
        ...(derivation && model ? modelLines(model, page) : []),
        ...(derivation
          ? [paint('derivation:', 'strong'), ...stepLines(derivationSteps(query, preorder, derivation), page)]
          : []),
      ]),
    ];
  });
  return [paint('preorders:', 'strong'), ...indented(lines)];
}

function stepLines(steps: readonly DerivationStep[], outer: Page): string[] {
  const page = inner(outer);
  return indented(
    steps.flatMap((step) => [
      ...sentence(page, statementOf(step), { text: step.standing ? MARKS[step.standing] : '·', tone: step.standing }),
      ...stepLines(step.steps, page),
    ]),
  );
}
