import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { flattenGrammar } from '../flatten-grammar.mjs';
import { GRAMMAR } from '../src/generated/rules.js';
import { DECISIONS } from '../src/parser/decisions.js';
import { Parser } from '../src/parser/parser.js';
import { tokenise } from '../src/parser/scanner.js';
import { parseFile } from '../src/syntax/source-file.js';
import { mutate, mutation } from './mutations.js';
import { SAMPLES } from './samples.js';
import fc from 'fast-check';

const SLAH = readFileSync(new URL('../src/slah.langium', import.meta.url), 'utf8');
const parse = (text, earlier) => parseFile({ source: 'test', text }, earlier);
const parserFor = async (before, after) =>
  new Parser(await flattenGrammar(SLAH.replaceAll(before, after)), DECISIONS).checked();

test('no word is reserved but those that always were', () => {
  expect(GRAMMAR.reservedWords.join(' ')).toBe('import const var pred not sat entail exists emp true false inf');
});

test('the TextMate grammar colours just the reserved words', () => {
  const { patterns } = JSON.parse(readFileSync(new URL('../../../syntaxes/slah.tmLanguage.json', import.meta.url)));
  const { match } = patterns.find(({ name }) => name === 'keyword.control.slah');
  expect(match).toBe(`\\b(${GRAMMAR.reservedWords.toSorted().join('|')})\\b`);
});

test('a change of the grammar leaves the other decisions as they are', async () => {
  const parser = await parserFor("('exists' existentials", "(('exists' | 'not') existentials");
  for (const text of ['sat { x |-> 1 }', 'sat { not z. (z) < 1 : p(z) }']) {
    expect(parser.parse(tokenise(text)).failures).toEqual([]);
  }
});

describe('a grammar is refused', () => {
  test.each([
    ["('exists' ex", "(('exists' | 'forall') ex", "In Formula, 'forall' can start 'exists'/'forall' or what follows"],
    ["('+' | '-')", "('+' | '-' | '|')", "In Summands, '|' can start"],
    ['Spatial', 'Heap', 'The guard Spatial decides nothing.'],
    ['Negative', 'Minus', 'There is no rule Negative.'],
    ['digits=NUMBER', "digits=NUMBER | '[' inner=Factor ']'", 'passes through no nesting rule'],
    ["keyword='inf'", "keyword='infinity'", "No rule has the reserved word 'inf'."],
    ["'import' path=Path", "'import' & path=Path", 'The parser does not support'],
    ['path=Path', 'path=Nowhere', 'Could not resolve reference'],
  ])('with %s changed to %s', (before, after, message) => expect(parserFor(before, after)).rejects.toThrow(message));
});

test('parsing after an edit equals parsing afresh', () => {
  const property = fc.property(fc.constantFrom(...SAMPLES), fc.array(mutation, { maxLength: 4 }), (text, mutations) => {
    const plain = (file) => JSON.stringify(file, (key, value) => (key === '$container' ? undefined : value));
    let file = parse(text);
    for (const each of mutations) {
      file = parse(mutate(file.text, each), file);
      expect(plain(file)).toBe(plain(parse(file.text)));
    }
  });
  fc.assert(property, { seed: 4, numRuns: 100 });
});
