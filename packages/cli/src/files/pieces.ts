// Text from a pipe, while the pipe is still open.

import { decode, describeFileError, refuseOversized, type Unreadable } from '#text';

/** Yields the text as it arrives, in pieces that split no character. What cannot be read is the last thing yielded. */
export async function* readTextPieces(stream: AsyncIterable<Uint8Array>): AsyncGenerator<string | Unreadable> {
  const decoded: Uint8Array[] = [];
  let waiting: Uint8Array = new Uint8Array();
  let length = 0;
  const takeText = (count: number): string | Unreadable => {
    decoded.push(waiting.subarray(0, count));
    waiting = waiting.subarray(count);
    const piece = decode(decoded.at(-1)!);
    if ('text' in piece) return piece.text;
    // Only the whole input gives the right line number.
    const whole = decode(Buffer.concat(decoded));
    return 'text' in whole ? piece : whole;
  };
  try {
    for await (const bytes of stream) {
      length += bytes.length;
      const oversized = refuseOversized(length);
      if (oversized) return yield oversized;
      waiting = Buffer.concat([waiting, bytes]);
      // Zero bytes mean UTF-16 or binary data, which are told apart at the end. Otherwise, ASCII ends a character.
      const count = waiting.includes(0) ? 0 : waiting.findLastIndex((byte) => byte < 0x80) + 1;
      if (count === 0) continue;
      const piece = takeText(count);
      yield piece;
      if (typeof piece !== 'string') return;
    }
  } catch (error) {
    return yield describeFileError(error);
  }
  yield takeText(waiting.length);
}
