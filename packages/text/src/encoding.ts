// Bytes as people save them, to text and back.

import { LIMITS } from '#logic';
import { indexLines } from './lines.js';

export interface DecodedText {
  /** Without the byte-order mark, and with the line ends that the file has. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly byteOrderMark: boolean;
  /** False if `encode` would not give the same bytes back, as when a file mixes UTF-8 with Windows-1252. */
  readonly reversible: boolean;
}

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface Unreadable {
  readonly code: 'missing-file' | 'unreadable-file' | 'file-too-large' | 'not-text';
  /** A lower-case clause, such as "there is no such file". */
  readonly reason: string;
}

export function decode(bytes: Uint8Array): DecodedText | Unreadable {
  const oversized = refuseOversized(bytes.length);
  if (oversized) return oversized;
  if (UTF_32_MARKS.some((mark) => startsWith(bytes, mark))) {
    return { code: 'not-text', reason: 'it is in UTF-32; save it as UTF-8' };
  }
  const marked = MARKS.find(({ mark }) => startsWith(bytes, mark));
  const body = bytes.subarray(marked?.mark.length);
  const encoding = marked?.encoding ?? guessUtf16(body) ?? 'utf-8';
  const decoded = encoding === 'utf-8' ? decodeBytes(body, marked !== undefined) : decodeUtf16(body, encoding);
  const zero = decoded.text.indexOf('\0');
  if (zero >= 0) {
    const { line } = indexLines(decoded.text).positionAt(zero);
    return { code: 'not-text', reason: `line ${line} holds a NUL character, so it is binary data and not text` };
  }
  return { ...decoded, byteOrderMark: marked !== undefined };
}

/** Whether some bytes were not UTF-8, and were taken for Windows-1252. */
export function hasGuessedEncoding({ encoding, reversible }: DecodedText): boolean {
  return encoding === 'windows-1252' || (encoding === 'utf-8' && !reversible);
}

/** Gives `undefined` if the encoding lacks one of the characters. */
export function encode(text: string, like: Pick<DecodedText, 'encoding' | 'byteOrderMark'>): Uint8Array | undefined {
  const marked = like.byteOrderMark ? `\uFEFF${text}` : text;
  if (like.encoding === 'utf-8') return new TextEncoder().encode(marked);
  if (like.encoding === 'windows-1252') return encodeWindows1252(marked);
  const view = new DataView(new ArrayBuffer(2 * marked.length));
  for (let index = 0; index < marked.length; index++) {
    view.setUint16(2 * index, marked.charCodeAt(index), like.encoding === 'utf-16le');
  }
  return new Uint8Array(view.buffer);
}

export function refuseOversized(length: number): Unreadable | undefined {
  if (length <= LIMITS.fileSize) return undefined;
  return { code: 'file-too-large', reason: `it is larger than the limit of ${LIMITS.fileSize / 2 ** 20} MiB` };
}

type Decoded = Omit<DecodedText, 'byteOrderMark'>;

const MARKS = [
  { encoding: 'utf-8', mark: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-16le', mark: [0xff, 0xfe] },
  { encoding: 'utf-16be', mark: [0xfe, 0xff] },
] as const;

const UTF_32_MARKS = [
  [0xff, 0xfe, 0, 0],
  [0, 0, 0xfe, 0xff],
];

/** Bytes 0x80 to 0x9F; the others are Latin-1's. Some releases of Node decode these wrongly. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

function startsWith(bytes: Uint8Array, mark: readonly number[]): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}

/** Other text has no zero bytes, and in UTF-16 each ASCII character has one on the same side. */
function guessUtf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes.length % 2 !== 0 || !bytes.includes(0)) return undefined;
  let [even, odd] = [0, 0];
  for (let index = 0; index < bytes.length; index += 2) {
    if (bytes[index] === 0) even++;
    if (bytes[index + 1] === 0) odd++;
  }
  if (Math.max(even, odd) < bytes.length / 20) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeUtf16(bytes: Uint8Array, encoding: 'utf-16le' | 'utf-16be'): Decoded {
  const littleEndian = encoding === 'utf-16le' ? bytes : Uint8Array.from(bytes, (byte, at) => bytes[at ^ 1] ?? byte);
  const exact = decodeStrictly(littleEndian, 'utf-16le');
  const text = exact ?? new TextDecoder('utf-16le', { ignoreBOM: true }).decode(littleEndian);
  return { text, encoding, reversible: exact !== undefined };
}

/** Reads as UTF-8 whatever is UTF-8, and every other byte as Windows-1252. */
function decodeBytes(bytes: Uint8Array, markedAsUtf8: boolean): Decoded {
  const exact = decodeStrictly(bytes, 'utf-8');
  if (exact !== undefined) return { text: exact, encoding: 'utf-8', reversible: true };
  let mixed = markedAsUtf8;
  const characters: string[] = [];
  for (let index = 0; index < bytes.length;) {
    const sequence = bytes.subarray(index, index + utf8Length(bytes, index));
    const character = sequence.length > 1 ? decodeStrictly(sequence, 'utf-8') : undefined;
    const byte = bytes[index]!;
    characters.push(character ?? WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte));
    mixed ||= character !== undefined;
    index += character === undefined ? 1 : sequence.length;
  }
  return { text: characters.join(''), encoding: mixed ? 'utf-8' : 'windows-1252', reversible: !mixed };
}

/** The length of the UTF-8 sequence that seems to start here. */
function utf8Length(bytes: Uint8Array, index: number): number {
  const lead = bytes[index]!;
  if (lead < 0xc2 || (bytes[index + 1] ?? 0) >> 6 !== 0b10) return 1;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

function decodeStrictly(bytes: Uint8Array, encoding: 'utf-8' | 'utf-16le'): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function encodeWindows1252(text: string): Uint8Array | undefined {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const special = code < 0x80 ? -1 : WINDOWS_1252.indexOf(text[index]!);
    if (special < 0 && code >= 0x80 && (code < 0xa0 || code > 0xff)) return undefined;
    bytes[index] = special < 0 ? code : 0x80 + special;
  }
  return bytes;
}
