import fc from 'fast-check';

const PIECES = [
  ...'{ } ( ) , ; : . * | || && |-> |= -> < == ! - % / & ^ ~ << >> fun " /* */ // var const pred import not sat entail exists emp inf true'.split(
    ' ',
  ),
  ...'proc word forall requires ensures let if else while invariant return assert result for int [ ] = += ++ ** ?'.split(
    ' ',
  ),
  ...['a', 'v', 'hls', 'blk', '0', '\n', '\r', '\0', '\ud800', '😀', '\u0338', ''],
];

/** Each replaces a few characters by a token, or by a piece of the same text. */
export const mutation = fc.record({
  at: fc.noBias(fc.nat()),
  removed: fc.constantFrom(0, 0, 1, 2, 5, 30),
  added: fc.oneof(fc.constantFrom(...PIECES, ...PIECES.map((piece) => ` ${piece} `)), fc.noBias(fc.nat())),
});

export function mutate(text, { at, removed, added }) {
  const start = at % (text.length + 1);
  const piece = typeof added === 'string' ? added : text.slice(added % (text.length + 1)).slice(0, added % 80);
  return text.slice(0, start) + piece + text.slice(start + removed);
}
