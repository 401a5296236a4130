// Mistakes in a `word`, and in what comes before the body of a procedure.

import { error, removal, warning, type Finding, type Span } from '../base/finding.js';
import { TEXT_LIMITS } from '../base/limits.js';

export function secondWord(word: Span): Finding {
  return error('bad-word', word, 'There is already a `word`, and it holds for all the procedures of this file.');
}

export function badWordSize(size: Span): Finding {
  return error('bad-word', size, `A word has from 1 to ${TEXT_LIMITS.wordBits} bits, as in \`word 32\`.`);
}

export function negatedAssumption(not: Span): Finding {
  const fix = removal(not, 'not');
  return error('missing-body', not, 'A procedure without a body is assumed, so `not` cannot claim that it fails.', fix);
}

export function voidParameter(name: Span, isUsed: boolean): Finding {
  const message = 'This declares a parameter named `void`. A procedure without parameters has `()`.';
  return warning('c-syntax', name, message, ...(isUsed ? [] : [removal(name, 'void')]));
}

export function hiddenByResult(name: Span): Finding {
  return error('duplicate-name', name, 'In `ensures`, `result` is the returned value, so this needs another name.');
}
