// The parts of a formula that have no model together, alternative by alternative.

import { originOf, type AnyQuery, type Conflict, type Part } from '#logic';
import { alternativeName, printPart } from './alternatives.js';
import type { Remark } from './blame.js';

/** Parts of one alternative that have no model together. */
export interface Clash {
  readonly alternative: string | undefined;
  /** What stands before a list of the parts. */
  readonly heading: string;
  readonly parts: readonly Part[];
}

export function clashesOf(query: AnyQuery, conflict: Conflict): Clash[] {
  return [...new Set(conflict.parts.map(({ alternative }) => alternative))].map((index) => {
    const parts = conflict.parts.filter(({ alternative }) => alternative === index);
    const alternative = alternativeName(query, 'antecedent', index);
    const words = parts.length === 1 ? 'This cannot hold:' : 'These cannot hold together:';
    return { alternative, heading: alternative ? `In ${alternative}, ${words.toLowerCase()}` : words, parts };
  });
}

export function conflictRemarks(query: AnyQuery, conflict: Conflict): Remark[] {
  return clashesOf(query, conflict).flatMap(({ alternative, parts }) =>
    parts.map((part) => ({
      origin: originOf(query, part),
      message: `${printPart(query, part)} is part of the conflict${alternative ? ` in ${alternative}` : ''}`,
    })),
  );
}
