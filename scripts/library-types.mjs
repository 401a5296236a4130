import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

// Required, as importing would first scan all of it for exports.
const ts = createRequire(import.meta.url)('typescript');

/** One declaration file that imports nothing: the library's exports, and the interfaces of the command's JSON. */
export function libraryTypes(root) {
  const library = declarationsOf(join(root, 'packages/cli/src/library.ts'));
  const json = declarationsOf(join(root, 'packages/report/src/machine/json-format.ts'));
  const kept = [...library.filter((node) => !ts.isImportDeclaration(node)), ...json.filter(ts.isInterfaceDeclaration)];
  return `${kept.map((node) => node.getFullText().trim()).join('\n\n')}\n`;
}

function declarationsOf(path) {
  const { outputText } = ts.transpileDeclaration(readFileSync(path, 'utf8'), {});
  return ts.createSourceFile('library.d.ts', outputText, ts.ScriptTarget.Latest, true).statements;
}
