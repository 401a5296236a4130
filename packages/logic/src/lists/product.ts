// How the chunks of two lists relate.

import { TRUE } from '../constraint.js';
import type { ChunkCase, Chunks, Layout } from '../layout.js';
import { tidy } from '../linear/cube.js';
import { casesOf } from '../recognise/cases.js';
import { agreeOnSize, headOf } from '../recognise/size-cell.js';
import { Rejection } from '../rejection.js';

const agreements = new Map<string, boolean>();
const MOST_AGREEMENTS = 1000;

/** Whether a chunk of one layout, read as a chunk of the other, has the same size or is no chunk at all. */
export function readSizeAlike(one: Layout, other: Layout): boolean {
  if (one.key === other.key) return true;
  if (one.sizeCell !== other.sizeCell) return false;
  const key = `${one.key}\n${other.key}`;
  let alike = agreements.get(key);
  if (alike === undefined) {
    const [heads, otherHeads] = [one, other].map(({ cases, sizeCell }) =>
      cases.map(({ literals, reading }) => headOf(literals, reading, sizeCell)),
    );
    alike = heads!.every((head) => otherHeads!.every((otherHead) => agreeOnSize(head, otherHead)));
    if (agreements.size >= MOST_AGREEMENTS) agreements.clear();
    agreements.set(key, alike);
  }
  return alike;
}

/**
 * The runs of chunks that both lists allow; where that cannot be said exactly, some more of the first's.
 * The state `(a, b)` has the index `a * second.states.length + b`.
 */
export function product(first: Chunks, second: Chunks): Chunks {
  const shape = { header: Math.max(first.header, second.header), footer: Math.max(first.footer, second.footer) };
  const pair = (a: number, b: number): number => a * second.states.length + b;
  const cases = first.cases.flatMap((one) =>
    second.cases.flatMap((other) =>
      commonCases(one, other, shape).map((common) => ({
        ...one,
        ...common,
        from: pair(one.from, other.from),
        to: pair(one.to, other.to),
      })),
    ),
  );
  const states = first.states.flatMap((state) => second.states.map(() => state));
  return { ...shape, sizeCell: first.sizeCell, cases, states, ending: TRUE };
}

function commonCases(one: ChunkCase, other: ChunkCase, shape: Pick<Chunks, 'header' | 'footer'>): Partial<ChunkCase>[] {
  const both = tidy([...one.literals, ...other.literals]);
  try {
    return both ? casesOf(both, shape) : [];
  } catch (error) {
    if (error instanceof Rejection) return [one];
    throw error;
  }
}
