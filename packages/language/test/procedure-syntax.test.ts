import { describe, expect, test } from 'vitest';
import { LIMITS } from '#logic';
import { GRAMMAR } from '../src/generated/rules.js';
import { localsAt, resolveLocally } from '../src/scopes/locals.js';
import { parseFile } from '../src/syntax/source-file.js';

const parse = (text, earlier) => parseFile({ source: 'test', text }, earlier);
const syntaxesOf = (text) => parse(text).sections.map(({ syntax }) => syntax);
const errorsOf = (text) =>
  syntaxesOf(text).flatMap(({ text, errors }) => errors.map(({ span }) => text.slice(span.start, span.end)));

/** The tree with its types, as in `Sum(a 1)`. */
function shape(node) {
  if (node.name ?? node.digits) return node.name ?? node.digits;
  const children = Object.entries(node).flatMap(([key, value]) => (key.startsWith('$') ? [] : value));
  const nodes = children.filter((child) => child.$type).sort((a, b) => a.start - b.start);
  return `${node.$type}(${nodes.map(shape).join(' ')})`;
}

function shapeOf(text) {
  expect(errorsOf(text)).toEqual([]);
  return syntaxesOf(text)
    .map(({ tree }) => shape(tree))
    .join(' ');
}

const PROGRAM = [
  'word 32',
  'fun size(tag) = tag & ~1',
  'proc assumed(p) forall n requires chunk(p, n) ensures exists m. result < m : chunk(p, m) | emp',
  'not proc bare()',
  'var b, e',
  `proc search(want)
    requires 0 < b && size(want) == want : hls(b, e)
    ensures result == 0 : hls(b, e; want - 1) | hls(b, result) * true
  {
    let t = b;
    while (t < e && !(*t | 1 == 1))
      invariant hls(b, t; want - 1) * hls(t, e)
      decreases e - t
    {
      if (size(*t) >= want) return t; else if (t[-1] == 0) { break; } else continue;
      t[1] |= **t >> 2;
      assert t |-> (want | 1) * true;
      assumed(t);
    }
    return;
  }`,
  'sat { emp }',
];

test.each(['\n', ' '])('declarations are told apart, with %j between them', (gap) => {
  expect(syntaxesOf(PROGRAM.join(gap)).map(({ text, errors }) => [text, errors])).toEqual(
    PROGRAM.map((text) => [text, []]),
  );
});

test.each([
  ['proc p() { a = *a | b[1] * **c; }', 'Bitwise(Read(a) Product(Indexed(b Index(1)) Read(c)))'],
  ['proc p() requires q(a) ensures f(a) < 1', 'Choice(Formula(Spatial(Call(q a)))) Choice(Formula(Chain(Application'],
  ['proc p() { if (a < b) if (b < a) f(); else g(); }', 'Body(Effect(Application(f))) Body(Effect(Application(g)))'],
])('%s', (text, part) => expect(shapeOf(text)).toContain(part));

describe('an unreserved keyword is still any name', () => {
  const OLD = `var a , @ const @ = @ + 1 var @ pred @ ( @ ; @ ) { exists @ . @ < 1 : @ |-> @ * @ ( @ ) } const c = @
    not sat @ { @ ( ) } var @ entail @ { @ < @ |= @ |-> @ }`;
  const NEW = `fun @ ( @ ) = @ proc @ ( @ ) forall @ requires ( @ < 1 ) : @ |-> @ ensures ( 1 < @ ) fun f ( ) = @ word 8
    not proc @ ( ) { let @ = @ ; if ( @ < 1 ) @ = @ ; @ [ @ ] += 1 ; return @ ; }`;
  test.each(GRAMMAR.unreservedWords)('%s', (word) => {
    for (const text of [OLD, NEW].flatMap((each) => [each, each.replaceAll(' ', '\n')])) {
      expect(shapeOf(text.replaceAll('@', word))).toBe(shapeOf(text.replaceAll('@', 'ж')).replaceAll('ж', word));
    }
  });

  test('and is noted only where it is a keyword', () => {
    const [{ keywords }] = syntaxesOf('proc proc(let) { let let = let; }');
    expect(keywords.map(({ start }) => start)).toEqual([0, 17]);
  });
});

describe('a local is in scope from the end of its statement to the end of its block', () => {
  const text = 'proc p(a) { let a = a; if (a < b) { let b = a; let a = b; f(a); } else let a = 0; f(a, b); }';
  const [syntax] = syntaxesOf(text);
  const binders = syntax.names.filter(({ $type }) => $type === 'Binder');

  test('for references', () => {
    const values = syntax.names.filter(({ $type, name }) => $type === 'Reference' && name !== 'f');
    expect(values.map((node) => binders.indexOf(resolveLocally(node, syntax)))).toEqual([1, 2, -1, 2, 3, 4, 2, -1]);
  });

  test('for completions', () => {
    expect(localsAt(syntax, text.indexOf('f(a);')).map((binder) => binders.indexOf(binder))).toEqual([4, 3, 2, 1]);
  });
});

test.each([
  ['proc p() { let a = ; a = 1; if (a $ 1) { a = 2; } else { a = 3; } a += ); }', [';', '$', ')']],
  ['proc p() { if (a < 1) { a = $; a = 1 @ } a = ?; }', ['$', '@', '?']],
  ['proc p() requires a $ b ensures a @ b { while (a < 1) invariant ? { a = `; } }', ['$', '@', '?', '`']],
  ['proc p() { a = 1;\nproc q() { a = $; }\nfun f() = @', [';', '$', '@']],
])('each error of %j is found once', (text, errors) => expect(errorsOf(text)).toEqual(errors));

test.each([
  'proc p() { a = 1; } if (a < 1) { a = 2; } return a; }',
  'proc p()\n  reqiures emp\n{ }',
  'fun f(a) = a\n  -> 1',
])('%j is not cut short', (text) => {
  expect(syntaxesOf(text)).toMatchObject([{ text, errors: [{ severity: 'error' }] }]);
});

test.each([
  ['a[', ']'],
  ['* ', ''],
])('%s nests up to the limit', (open, close) => {
  const codesAt = (depth) =>
    syntaxesOf(`fun f() = ${open.repeat(depth)}a${close.repeat(depth)}`)[0].errors.map(({ code }) => code);
  expect([LIMITS.nesting, LIMITS.nesting + 1].map(codesAt)).toEqual([[], ['too-deep']]);
});
