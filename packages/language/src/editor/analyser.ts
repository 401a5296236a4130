import { URI, type LangiumDocument } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import type { TextEdit } from 'vscode-languageserver';
import type { Claim, Constraint, Origin, Specification } from '#logic';
import type { Analysis } from '../analysis/analysis.js';
import { roleOf } from '../analysis/scope.js';
import { Library } from '../library.js';
import type { SourceFile } from '../syntax/source-file.js';
import { Buffers, identityOf } from './buffers.js';
import { toTextEdits } from './positions.js';
import { antecedentText, assumptionEdits, variableUses } from './query-text.js';

export interface VariableUse {
  /** As the query's models have it. */
  readonly name: string;
  readonly origin: Origin;
}

/** Answers for the text that a document has now, and for its imports as their buffers or the disk have them now. */
export class Analyser {
  readonly buffers: Buffers;
  private readonly library: Library;
  private readonly latest = new WeakMap<LangiumDocument, { analysis: Analysis; imports: ReadonlySet<string> }>();

  constructor(private readonly shared: LangiumSharedServices) {
    this.buffers = new Buffers(shared.workspace.TextDocuments);
    this.library = new Library({
      sourceOf: (path) => URI.file(path).toString(),
      pathOf,
      bufferOf: (source) => this.buffers.holding(source)?.getText(),
    });
  }

  /** The same object until the text or an import changes. */
  specificationOf(document: LangiumDocument): Specification {
    return this.analysisOf(document).specification;
  }

  /** All that the document imports, also through other files, and also where there is no such file. */
  importsOf(document: LangiumDocument): readonly URI[] {
    this.analysisOf(document);
    return [...this.latest.get(document)!.imports].map((source) => URI.parse(source));
  }

  /** The file-level variables that a query can name. */
  variablesInScope(document: LangiumDocument): string[] {
    const { values } = this.analysisOf(document).scope;
    return [...values].filter(([, [first]]) => roleOf(first!.binder) === 'variable').map(([name]) => name);
  }

  /** In the order of the text. */
  variablesIn(document: LangiumDocument, claim: Claim): VariableUse[] {
    return variableUses(this.analysisOf(document), claim);
  }

  /** Edits of the claim's antecedent, or `undefined` if a variable of the constraints cannot be named there. */
  addAssumptions(document: LangiumDocument, claim: Claim, constraints: readonly Constraint[]): TextEdit[] | undefined {
    const edits = assumptionEdits(this.analysisOf(document), claim, constraints);
    return edits && toTextEdits(document.textDocument, edits);
  }

  writtenAntecedent(document: LangiumDocument, claim: Claim): string {
    return antecedentText(this.analysisOf(document), claim);
  }

  analysisOf(document: LangiumDocument): Analysis {
    const imports = new Set<string>();
    const earlier = this.latest.get(document)?.analysis;
    const [uri, text] = [document.uri.toString(), document.textDocument.getText()];
    const analysis = this.library.analyse(identityOf(uri), text, earlier, imports, pathOf(uri));
    this.latest.set(document, { analysis, imports });
    return analysis;
  }

  /** One for each file that has a document: that of its buffer, if it is open. */
  analyses(): Analysis[] {
    const documents = new Map<string, LangiumDocument>();
    for (const document of this.shared.workspace.LangiumDocuments.all) {
      const uri = document.uri.toString();
      const identity = identityOf(uri);
      if (!documents.has(identity) || this.buffers.holding(identity)?.uri === uri) documents.set(identity, document);
    }
    return [...documents.values()].map((document) => this.analysisOf(document));
  }

  get prelude(): SourceFile {
    return this.library.prelude;
  }

  /** Whether the latest analysis looked for one of the files, or for a file in one of the folders. */
  dependsOn(document: LangiumDocument, sources: readonly string[]): boolean {
    const imports = [...(this.latest.get(document)?.imports ?? [])];
    return imports.some((wanted) => sources.some((source) => wanted === source || wanted.startsWith(`${source}/`)));
  }

  forget(document: LangiumDocument): void {
    this.library.forget(identityOf(document.uri.toString()));
  }
}

function pathOf(uri: string): string | undefined {
  return uri.startsWith('file:') ? URI.parse(uri).fsPath : undefined;
}
