// How Langium's documents come and go. They carry text, state and diagnostics; syntax and names are the Analyser's,
// which keeps them by declaration, where Langium would parse and link a whole file at each keystroke.

import {
  DefaultDocumentBuilder,
  DefaultLangiumDocumentFactory,
  DefaultServiceRegistry,
  type AstNode,
  type LangiumCoreServices,
  type LangiumDocument,
  type LangiumSharedCoreServices,
  type ParseResult,
  type URI,
} from 'langium';
import { NodeFileSystemProvider } from 'langium/node';
import { hasExtension, hasGuessedEncoding, readTextFile } from '#text';
import type { File } from '../generated/ast.js';
import type { Analyser } from './analyser.js';
import { identityOf } from './buffers.js';

export class SlahDocumentFactory extends DefaultLangiumDocumentFactory {
  protected override parse<T extends AstNode>(): ParseResult<T> {
    const root: File = { $type: 'File', declarations: [] };
    return { value: root as AstNode as T, lexerErrors: [], parserErrors: [] };
  }

  protected override parseAsync<T extends AstNode>(): Promise<ParseResult<T>> {
    return Promise.resolve(this.parse());
  }
}

/** Validates again the files that import a changed one, be that a document or not. */
export class SlahDocumentBuilder extends DefaultDocumentBuilder {
  private importers: ReadonlySet<LangiumDocument> = new Set();

  constructor(
    shared: LangiumSharedCoreServices,
    private readonly analyser: () => Analyser,
  ) {
    super(shared);
  }

  override update(...[changed, deleted, token]: Parameters<DefaultDocumentBuilder['update']>): Promise<void> {
    const touched = [...changed, ...deleted].map(String).flatMap((uri) => [uri, identityOf(uri)]);
    this.importers = this.analyser().importersOf(touched, this.langiumDocuments.all.toArray());
    return this.analyser().withOneSnapshot(() => super.update(changed, deleted, token));
  }

  protected override shouldRelink(document: LangiumDocument): boolean {
    return this.importers.has(document);
  }

  protected override cleanUpDeleted(document: LangiumDocument): void {
    super.cleanUpDeleted(document);
    this.analyser().forget(document);
  }
}

/** Any buffer that the editor sends is ours, whatever its name and language. */
export class SlahServiceRegistry extends DefaultServiceRegistry {
  override getServices(): LangiumCoreServices {
    return this.all[0]!;
  }

  override hasServices(uri: URI): boolean {
    return hasExtension(uri.path, ['.slah']) || this.textDocuments?.get(uri) !== undefined;
  }
}

/** A file that cannot be read is an empty document, so that it stops no other. Its importers say what is wrong. */
export class SlahFileSystem extends NodeFileSystemProvider {
  /** The URIs of the files that were not UTF-8 when last read. */
  readonly guessedEncodings = new Set<string>();

  override readFileSync(uri: URI): string {
    const content = uri.scheme === 'file' ? readTextFile(uri.fsPath) : undefined;
    if (!content || 'reason' in content) return '';
    if (hasGuessedEncoding(content)) this.guessedEncodings.add(uri.toString());
    else this.guessedEncodings.delete(uri.toString());
    return content.text;
  }

  override readFile(uri: URI): Promise<string> {
    return Promise.resolve(this.readFileSync(uri));
  }
}
