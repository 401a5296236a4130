import { URI, type LangiumDocument } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import type { TextEdit } from 'vscode-languageserver';
import type { AnyEntailment, Choice, Claim, Constraint, Mend, Program, SpecificationWithProcedures } from '#logic';
import type { Analysis } from '../analysis/analysis.js';
import { withImports } from '../analysis/reachable.js';
import type { FileNode } from '../import-graph.js';
import { Library, Snapshot } from '../library.js';
import { roleOf } from '../scopes/locals.js';
import type { SourceFile } from '../syntax/source-file.js';
import { Buffers, identityOf, pathOf } from './buffers.js';
import type { SlahFileSystem } from './documents.js';
import { entailmentLines } from './entailment-text.js';
import type { VariableUse } from './occurrences.js';
import { toTextEdits } from './positions.js';
import { mendEdits, procedureVariables } from './procedure-text.js';
import { assumptionEdits, variableUses } from './query-text.js';
import { constantsIn } from './writing.js';

/** Answers for the text that a document has now, and for its imports as their buffers or the disk have them now. */
export class Analyser {
  readonly buffers: Buffers;
  private readonly library: Library;
  private readonly latest = new WeakMap<LangiumDocument, { analysis: Analysis; node: FileNode }>();
  /** Present while many documents are analysed at once. */
  private snapshot: Snapshot | undefined;

  constructor(private readonly shared: LangiumSharedServices) {
    this.buffers = new Buffers(shared.workspace.TextDocuments);
    this.library = new Library({
      sourceOf: (path) => URI.file(path).toString(),
      bufferOf: (source) => this.buffers.holding(source)?.getText(),
    });
  }

  /** The same object until the text or an import changes. */
  specificationOf(document: LangiumDocument): SpecificationWithProcedures {
    return this.analysisOf(document).specification;
  }

  /** The URIs of all that the documents imported when last analysed, also through other files, and of missing files. */
  importsOf(documents: readonly LangiumDocument[]): Set<string> {
    return new Set(withImports(this.nodesOf(documents)).flatMap(({ tried }) => tried));
  }

  /** Those of the documents whose last analysis looked for one of the files, or for a file in one of the folders. */
  importersOf(uris: readonly string[], documents: readonly LangiumDocument[]): Set<LangiumDocument> {
    const nodes = withImports(this.nodesOf(documents));
    const importers = new Map(nodes.map((node) => [node, [] as FileNode[]]));
    for (const node of nodes) for (const imported of node.imports) importers.get(imported)!.push(node);
    const wanted = new Set(uris);
    const reached = new Set(nodes.filter(({ tried }) => tried.some((uri) => isWithin(uri, wanted))));
    for (const node of reached) for (const importer of importers.get(node)!) reached.add(importer);
    return new Set(documents.filter((document) => this.nodesOf([document]).some((node) => reached.has(node))));
  }

  /** While the work runs, each import is read once, and later changes of it are not noticed. */
  async withOneSnapshot(work: () => Promise<void>): Promise<void> {
    const snapshot = (this.snapshot = new Snapshot(this.library));
    try {
      await work();
    } finally {
      if (this.snapshot === snapshot) this.snapshot = undefined;
    }
  }

  /** The file-level variables that a query can name. */
  variablesInScope(document: LangiumDocument): string[] {
    const { values } = this.analysisOf(document).scope;
    return values.all().flatMap(({ binder }) => (roleOf(binder) === 'variable' ? [binder.name] : []));
  }

  /** The constants that a query can name, with their values. */
  constantsInScope(document: LangiumDocument): Map<string, bigint> {
    return constantsIn(this.analysisOf(document));
  }

  /**
   * In the order of the text. Existentials count only in the chosen alternatives, as those of others may have the same
   * names. Of a query with an error, every name that may be a variable's.
   */
  variablesIn(document: LangiumDocument, claim: Claim, choice?: Choice): VariableUse[] {
    return variableUses(this.analysisOf(document), claim, choice);
  }

  /**
   * Edits of the alternatives of the claim's antecedent that have these indices in `antecedentsOf`. Gives
   * `undefined` if a variable of the constraints cannot be named there.
   */
  addAssumptions(
    document: LangiumDocument,
    claim: Claim,
    constraints: readonly Constraint[],
    alternatives: readonly number[],
  ): TextEdit[] | undefined {
    const edits = assumptionEdits(this.analysisOf(document), claim, constraints, alternatives);
    return edits && toTextEdits(document.textDocument, edits);
  }

  /** In the text of the program's main procedure, and named as its runs name them. */
  variablesInProcedure(document: LangiumDocument, program: Program): VariableUse[] {
    return procedureVariables(this.analysisOf(document), program);
  }

  /** The constraints as written, and the edits that add them. `undefined` if a variable cannot be named in the clause. */
  mendProcedure(
    document: LangiumDocument,
    program: Program,
    mend: Mend,
  ): { text: string; edits: TextEdit[] } | undefined {
    const found = mendEdits(this.analysisOf(document), program, mend);
    return found && { text: found.text, edits: toTextEdits(document.textDocument, found.edits) };
  }

  /** The lines that put the entailment into the document, if its lists can be named there. */
  writeEntailment(document: LangiumDocument, name: string, query: AnyEntailment): string[] | undefined {
    return entailmentLines(this.analysisOf(document), name, query);
  }

  analysisOf(document: LangiumDocument, snapshot = this.snapshot ?? new Snapshot(this.library)): Analysis {
    const [uri, text] = [document.uri.toString(), document.textDocument.getText()];
    const source = identityOf(uri);
    const disk = this.shared.workspace.FileSystemProvider as SlahFileSystem;
    const guessedEncoding = disk.guessedEncodings.has(uri) && !this.buffers.holding(source);
    const latest = snapshot.analyse(
      { source, text, guessedEncoding },
      pathOf(uri),
      this.latest.get(document)?.analysis,
    );
    this.latest.set(document, latest);
    return latest.analysis;
  }

  /** One for each file that has a document: that of its buffer, if it is open. */
  analyses(): Analysis[] {
    const documents = new Map<string, LangiumDocument>();
    for (const document of this.shared.workspace.LangiumDocuments.all) {
      const uri = document.uri.toString();
      const identity = identityOf(uri);
      if (!documents.has(identity) || this.buffers.holding(identity)?.uri === uri) documents.set(identity, document);
    }
    const snapshot = this.snapshot ?? new Snapshot(this.library);
    return [...documents.values()].map((document) => this.analysisOf(document, snapshot));
  }

  get prelude(): SourceFile {
    return this.library.prelude.file;
  }

  forget(document: LangiumDocument): void {
    this.library.forget(identityOf(document.uri.toString()));
  }

  private nodesOf(documents: readonly LangiumDocument[]): FileNode[] {
    return documents.flatMap((document) => this.latest.get(document)?.node ?? []);
  }
}

/** Whether the URI, or that of a folder around it, is in the set. */
function isWithin(uri: string, uris: ReadonlySet<string>): boolean {
  for (let end = uri.length; end > 0; end = uri.lastIndexOf('/', end - 1)) if (uris.has(uri.slice(0, end))) return true;
  return false;
}
