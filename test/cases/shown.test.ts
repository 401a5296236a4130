// What is shown of alternatives, frames, witnesses and links, from the solver's own results.

import { describe, expect, test } from 'vitest';
import { loadSpecification } from '#language';
import { causeRows, detailHtml, findingOf, hoverMarkdown, preorderRows, queryText, reportJson } from '#report';
import { DEFAULT_OPTIONS } from '#solver';
import { indexLines } from '#text';
import { elementsOf } from '../../packages/report/test/support.js';
import { continueListing, decide, explain, loadZ3 } from '../../packages/solver/src/engine.js';
import { readCaseFile } from './case-files.js';

const z3 = loadZ3();
const OPTIONS = { ...DEFAULT_OPTIONS, timeoutMs: 120_000 };

const declarationsOf = (name) => readCaseFile(`test/cases/${name}.slah`).text.replace(/^(not )?(entail|sat) .*/gm, '');
const LINKS = `${declarationsOf('links')}
  pred back(x, prev, y, last) { x == y && prev == last : emp | exists z. node(x, z, prev) * back(z, x, y, last) }
  pred node(x, z, prev) { x |-> z * x + 1 |-> prev * blk(x + 2, z) }`;
const LAYOUTS = declarationsOf('layouts');
const PLAIN = 'var x, y, z, v  pred bit(a) { a |-> 0 | a |-> 1 }';

function shown(query, declarations = PLAIN) {
  const text = `${query}\n${declarations}`;
  const [claim] = loadSpecification(text).claims;
  const result = decide(claim.query, OPTIONS, z3);
  const sources = { path: 'a.slah', sourceOf: () => ({ path: 'a.slah', lines: indexLines(text) }) };
  const elements = elementsOf(detailHtml(claim, result));
  return {
    claim,
    result,
    quote: ({ origin }) => text.slice(origin.start, origin.end),
    json: reportJson([{ ...sources, problems: [], queries: [{ claim, result }] }]).files[0].queries[0],
    text: queryText({ claim, result }, sources, { colour: false, models: true }),
    hover: hoverMarkdown(claim, result),
    // A wide drawing starts with an excerpt of itself.
    drawn: (name) =>
      elementsOf(detailHtml(claim, result).replace(/<svg.*<details>/s, '')).filter((one) => one.class === name),
    elements,
  };
}

describe('alternatives', () => {
  test('the error is on the nearest, with a line for each other', () => {
    const { claim, result, quote, json, hover, text } = shown('entail { x == 1 : x |-> 5 |= x == 2 : emp | x |-> 4 }');
    const finding = findingOf(claim, result);
    expect([quote(finding), finding.message]).toEqual([
      'x |-> 4',
      'no alternative of the consequent holds, and alternative 2 comes nearest: the cell at x = 1 holds 5, not 4',
    ]);
    const line = 'alternative 1 fails: the constraint x == 2 is false for x = 1';
    expect(finding.related.map((note) => [quote(note), note.message])).toContainEqual(['x == 2', line]);
    expect(text).toContain(line);
    expect(hover.replaceAll('\\', '')).toContain(`- ${line}`);
    expect(json).toMatchObject({ consequent: 'alternative 2', others: [{ alternative: 'alternative 1' }] });
  });

  test('those of one call are quoted by what tells them apart', () => {
    const { json } = shown('entail { x |-> 2 * y |-> 0 |= emp | bit(x) * y |-> 0 }');
    expect([json.consequent, ...json.others.map(({ alternative }) => alternative)]).toEqual([
      'alternative 2, case 1 (x |-> 0)',
      'alternative 1',
      'alternative 2, case 2 (x |-> 1)',
    ]);
  });

  test('a model says which one it is of, and its atoms lead there', () => {
    const { json, text, drawn } = shown('sat { x < x : emp | exists n. 0 < n : n |-> 3 }');
    expect(json).toMatchObject({ antecedent: 'alternative 2', model: { stack: { n: '1' } } });
    expect(text).toContain('model of alternative 2:');
    expect(drawn('atom')).toMatchObject([{ 'data-alternative': '1', 'data-index': '0' }]);
  });

  test("each of the antecedent's has its own preorders and causes", () => {
    const { claim } = shown('entail { x |-> 2 | x |-> 0 | blk(x, y) |= x |-> 0 | exists m. 1 < m : m |-> 1 }');
    const listing = continueListing(claim.query, undefined, { limit: 20, sliceMs: 1e6 }, OPTIONS, z3);
    expect(
      preorderRows(claim.query, listing)
        .map(({ order, verdict }) => `${order} ${verdict}`)
        .sort(),
    ).toEqual([
      'alternative 1: x < x + 1 invalid',
      'alternative 2: x < x + 1 valid',
      'alternative 3: x < x + 1 < y invalid',
      'alternative 3: x < y = x + 1 invalid',
    ]);
    expect(causeRows(claim.query, listing)[0].cause).toMatch(/^in the antecedent's alternative 1 and the consequent's/);
    const valid = listing.preorders.at(-1);
    const html = detailHtml(claim, valid, { derivation: explain(claim.query, valid.order, OPTIONS, z3, valid) });
    const words = elementsOf(html).map((element) => element.text);
    expect(words).toEqual(expect.arrayContaining(['consequent 2', 'placed by existentials', ' Not drawn: m |-> 1.']));
  });
});

