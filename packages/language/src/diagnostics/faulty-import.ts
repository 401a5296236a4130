import type { Problem } from '#logic';
import { indexLines, type Unreadable } from '#text';
import { error, type Finding } from '../base/finding.js';
import type { Path } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';

export function unreadableImport(path: Path, { code, reason }: Unreadable): Finding {
  return error(
    code === 'missing-file' ? 'missing-import' : 'unreadable-import',
    spanOf(path),
    `Cannot import this file: ${reason}.`,
  );
}

export function cyclicImport(path: Path): Finding {
  return error(
    'cyclic-import',
    spanOf(path),
    'This import forms a cycle: it leads back to the file that it stands in.',
  );
}

/** `first` is the first error in the imported `text`, outside its queries. */
export function faultyImport(path: Path, first: Problem, text: string): Finding {
  const { line } = indexLines(text).positionAt(first.origin.start);
  const detail = first.code === 'faulty-import' ? 'It imports a file with an error.' : first.message;
  return error('faulty-import', spanOf(path), `The imported file has an error on line ${line}. ${detail}`);
}
