import type { LangiumDocument } from 'langium';
import type { CodeActionProvider } from 'langium/lsp';
import { CodeActionKind, type CodeAction, type CodeActionParams } from 'vscode-languageserver';
import type { Fix } from '../base/finding.js';
import { originIn } from '../syntax/source-file.js';
import type { SlahServices } from './module.js';
import { toSpan, toTextEdits, touches } from './positions.js';
import { declareAllFix, lacksDeclaration, undeclaredNameFixes } from './undeclared-name-fixes.js';
import { findingsAndHints, toDiagnostic } from './validator.js';

/** The quick fixes for the diagnostics in a range. */
export class SlahCodeActionProvider implements CodeActionProvider {
  constructor(private readonly services: SlahServices) {}

  getCodeActions(document: LangiumDocument, { range, context }: CodeActionParams): CodeAction[] {
    if (context.only?.includes(CodeActionKind.QuickFix) === false) return [];
    const { textDocument } = document;
    const analysis = this.services.analysis.Analyser.analysisOf(document);
    const wanted = toSpan(textDocument, range);
    const inRange = findingsAndHints(analysis)
      .filter(({ section, finding }) => touches(originIn(section, finding.span), wanted))
      .slice(0, MOST_DIAGNOSTICS);
    let declareAll: Fix | undefined;
    return inRange.flatMap(({ section, finding }) => {
      const toAction = ({ title, edits }: Fix, offset: number, isPreferred: boolean): CodeAction => ({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(document, section, finding)],
        isPreferred,
        edit: { changes: { [textDocument.uri]: toTextEdits(textDocument, edits, offset) } },
      });
      const isUndeclared = lacksDeclaration(finding);
      const fixes = isUndeclared ? undeclaredNameFixes(analysis, section, finding.span) : finding.fixes;
      const actions = fixes.map((fix) => toAction(fix, section.start, fixes.length === 1));
      // It is offered once, with the first variable that it declares.
      if (!isUndeclared || declareAll) return actions;
      declareAll = declareAllFix(analysis, section, finding.span);
      return declareAll ? [...actions, toAction(declareAll, 0, false)] : actions;
    });
  }
}

/** A selection may hold thousands, and a menu of their fixes would help no one. */
const MOST_DIAGNOSTICS = 20;
