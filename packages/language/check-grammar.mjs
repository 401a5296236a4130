// The build's check that everything which depends on the grammar agrees with it.

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

export const TEXTMATE_GRAMMAR = '../../syntaxes/slah.tmLanguage.json';

/** Throws where they disagree. `bundle` is the path of this package's bundle. */
export function checkGrammar(bundle) {
  if (!read('src/generated/rules.ts').includes(digest())) {
    throw new Error('slah.langium, prelude.slah or the TextMate grammar has changed: run `npm run generate`.');
  }
  createRequire(import.meta.url)(bundle).PARSER.checked();
}

/** Of the files that `npm run generate` last saw or wrote. */
export function digest() {
  const texts = ['src/slah.langium', 'src/prelude.slah', TEXTMATE_GRAMMAR].map(read);
  return createHash('sha256').update(texts.join('').replaceAll('\r\n', '\n')).digest('hex').slice(0, 16);
}

export function read(path) {
  return readFileSync(new URL(path, import.meta.url), 'utf8');
}
