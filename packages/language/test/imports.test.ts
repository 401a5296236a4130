import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TextDocument, URI } from 'langium';
import { setTextDocument } from 'langium/test';
import { describe, expect, test } from 'vitest';
import { createLoader, loadSpecification } from '#language';
import { plain, printAtom } from '#logic';
import { check, folderWith } from './check.js';

const CELL = 'const ONE = 1 pred cell(x) { x |-> ONE }';
const byValue = (cell) => printAtom({ ...cell, address: plain(cell.address), value: plain(cell.value) });
const atomsOf = ({ claims }) => claims[0].query?.antecedent.atoms.map(byValue).join(' * ');

describe('an import', () => {
  test('gives constants and predicates, relative to the importing file', async () => {
    const files = {
      'lib/a.slah': 'import "../b.slah" const TWO = ONE + 1 pred pair(x) { cell(x) * cell(x + 1) }',
      'b.slah': CELL,
    };
    const { specification } = await check('import "lib/a.slah" sat { pair(TWO) }', [], { files });
    expect(atomsOf(specification)).toBe('2 |-> 1 * 3 |-> 1');
  });

  test('gives no variables, no queries, and nothing that it imports itself', async () => {
    const files = { 'a.slah': 'import "b.slah" var v sat theirs { broken', 'b.slah': CELL };
    await check('import "a.slah" sat { «cell»(«v») }', ['undeclared-name', 'undeclared-name'], {
      files,
      decided: [false],
    });
  });

  test('shadows the prelude, and is shadowed by the file', async () => {
    const files = { 'a.slah': `${CELL} pred hls(x) { cell(x) }` };
    const { specification } = await check(
      'import "a.slah" const ONE = 5 pred cell() { emp } sat { hls(ONE) * cell() }',
      [],
      { files },
    );
    expect(atomsOf(specification)).toBe('5 |-> 1');
  });

  test("keeps its variables apart from the importer's, and from its own parameters", async () => {
    const files = { 'a.slah': "var v' pred p(v_a') { v_a' |-> v' }" };
    const { specification } = await check('import "a.slah" var v\' sat { p(v\') }', [], { files });
    expect(atomsOf(specification)).toBe("v' |-> v_a2'");
  });

  test('may be repeated, also by another path', () => {
    const folder = folderWith({ 'a.slah': CELL });
    symlinkSync('a.slah', join(folder, 'link.slah'));
    const text = 'import "a.slah" import "./x/../a.slah" import “link.slah” sat { cell(0) }';
    expect(atomsOf(loadSpecification(text, join(folder, 'main.slah')))).toBe('0 |-> 1');
  });

  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${CELL}`)],
    ['UTF-16', Buffer.from(`\ufeff${CELL}\r\n`, 'utf16le')],
    ['Windows-1252', Buffer.from(`// caf\xe9\n${CELL}`, 'latin1')],
  ])('may have %s, and an odd path', async (_, bytes) => {
    const { specification } = await check('import "a b/100%20 #1 堆.slah" sat { cell(0) }', [], {
      files: { 'a b/100%20 #1 堆.slah': bytes },
    });
    expect(atomsOf(specification)).toBe('0 |-> 1');
  });

  test('may be one of a long chain', () => {
    const chain = Array.from({ length: 300 }, (_, n) => [
      `${n}.slah`,
      `import "${n + 1}.slah" const c${n} = c${n + 1} + 1`,
    ]);
    const folder = folderWith({ ...Object.fromEntries(chain), '300.slah': 'const c300 = 0' });
    expect(atomsOf(loadSpecification('import "0.slah" sat { c0 |-> 0 }', join(folder, 'main.slah')))).toBe('300 |-> 0');
  });
});

describe('a faulty import is an error at the import', () => {
  const files = {
    'folder.slah/a.slah': '',
    'binary.slah': Buffer.from([1, 0, 0, 0, 2]),
    'back.slah': 'import "main.slah"',
    'ring.slah': 'import "ring.slah" pred list(x, y) { hls(x, y) }',
    'half.slah': `${CELL}\npred bad(x) { x |-> }`,
    'also.slah': CELL,
  };

  test('missing', () => check('import «"no.slah"» sat { hls(1, 3) }', 'missing-import', { files, decided: [true] }));
  test('a folder', () => check('import «"folder.slah"»', 'unreadable-import', { files, message: 'it is a folder' }));
  test('itself', () => check('import «"main.slah"»', 'cyclic-import', { files }));
  test('a cycle', () => check('import «"back.slah"»', 'cyclic-import', { files }));
  test('what an unreadable file may shadow is not used', () =>
    check('import «"binary.slah"» sat { «hls»(1, 3) } sat { blk(1, 3) }', ['unreadable-import', 'faulty-dependency'], {
      files,
      decided: [false, true],
    }));
  test('a cycle further on', () =>
    check('import «"ring.slah"» sat { «list»(1, 3) }', ['faulty-import', 'faulty-dependency'], { files }));
  test('the sound part of a broken file is used', () =>
    check('import «"half.slah"» sat { «bad»(1) } sat { cell(1) }', ['faulty-import', 'faulty-dependency'], {
      files,
      message: 'error on line 2. Expected a number',
      decided: [false, true],
    }));
  test('a name from two files', () =>
    check('import "also.slah" import «"half.slah"» sat { «cell»(1) }', ['faulty-import', 'ambiguous-name'], { files }));
  test('a text without a folder', () => {
    expect(loadSpecification('import "a.slah"').problems).toMatchObject([{ code: 'missing-import' }]);
  });
});

