import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadSpecification } from '#language';
import { isValidName, PRELUDE } from '#language/names';
import { printAtom, printConjunct, queryKey } from '#logic';
import { GRAMMAR } from '../src/generated/rules.js';
import { tokenise } from '../src/parser/scanner.js';
import { check } from './check.js';

function read(text) {
  const { claims, problems } = loadSpecification(text);
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return claims;
}

function printed(formula, declarations = '') {
  const { constraints, atoms, spatial } = read(`var a, b, c ${declarations} sat { ${formula} }`)[0].query.antecedent;
  const pure = constraints.map(({ constraint }) => printConjunct(constraint)).join(' && ');
  return [pure, spatial ? atoms.map(printAtom).join(' * ') || 'emp' : ''].filter(Boolean).join(' : ');
}

const keyOf = (text) => queryKey(read(text)[0].query);

describe('formulas', () => {
  test.each([
    ['0 < a <= b != c', '0 < a && a <= b && b != c'],
    ['a = b', 'a == b'],
    ['a < 1 || b < 1 && !c < 1', '(a < 1 || b < 1 && !(c < 1))'],
    ['((a + 1)) < (b) && ((a < b) && (true))', 'a + 1 < b && a < b'],
    ['(a + b) % 2 == 0 : emp', '(a + b) % 2 == 0 : emp'],
    ['a - a % 8 |-> b % 2 * 2·b |-> 0', 'a - (a % 8) |-> (b % 2) * (2 * b) |-> 0'],
    ['a - b - c == 2 * a * 3 - 0x10', 'a - b - c == 6 * a - 0x10'],
    ['2 * a % 3 * 4 == -7 % 3', '4 * ((2 * a) % 3) == 2'],
    ['-a + b == - -c', 'b - a == c'],
    ['a == 18446744073709551617', 'a == 18446744073709551617'],
    ['a |-> 2 * b |-> 3', 'a |-> 2 * b |-> 3'],
    ['(a) + (2 * b) |-> b - a * blk(a * 2, b) * emp', 'a + (2 * b) |-> b - a * blk(2 * a, b)'],
    ['hls(a, b; inf) * hls(b, c; (inf)) * hls(c, a; b - 1)', 'hls(a, b) * hls(b, c) * hls(c, a; b - 1)'],
    ['a & 1 == 0 && a / 8 < b >> 2 << 2', 'a & 1 == 0 && a / 8 < b >> 2 << 2'],
    ['(a | 1 == b) && (a + 7) & -8 == ~b', '(a | 1) == b && (a + 7) & -8 == ~b'],
    ['(a + 3) / 4 * 4 == 1 + (b ^ 0x10)', '(a + 3) / 4 * 4 == (b ^ 0x10) + 1'],
    ['a & ~7 |-> (b | 1) * blk(a | 1, c)', '(a & ~7) |-> (b | 1) * blk(a | 1, c)'],
    ['a & 0x5555555555555555 == 0', 'a & 0x5555555555555555 == 0'],
    ['a ≪ 1 ⊕ ∼2 == b ≫ 1', '(a << 1) ^ ~2 == b >> 1'],
    ['span(a, b)', 'span(a, b)'],
    ['chunk(a, b)', '2 <= b - a : a |-> b - a * blk(a + 1, b)'],
  ])('%s', (formula, expected) => expect(printed(formula)).toBe(expected));

  test('constants are folded, in any order', () => {
    expect(printed('blk(a, a + B * b)', 'const B = 2 * A + 1 const A = 7 % 4')).toBe('blk(a, a + B * b)');
  });

  test('parameters and existentials shadow outer names', () => {
    expect(printed('p(b)', 'const N = 3 pred p(N) { exists b. N |-> b + a }')).toBe('b |-> b₂ + a');
  });

  test('a file may shadow the prelude, which keeps its own meaning', () => {
    expect(printed('chunk(a) * hls(a, b)', 'pred chunk(x) { x |-> 0 }')).toBe('a |-> 0 * hls(a, b)');
  });

  test('variables, predicates and queries have a namespace each', () => {
    expect(read('var p, blk pred p(p) { p |-> blk } sat p { p(p) }')[0].query.variables).toEqual(['p', 'blk']);
  });

  test('a variable that cancels out is still mentioned', () => {
    expect(read('var a, b sat { a - a == 0 }')[0].query.variables).toEqual(['a']);
  });
});

describe('alternatives', () => {
  test.each([
    ['sat { emp | a < 1 || a > 2 | a |-> 1 || exists z. z |-> 1 }', 4, 0],
    ['entail { span(a, 9) | emp |= true | emp ∨ a == 1 : emp }', 2, 3],
    ['pred p() { emp | a |-> 1 } entail { p() |= p() * p() }', 2, 4],
  ])('%s', (text, left, right) => {
    const { query } = read(`var a ${text}`)[0];
    expect([query.antecedents.length, query.consequents.length]).toEqual([left, right]);
  });

  test.each([
    ['true', false],
    ['true && a < 1 : emp', false],
    ['true : true', true],
    ['true * a |-> 1', true],
    ['true * true', true],
    ['hls(a, a) * true', true],
  ])('`true` in %s is an atom: %s', (formula, isAtom) => {
    expect(read(`var a entail { 0 < a |= ${formula} }`)[0].query.consequent.hasRest ?? false).toBe(isAtom);
  });
});

