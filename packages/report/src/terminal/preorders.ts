import { statementOf, stepsOf, type Step } from '../describe/derivation.js';
import { describe } from '../describe/description.js';
import { MARKS, PREORDER_STANDINGS } from '../describe/standing.js';
import type { QueryReport } from '../file-report.js';
import { modelLines } from './model.js';
import { indented, type Paint } from './style.js';

/** Each preorder with its reason. One that has a derivation gets that and its own counter-model too. */
export function preorderLines({ claim: { query }, listing, derivations }: QueryReport, paint: Paint): string[] {
  if (!listing?.preorders.length) return [];
  const lines = listing.preorders.flatMap((preorder, index) => {
    const { order, reason, model } = describe(query, preorder);
    const standing = PREORDER_STANDINGS[preorder.verdict];
    const derivation = derivations?.[index];
    return [
      `${paint(MARKS[standing], standing)} ${paint(order!)}`,
      ...indented([
        ...(reason ? [paint(reason)] : []),
        ...(derivation && model ? modelLines(model, paint) : []),
        ...(derivation ? [paint('derivation:', 'strong'), ...stepLines(stepsOf(query, derivation), paint)] : []),
      ]),
    ];
  });
  return [paint('preorders:', 'strong'), ...indented(lines)];
}

function stepLines(steps: readonly Step[], paint: Paint): string[] {
  return indented(
    steps.flatMap((step) => {
      const mark = step.standing ? paint(MARKS[step.standing], step.standing) : '·';
      return [`${mark} ${paint(statementOf(step))}`, ...stepLines(step.steps, paint)];
    }),
  );
}