describe('free existentials', () => {
  test('a fault that hangs on one is given as an example', () => {
    const { json, elements } = shown('entail { x == 1 : x |-> 7 |= exists a. a |-> 9 * true }');
    expect(json.reason).toBe('no value of a works; with a = 1, the cell at a = 1 holds 7, not 9');
    expect(JSON.stringify(elements)).not.toContain('NaN');
  });

  test('the witnesses are in the JSON, the hover and the text', () => {
    const { json, hover, text } = shown('entail { x |-> 7 * y |-> 8 |= exists a, c. a |-> 8 * c |-> 7 }');
    expect(json.witnesses).toEqual([{ terms: { a: 'y', c: 'x' } }]);
    expect(hover).toContain('**Witnesses:** `a = y`, `c = x`');
    expect(text).toContain('· a = y, c = x');
  });

  test('a witness never has a variable that nothing names', () => {
    const { json } = shown('entail { x < y : chained(x, a, y, c) |= exists spare. counted(x, y, spare) }', LINKS);
    for (const { terms } of json.witnesses) expect(terms.spare ?? '').not.toContain('spare');
  });
});

describe('the frame', () => {
  const cases = ['consequents', 'layouts'].flatMap((name) =>
    readCaseFile(`test/cases/${name}.slah`)
      .text.match(/^entail .*\* true }$/gm)
      .map((query) => [query, declarationsOf(name)]),
  );

  test.each([
    ...cases,
    ['entail { x |-> 1 * y |-> 2 | x |-> 1 |= x |-> 1 * true }', PLAIN],
    ['entail { x <= z < y : blk(x, y) |= blk(z, z + 1) * true }', PLAIN],
    ['entail { x <= z < y : hls(x, y; v) |= exists c. z |-> c * true }', PLAIN],
    ['entail { x < y : sized(x, a, y, c) |= exists n. sized_chunk(x, n, a) * true }', LINKS],
    ['entail { a != 0 : chained(x, a, y, 0) |= exists n, next. hole(a, n, next) * true }', LINKS],
    ['entail { x < y : counted(x, y, a) |= blk(x, x + 2) * true }', LINKS],
  ])('can be pasted into %s', (query, declarations) => {
    const { json, hover } = shown(query, declarations);
    const [, pasted] = /```slah\n([^]*)\n```/.exec(hover);
    const withFrame = (atoms, more) => shown(query.replace('* true', `* ${atoms}`), `${declarations}\n${more}`).result;
    const valid = { verdict: 'valid', vacuous: false };
    expect(pasted.startsWith('pred ') ? withFrame('frame()', pasted) : withFrame(pasted, '')).toMatchObject(valid);
    expect(pasted.replace(/\s+/g, ' ')).toContain(json.frame);
  });

  test('is drawn as the cells that are left to true', () => {
    const { drawn } = shown('entail { x |-> 1 * blk(x + 1, y) |= x |-> 2 * true }');
    expect(drawn('rest').map(({ children }) => children.at(-1).text)).toEqual(['true']);
  });
});

