// Finds the chunks of a run whose place in it matters, so that counting the others is enough.
//
// A back link leaves a run as its last chunk's address or size. A free link enters it at its first free chunk. A bound on
// addresses, or on a total, is hardest to meet at one end. Everywhere between, neighbours can always agree.

import { isBounded, literalKey, mentions, SIZE, START, type ChunkCase, type Chunks, type ProductCase } from '#logic';

/** The first chunk, or the last, that is of one of these cases. */
export interface Mark {
  readonly side: 'first' | 'last';
  readonly covers: (kind: Pick<ChunkCase, 'changes'>) => boolean;
  /** It covers every case, so that no chunk lies beyond it. */
  readonly isOutermost: boolean;
}

export function marksOf({ cases, numbers }: Chunks): Mark[] {
  const marks = new Map<string, Mark>();
  const add = (side: Mark['side'], covers: Mark['covers']): void => {
    const covered = cases.map(covers);
    marks.set(`${side} ${covered.join()}`, { side, covers, isOutermost: covered.every(Boolean) });
  };
  const addBothEnds = (): void => (['first', 'last'] as const).forEach((side) => add(side, () => true));

  if (cases.some(({ place }) => place.length > 0)) addBothEnds();
  numbers.forEach((number, index) => {
    const isSetter: Mark['covers'] = ({ changes }) => changes[index] === 'set';
    const setters = cases.filter(isSetter);
    if (cases.some((kind) => !isSetter(kind) && isBounded(kind, number))) addBothEnds();
    if (setters.length === 0) return;
    if (dependsOnChunk(setters, number.before)) add('first', isSetter);
    // In a product, two links may have to leave as one.
    const isShared = setters.some((kind: ProductCase) => kind.narrows && numbers.length > 1);
    if (isShared || dependsOnChunk(setters, number.after)) add('last', isSetter);
  });
  return [...marks.values()];
}

/** Whether what the cases ask of the variable depends on a chunk's case, place or size. */
function dependsOnChunk(cases: readonly ChunkCase[], name: string): boolean {
  const asked = cases.map(({ outline }) => outline.filter((literal) => mentions(literal, name)));
  return (
    asked.flat().some((literal) => mentions(literal, START) || mentions(literal, SIZE)) ||
    new Set(asked.map((literals) => literals.map(literalKey).sort().join())).size > 1
  );
}
