import type { LangiumDocument } from 'langium';
import type { DocumentHighlightProvider, ReferencesProvider } from 'langium/lsp';
import {
  DocumentHighlightKind,
  type DocumentHighlight,
  type DocumentHighlightParams,
  type Location,
  type ReferenceParams,
} from 'vscode-languageserver';
import type { Analysis } from '../analysis/analysis.js';
import { withImports } from '../analysis/reachable.js';
import { isAssigned } from '../scopes/locals.js';
import { isLocal, type Declared, type ScopedFile } from '../scopes/scope.js';
import type { Analyser } from './analyser.js';
import type { SlahServices } from './module.js';
import { occurrenceAt, occurrencesOf } from './occurrences.js';
import { rangeIn } from './positions.js';

export class SlahReferencesProvider implements ReferencesProvider, DocumentHighlightProvider {
  constructor(private readonly services: SlahServices) {}

  findReferences(document: LangiumDocument, { position, context }: ReferenceParams): Location[] {
    const analyser = this.services.analysis.Analyser;
    const analysis = analyser.analysisOf(document);
    const target = occurrenceAt(analysis, document.textDocument.offsetAt(position))?.declared;
    if (!target) return [];
    return filesThatSee(target, analysis, analyser).flatMap((view) =>
      occurrencesOf(target, view)
        .filter(({ node }) => context.includeDeclaration || node.$type === 'Reference')
        .map(({ origin }) => ({ uri: origin.source, range: rangeIn(view.file, origin) })),
    );
  }

  getDocumentHighlight(document: LangiumDocument, { position }: DocumentHighlightParams): DocumentHighlight[] {
    const analysis = this.services.analysis.Analyser.analysisOf(document);
    const target = occurrenceAt(analysis, document.textDocument.offsetAt(position))?.declared;
    return (target ? occurrencesOf(target, analysis) : []).map(({ node, origin }) => ({
      range: rangeIn(analysis.file, origin),
      kind: node.$type === 'Binder' || isAssigned(node) ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
  }
}

/** The file that declares the target, and the known files that import it, be they documents or only imported. */
export function filesThatSee(target: Declared, analysis: Analysis, analyser: Analyser): ScopedFile[] {
  if (isLocal(target.binder)) return [analysis];
  const home = target.section.source;
  const views = new Map<string, ScopedFile>();
  for (const module of [...withImports([...analyser.analyses(), analysis].map(({ module }) => module)), analysis]) {
    const { file, imports } = module;
    if (file.source === home || imports.some((imported) => imported.file.source === home))
      views.set(file.source, module);
  }
  return [...views.values()];
}
