import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TextDocument, URI } from 'langium';
import { expectSemanticToken, highlightHelper, replaceIndices, setTextDocument } from 'langium/test';
import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';
import { createSlahServices } from '#language/editor';
import { compare, constant, or, variable } from '#logic';
import { check, MARKERS, open } from './check.js';

const LIBRARY = { 'lib.slah': '/** One cell. */\npred cell(x) { x |-> ONE }\nconst ONE = 1' };
const textAt = (uri, range) =>
  TextDocument.create(uri, 'slah', 0, readFileSync(URI.parse(uri).fsPath, 'utf8')).getText(range);

describe('completion', () => {
  async function complete(snippet, files) {
    const opened = await open(snippet, files);
    return {
      ...opened,
      items: opened.slah.lsp.CompletionProvider.getCompletion(opened.document, opened.params)?.items ?? [],
    };
  }

  const FOLDER = { 'a b.slah': '', 'notes.txt': '', '.hidden/c.slah': '', 'lib/d.slah': '' };
  test.each([
    ['import "‸"', ['import "a b.slah"', 'import "lib"']],
    ['import "lib/‸\nvar x', ['import "lib/d.slah"\nvar x']],
    ['import “./lib/o‸ld.slah”', ['import “./lib/d.slah”']],
    ['import "lib/../l‸/d.slah"', ['import "lib/../lib/d.slah"']],
    ['import "absent/‸"', []],
  ])('of the path in %j', async (snippet, texts) => {
    const { items, apply } = await complete(snippet, FOLDER);
    expect(items.map(({ textEdit }) => apply([textEdit]))).toEqual(texts);
  });

  test('is not started by a `/` outside a path', async () => {
    const { slah, document, params } = await open('var a\n/‸');
    const context = { triggerKind: 2, triggerCharacter: '/' };
    expect(slah.lsp.CompletionProvider.getCompletion(document, { ...params, context })).toBeUndefined();
  });

  test.each([
    ['var a const N = 1 sat { a < ‸ }', 'a N'],
    ['var a sat { ‸ }', 'a blk chunk hls span emp exists true false'],
    ['var a sat { a < 1 : h‸', 'a blk chunk hls span emp'],
    ['var a entail { emp |= emp * ‸ }', 'a blk chunk hls span emp true'],
    ['var a sat { emp || ‸ }', 'a blk chunk hls span emp exists true false'],
    ['var a sat { a < 1 || ‸ }', 'a true false'],
    ['var a fun f(x) = x sat { (a | ‸) }', 'a f'],
    ['var a fun f(x) = x & ‸', 'x a f'],
    ['var a fun f(x) = x const N = ‸', 'N f'],
    ['var a fun f(‸', ''],
    ['var a sat { a < 1 && ‸ }', 'a true false'],
    ['var a, x pred p(x; v) { exists z. blk(‸) }', 'z x v a'],
    ['pred p(x) { exists z. z |-> 1 | x < ‸', 'x'],
    ['var a entail { exists z. z |-> 1 |= a |-> ‸ }', 'a'],
    ['var a sat { hls(a, 2 * ‸) }', 'a'],
    ['var a sat { hls(a, a; ‸) }', 'a inf'],
    ['var a sat { a < && exists < ‸ }', 'a'],
    ['var a const N = 1 const M = ‸', 'N M'],
    ['not ‸', 'entail sat proc'],
    ['var b proc f(p) forall n { let x = 1; ‸ }', 'let if while return assert f x p b'],
    ['proc f() { if (1 < 2) { let x = 1; } ‸ }', 'else let if while return assert f'],
    ['proc f() { while (1 < 2) invariant emp { if (1 < 2) ‸', 'let if while return assert break continue f'],
    ['proc f(p) { let x = ‸', 'p f'],
    ['proc f(p) { let x = 1; return p[‸', 'x p'],
    ['proc f(p) { let ‸', ''],
    ['proc f(p) { while (p < 1) ‸', 'invariant'],
    ['proc f(p) { while (p < 1) invariant emp ‸', 'decreases'],
    ['proc f(p) forall n { assert emp * ‸', 'p n blk chunk hls span emp true'],
    ['proc f(p) requires ‸', 'p blk chunk hls span emp exists true false'],
    ['proc f(p) requires exists z. z < 1 ensures 0 < ‸', 'result p'],
    ['proc f(p, ‸', ''],
    ['var a sat { exists z, ‸', ''],
    ['var a, ‸', ''],
    ['var a pred p(‸', ''],
    ['var a sat { a ‸', ''],
    ['var a sat { 1‸', ''],
    ['var a sat { // ‸\n}', ''],
    ['var a /* ‸ */', ''],
    ['import "‸"', ''],
  ])('%s', async (snippet, labels) => {
    expect((await complete(snippet)).items.map(({ label }) => label).join(' ')).toBe(labels);
  });

  test('replaces the typed word by a call, with its documentation', async () => {
    const { items, apply } = await complete('import "lib.slah" sat { ce‸ }', LIBRARY);
    const item = items.find(({ label }) => label === 'cell');
    expect(apply([item.textEdit])).toBe('import "lib.slah" sat { cell(${1:x}) }');
    expect(item).toMatchObject({ detail: 'pred cell(x)', documentation: { value: 'One cell.' } });
  });

  test.each(['‸', 'var a\nent‸', 'sat { emp } ‸', '// note\npred‸'])('offers declarations at %j', async (snippet) => {
    expect((await complete(snippet)).items.map(({ label }) => label)).toEqual(
      expect.arrayContaining(['entail', 'pred list']),
    );
  });

  test('each snippet is free of errors as it stands', async () => {
    for (const { textEdit } of (await complete('‸')).items) {
      await check(textEdit.newText.replace(/\$\{\d:([^}]*)\}/g, '$1'), [], { files: { 'layouts.slah': '' } });
    }
  });
});

