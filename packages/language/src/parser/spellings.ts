// How the grammar's operators and keywords may be written besides, and what people write in their place.

import type { SlahKeywordNames } from '../generated/ast.js';

/** The paper's symbols, and the look-alikes that copying from a PDF gives. */
export const OTHER_SPELLINGS: Partial<Record<SlahKeywordNames, readonly string[]>> = {
  '|->': ['↦', '⟼'],
  '|=': ['⊨', '⊧'],
  '*': ['∗', '⋆', '×'],
  '&&': ['∧'],
  '||': ['∨'],
  '|': ['∣'],
  '!': ['¬'],
  '<=': ['≤', '⩽'],
  '>=': ['≥', '⩾'],
  '!=': ['≠', '=\u0338', '\u0338='],
  '-': ['−', '–', '‐', '‑'],
  '<<': ['≪'],
  '>>': ['≫'],
  '^': ['⊕'],
  '~': ['∼', '˜'],
  '·': ['⋅', '∙', '•'],
  ':': ['∶'],
  exists: ['∃'],
  inf: ['∞'],
  true: ['⊤'],
  false: ['⊥'],
};

/** Operators of other languages. Each is one stray token, so that a fix can replace it whole, unless the grammar has it. */
export const FOREIGN_OPERATORS = '-> --> |- |--> |> => ==> |== =< <> === !== /\\ \\/'.split(' ');