describe('a released file keeps its meaning', () => {
  const FILES = [
    'var a , @ pred @ ( x ) { x |-> @ } not sat @ { @ ( @ ) } entail { @ < a |= exists @ . @ |-> a * @ ( @ ) }',
    'const c = @ const @ = 2 var a pred p ( @ ) { @ |-> c } sat { @ < a : p ( @ ) * a |-> @ }',
    'var @ var a const c = 1 pred @ ( x ; @ ) { x <= @ : hls ( x , a ; @ ) } entail @ { @ ( a ; @ ) |= @ |-> c }',
  ];
  test.each([...GRAMMAR.unreservedWords, 'span'])('with %s as any kind of name', (word) => {
    for (const text of FILES.flatMap((each) => [each, each.replaceAll(' ', '\n')])) {
      const keys = (name) => read(text.replaceAll('@', name)).map((claim) => `${claim.name} ${queryKey(claim.query)}`);
      expect(keys(word)).toEqual(keys('ж').map((key) => key.replaceAll('ж', word)));
    }
  });

  test('with a `span` of its own, or an imported one', async () => {
    const own = 'pred span(x, y) { x |-> y }';
    expect(printed('span(a, b)', own)).toBe('a |-> b');
    const { specification } = await check('import "a.slah" sat { span(1, 2) }', [], { files: { 'a.slah': own } });
    expect(specification.claims[0].query.antecedent.atoms.map(printAtom)).toEqual(['1 |-> 2']);
  });
});

test('claims have their names, expectations and places', () => {
  const text = 'sat one { emp }\n/** doc */ not sat { false }\nentail three { emp |= emp }\nnot entail { true |= emp }';
  const slice = ({ start, end }) => text.slice(start, end);
  expect(read(text).map((claim) => [claim.name, claim.expected, slice(claim.nameOrigin), slice(claim.origin)])).toEqual(
    [
      ['one', 'sat', 'one', 'sat one { emp }'],
      [undefined, 'unsat', 'sat', 'not sat { false }'],
      ['three', 'valid', 'three', 'entail three { emp |= emp }'],
      [undefined, 'invalid', 'entail', 'not entail { true |= emp }'],
    ],
  );
});

test('each link of a chain, and each atom, has its own origin, after astral characters and CRLF', () => {
  const text = 'var a, 𝑥 /* 😀 */\r\nsat { 0 < a <= 𝑥 && (a < 3 || a > 4) : a |-> 1 * chunk(a, 𝑥) }';
  const { constraints, atoms } = read(text)[0].query.antecedent;
  expect([...constraints, ...atoms].map(({ origin }) => text.slice(origin.start, origin.end))).toEqual([
    ...['0 < a', 'a <= 𝑥', 'a < 3 || a > 4', 'chunk(a, 𝑥)'],
    ...['a |-> 1', 'chunk(a, 𝑥)', 'chunk(a, 𝑥)'],
  ]);
});

describe('spellings', () => {
  const plain =
    'var a, b entail { exists z. !(a <= z) && (b >= a - 1 || a != 2 * b || false) && true : a |-> z * hls(a, b; inf) |= emp }';

  test.each([
    ['the paper', 'var a, b entail { ∃z · ¬(a ≤ z) ∧ (b ≥ a − 1 ∨ a ≠ 2 · b ∨ ⊥) ∧ ⊤ : a ↦ z ∗ hls(a, b; ∞) ⊨ emp }'],
    ['a PDF', plain.replace('!=', '\u0338=').replace(' - ', ' – ').replace('<=', '⩽').replace('|=', '⊧')],
    ['a decomposed ≠', plain.replace('!=', '=\u0338')],
    ['no-break and zero-width spaces', plain.replaceAll(' ', '\u00a0\u200b\u202f')],
    ['a byte-order mark and CRLF', `\ufeff${plain.replaceAll(' ', '\r\n')}`],
    ['line comments that end in CR', plain.replaceAll(' ', ' // sat {\r')],
  ])('%s', (_, text) => expect(keyOf(text)).toBe(keyOf(plain)));

  test('rules may be joined by ∨', () => {
    const list = (bar) => `var a pred l(x, y) { x = y : emp ${bar} ∃z. chunk(x, z) ∗ l(z, y) } sat { l(a, 9) }`;
    expect(keyOf(list('∨'))).toBe(keyOf(list('|')));
  });

  test('names are in any script, and look-alike spellings are one name', () => {
    const text =
      "var é, x′, t₀, t0, 大小, आकार, ﬁt, sat', and, let sat { e\u0301 + x' + t₀ + t0 + 大小 + आकार + fit + sat’ + and < let }";
    const { variables } = read(text)[0].query;
    expect(variables).toEqual(['é', "x'", 't₀', 't0', '大小', 'आकार', 'fit', "sat'", 'and', 'let']);
    expect(variables.every(isValidName)).toBe(true);
  });

  test.each(['', ' \n', '// only a comment', '/** */'])('%j is an empty file', (text) => {
    expect(loadSpecification(text)).toMatchObject({ claims: [], problems: [] });
  });
});

describe('what is written twice agrees', () => {
  test('valid names are those that the scanner reads', () => {
    for (const text of ['x', '_', "x''", "x'y", '1x', '₀', 'x₀', 'a b', 'a-b', '$x', '', 'Ⅳ', 'sat', 'blk', '𝑥']) {
      const tokens = tokenise(text);
      expect(isValidName(text), text).toBe(tokens.length === 1 && tokens[0].kind === 'NAME');
    }
  });

  test('the embedded prelude is prelude.slah, and has no problem', () => {
    expect(PRELUDE).toBe(readFileSync(new URL('../src/prelude.slah', import.meta.url), 'utf8'));
    expect(loadSpecification(PRELUDE).problems).toEqual([]);
  });
});

test("the reference's examples have no error", () => {
  const manual = readFileSync(new URL('../../../docs/language.md', import.meta.url), 'utf8');
  const examples = [...manual.matchAll(/```slah\n([^]*?)```/g)].map(([, code]) => code);
  expect(examples.length).toBeGreaterThan(3);
  for (const example of examples) read(example);
});