test('an importer follows its imports as they appear, change in a buffer, and go', async () => {
  const files = { 'a.slah': 'import "b.slah" pred p() { cell(0) }' };
  const { shared, slah, document, folder } = await check(
    'import «"a.slah"» sat { «p»() }',
    ['faulty-import', 'faulty-dependency'],
    { files },
  );
  const { Analyser } = slah.analysis;
  const builder = shared.workspace.DocumentBuilder;
  const uri = URI.file(join(folder, 'b.slah'));
  const state = () => [document.diagnostics.length, atomsOf(Analyser.specificationOf(document))];
  expect(Analyser.importsOf([document])).toContain(uri.toString());

  writeFileSync(uri.fsPath, CELL);
  await builder.update([uri], []);
  expect(state()).toEqual([0, '0 |-> 1']);
  expect(Analyser.specificationOf(document)).toBe(Analyser.specificationOf(document));

  const buffer = setTextDocument(shared, TextDocument.create(uri.toString(), 'slah', 1, CELL.replace('1', '7')));
  await builder.update([uri], []);
  expect(state()).toEqual([0, '0 |-> 7']);

  buffer.dispose();
  rmSync(uri.fsPath);
  await builder.update([], [uri]);
  expect(state()).toEqual([2, undefined]);
});

describe('files that share a loader', () => {
  const files = {
    'lib.slah':
      'var most const ONE = 1 pred cell(x) { x |-> most } pred list(x, y) { x == y : emp | exists z. chunk(x, z; most) * list(z, y) }',
    'other/lib.slah': 'var most pred two(x) { x |-> most }',
    'middle.slah': 'import "lib.slah" pred pair(x) { cell(x) * cell(x + ONE) }',
    'a.slah': 'import "middle.slah" import "lib.slah" sat { pair(0) * list(2, 9) }',
    'b.slah': 'import "middle.slah" var most_lib sat { pair(most_lib) }',
    'c.slah': 'import "other/lib.slah" import "lib.slah" sat { two(0) * cell(1) }',
    'ring1.slah': 'import "ring2.slah" const R = 1',
    'ring2.slah': 'import "ring1.slah" import "lib.slah"',
    'outside.slah': 'import "ring1.slah" sat { R == 1 }',
  };

  test.each([1, -1])('mean what each means alone, in the order %i', (direction) => {
    const [folder, load] = [folderWith(files), createLoader()];
    for (const name of Object.keys(files).sort((a, b) => direction * a.localeCompare(b))) {
      const [shared, alone] = [load, loadSpecification].map((each) => each(files[name], join(folder, name)));
      expect([shared.problems, shared.claims]).toEqual([alone.problems, alone.claims]);
    }
  });

  test("each have their own names for an import's variables", () => {
    const [folder, load] = [folderWith(files), createLoader()];
    expect(['b.slah', 'c.slah'].map((name) => atomsOf(load(files[name], join(folder, name))))).toEqual([
      'most_lib |-> most_lib2 * most_lib + 1 |-> most_lib2',
      '0 |-> most_lib2 * 1 |-> most_lib',
    ]);
  });

  test('share what is made of an import', () => {
    const folder = folderWith({ 'lib.slah': 'pred list(x, y) { x == y : emp | exists z. chunk(x, z) * list(z, y) }' });
    const load = createLoader();
    const layoutIn = (name) =>
      load('import "lib.slah" sat { list(0, 9) }', join(folder, name)).claims[0].query.antecedent.atoms[0].layout;
    expect(layoutIn('a.slah')).toBe(layoutIn('b.slah'));
  });
});

test.each([
  'chunk(x, y) |= «capped(x, y)»',
  'chunk(x, y) |= exists most_capped. most_capped == y - x : «capped(x, y)»',
])('a variable within a predicate gets no advice to bind it: %s', (body) =>
  check(`import "capped.slah" var x, y not entail { ${body} }`, 'consequent-only-variable', {
    files: { 'capped.slah': 'var most\npred capped(a, b) { hls(a, b; most) }' },
    message: /^Only the consequent mentions `most_capped`, through `capped`.* make it a parameter of `capped`\.$/,
  }),
);

describe('a file that is not UTF-8', () => {
  const text = 'var \xd7\xe0\xf1\xf2\xfc\nsat { \xe0\xf7\xf1 |-> 1 }\nsat { caf\xe9 < 1 }\nsat { /* \xe9 */ 1 < }';

  test('says so at each error in text that may be garbled', () => {
    expect(loadSpecification(text, undefined, true).problems.map(({ message }) => message.split('UTF-8')[0])).toEqual([
      'This file is not ',
      'This file is not ',
      '`café` is not declared. This file is not ',
      'Expected a number, a name or `(`, but found `}`.',
    ]);
  });

  test('says so to its importer', () =>
    check('import «"a.slah"»', 'faulty-import', {
      files: { 'a.slah': Buffer.from(text, 'latin1') },
      message: 'not UTF-8',
    }));

  test('says so in a buffer that has lost the bytes', () =>
    check('var «\ufffd»', 'unexpected-character', { message: 'not UTF-8' }));
});
