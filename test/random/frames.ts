// A frame makes a query large and keeps its verdict: both sides own it exactly, and it may lie far from the rest.

import fc from 'fast-check';
import { onceIn, weighted, type ValueOf } from './choices.js';

export const frames = fc.array(
  fc.record({
    kind: weighted({ list: 3, chunk: 2, block: 1, cell: 1 }),
    /** It starts where it likes, and not where the one before it ends. */
    apart: onceIn(3),
  }),
  { minLength: 42, maxLength: 50 },
);

/** Adds the frame to a random query with two spatial sides. In the consequent, neighbouring lists are one. */
export function withFrame(text: string, frame: ValueOf<typeof frames>): string {
  const variables: string[] = [];
  const fresh = () => `q${variables.push(`q${variables.length}`) - 1}`;
  const given: string[] = [];
  const wanted: string[] = [];
  let end = '';
  let listStart: string | undefined;
  for (const { kind, apart } of frame) {
    const start = apart || end === '' ? fresh() : end;
    const isList = kind === 'list' || kind === 'chunk';
    if (isList && listStart !== undefined && start === end) wanted.pop();
    else listStart = isList ? start : undefined;
    end = kind === 'cell' ? `${start} + 1` : fresh();
    given.push(
      {
        list: `hls(${start}, ${end})`,
        chunk: `chunk(${start}, ${end})`,
        block: `blk(${start}, ${end})`,
        cell: `${start} |-> 3`,
      }[kind],
    );
    wanted.push(isList ? `hls(${listStart}, ${end})` : given.at(-1)!);
  }
  return text
    .replace('\n  |= ', `\n    * ${given.join(' * ')}$&`)
    .replace(/\n}\n$/, `\n    * ${wanted.join(' * ')}$&var ${variables.join(', ')}\n`);
}
