export { visible, widthOf } from './display.js';
export { decode, encode, hasGuessedEncoding, refuseOversized, type DecodedText, type Unreadable } from './encoding.js';
export { describeFileError, readTextFile, readTextStream } from './files.js';
export { hasExtension, isFolder, isPassedOver, searchFolder, type Found } from './folders.js';
export { realPathOf } from './identity.js';
export { indexLines, lineEndOf, type LineIndex, type Position } from './lines.js';
export { escapeMarkdown, markdownCode, markdownCodeBlock, markdownProse } from './markdown.js';
