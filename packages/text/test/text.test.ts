import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { LIMITS } from '#logic';
import { decode, encode, indexLines, lineEndOf, readTextFile, readTextStream, widthOf } from '#text';

describe('encodings', () => {
  const text = 'sat { x ↦ 1 } // é 𝑥 一\r\n';
  const utf16 = (content) => Buffer.from(content, 'utf16le');

  test.each([
    ['utf-8', false, Buffer.from(text)],
    ['utf-8', true, Buffer.from(`\uFEFF${text}`)],
    ['utf-16le', false, utf16(text)],
    ['utf-16le', true, utf16(`\uFEFF${text}`)],
    ['utf-16be', false, utf16(text).swap16()],
    ['utf-16be', true, utf16(`\uFEFF${text}`).swap16()],
  ])('%s, with a mark: %s', (encoding, byteOrderMark, bytes) => {
    expect(decode(bytes)).toEqual({ text, encoding, byteOrderMark, reversible: true });
  });

  test('Windows-1252', () => {
    expect(decode(Buffer.from('// caf\xe9 \x93\x80\x94', 'latin1'))).toMatchObject({
      text: '// café “€”',
      encoding: 'windows-1252',
      reversible: true,
    });
    expect(encode('↦', { encoding: 'windows-1252', byteOrderMark: false })).toBeUndefined();
  });

  test('a stray Windows-1252 byte does not garble the UTF-8 around it', () => {
    const bytes = Buffer.concat([Buffer.from('x ↦ 1 // caf'), Buffer.from([0xe9])]);
    expect(decode(bytes)).toMatchObject({ text: 'x ↦ 1 // café', reversible: false });
  });

  test('an empty file is text; binary data and UTF-32 are not', () => {
    expect(decode(new Uint8Array())).toMatchObject({ text: '' });
    expect(decode(Buffer.from('a\nb\0c')).reason).toContain('line 2 holds a NUL');
    expect(decode(Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0])).reason).toContain('UTF-32');
  });

  test('whatever is called reversible encodes to the same bytes', () => {
    const marks = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
    const property = fc.property(marks, fc.uint8Array({ maxLength: 12 }), (mark, body) => {
      const bytes = Uint8Array.from([...mark, ...body]);
      const decoded = decode(bytes);
      if (decoded.reversible) expect(encode(decoded.text, decoded)).toEqual(bytes);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

describe('lines', () => {
  const lines = indexLines('a\r\n𝑥b\rc\n');

  test('positions count from 1, in UTF-16 code units', () => {
    expect([0, 3, 5, 7, 99].map(lines.positionAt).map(Object.values)).toEqual([
      [1, 1],
      [2, 1],
      [2, 3],
      [3, 1],
      [4, 1],
    ]);
    expect([1, 2, 3, 4].map(lines.lineText)).toEqual(['a', '𝑥b', 'c', '']);
  });

  test('the commonest line end wins', () => {
    expect(['', 'a\r\nb\r\nc\n', 'a\r'].map(lineEndOf)).toEqual(['\n', '\r\n', '\r']);
  });
});

describe('files', () => {
  const folder = mkdtempSync(join(tmpdir(), 'slah-text-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  test('a file, a missing file, a folder and a file past the limit', () => {
    const path = join(folder, 'a.slah');
    expect(readTextFile(path).code).toBe('missing-file');
    expect(readTextFile(folder).reason).toBe('it is a folder');
    writeFileSync(path, 'var x');
    expect(readTextFile(path).text).toBe('var x');
    truncateSync(path, LIMITS.fileSize + 1);
    expect(readTextFile(path).code).toBe('file-too-large');
  });

  test('an endless stream ends at the limit', async () => {
    async function* endless() {
      for (;;) yield Buffer.alloc(2 ** 20, 32);
    }
    expect((await readTextStream(endless())).code).toBe('file-too-large');
  });
});

test.each([
  ['x |-> 1', 7],
  ['t₀ ≤ ✓', 6],
  ['e\u0301', 1],
  ['堆の크기', 8],
  ['😀￥', 4],
  ['ｶﾅ', 2],
])('%s takes %i columns', (text, width) => expect(widthOf(text)).toBe(width));
