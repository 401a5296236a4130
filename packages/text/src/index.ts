export { decode, encode, refuseOversized, type DecodedText, type Encoding, type Unreadable } from './encoding.js';
export { describeFileError, readTextFile, readTextStream } from './files.js';
export { indexLines, lineEndOf, withLineEnds, type LineIndex, type Position } from './lines.js';
