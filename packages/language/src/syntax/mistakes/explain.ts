import type { Finding } from '../../finding.js';
import type { Token } from '../scanner.js';
import type { Failure } from '../tree-builder.js';
import { keywordAsName } from './keyword-as-name.js';
import { missingColon } from './missing-colon.js';
import { parenthesisedAtoms } from './parenthesised-atoms.js';
import { syntaxError } from './syntax-error.js';
import { unexpectedCharacter } from './unexpected-character.js';
import { unparenthesisedProduct } from './unparenthesised-product.js';
import { wrongArrow } from './wrong-arrow.js';
import { wrongSeparator } from './wrong-separator.js';

/** Says in plain words why a declaration does not parse: by the first known mistake that fits, or else in general. */
export function explainFailure(tokens: readonly Token[], failure: Failure): Finding {
  const at = failure.offset === undefined ? tokens.length : tokens.findIndex(({ start }) => start === failure.offset);
  const site = { ...failure, tokens, at, found: tokens[at], previous: tokens[at - 1] };
  return (
    wrongArrow(site) ??
    missingColon(site) ??
    wrongSeparator(site) ??
    unexpectedCharacter(site) ??
    keywordAsName(site) ??
    unparenthesisedProduct(site) ??
    parenthesisedAtoms(site) ??
    syntaxError(site)
  );
}
