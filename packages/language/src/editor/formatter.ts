import type { LangiumDocument } from 'langium';
import type { Formatter } from 'langium/lsp';
import type { DocumentRangeFormattingParams, TextEdit } from 'vscode-languageserver';
import type { Edit } from '../base/finding.js';
import { formattingEdits } from '../format.js';
import { isBroken } from '../syntax/declaration.js';
import type { SlahServices } from './module.js';
import { toSpan, toTextEdits } from './positions.js';

/** There is one style, so the editor's options are not asked. A file with syntax errors is left alone. */
export class SlahFormatter implements Formatter {
  readonly formatOnTypeOptions = undefined;

  constructor(private readonly services: SlahServices) {}

  formatDocument(document: LangiumDocument): TextEdit[] {
    return toTextEdits(document.textDocument, this.editsOf(document));
  }

  formatDocumentRange(document: LangiumDocument, { range }: DocumentRangeFormattingParams): TextEdit[] {
    const wanted = toSpan(document.textDocument, range);
    const edits = this.editsOf(document).filter(({ end }) => wanted.start <= end && end < wanted.end);
    return toTextEdits(document.textDocument, edits);
  }

  formatDocumentOnType(): TextEdit[] {
    return [];
  }

  private editsOf(document: LangiumDocument): Edit[] {
    const { file } = this.services.analysis.Analyser.analysisOf(document);
    return file.sections.some(({ syntax }) => isBroken(syntax)) ? [] : formattingEdits(file);
  }
}