describe('signature help', () => {
  test.each([
    ['sat { hls(‸', 'hls(«x», y; v)'],
    ['sat { hls((1 + 2), 3 * (4 + ‸)) }', 'hls(x, «y»; v)'],
    ['sat { hls(1, 2; ‸) }', 'hls(x, y; «v»)'],
    ['sat { blk(1, ‸) }', 'blk(x, «y»)'],
    ['pred pp(pp, p) { emp } sat { pp(1, ‸) }', 'pp(pp, «p»)'],
    ['sat { hls(1, 2) ‸}', undefined],
    ['pred hls(‸', undefined],
    ['not proc hls(‸', undefined],
    ['proc f(a, b) { if (a < b) f(a[1], ‸', 'f(a, «b»)'],
  ])('%s', async (snippet, expected) => {
    const { slah, document, params } = await open(snippet);
    const help = slah.lsp.SignatureHelp.provideSignatureHelp(document, params);
    const { label, parameters } = help?.signatures[0] ?? {};
    const [start, end] = parameters?.[help.activeParameter].label ?? [];
    expect(help && `${label.slice(0, start)}«${label.slice(start, end)}»${label.slice(end)}`).toBe(expected);
  });
});

describe('definition', () => {
  async function define(snippet, files) {
    const opened = await open(snippet, files);
    return { ...opened, link: opened.slah.lsp.DefinitionProvider.getDefinition(opened.document, opened.params)?.[0] };
  }

  test.each([
    'sat { ‸a < 1 } var «a»',
    'var a pred p(«a») { a‸ |-> 1 }',
    'proc f(a) { if (a < 1) { let «a» = a; return ‸a; } }',
    'proc f() { ‸g(); } proc «g»()',
    'var a pred p(a) { exists «a». ‸a |-> 1 }',
    'var p pred «p»() { emp } sat { ‸p() * }',
  ])('%s', async (snippet) => {
    const { link, mark } = await define(snippet);
    expect(mark([link.targetSelectionRange])).toBe(snippet.replace('‸', ''));
  });

  test.each([
    ['import "lib.slah" sat { ‸cell(1) }', 'lib.slah', 'cell'],
    ['import "l‸ib.slah"', 'lib.slah', ''],
    ['sat { ‸hls(1, 2) }', 'prelude.slah', 'hls'],
  ])('%s opens a file on disk', async (snippet, file, name) => {
    const { link } = await define(snippet, LIBRARY);
    expect([link.targetUri.split('/').at(-1), textAt(link.targetUri, link.targetSelectionRange)]).toEqual([file, name]);
  });
});

