import type { LangiumDocument } from 'langium';
import type { CompletionProvider } from 'langium/lsp';
import {
  CompletionItemKind,
  CompletionTriggerKind,
  InsertTextFormat,
  MarkupKind,
  type CompletionItem,
  type CompletionList,
  type CompletionParams,
} from 'vscode-languageserver';
import type { Analysis } from '../analysis/analysis.js';
import type { Span } from '../base/finding.js';
import { depthChange, partBehind } from '../parser/lookahead.js';
import type { TokenKind } from '../parser/scanner.js';
import type { Role } from '../scopes/binders.js';
import { isCallable, roleOf } from '../scopes/locals.js';
import type { Declared } from '../scopes/scope.js';
import { BLOCK, printSignature, signatureOf, type Signature } from '../scopes/signature.js';
import { pathOf } from './buffers.js';
import { cursorAt, openCall, type Cursor } from './cursor.js';
import { BLOCK_DOCUMENTATION, docComment, headline } from './documentation.js';
import type { SlahServices } from './module.js';
import { completePath } from './path-completion.js';
import { toRange } from './positions.js';
import { DECLARATION_SNIPPETS, QUERY_SNIPPETS, type Snippet } from './snippets.js';

/** The editor filters the items by what is typed. */
export class SlahCompletionProvider implements CompletionProvider {
  readonly completionOptions = { triggerCharacters: ['"', '/'] };

  constructor(private readonly services: SlahServices) {}

  getCompletion(document: LangiumDocument, { position, context }: CompletionParams): CompletionList | undefined {
    const analysis = this.services.analysis.Analyser.analysisOf(document);
    const offset = document.textDocument.offsetAt(position);
    // The trigger characters are only for paths.
    const wasTriggered = context?.triggerKind === CompletionTriggerKind.TriggerCharacter;
    const found =
      completePath(analysis.file, offset, pathOf(analysis.file.source)) ??
      (wasTriggered ? undefined : completeWord(analysis, offset));
    if (!found) return undefined;
    const range = toRange(document.textDocument, found.replaced);
    const items = found.items.map(({ insertText, ...item }, index) => ({
      ...item,
      sortText: `${index}`.padStart(6, '0'),
      textEdit: { range, newText: insertText ?? item.label },
    }));
    return { isIncomplete: false, items };
  }
}

function completeWord(analysis: Analysis, offset: number): { replaced: Span; items: CompletionItem[] } | undefined {
  const cursor = cursorAt(analysis.file, offset);
  if (!cursor || /\d/.test(analysis.file.text.slice(cursor.word.start, offset).charAt(0))) return undefined;
  return { replaced: cursor.word, items: itemsAt(cursor, analysis) };
}

