import type { LangiumDocument } from 'langium';
import type { RenameProvider } from 'langium/lsp';
import {
  LSPErrorCodes,
  ResponseError,
  type Range,
  type RenameParams,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { quote } from '../base/finding.js';
import { isValidName, normaliseName } from '../base/names.js';
import type { Binder, Reference } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';
import { tokeniseCode } from '../parser/scanner.js';
import { isCallable, isCallee, localsAt, RESULT, roleOf, scopeSpanOf } from '../scopes/locals.js';
import { isLocal, type Declared, type ScopedFile } from '../scopes/scope.js';
import { BLOCK } from '../scopes/signature.js';
import { isBroken } from '../syntax/declaration.js';
import type { Section } from '../syntax/source-file.js';
import type { SlahServices } from './module.js';
import { occurrenceAt, occurrencesNamed, occurrencesOf, type Occurrence } from './occurrences.js';
import { rangeIn, toRange } from './positions.js';
import { filesThatSee } from './references.js';

/** Refuses, with the reason, where a rename could change what any name means. */
export class SlahRenameProvider implements RenameProvider {
  constructor(private readonly services: SlahServices) {}

  prepareRename(document: LangiumDocument, params: TextDocumentPositionParams): Range | undefined {
    const found = this.findTarget(document, params);
    return found && found.range;
  }

  rename(document: LangiumDocument, params: RenameParams): WorkspaceEdit | undefined {
    const target = this.findTarget(document, params)?.target;
    if (!target) return undefined;
    const analyser = this.services.analysis.Analyser;
    const newText = normaliseName(params.newName.trim());
    if (!isValidName(newText)) refuse(`${quote(newText)} is a keyword, or no valid name.`);
    if (newText === BLOCK.name && isCallable(target.binder)) refuse('`blk` is built in.');
    if (roleOf(target.binder) === 'procedure' && STATEMENT_WORDS.has(newText))
      refuse(`A call of ${quote(newText)} would read as that statement.`);
    const changes = filesThatSee(target, analyser.analysisOf(document), analyser).flatMap((view) => {
      checkNothingUnread(target, view);
      if (newText !== target.binder.name) checkNoClash(target, newText, view);
      const edits = occurrencesOf(target, view).map(({ origin }) => ({ range: rangeIn(view.file, origin), newText }));
      return edits.length > 0 ? [[view.file.source, edits] as const] : [];
    });
    return { changes: Object.fromEntries(changes) };
  }

  private findTarget(
    document: LangiumDocument,
    { position }: TextDocumentPositionParams,
  ): { target: Declared; range: Range } | undefined {
    const analyser = this.services.analysis.Analyser;
    const occurrence = occurrenceAt(analyser.analysisOf(document), document.textDocument.offsetAt(position));
    if (!occurrence?.declared) return undefined;
    if (occurrence.declared.section.source === analyser.prelude.source) refuse('The prelude cannot be changed.');
    if (roleOf(occurrence.declared.binder) === 'result') refuse('`result` is built in.');
    return { target: occurrence.declared, range: toRange(document.textDocument, occurrence.origin) };
  }
}

/** Those that a `(` may follow. */
const STATEMENT_WORDS: ReadonlySet<string> = new Set(['if', 'else', 'while', 'return', 'assert']);

function checkNothingUnread({ binder, section: home }: Declared, { file }: ScopedFile): void {
  const hidesName = ({ syntax }: Section): boolean =>
    isBroken(syntax) &&
    tokeniseCode(syntax.text).filter(({ text }) => normaliseName(text) === binder.name).length >
      syntax.names.filter(({ name }) => name === binder.name).length;
  if ((isLocal(binder) ? [home] : file.sections).some(hidesName)) {
    refuse(`${quote(binder.name)} stands after a syntax error, where it cannot be renamed. Mend that first.`);
  }
}

function checkNoClash(target: Declared, name: string, view: ScopedFile): void {
  const namespace = namespaceOf(target.binder);
  const occurrences = occurrencesOf(target, view);
  const sections = new Set(occurrences.map(({ section }) => section));
  const clashes = occurrencesNamed(name, view).some(({ node, section, declared }) => {
    if (declared && areInSeparateBlocks(target.binder, declared.binder)) return false;
    const eitherIsLocal = isLocal(target.binder) || (declared !== undefined && isLocal(declared.binder));
    return namespaceOf(node) === namespace && (sections.has(section) || !eitherIsLocal || namespace === 'query');
  });
  if (clashes) refuse(`The name ${quote(name)} is already in use here.`);
  const isInEnsures = ({ node, section }: Occurrence): boolean =>
    localsAt(section.syntax, spanOf(node).start).some((binder) => roleOf(binder) === 'result');
  if (name === RESULT && namespace === 'value' && occurrences.some(isInEnsures))
    refuse('In `ensures`, `result` is the returned value.');
}

/** Whether they are locals of which neither is declared where the other is in scope. */
function areInSeparateBlocks(left: Binder, right: Binder): boolean {
  if (roleOf(left) !== 'local' || roleOf(right) !== 'local') return false;
  return scopeSpanOf(left)!.end < spanOf(right).start || scopeSpanOf(right)!.end < spanOf(left).start;
}

function namespaceOf(node: Binder | Reference): 'callable' | 'query' | 'value' {
  if (node.$type === 'Binder' ? isCallable(node) : isCallee(node)) return 'callable';
  return node.$type === 'Binder' && roleOf(node) === 'query' ? 'query' : 'value';
}

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}