describe('references', () => {
  test.each([
    'var «‸a» pred p(a) { a |-> 1 } pred a() { «a» |-> 1 } sat a { exists a. a() } sat { «a» < 1 } sat { «a» < 1 }',
    'pred p(«x») { «x» == 1 : emp | exists x. p(x) | «‸x» |-> 1 } pred q(x) { x |-> 1 }',
  ])('%s', async (snippet) => {
    const { slah, document, params, mark } = await open(snippet);
    const found = slah.lsp.ReferencesProvider.findReferences(document, {
      ...params,
      context: { includeDeclaration: true },
    });
    const highlights = slah.lsp.DocumentHighlightProvider.getDocumentHighlight(document, params);
    for (const list of [found, highlights]) expect(mark(list.map(({ range }) => range))).toBe(snippet.replace('‸', ''));
  });

  test('reach the imported file and its other importers', async () => {
    const files = {
      ...LIBRARY,
      'other.slah': 'import "lib.slah" const TWO = ONE + ONE',
      'apart.slah': 'const ONE = 1 const N = ONE',
    };
    const { shared, slah, document, params, folder } = await open('import "lib.slah" sat { cell(‸ONE) }', files);
    await shared.workspace.DocumentBuilder.update(
      ['other.slah', 'apart.slah'].map((name) => URI.file(join(folder, name))),
      [],
    );
    const found = slah.lsp.ReferencesProvider.findReferences(document, {
      ...params,
      context: { includeDeclaration: false },
    });
    expect(found.map(({ uri }) => uri.split('/').at(-1)).sort()).toEqual([
      'lib.slah',
      'main.slah',
      'other.slah',
      'other.slah',
    ]);
  });
});

describe('rename', () => {
  async function rename(snippet, newName, files) {
    const opened = await open(snippet, files);
    return { ...opened, ...opened.slah.lsp.RenameProvider.rename(opened.document, { ...opened.params, newName }) };
  }

  test.each([
    ['var ‸é sat { e\u0301 < 1 } pred p(b) { b |-> 1 }', 'var b sat { b < 1 } pred p(b) { b |-> 1 }'],
    ['var b pred p(x) { ‸x |-> 1 } pred b(x) { x |-> b }', 'var b pred p(b) { b |-> 1 } pred b(x) { x |-> b }'],
    [
      'proc f() { if (true) { let b = 1; } let ‸x = 2; x += x; }',
      'proc f() { if (true) { let b = 1; } let b = 2; b += b; }',
    ],
    ['proc ‸f(b) { f(b); }', 'proc b(b) { b(b); }'],
    ['var b sat ‸q { b < 1 }', 'var b sat b { b < 1 }'],
  ])('%s', async (snippet, expected) => {
    const { changes, apply, params } = await rename(snippet, 'b');
    expect(apply(changes[params.textDocument.uri])).toBe(expected);
  });

  test('edits the imported file too', async () => {
    const { changes } = await rename('import "lib.slah" sat { cell(‸ONE) }', 'UNIT', LIBRARY);
    const replaced = Object.entries(changes).flatMap(([uri, edits]) => edits.map(({ range }) => textAt(uri, range)));
    expect(replaced).toEqual(['ONE', 'ONE', 'ONE']);
  });

  test.each([
    ['var ‸a', 'sat', 'keyword'],
    ['var ‸a', '1 x', 'no valid name'],
    ['var ‸a, b', 'b', 'already in use'],
    ['var ‸a sat { exists b. a < b }', 'b', 'already in use'],
    ['var b pred p(‸x) { x |-> b }', 'b', 'already in use'],
    ['sat ‸q { emp } sat b { emp }', 'b', 'already in use'],
    ['pred ‸p(x, y) { emp } sat { hls(1, 2) }', 'hls', 'already in use'],
    ['pred ‸p() { emp }', 'blk', 'built in'],
    ['sat { ‸hls(1, 2) }', 'list', 'prelude'],
    ['var ‸a sat { < a }', 'b', 'syntax error'],
  ])('refuses %s to %s', (snippet, newName, reason) => expect(rename(snippet, newName)).rejects.toThrow(reason));
});

test.each([
  ['proc f() { let ‸x = 1; if (true) { let y = 2; return x; } }', 'y', 'already in use'],
  ['var b proc f() { let ‸x = 1; return b; }', 'b', 'already in use'],
  ['proc f(‸p) ensures p == 1', 'result', 'the returned value'],
  ['proc f() ensures ‸result == 1', 'r', 'built in'],
  ['proc ‸f() { f(); }', 'return', 'would read as that statement'],
])('in %s the name is not changed to %s', async (snippet, newName, message) => {
  const { slah, document, params } = await open(snippet);
  expect(() => slah.lsp.RenameProvider.rename(document, { ...params, newName })).toThrow(message);
});

