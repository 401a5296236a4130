import { error, quote, replacement, type Finding } from '../base/finding.js';
import type { Site } from './site.js';

/** `->`, `|-` and the like, for `|->` or `|=`. */
export function wrongArrow({ found, expected, rules }: Site): Finding | undefined {
  if (!found || !ARROWS.has(found.text)) return undefined;
  const written = quote(found.text);
  if (expected === '|=') {
    const message = `An entailment has \`|=\` between its antecedent and its consequent, not ${written}.`;
    return error('wrong-arrow', found, message, replacement(found, '|='));
  }
  // After a lone term `=>` is more likely `>=`.
  if (expected !== '|->' && (rules.at(-1) !== 'Chain' || found.text === '=>')) return undefined;
  return error(
    'wrong-arrow',
    found,
    `A cell is written \`address |-> value\`, not with ${written}.`,
    replacement(found, '|->'),
  );
}

const ARROWS: ReadonlySet<string> = new Set('-> --> |- |--> |> => ==> |== → ⟶ ⇒ ⟹ ⊢'.split(' '));
