// Where a chunk stores a link.

import { cellVariable, type ChunkCase, type HandedNumber } from '../layout.js';
import { mentions } from '../literal.js';

/** The offset of the cell in which such a chunk stores the link, if it does. */
export function linkOffset({ offsets, literals }: ChunkCase, link: HandedNumber): number | undefined {
  if (link.role === 'total') return undefined;
  const about = literals.filter((literal) => mentions(literal, storedVariable(link)));
  return offsets.find((offset) => about.some((literal) => mentions(literal, cellVariable(offset))));
}

/** A chunk stores the back link that it is handed, and the free link that it hands on. */
export function storedVariable({ role, before, after }: HandedNumber): string {
  return role === 'back link' ? before : after;
}
