// How the chunks of two lists relate.

import { TRUE } from '../constraint.js';
import type { ChunkCase, Chunks, HandedNumber, Layout } from '../layout.js';
import { isImpossible, tidy } from '../linear/cube.js';
import { substituteLiteral, zero } from '../literal.js';
import { memo } from '../memo.js';
import { casesOf } from '../recognise/cases.js';
import { agreeOnSize, headOf } from '../recognise/size-cell.js';
import { firstAccepted } from '../rejection.js';
import { minus, variable } from '../term.js';

const agreements = memo<boolean>(1000);

/** Whether a chunk of one simple layout, read as a chunk of the other, has the same size or is no chunk at all. */
export function readSizeAlike(one: Layout, other: Layout): boolean {
  if (one.key === other.key) return true;
  if (one.sizeCell !== other.sizeCell) return false;
  return agreements(`${one.key}\n${other.key}`, () => {
    const [heads, otherHeads] = [one, other].map(({ cases }) =>
      cases.map(({ literals, reading }) => headOf(literals, reading)),
    );
    return heads!.every((head) => otherHeads!.every((otherHead) => agreeOnSize(head, otherHead)));
  });
}

/** A case of a product, with the case of the first list that it narrows. */
export type ProductCase = ChunkCase & { readonly narrows?: ChunkCase };

/**
 * The runs of chunks that both lists allow; where that cannot be said exactly, some more of the first's.
 * The state `(a, b)` has the index `a * second.states.length + b`, and the first's numbers come before the second's.
 * `twins` gives, for a number of the second, the index of one of the first's that it equals at every chunk.
 */
export function product(first: Chunks, second: Chunks, twins: readonly (number | undefined)[] = []): Chunks {
  const added = second.numbers.map((number, index): HandedNumber => {
    const tag = `#${first.numbers.length + index}`;
    return { ...number, before: number.before + tag, after: number.after + tag };
  });
  const renamed = new Map(
    second.numbers.flatMap(({ before, after }, index) => [
      [before, variable(added[index]!.before)],
      [after, variable(added[index]!.after)],
    ]),
  );
  const numbers = [...first.numbers, ...added];
  const alike = added.flatMap(({ before }, index) => {
    const twin = first.numbers[twins[index] ?? -1];
    return twin ? [zero(minus(variable(before), variable(twin.before)))] : [];
  });
  const pair = (a: number, b: number): number => a * second.states.length + b;
  const cases = first.cases.flatMap((one: ProductCase) =>
    second.cases.flatMap((other): ProductCase[] => {
      const both = tidy([
        ...one.literals,
        ...other.literals.map((literal) => substituteLiteral(literal, (name) => renamed.get(name))),
      ]);
      const together = both && tidy([...both, ...alike]);
      if (!together || isImpossible(together)) return [];
      const offsets = [...new Set([...one.offsets, ...other.offsets])];
      const narrowed = firstAccepted<Partial<ChunkCase>[]>([
        () => casesOf(both, offsets, numbers).map((common) => ({ ...common, offsets })),
        () => [{}],
      ]);
      return narrowed.map((common) => ({
        ...one,
        ...common,
        from: pair(one.from, other.from),
        to: pair(one.to, other.to),
        changes: [...one.changes, ...other.changes],
        narrows: one.narrows ?? one,
      }));
    }),
  );
  return {
    header: Math.max(first.header, second.header),
    footer: Math.max(first.footer, second.footer),
    sizeCell: first.sizeCell,
    cases,
    states: first.states.flatMap((state) => second.states.map(() => state)),
    numbers,
    ending: TRUE,
    isSimple: first.isSimple && second.isSimple,
  };
}
