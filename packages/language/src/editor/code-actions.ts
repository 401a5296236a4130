import type { LangiumDocument } from 'langium';
import type { CodeActionProvider } from 'langium/lsp';
import { CodeActionKind, type CodeAction, type CodeActionParams } from 'vscode-languageserver';
import { originIn } from '../syntax/source-file.js';
import type { SlahServices } from './module.js';
import { toSpan, toTextEdits, touches } from './positions.js';
import { undeclaredNameFixes } from './undeclared-name-fixes.js';
import { findingsAndHints, toDiagnostic } from './validator.js';

/** The quick fixes for the diagnostics in a range. */
export class SlahCodeActionProvider implements CodeActionProvider {
  constructor(private readonly services: SlahServices) {}

  getCodeActions(document: LangiumDocument, { range, context }: CodeActionParams): CodeAction[] {
    if (context.only?.includes(CodeActionKind.QuickFix) === false) return [];
    const { textDocument } = document;
    const analysis = this.services.analysis.Analyser.analysisOf(document);
    const wanted = toSpan(textDocument, range);
    return findingsAndHints(analysis)
      .filter(({ section, finding }) => touches(originIn(section, finding.span), wanted))
      .slice(0, MOST_DIAGNOSTICS)
      .flatMap(({ section, finding }) => {
        const fixes =
          finding.code === 'undeclared-name' ? undeclaredNameFixes(analysis, section, finding.span) : finding.fixes;
        return fixes.map(({ title, edits }) => ({
          title,
          kind: CodeActionKind.QuickFix,
          diagnostics: [toDiagnostic(document, section, finding)],
          isPreferred: fixes.length === 1,
          edit: { changes: { [textDocument.uri]: toTextEdits(textDocument, edits, section.start) } },
        }));
      });
  }
}

/** A selection may hold thousands, and a menu of their fixes would help no one. */
const MOST_DIAGNOSTICS = 20;
