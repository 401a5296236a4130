import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadSpecification } from '#language';
import { folderWith } from './check.js';

const LIBRARY = 'import "size.slah" pred cell() { 0 |-> SIZE } sat { cell() }';

function valuesWith(files, text) {
  const folder = folderWith({ 'real/library.slah': LIBRARY, ...files });
  symlinkSync('real/library.slah', join(folder, 'link.slah'));
  const path = join(folder, text ? 'main.slah' : 'link.slah');
  const { claims } = loadSpecification(text ?? readFileSync(path, 'utf8'), path);
  return claims[0].query?.antecedent.atoms.map(({ value }) => value.constant);
}

test.each([
  ['checked', undefined],
  ['imported', 'import "link.slah" sat { cell() }'],
])("a link that is %s has its file's own imports, and else those beside it", (_, text) => {
  const [own, beside] = [{ 'real/size.slah': 'const SIZE = 1' }, { 'size.slah': 'const SIZE = 2' }];
  expect(valuesWith(own, text)).toEqual([1n]);
  expect(valuesWith({ ...own, ...beside }, text)).toEqual([1n]);
  expect(valuesWith(beside, text)).toEqual([2n]);
});