function itemsAt(cursor: Cursor, analysis: Analysis): CompletionItem[] {
  const { tokens } = cursor;
  const last = tokens.at(-1)?.kind;
  if (!last) return DECLARATION_SNIPPETS.map(snippetItem);
  if (last === 'not') return QUERY_SNIPPETS.map(snippetItem);
  const hasArguments = /^[\p{L}\p{N}_']*\(/u.test(analysis.file.text.slice(cursor.word.end));
  const leader = tokens[0]!.text;
  const termItems = (): CompletionItem[] => [
    ...valuesAt(cursor, analysis)
      .filter(({ binder }) => leader !== 'const' || roleOf(binder) === 'constant')
      .map((declared) => nameItem(declared, analysis)),
    ...callItems('function', analysis, hasArguments),
  ];
  if (OPERAND_ENDS.has(last)) return [];
  if (leader === 'const' || leader === 'fun') return tokens.some(({ kind }) => kind === '=') ? termItems() : [];
  const declaresNames = tokens.findLast(({ kind }) => kind !== 'NAME' && kind !== ',')?.kind === 'exists';
  if (declaresNames || !tokens.some(({ kind }) => kind === '{')) return [];

  const call = openCall(tokens);
  const isEnclosed = tokens.reduce((depth, { kind }) => depth + depthChange(kind), 0) > 0;
  const followsAtoms = last === '||' && partBehind((ahead) => tokens[tokens.length - 1 + ahead]?.kind) === 'spatial';
  const startsFormula = last === '{' || last === '|=' || (last === '|' && !isEnclosed) || followsAtoms;
  const startsPart = startsFormula || last === '.' || last === '·';
  const startsAtom = !isEnclosed && (startsPart || last === ':' || last === '*');
  const startsConstraint = !call && (startsPart || last === '&&' || last === '||' || last === '!');
  const allowsRest = leader === 'pred' || tokens.some(({ kind }) => kind === '|=');
  return [
    ...termItems(),
    ...(startsAtom ? atomItems(analysis, hasArguments) : []),
    ...(startsAtom && allowsRest && !startsConstraint ? [keywordItem('true')] : []),
    ...(startsFormula
      ? [snippetItem({ label: 'exists', detail: 'Existential variables', body: 'exists ${1:z}. ' })]
      : []),
    ...(startsConstraint ? ['true', 'false'].map(keywordItem) : []),
    ...(call?.isBound && (last === ';' || last === ',') ? [keywordItem('inf')] : []),
  ];
}

const OPERAND_ENDS: ReadonlySet<TokenKind> = new Set(['NAME', 'NUMBER', ')', 'emp', 'true', 'false', 'inf']);

/** The innermost first, without those that they shadow. */
function valuesAt({ locals, word }: Cursor, { file, scope }: Analysis): Declared[] {
  const section = file.sections.findLast(({ start }) => start < word.end)!;
  const values = new Map<string, Declared>();
  for (const declared of [...locals.map((binder) => ({ binder, section })), ...scope.values.all()]) {
    if (!values.has(declared.binder.name)) values.set(declared.binder.name, declared);
  }
  return [...values.values()];
}

function atomItems(analysis: Analysis, hasArguments: boolean): CompletionItem[] {
  const block = {
    label: BLOCK.name,
    kind: CompletionItemKind.Function,
    detail: printSignature(BLOCK),
    documentation: { kind: MarkupKind.Markdown, value: BLOCK_DOCUMENTATION },
    ...(hasArguments ? {} : callSnippet(BLOCK)),
  };
  return [block, ...callItems('predicate', analysis, hasArguments), keywordItem('emp')];
}

function callItems(role: Role, analysis: Analysis, hasArguments: boolean): CompletionItem[] {
  return analysis.scope.callables
    .all()
    .filter(({ binder }) => roleOf(binder) === role)
    .map((declared) => ({
      ...nameItem(declared, analysis),
      ...(hasArguments ? {} : callSnippet(signatureOf(declared.binder))),
    }));
}

/** Bounds may be left out, so they are. */
function callSnippet({ name, parameters }: Signature): Partial<CompletionItem> {
  const places = parameters.map((parameter, index) => `\${${index + 1}:${parameter}}`);
  return { insertText: `${name}(${places.join(', ')})`, insertTextFormat: InsertTextFormat.Snippet };
}

function nameItem(declared: Declared, { definitions }: Analysis): CompletionItem {
  const role = roleOf(declared.binder);
  const value = docComment(declared);
  return {
    label: declared.binder.name,
    kind: isCallable(declared.binder)
      ? CompletionItemKind.Function
      : role === 'constant'
        ? CompletionItemKind.Constant
        : CompletionItemKind.Variable,
    detail: headline(declared, definitions),
    documentation: value && { kind: MarkupKind.Markdown, value },
  };
}

function keywordItem(label: string): CompletionItem {
  return { label, kind: CompletionItemKind.Keyword };
}

function snippetItem({ label, detail, body }: Snippet): CompletionItem {
  return {
    label,
    detail,
    kind: CompletionItemKind.Snippet,
    insertText: body,
    insertTextFormat: InsertTextFormat.Snippet,
  };
}
