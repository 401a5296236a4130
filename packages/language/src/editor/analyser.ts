import { URI, type LangiumDocument, type LangiumSharedCoreServices } from 'langium';
import type { TextEdit } from 'vscode-languageserver';
import type { Claim, Constraint, Origin, Specification } from '#logic';
import type { Analysis } from '../analysis/analysis.js';
import { roleOf } from '../analysis/scope.js';
import { Library } from '../library.js';
import type { SourceFile } from '../syntax/source-file.js';
import { toTextEdits } from './positions.js';
import { antecedentText, assumptionEdits, variableUses } from './query-text.js';

export interface VariableUse {
  /** As the query's models have it. */
  readonly name: string;
  readonly origin: Origin;
}

/** Answers for the text that a document has now, and for its imports as their buffers or the disk have them now. */
export class Analyser {
  private readonly library: Library;
  private readonly latest = new WeakMap<LangiumDocument, { analysis: Analysis; imports: ReadonlySet<string> }>();

  constructor(private readonly shared: LangiumSharedCoreServices) {
    this.library = new Library({
      sourceOf: (path) => URI.file(path).toString(),
      pathOf: (source) => (source.startsWith('file:') ? URI.parse(source).fsPath : undefined),
      bufferOf: (source) => shared.workspace.TextDocuments?.get(source)?.getText(),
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
    const analysis = this.library.analyse(document.uri.toString(), document.textDocument.getText(), earlier, imports);
    this.latest.set(document, { analysis, imports });
    return analysis;
  }

  /** Of every document. */
  analyses(): Analysis[] {
    return this.shared.workspace.LangiumDocuments.all.toArray().map((document) => this.analysisOf(document));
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
    this.library.forget(document.uri.toString());
  }
}