describe('links and totals', () => {
  const STALE =
    'x == 2 && y == 5 && z == 9 : node(x, y, 0) * node(y, z, x) * node(z, z + 3, x) |= exists l. back(x, 0, z + 3, l)';
  const SKIPPING =
    'x == 1 && y == 5 && z == 9 : hole(x, y, z) * hole(y, z, z) * hole(z, z + 4, 0) |= chained(x, x, z + 4, 0)';

  test.each([
    [STALE, 'the chunk at z = 9 points back to 2, but the chunk before it is at 5'],
    [SKIPPING, 'the free list skips the free chunk at y = 5: the free chunk at 1 links to 9'],
    [
      'x == 1 && a == 9 : hole(x, y, 0) |= chained(x, a, y, 0)',
      'the free list skips the free chunk at x = 1: it starts at a = 9',
    ],
    [
      'x == 1 && y == 5 : sized_chunk(x, y, 0) * sized_chunk(y, z, 3) |= sized(x, 0, z, z - y)',
      'the chunk at y = 5 gives 3 for the size of the chunk before it, but the chunk at 1 has size 4',
    ],
    [
      'x == 1 : node(x, y, 7) |= back(x, 0, y, x)',
      'the chunk at x = 1 points back to 7, but back(x, 0, y, x) starts with 0',
    ],
    ['x == 1 : node(x, y, 0) |= back(x, 0, y, 7)', 'the last chunk of back(x, 0, y, 7) is at x = 1, not at 7'],
    [
      'x == 1 : hole(x, y, 7) |= chained(x, x, y, 0)',
      'the last free chunk of chained(x, x, y, 0), at x = 1, links to 7, but must link to 0',
    ],
    [
      'x == 1 && c == 2 : x |-> 5 * x + 1 |-> 0 * blk(x + 2, x + 5) |= counted(x, x + 5, c)',
      'the chunks of counted(x, x + 5, c) make a total of 5 for spare, not c = 2',
    ],
  ])('the reason for %s', (query, reason) => expect(shown(`entail { ${query} }`, LINKS).json.reason).toBe(reason));

  test('each link has an arrow of its own, and the broken one is marked with its cell', () => {
    // An arrow may be drawn in several lines.
    const arrows = ({ elements }) =>
      [...new Set(elements.map((one) => one.class).filter((name) => /^arrow/.test(name)))].sort();
    expect(arrows(shown(`entail { ${STALE} }`, LINKS))).toEqual([
      'arrow',
      'arrow back-link',
      'arrow back-link failing',
    ]);
    const skipping = shown(`entail { ${SKIPPING} }`, LINKS);
    expect(arrows(skipping)).toEqual(['arrow', 'arrow free-link', 'arrow free-link failing']);
    expect(skipping.drawn('cell failing')[0].text).toContain('3: 9, at fault');
    expect(skipping.text).toContain('✗ cell 3');
  });
});

describe('layouts', () => {
  test('a chunk at a wrong address gets the condition', () => {
    expect(shown('entail { b == 1 : chunk(b, e) |= aligned(b, e) }', LAYOUTS).json.reason).toBe(
      'the chunk at b = 1 may not lie at this address: aligned needs address % 4 == 3',
    );
  });

  test('padding is one quiet piece, and no atom or row of its own', () => {
    expect(shown('sat { padded(b, b + 8) }', LAYOUTS).drawn('cell padding')).toHaveLength(2);
    const { drawn, text } = shown('sat { b == 0 : field(b, 8) * blk(b + 2, b + 9) }', LAYOUTS);
    expect([drawn('atom').length, drawn('cell padding').length]).toEqual([2, 1]);
    expect(text).toMatch(/0 … 1 +8, then padding +b \|-> 8\n/);
  });

  test('only the kind of chunk that has a footer is drawn with one', () => {
    const bold = (last) =>
      shown(`sat { kinds(b, 0, b + 3, ${last}) }`, LAYOUTS)
        .drawn('cell')
        .filter(({ children }) => children.at(-1)['font-weight']);
    expect([bold(0).length, bold(1).length]).toEqual([1, 2]);
  });
});
