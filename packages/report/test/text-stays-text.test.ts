import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { detailHtml, hoverMarkdown, problemText, queryText, reportSarif } from '#report';
import { escapeMarkdown, markdownCode } from '#text';
import { elementsOf, offByOne } from './support.js';

const markdown = new MarkdownIt({ html: true, linkify: true });
markdown.linkify.set({ fuzzyLink: false });
markdown.validateLink = () => true;

const MARKUP = '</text></svg><script>x</script>"\'&amp; [a](command:b) `c` **d** | $(e)';
const PIECES = [
  ...'\\`*_[]()<>#|~&!$-+=.:a1 ',
  '<b>',
  '&lt;',
  'http://a.b',
  'www.a.b',
  'a@b.c',
  '![a](b)',
  '---',
  '    ',
];
const texts = fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1 }).filter((text) => text.trim() !== '');
const SEEDED = { seed: 1, numRuns: 500 };

test('escaped text renders as itself', () => {
  const property = (text) => {
    const elements = elementsOf(markdown.render(escapeMarkdown(text)));
    expect(elements).toMatchObject([{ tag: 'p', text: text.trim() }]);
  };
  fc.assert(fc.property(texts, property), SEEDED);
});

test('a code span renders as itself', () => {
  const property = (text) => {
    const [, ...elements] = elementsOf(markdown.render(`a ${markdownCode(text)}`));
    expect(elements.map(({ tag, text: shown }) => [tag, shown.trim()])).toEqual([['code', text.trim()]]);
  };
  fc.assert(fc.property(texts, property), SEEDED);
});

test('a line break starts no block of Markdown', () => {
  for (const write of [escapeMarkdown, markdownCode]) expect(write('a\n\n# b\r- c')).not.toMatch(/[\r\n]/);
});

/** The example, with its list predicate under a name that no front end would accept. */
function withListsNamed(name) {
  const example = offByOne();
  const rename = (heap) => ({
    ...heap,
    atoms: heap.atoms.map((atom) => (atom.layout ? { ...atom, layout: { ...atom.layout, name } } : atom)),
  });
  const query = {
    ...example.query,
    antecedent: rename(example.query.antecedent),
    consequent: rename(example.query.consequent),
  };
  return { ...example, query, claim: { ...example.claim, name, query } };
}

const tagsOf = (html) => [...new Set(elementsOf(html).map(({ tag }) => tag))].sort();

test('a name adds no element to the view, the hover or its image', () => {
  const pagesOf = ({ claim, result }) => {
    const hover = hoverMarkdown(claim, result, { drawing: 'light' });
    const svg = Buffer.from(/base64,(.*?)\)/.exec(hover)[1], 'base64').toString();
    return [detailHtml(claim, result), markdown.render(hover + hoverMarkdown(claim, result)), svg];
  };
  const pages = pagesOf(withListsNamed(MARKUP));
  expect(pages.map(tagsOf)).toEqual(pagesOf(withListsNamed('h'.repeat(MARKUP.length))).map(tagsOf));
  for (const page of pages) expect(elementsOf(page).some(({ text }) => text.includes(`${MARKUP}(t, e)`))).toBe(true);
});

test("a file's name cannot leave the arguments of a command link", () => {
  const { claim, result } = offByOne();
  const target = { uri: `file:///${MARKUP}) [x](command:y` };
  const hover = hoverMarkdown(claim, result, { links: [{ title: 'Show', command: 'show', arguments: [target] }] });
  const links = elementsOf(markdown.render(hover)).filter(({ tag }) => tag === 'a');
  expect(links.map(({ href }) => JSON.parse(decodeURIComponent(href.replace('command:show?', ''))))).toEqual([
    [target],
  ]);
});

test('no control character reaches the terminal', () => {
  const hostile = 'a\x1b[2J\x9b\r\u202eb';
  const { claim, result } = withListsNamed(hostile);
  const lines = { positionAt: () => ({ line: 1, column: 1 }), lineText: () => hostile };
  const sources = { path: hostile, sourceOf: () => ({ path: hostile, lines }) };
  const problem = { severity: 'error', code: 'c', message: hostile, origin: claim.origin };
  const text =
    queryText({ claim, result }, sources, { colour: false }) + problemText(problem, sources, { colour: false });
  expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(text).toContain('a\\u{1b}[2J\\u{9b}\\u{d}\\u{202e}b');
});

test('a SARIF message holds no link and no placeholder', () => {
  const { claim, sources } = offByOne();
  const problems = [{ severity: 'error', code: 'c', message: '[a](1) {0}', origin: claim.origin }];
  expect(reportSarif([{ ...sources, problems, queries: [] }], '1').runs[0].results[0].message.text).toBe(
    '\\[a\\](1) {{0}}',
  );
});
