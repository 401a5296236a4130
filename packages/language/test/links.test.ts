import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadSpecification } from '#language';
import { printAtom } from '#logic';
import { folderWith } from './check.js';

const LIBRARY = 'import "size.slah" pred cell() { 0 |-> SIZE } sat { cell() }';

function atomsWith(files, text) {
  const folder = folderWith({ 'real/library.slah': LIBRARY, ...files });
  symlinkSync('real/library.slah', join(folder, 'link.slah'));
  const path = join(folder, text ? 'main.slah' : 'link.slah');
  const { claims } = loadSpecification(text ?? readFileSync(path, 'utf8'), path);
  return claims[0].query?.antecedent.atoms.map(printAtom);
}

test.each([
  ['checked', undefined],
  ['imported', 'import "link.slah" sat { cell() }'],
])("a link that is %s has its file's own imports, and else those beside it", (_, text) => {
  const [own, beside] = [{ 'real/size.slah': 'const SIZE = 1' }, { 'size.slah': 'const SIZE = 2' }];
  expect(atomsWith(own, text)).toEqual(['0 |-> 1']);
  expect(atomsWith({ ...own, ...beside }, text)).toEqual(['0 |-> 1']);
  expect(atomsWith(beside, text)).toEqual(['0 |-> 2']);
});
