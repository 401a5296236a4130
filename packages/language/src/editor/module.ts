import { inject, type Module } from 'langium';
import {
  createDefaultModule,
  createDefaultSharedModule,
  type DefaultSharedModuleContext,
  type LangiumServices,
  type LangiumSharedServices,
  type PartialLangiumServices,
  type PartialLangiumSharedServices,
} from 'langium/lsp';
import { SlahGeneratedModule, SlahGeneratedSharedModule } from '../generated/module.js';
import { Analyser } from './analyser.js';
import { SlahCodeActionProvider } from './code-actions.js';
import { SlahCompletionProvider } from './completion.js';
import { SlahDefinitionProvider } from './definition.js';
import { SlahDocumentBuilder, SlahDocumentFactory, SlahFileSystem, SlahServiceRegistry } from './documents.js';
import { SlahFoldingRangeProvider } from './folding.js';
import { SlahFormatter } from './formatter.js';
import { SlahHoverProvider } from './hover.js';
import { SlahDocumentSymbolProvider, SlahWorkspaceSymbolProvider } from './outline.js';
import { SlahReferencesProvider } from './references.js';
import { SlahRenameProvider } from './rename.js';
import { SlahSemanticTokenProvider } from './semantic-tokens.js';
import { SlahSignatureHelpProvider } from './signature-help.js';
import { SlahDocumentValidator } from './validator.js';

export type SlahServices = LangiumServices & AddedServices;

export function createSlahServices(context: Pick<DefaultSharedModuleContext, 'connection'> = {}): {
  shared: LangiumSharedServices;
  slah: SlahServices;
} {
  const shared: LangiumSharedServices = inject(
    createDefaultSharedModule({ ...context, fileSystemProvider: () => new SlahFileSystem() }),
    SlahGeneratedSharedModule,
    sharedModule(() => slah),
  );
  const slah: SlahServices = inject(createDefaultModule({ shared }), SlahGeneratedModule, LANGUAGE_MODULE);
  shared.ServiceRegistry.register(slah);
  // Without an editor no settings will come, and nothing should wait for them.
  if (!context.connection) void shared.workspace.ConfigurationProvider.initialized({});
  return { shared, slah };
}

interface AddedServices {
  analysis: { Analyser: Analyser };
}

function sharedModule(language: () => SlahServices): Module<LangiumSharedServices, PartialLangiumSharedServices> {
  const analyser = (): Analyser => language().analysis.Analyser;
  return {
    ServiceRegistry: (shared) => new SlahServiceRegistry(shared),
    workspace: {
      LangiumDocumentFactory: (shared) => new SlahDocumentFactory(shared),
      DocumentBuilder: (shared) => new SlahDocumentBuilder(shared, analyser),
    },
    lsp: { WorkspaceSymbolProvider: (shared) => new SlahWorkspaceSymbolProvider(shared, analyser) },
  };
}

const LANGUAGE_MODULE: Module<SlahServices, PartialLangiumServices & AddedServices> = {
  analysis: { Analyser: (services) => new Analyser(services.shared) },
  // Langium builds its own two parsers at start-up, though nothing calls them. This makes that quick.
  parser: { ParserConfig: () => ({ maxLookahead: 1, recoveryEnabled: false }) },
  validation: { DocumentValidator: (services) => new SlahDocumentValidator(services) },
  lsp: {
    CodeActionProvider: (services) => new SlahCodeActionProvider(services),
    CompletionProvider: (services) => new SlahCompletionProvider(services),
    DefinitionProvider: (services) => new SlahDefinitionProvider(services),
    DocumentHighlightProvider: (services) => new SlahReferencesProvider(services),
    DocumentSymbolProvider: (services) => new SlahDocumentSymbolProvider(services),
    FoldingRangeProvider: (services) => new SlahFoldingRangeProvider(services),
    Formatter: (services) => new SlahFormatter(services),
    HoverProvider: (services) => new SlahHoverProvider(services),
    ReferencesProvider: (services) => new SlahReferencesProvider(services),
    RenameProvider: (services) => new SlahRenameProvider(services),
    SemanticTokenProvider: (services) => new SlahSemanticTokenProvider(services),
    SignatureHelp: (services) => new SlahSignatureHelpProvider(services),
  },
};
