import { expectFormatting } from 'langium/test';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatSource, loadSpecification } from '#language';
import { createSlahServices } from '#language/editor';
import { allClaims, programKey, queryKey } from '#logic';
import { tokenise } from '../src/parser/scanner.js';
import { EVERYTHING } from './samples.js';

const format = (text) => formatSource(text).text;

test.each([
  ['', ''],
  [' \n\n', ''],
  [EVERYTHING, EVERYTHING],
  [
    '\n\n  var a ,b   sat q{a<b&&! ( a=- 1 ):hls (a,b ;2)*a|->b-1}',
    'var a, b\nsat q { a < b && !(a = -1) : hls(a, b; 2) * a |-> b - 1 }\n',
  ],
  ['fun f (a)=~ a&- 8|1<<2^a/ 2', 'fun f(a) = ~a & -8 | 1 << 2 ^ a / 2\n'],
  ['sat { (a\n|1)<f (a)\n|emp }', 'sat {\n  (a\n    | 1) < f(a)\n  | emp\n}\n'],
  ['var a,\nb\n\n\n\nvar c', 'var a,\n  b\n\nvar c\n'],
  ['entail { a < b\n: emp\n\t|= emp *\nemp }', 'entail {\n  a < b\n    : emp\n  |= emp *\n    emp\n}\n'],
  ['sat {   // why  \n\n// first\nemp\n// last\n\n}', 'sat {   // why\n\n  // first\n  emp\n  // last\n}\n'],
  ['/** doc */ var a /* b */ var c', '/** doc */ var a /* b */\nvar c\n'],
  ['sat {\r\nemp\r\n}', 'sat {\r\n  emp\r\n}\r\n'],
  ['proc p (a){if(* a<1)return-a [ 1 ];else{}}', 'proc p(a) { if (*a < 1) return -a[1]; else {} }\n'],
  [
    'proc p(a)\nrequires emp\n|emp{let x=a;// why\nwhile(x<1)\ninvariant emp\n{\n\nif(x<1)\n*x=1\n+2;\n// last\n}}',
    'proc p(a)\n  requires emp\n    | emp {\n  let x = a; // why\n  while (x < 1)\n    invariant emp\n  {\n    if (x < 1)\n      *x = 1\n        + 2;\n    // last\n  }\n}\n',
  ],
  ['var\u00a0a', 'var a\n'],
])('%j', (before, after) => {
  expect(format(before)).toBe(after);
  expect(format(after)).toBe(after);
});

test('a file with a syntax error is left alone', () => {
  expect(formatSource('var  a sat { a -> 1 }', 'a.slah')).toMatchObject({
    text: undefined,
    problems: [{ code: 'wrong-arrow', origin: { source: 'a.slah', start: 15 } }],
  });
});

describe('formatting keeps every token and comment, keeps the meaning, and is idempotent', () => {
  const words = (text) => tokenise(text).map((token) => token.text);
  // A program quotes its statements with their white space.
  const keyOf = ({ query, program }) => (query ? queryKey(query) : programKey(program).replaceAll(' ', ''));
  const meaning = (text) => allClaims(loadSpecification(text)).map(keyOf);
  const tokens = words(EVERYTHING);
  const original = meaning(EVERYTHING);

  function checkWith(gaps) {
    // A comment right after a `/` would start one character early.
    const text = tokens.map((token, index) => gaps[index] + token + (token === '/' ? ' ' : '')).join('') + gaps.at(-1);
    const formatted = format(text);
    expect(words(formatted)).toEqual(words(text));
    expect(meaning(formatted)).toEqual(original);
    expect(format(formatted)).toBe(formatted);
  }

  test.each(['/*N*/', '//N\n', '\n/** N\n */\n'])('with %j between every pair of tokens', (comment) => {
    checkWith([...tokens, ''].map((_, index) => comment.replace('N', index)));
  });

  test('with random gaps', () => {
    const gap = fc.constantFrom(
      ' ',
      ' ',
      ' ',
      ' ',
      ' ',
      ' ',
      '\t',
      '\n',
      '\n\n\n',
      '/*a*/',
      ' /*b\nc*/ ',
      '  //d\n',
      '\n//e\n',
      '\n/*f*/',
    );
    const length = tokens.length + 1;
    fc.assert(fc.property(fc.array(gap, { minLength: length, maxLength: length }), checkWith), {
      seed: 1,
      numRuns: 60,
    });
  });
});

test('the editor formats a file or a range', async () => {
  const formats = expectFormatting(createSlahServices().slah);
  const range = { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } };
  await formats({ before: 'var  a\n var  b\n var  c', after: 'var a\nvar b\nvar c\n' });
  await formats({ before: 'var  a\n var  b\n var  c', after: 'var  a\nvar b\n var  c', range });
  await formats({ before: 'var  a sat {', after: 'var  a sat {' });
});
