import type { LangiumDocument } from 'langium';
import type { DocumentSymbolProvider, LangiumSharedServices, WorkspaceSymbolProvider } from 'langium/lsp';
import {
  SymbolKind,
  type DocumentSymbol,
  type WorkspaceSymbol,
  type WorkspaceSymbolParams,
} from 'vscode-languageserver';
import type { Analysis } from '../analysis/analysis.js';
import type { Span } from '../base/finding.js';
import type { Role } from '../scopes/binders.js';
import { roleOf } from '../scopes/locals.js';
import { declaredIn } from '../scopes/scope.js';
import { originIn } from '../syntax/source-file.js';
import type { Analyser } from './analyser.js';
import { headline } from './documentation.js';
import type { SlahServices } from './module.js';
import { originOf } from './occurrences.js';
import { rangeIn } from './positions.js';

export class SlahDocumentSymbolProvider implements DocumentSymbolProvider {
  constructor(private readonly services: SlahServices) {}

  getSymbols(document: LangiumDocument): DocumentSymbol[] {
    return outline(this.services.analysis.Analyser.analysisOf(document));
  }
}

export class SlahWorkspaceSymbolProvider implements WorkspaceSymbolProvider {
  constructor(
    private readonly shared: LangiumSharedServices,
    private readonly analyser: () => Analyser,
  ) {}

  getSymbols({ query }: WorkspaceSymbolParams): WorkspaceSymbol[] {
    return this.analyser()
      .analyses()
      .flatMap((analysis) =>
        outline(analysis)
          .filter(({ name }) => this.shared.lsp.FuzzyMatcher.match(query, name))
          .map(({ name, kind, selectionRange }) => ({
            name,
            kind,
            location: { uri: analysis.file.source, range: selectionRange },
          })),
      );
  }
}

const KINDS: Partial<Record<Role, SymbolKind>> = {
  variable: SymbolKind.Variable,
  constant: SymbolKind.Constant,
  procedure: SymbolKind.Method,
};

function outline({ file, definitions }: Analysis): DocumentSymbol[] {
  const ranges = (whole: Span, name: Span): Pick<DocumentSymbol, 'range' | 'selectionRange'> => ({
    range: rangeIn(file, whole),
    selectionRange: rangeIn(file, name),
  });
  const declarations = declaredIn(file).map((declared) => {
    const role = roleOf(declared.binder);
    return {
      name: declared.binder.name,
      detail: headline(declared, definitions),
      kind: KINDS[role] ?? SymbolKind.Function,
      ...ranges(role === 'variable' ? originOf(declared) : declared.section, originOf(declared)),
    };
  });
  const queries = file.sections.flatMap((section) => {
    const head = section.syntax.queryHead;
    if (!head) return [];
    const claim = `${head.negated ? 'not ' : ''}${head.kind}`;
    return [
      {
        name: head.name ?? claim,
        detail: head.name && claim,
        kind: SymbolKind.Boolean,
        ...ranges(section, originIn(section, head.span)),
      },
    ];
  });
  return [...declarations, ...queries].sort(
    ({ range: a }, { range: b }) => a.start.line - b.start.line || a.start.character - b.start.character,
  );
}
