import type { Finding } from '../base/finding.js';
import type { Failure } from '../parser/parser.js';
import type { Token } from '../parser/scanner.js';
import { barBeforeSign, bitOperatorOnFormula, connectiveOnNumbers } from './bit-operator.js';
import { earlyBrace } from './early-brace.js';
import { keywordAsName } from './keyword-as-name.js';
import { missingColon } from './missing-colon.js';
import { parenthesisedAtoms } from './parenthesised-atoms.js';
import { syntaxError } from './syntax-error.js';
import { unexpectedCharacter } from './unexpected-character.js';
import { unparenthesisedOr } from './unparenthesised-or.js';
import { unparenthesisedProduct } from './unparenthesised-product.js';
import { wrongArrow } from './wrong-arrow.js';
import { wrongSeparator } from './wrong-separator.js';

/** Says in plain words why a declaration does not parse: by the first known mistake that fits, or else in general. */
export function explainFailure(tokens: readonly Token[], failure: Failure): Finding {
  const site = { ...failure, tokens, found: tokens[failure.at], previous: tokens[failure.at - 1] };
  return (
    earlyBrace(site) ??
    barBeforeSign(site) ??
    wrongArrow(site) ??
    missingColon(site) ??
    bitOperatorOnFormula(site) ??
    unparenthesisedOr(site) ??
    connectiveOnNumbers(site) ??
    wrongSeparator(site) ??
    unexpectedCharacter(site) ??
    parenthesisedAtoms(site) ??
    keywordAsName(site) ??
    unparenthesisedProduct(site) ??
    syntaxError(site)
  );
}