describe('hover', () => {
  async function hover(snippet, files) {
    const { slah, document, params } = await open(snippet, files);
    return slah.lsp.HoverProvider.getHoverContent(document, params)?.contents.value;
  }
  const code = (text) => `\`\`\`slah\n${text}\n\`\`\``;

  test.each([
    [
      '/**\n * Two\n * lines of `a < b`\n *\n * More\n */\nconst N = 2 * 3 sat { ‸N < 1 }',
      `${code('const N = 6')}\n\nTwo lines of \`a < b\`\n\nMore`,
    ],
    ['/** Both */ var a, /** Second */ ‸b', `${code('var b')}\n\nSecond`],
    ['/** Both */ var ‸a, /** Second */ b', `${code('var a')}\n\nBoth`],
    ['/* Plain */ var ‸a', code('var a')],
    ['/** Doc */ proc f(p)\n  requires p |-> 1\n{ ‸f(p); }', `${code('proc f(p)\n  requires p |-> 1')}\n\nDoc`],
    ['proc ‸f()', `${code('proc f()')}\n\nIt has no body, so its contract is assumed.`],
    ['/** Doc */ proc f(p) { let x = *p; return ‸x; }', code('let x = *p;')],
    ['/** Doc */ proc f() ensures ‸result == 0', code('(returned value) result')],
    ['/** Of p */ pred p(x; v) { x <= ‸v : emp }', code('(bound) v')],
    ['/** A claim */ sat ‸q { emp }', 'A claim'],
    ['sat ‸q { emp }', undefined],
    ['sat { ‸nothing < 1 }', undefined],
  ])('%j', async (snippet, expected) => expect(await hover(snippet)).toBe(expected));

  test('shows the body of an abbreviation, and its file', async () => {
    expect(await hover('import "lib.slah" sat { ‸cell(1) }', LIBRARY)).toBe(
      `${code('pred cell(x) { x |-> ONE }')}\n\nOne cell.\n\nFrom lib.slah`,
    );
  });

  test('shows the layout and summary of a list', async () => {
    const text = await hover(
      'pred ‸l(p, q) { p == q : emp | exists z. 4 <= z - p : p |-> z - p * blk(p + 1, z - 1) * z - 1 |-> z - p * l(z, q) }',
    );
    expect(text).toMatch(/\| `p` \| header, determines the size \|\n.* body \|\n\| `p \+ size - 1` \| footer \|/);
    expect(text).toMatch(/- `4 <= size.*\n\n\*\*Summary:\*\* `q - p == 0 \|\| .*4/);
  });

  test('keeps doc comments and file names as text', async () => {
    const markup =
      '[x](command:run) ![i](a.png) <b>bold</b> $(icon) https://a.example `` ` [y](command:run) \\`[z](command:run)';
    const name = '[a](command:run) <i>.slah';
    const text = await hover(`import "${name}" sat { ‸p() }`, {
      [name]: `/** ${markup} */ pred p() { /*\n\`\`\`\n${markup} */ emp }`,
    });
    const markdown = new MarkdownIt({ html: true, linkify: true });
    markdown.linkify.set({ fuzzyLink: false });
    markdown.validateLink = () => true;
    const html = markdown.render(text);
    expect(html).toContain('<p>[x](command:run) ![i](a.png) &lt;b&gt;bold&lt;/b&gt; $(icon) https://a.example');
    expect(html).toContain('From [a](command:run) &lt;i&gt;.slah');
    expect(html.match(/<\w+/g).filter((tag) => !['<p', '<pre', '<code'].includes(tag))).toEqual([]);
    // VS Code would draw an icon for this.
    expect(text.slice(text.lastIndexOf('\n````\n'))).toContain('\\$(icon)');
  });
});

test('the outline lists declarations in order, broken ones too', async () => {
  const { shared, slah, document } = await open(
    'var a, b\nnot sat { emp }\npred p(x; v) { }\nconst N = 1\nentail step { emp |= emp }',
  );
  expect(slah.lsp.DocumentSymbolProvider.getSymbols(document).map(({ name, detail }) => [name, detail])).toEqual([
    ['a', 'var a'],
    ['b', 'var b'],
    ['not sat', undefined],
    ['p', 'pred p(x; v)'],
    ['N', 'const N = 1'],
    ['step', 'entail'],
  ]);
  expect(shared.lsp.WorkspaceSymbolProvider.getSymbols({ query: 'ste' })).toMatchObject([{ name: 'step' }]);
});

