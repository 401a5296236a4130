// Snippets mark ranges with «…» and the cursor with ‸.

import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'langium';
import { parseHelper, replaceIndices } from 'langium/test';
import { expect, onTestFinished } from 'vitest';
import { createSlahServices } from '#language/editor';

export const MARKERS = { indexMarker: '‸', rangeStartMarker: '«', rangeEndMarker: '»' };

/** Opens a snippet as `main.slah`, beside the given files, in services of its own. */
export async function open(snippet, files = {}) {
  const { output: text, indices } = replaceIndices({ text: snippet, ...MARKERS });
  const { shared, slah } = createSlahServices();
  const folder = Object.keys(files).length > 0 ? folderWith({ ...files, 'main.slah': text }) : join(tmpdir(), 'absent');
  const documentUri = pathToFileURL(join(folder, 'main.slah')).href;
  const document = await parseHelper(slah)(text, { documentUri, validation: true });
  const { textDocument } = document;
  const position = textDocument.positionAt(indices[0] ?? 0);
  return {
    shared,
    slah,
    folder,
    document,
    text,
    params: { textDocument: { uri: textDocument.uri }, position },
    specification: slah.analysis.Analyser.specificationOf(document),
    apply: (edits) => TextDocument.applyEdits(textDocument, edits),
    mark: (ranges) => mark(textDocument, ranges),
  };
}

/**
 * Asserts that the diagnostics have just the marked ranges and the `codes`, and that the quick fixes of the first one
 * give the texts in `fixed`. Hints count only where one is expected.
 */
export async function check(snippet, codes = [], { message, fixed, files, decided } = {}) {
  const opened = await open(snippet, files);
  const { slah, document, params, specification } = opened;
  const expected = [codes].flat();
  const withHints = expected.some((code) => code.startsWith('unused-'));
  const diagnostics = document.diagnostics.filter(({ tags }) => withHints || !tags);
  expect(
    diagnostics.map(({ code }) => code),
    diagnostics.map((each) => each.message).join('\n'),
  ).toEqual(expected);
  expect(opened.mark(diagnostics.map(({ range }) => range))).toBe(snippet);
  if (message) expect(diagnostics[0].message).toMatch(message);
  if (decided) expect(specification.claims.map(({ query }) => query !== undefined)).toEqual(decided);
  if (fixed !== undefined) {
    const request = { ...params, range: diagnostics[0].range, context: { diagnostics } };
    const actions = slah.lsp.CodeActionProvider.getCodeActions(document, request);
    expect(actions.map(({ edit }) => opened.apply(edit.changes[params.textDocument.uri]))).toEqual([fixed].flat());
  }
  return opened;
}

export function folderWith(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'slah-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

function mark(textDocument, ranges) {
  const edits = ranges.flatMap(({ start, end }) => [
    { range: { start, end: start }, newText: '«' },
    { range: { start: end, end }, newText: '»' },
  ]);
  return TextDocument.applyEdits(textDocument, edits);
}
