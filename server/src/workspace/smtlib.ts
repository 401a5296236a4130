// SMT-LIB files get verdicts, but none of the services for writing `.slah`.

import { URI, type LangiumDocument } from 'langium';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { identityOf, SEVERITIES } from '#language/editor';
import { loadSmtlib } from '#smtlib';
import { hasExtension } from '#text';
import { QF_SLAH } from '../protocol.js';
import { entriesOf, rangeOf, type File } from './file.js';

export function isSmtlib(uri: string): boolean {
  return hasExtension(URI.parse(uri).path, ['.smt2']);
}

/** A file in another logic is another tool's, so it has no queries and no problems here. */
export function smtlibFile(uri: string, version: number | undefined, content: string, blank: LangiumDocument): File {
  const text = TextDocument.create(uri, 'smt2', 0, content);
  // The server keys and decides each query by itself, so all of them count in full.
  const script = QF_SLAH.test(content) ? loadSmtlib(content, uri, 'formulas') : { claims: [], problems: [] };
  const problems = script.problems.map(({ origin, severity, code, message }) => ({
    range: rangeOf({ text }, origin),
    severity: SEVERITIES[severity],
    code,
    message,
    source: 'slah',
  }));
  const entries = entriesOf(script, text);
  return { uri, identity: identityOf(uri), language: 'smt2', version, text, document: blank, problems, entries };
}