test('declarations and comments fold', async () => {
  const lines = ['// a', '// b', 'sat {', '  emp', '}', '/*', ' */', 'sat { emp } // c', '// d', 'var a,', '  b'];
  const { slah, document } = await open(lines.join('\n'));
  const ranges = slah.lsp.FoldingRangeProvider.getFoldingRanges(document);
  expect(ranges.map(({ startLine, endLine }) => `${startLine}-${endLine}`)).toEqual(['0-1', '2-3', '5-6', '9-10']);
});

test('a procedure is in the outline, and its blocks fold', async () => {
  const lines = [
    'not proc f(p)',
    '{',
    '  if (p < 1) {',
    '    // a',
    '    // b',
    '  } else {',
    '    return;',
    '  }',
    '}',
  ];
  const { slah, document } = await open(lines.join('\n'));
  expect(slah.lsp.DocumentSymbolProvider.getSymbols(document)).toMatchObject([{ name: 'f', detail: 'not proc f(p)' }]);
  const ranges = slah.lsp.FoldingRangeProvider.getFoldingRanges(document);
  expect(ranges.map(({ startLine, endLine }) => `${startLine}-${endLine}`).sort()).toEqual([
    '0-7',
    '1-7',
    '2-4',
    '3-4',
    '5-6',
  ]);
});

describe('semantic tokens', () => {
  test('colour a word as a keyword only where it is one', async () => {
    const text = '<|proc|> <|proc|>(<|if|>) ensures <|result|> < 1 { <|let|> <|let|> = if; }';
    const tokens = await highlightHelper(createSlahServices().slah)(text);
    const types = ['keyword', 'function', 'parameter', 'keyword', 'keyword', 'variable'];
    for (const [rangeIndex, tokenType] of types.entries()) expectSemanticToken(tokens, { rangeIndex, tokenType });
  });

  test('colour names by their meaning, and symbols in any spelling', async () => {
    const text = 'var <|a|> pred <|p|>(x; v) { <|∃|>z. <|x|> <|≤|> <|v|> : <|blk|>(a, <|0x10|>) }';
    const tokens = await highlightHelper(createSlahServices().slah)(text);
    const types = ['variable', 'function', 'keyword', 'parameter', 'operator', 'typeParameter', 'function', 'number'];
    for (const [rangeIndex, tokenType] of types.entries()) expectSemanticToken(tokens, { rangeIndex, tokenType });
  });

  test('can be asked for a range', async () => {
    const { slah, document, params } = await open('var a\n\nvar b\n\nvar c');
    const range = { start: { line: 1, character: 0 }, end: { line: 3, character: 0 } };
    expect(
      (await slah.lsp.SemanticTokenProvider.semanticHighlightRange(document, { ...params, range })).data,
    ).toHaveLength(2 * 5);
  });
});

describe("a query's text", () => {
  const below = (name) => compare(variable(name), '<', constant(9n));

  test('gives its variables under the names of its models', async () => {
    const snippet = 'var a const N = 1 pred p() { a |-> N } entail q { exists «a». «a» < N : p() |= «a» < 2 }';
    const { slah, document, specification } = await open(snippet);
    const [claim] = specification.claims;
    const uses = slah.analysis.Analyser.variablesIn(document, claim);
    expect(uses.map(({ origin }) => [origin.start, origin.end])).toEqual(
      replaceIndices({ text: snippet, ...MARKERS }).ranges,
    );
    expect(uses.map(({ name }) => name)).toEqual(['a₂', 'a₂', 'a']);
    expect(slah.analysis.Analyser.variablesInScope(document)).toEqual(['a']);
  });

  test.each([
    ['a < b : emp', [below('a'), below('b')], 'a < b && a < 9 && b < 9 : emp'],
    ['a < b || b < a', [below('a')], '(a < b || b < a) && a < 9'],
    ['exists z. a |-> z', [or([below('a'), below('z')])], 'exists z. (a < 9 || z < 9) : a |-> z'],
    ['exists a. a |-> 1', [below('a₂')], 'exists a. a < 9 : a |-> 1'],
    ['exists a. a |-> 1', [below('a')], undefined],
    ['emp', [below('elsewhere')], undefined],
  ])('%s takes assumptions', async (antecedent, constraints, expected) => {
    const file = (formula) => `var a, b entail { ${formula} |= a < b }`;
    const { slah, document, specification, apply } = await open(file(antecedent));
    const edits = slah.analysis.Analyser.addAssumptions(document, specification.claims[0], constraints, [0]);
    expect(edits && apply(edits)).toBe(expected && file(expected));
  });
});

