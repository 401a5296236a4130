import fc from 'fast-check';
import { TextDocument } from 'langium';
import { expect, test } from 'vitest';
import { formatSource, loadSpecification } from '#language';
import { allClaims } from '#logic';
import { open } from './check.js';
import { mutate, mutation } from './mutations.js';
import { EVERYTHING, SAMPLES } from './samples.js';

const RUNS = 150;

test('any input gives queries or errors, in their places', () => {
  const property = fc.property(
    fc.constantFrom(...SAMPLES),
    fc.array(mutation, { minLength: 1 }),
    (sample, mutations) => {
      const text = mutations.reduce(mutate, sample);
      const specification = loadSpecification(text);
      const [claims, { problems }] = [allClaims(specification), specification];
      expect(
        problems.filter(({ origin: { start, end } }) => !(0 <= start && start < end && end <= text.length)),
      ).toEqual([]);
      const errors = problems.filter(({ severity }) => severity === 'error').map(({ origin }) => origin.start);
      const hasError = ({ origin }) => errors.some((start) => origin.start <= start && start < origin.end);
      expect(claims.map(({ query, program }) => !query && !program)).toEqual(claims.map(hasError));
      const formatted = formatSource(text).text;
      if (formatted !== undefined) expect(formatSource(formatted).text).toBe(formatted);
    },
  );
  fc.assert(property, { seed: 2, numRuns: RUNS });
});

test('after any edits and undos, the editor answers, and agrees with a fresh load', { tags: ['long'] }, async () => {
  const { slah, document, params } = await open(EVERYTHING);
  const { lsp } = slah;
  const comparable = ({ problems, claims, procedures }) =>
    JSON.stringify(
      [problems, claims, procedures.map(({ program }) => program?.procedures.get(program.main))],
      (key, value) =>
        ['source', 'written', 'callee'].includes(key) ? undefined : typeof value === 'bigint' ? `${value}` : value,
    );

  const property = fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 3 }), async (mutations) => {
    let text = EVERYTHING;
    for (const each of mutations) {
      text = mutate(text, each);
      TextDocument.update(document.textDocument, [{ text }], 0);
      expect(comparable(slah.analysis.Analyser.specificationOf(document))).toBe(comparable(loadSpecification(text)));

      const position = document.textDocument.positionAt(each.at % (text.length + 1));
      const range = { start: { line: 0, character: 0 }, end: document.textDocument.positionAt(text.length) };
      const request = { ...params, position, range, context: { diagnostics: [], includeDeclaration: true } };
      await slah.validation.DocumentValidator.validateDocument(document);
      await lsp.SemanticTokenProvider.semanticHighlight(document, request);
      for (const { edit } of lsp.CodeActionProvider.getCodeActions(document, request)) {
        expect(TextDocument.applyEdits(document.textDocument, edit.changes[params.textDocument.uri])).not.toBe(text);
      }
      lsp.CompletionProvider.getCompletion(document, request);
      lsp.DefinitionProvider.getDefinition(document, request);
      lsp.DocumentSymbolProvider.getSymbols(document, request);
      lsp.FoldingRangeProvider.getFoldingRanges(document, request);
      lsp.HoverProvider.getHoverContent(document, request);
      lsp.ReferencesProvider.findReferences(document, request);
      lsp.SignatureHelp.provideSignatureHelp(document, request);
    }
  });
  await fc.assert(property, { seed: 3, numRuns: RUNS });
});
