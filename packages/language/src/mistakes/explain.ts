import type { Finding } from '../base/finding.js';
import type { Failure } from '../parser/parser.js';
import type { Token } from '../parser/scanner.js';
import { barBeforeSign, bitOperatorOnFormula, connectiveOnNumbers } from './bit-operator.js';
import { directive } from './c-directives.js';
import { cOperator } from './c-operators.js';
import { cStatement } from './c-statements.js';
import { array, cast, typedHead, typedLocal } from './c-types.js';
import { misplacedClause, withBracesAroundFormula } from './clauses.js';
import { conditionAsValue, conditionInFunction, valueAsCondition } from './conditions.js';
import { earlyBrace } from './early-brace.js';
import { finalSemicolon } from './final-semicolon.js';
import { keywordAsName } from './keyword-as-name.js';
import { missingColon } from './missing-colon.js';
import { missingSemicolon } from './missing-semicolon.js';
import { parenthesisedAtoms } from './parenthesised-atoms.js';
import type { Site } from './site.js';
import { syntaxError } from './syntax-error.js';
import { unexpectedCharacter } from './unexpected-character.js';
import { unparenthesisedOr } from './unparenthesised-or.js';
import { unparenthesisedProduct } from './unparenthesised-product.js';
import { wrongArrow } from './wrong-arrow.js';
import { wrongSeparator } from './wrong-separator.js';

/** Says in plain words why a declaration does not parse: by the first known mistake that fits, or else in general. */
export function explainFailure(text: string, tokens: readonly Token[], failure: Failure): Finding {
  const site = { ...failure, text, tokens, found: tokens[failure.at], previous: tokens[failure.at - 1] };
  const isAtFormula = site.rules.includes('Formula') || site.after === 'Formula';
  return (
    directive(site) ??
    array(site) ??
    typedHead(site) ??
    misplacedClause(site) ??
    finalSemicolon(site) ??
    conditionInFunction(site) ??
    (site.rules.includes('Block') && !isAtFormula
      ? mistakeInCode(site)
      : (missingSemicolon(site) ?? mistakeInFormula(withBracesAroundFormula(site)))) ??
    syntaxError(site)
  );
}

function mistakeInCode(site: Site): Finding | undefined {
  return (
    cStatement(site) ??
    typedLocal(site) ??
    cast(site) ??
    cOperator(site) ??
    valueAsCondition(site) ??
    conditionAsValue(site) ??
    barBeforeSign(site) ??
    unexpectedCharacter(site) ??
    missingSemicolon(site) ??
    bitOperatorOnFormula(site) ??
    keywordAsName(site)
  );
}

/** Or in any other text that is no code. */
function mistakeInFormula(site: Site): Finding | undefined {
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
    unparenthesisedProduct(site)
  );
}