describe('a query with alternatives', () => {
  const below = (name) => compare(variable(name), '<', constant(9n));
  const file = (formula) => `var a, z pred two(x) { emp | x |-> 1 } sat { ${formula} }`;

  test.each([
    ['two(a) | 0 < a', 'a', [0, 1, 2], 'a < 9 : two(a) | 0 < a && a < 9'],
    ['two(a) | 0 < a', 'a', [1], 'a < 9 : two(a) | 0 < a'],
    ['two(a) | 0 < a', 'a', [2], 'two(a) | 0 < a && a < 9'],
    ['exists z. 0 < z | emp', 'z', [0], 'exists z. 0 < z && z < 9 | emp'],
    ['exists z. 0 < z | emp', 'z', [0, 1], undefined],
    ['0 < a | exists a. 1 < a', 'a', [0, 1], undefined],
  ])('%s takes an assumption on %s in the alternatives %j', async (antecedent, name, indices, expected) => {
    const { slah, document, specification, apply } = await open(file(antecedent));
    const edits = slah.analysis.Analyser.addAssumptions(document, specification.claims[0], [below(name)], indices);
    expect(edits && apply(edits)).toBe(expected && file(expected));
  });

  test('gives the existentials of the chosen one', async () => {
    const { slah, document, specification } = await open(file('exists y. two(y) | exists w. a < w'));
    const [{ Analyser }, [claim]] = [slah.analysis, specification.claims];
    const names = (choice) => Analyser.variablesIn(document, claim, choice).map(({ name }) => name);
    expect([names(), names({ antecedent: 2 })]).toEqual([
      ['y', 'y', 'a'],
      ['w', 'a', 'w'],
    ]);
  });
});

describe('a function', () => {
  const FILES = {
    'lib.slah': '/** Of a tag */\nfun size(tag) = tag // no flag\n  & ~1\npred even(x) { size(x) == x : emp }',
  };

  test('has a hover and a signature', async () => {
    const { slah, document, params } = await open('import "lib.slah" sat { 0 < size‸(1) }', FILES);
    const hover = slah.lsp.HoverProvider.getHoverContent(document, params);
    expect(hover.contents.value).toContain('fun size(tag) = tag & ~1\n```\n\nOf a tag');
    const position = { ...params.position, character: params.position.character + 1 };
    const help = slah.lsp.SignatureHelp.provideSignatureHelp(document, { ...params, position });
    expect(help.signatures[0].label).toBe('size(tag)');
  });

  test('is renamed apart from a variable of its name, and not to the name of a predicate', async () => {
    const { slah, document, params, apply } = await open('var f fun ‸f(x) = x sat { f(f) < 1 : hls(f, f) }');
    const rename = (newName) => slah.lsp.RenameProvider.rename(document, { ...params, newName });
    expect(apply(Object.values(rename('g').changes)[0])).toBe('var f fun g(x) = x sat { g(f) < 1 : hls(f, f) }');
    expect(() => rename('hls')).toThrow('already in use');
    expect(() => rename('blk')).toThrow('built in');
  });

  test.each([
    ['', 'size(a) == a'],
    ['fun size(x) = x', 'a - a % 2 == a'],
  ])('is called in an assumption only where it means the same: %j', async (own, added) => {
    const file = (assumed) => `import "lib.slah" var a ${own} entail { 0 < a${assumed} |= even(a) }`;
    const { slah, document, specification, apply } = await open(file(''), FILES);
    const [claim] = specification.claims;
    const constraints = claim.query.consequent.constraints.map(({ constraint }) => constraint);
    expect(apply(slah.analysis.Analyser.addAssumptions(document, claim, constraints, [0]))).toBe(file(` && ${added}`));
  });
});

test('an untitled buffer is validated', async () => {
  const { shared } = createSlahServices();
  const uri = URI.parse('untitled:Untitled-1');
  setTextDocument(shared, TextDocument.create(uri.toString(), 'plaintext', 1, 'sat { hls(1, x) }'));
  await shared.workspace.DocumentBuilder.update([uri], []);
  expect(shared.workspace.LangiumDocuments.getDocument(uri).diagnostics).toMatchObject([{ code: 'undeclared-name' }]);
});
