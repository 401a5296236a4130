import type { DocumentValidator, LangiumDocument } from 'langium';
import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver';
import type { Analysis } from '../analysis/analysis.js';
import type { Finding } from '../base/finding.js';
import { findUnusedNames } from '../diagnostics/unused-name.js';
import { originIn, type Section } from '../syntax/source-file.js';
import type { SlahServices } from './module.js';
import { toRange } from './positions.js';
import { spanHints } from './span-hints.js';

export class SlahDocumentValidator implements DocumentValidator {
  constructor(private readonly services: SlahServices) {}

  validateDocument(document: LangiumDocument): Promise<Diagnostic[]> {
    const findings = findingsAndHints(this.services.analysis.Analyser.analysisOf(document));
    return Promise.resolve(findings.map(({ section, finding }) => toDiagnostic(document, section, finding)));
  }
}

export function findingsAndHints(analysis: Analysis): { section: Section; finding: Finding }[] {
  const unusedIn = findUnusedNames(analysis.file);
  return analysis.file.sections.flatMap((section) =>
    [...analysis.findings.get(section)!, ...unusedIn(section), ...spanHints(analysis, section.syntax)].map(
      (finding) => ({ section, finding }),
    ),
  );
}

export function toDiagnostic({ textDocument }: LangiumDocument, section: Section, finding: Finding): Diagnostic {
  const { severity, code, message, span } = finding;
  return {
    range: toRange(textDocument, originIn(section, span)),
    severity: SEVERITIES[severity],
    code,
    message,
    source: 'slah',
    ...(code.startsWith('unused-') && { tags: [DiagnosticTag.Unnecessary] }),
  };
}

export const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
} as const;
