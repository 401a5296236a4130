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
import { ASSIGNMENTS, depthChange, partBehind, TERM_ENDS } from '../parser/lookahead.js';
import type { Token, TokenKind } from '../parser/scanner.js';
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
import type { ProcedurePosition } from './procedure-position.js';
import { CLAIM_SNIPPETS, DECLARATION_SNIPPETS, JUMP_SNIPPETS, STATEMENT_SNIPPETS, type Snippet } from './snippets.js';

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
  const { tokens, inProcedure } = cursor;
  const last = tokens.at(-1)?.kind;
  if (inProcedure)
    return inProcedure.part === 'code'
      ? codeItems(inProcedure, cursor, analysis)
      : clauseItems(inProcedure, cursor, analysis);
  if (!last) return DECLARATION_SNIPPETS.map(snippetItem);
  if (last === 'not') return CLAIM_SNIPPETS.map(snippetItem);
  const leader = tokens[0]!.text;
  if (OPERAND_ENDS.has(last)) return [];
  if (leader === 'const' || leader === 'fun') {
    const admits = (role: Role): boolean => leader === 'fun' || role === 'constant';
    return tokens.some(({ kind }) => kind === '=') ? termItems(cursor, analysis, admits) : [];
  }
  if (!tokens.some(({ kind }) => kind === '{')) return [];
  return formulaItems(tokens, leader === 'pred' || tokens.some(({ kind }) => kind === '|='), cursor, analysis);
}

/** The clauses that may come after each. */
const LATER_CLAUSES: Readonly<Record<string, readonly string[]>> = {
  head: ['forall', 'requires', 'ensures'],
  forall: ['requires', 'ensures'],
  requires: ['ensures'],
  invariant: ['decreases'],
};

function clauseItems({ part, tokens }: ProcedurePosition, cursor: Cursor, analysis: Analysis): CompletionItem[] {
  const last = tokens.at(-1)?.kind;
  if (part === 'head' ? last === ')' : OPERAND_ENDS.has(last)) {
    // A procedure needs no body, so another declaration may start here.
    const mayEnd = !cursor.tokens.some(({ kind }) => kind === '{');
    return [...(LATER_CLAUSES[part] ?? []).map(keywordItem), ...(mayEnd ? DECLARATION_SNIPPETS.map(snippetItem) : [])];
  }
  if (part === 'head' || part === 'forall') return [];
  return part === 'decreases' ? termItems(cursor, analysis) : formulaItems(tokens, part === 'assert', cursor, analysis);
}

function codeItems(
  { tokens, isInLoop, allowsElse }: ProcedurePosition,
  cursor: Cursor,
  analysis: Analysis,
): CompletionItem[] {
  const [first, last] = [tokens[0], tokens.at(-1)];
  const terms = (): CompletionItem[] => termItems(cursor, analysis, (role) => role !== 'ghost');
  const procedures = (): CompletionItem[] => callItems('procedure', cursor, analysis);
  if (!first || !last) {
    const statements = [...STATEMENT_SNIPPETS, ...(isInLoop ? JUMP_SNIPPETS : [])].map(snippetItem);
    return [...(allowsElse ? [keywordItem('else')] : []), ...statements, ...procedures(), ...terms()];
  }
  const isEnclosed = isInParentheses(tokens);
  if (first.text === 'while' && last.kind === ')' && !isEnclosed) return [keywordItem('invariant')];
  const startsValue = (first === last && first.text === 'return') || (ASSIGNMENTS.has(last.kind) && !isEnclosed);
  if (startsValue) return [...terms(), ...procedures()];
  return OPERAND_ENDS.has(last.kind) ? [] : terms();
}

/** The tokens end in the formula. `allowsRest` says whether the atom `true` may stand in it. */
function formulaItems(
  tokens: readonly Token[],
  allowsRest: boolean,
  cursor: Cursor,
  analysis: Analysis,
): CompletionItem[] {
  const last = tokens.at(-1)?.kind;
  if (tokens.findLast(({ kind }) => kind !== 'NAME' && kind !== ',')?.kind === 'exists') return [];
  const call = openCall(tokens);
  const isEnclosed = isInParentheses(tokens);
  const followsAtoms = last === '||' && partBehind((ahead) => tokens[tokens.length - 1 + ahead]?.kind) === 'spatial';
  const startsFormula = !last || last === '{' || last === '|=' || (last === '|' && !isEnclosed) || followsAtoms;
  const startsPart = startsFormula || last === '.' || last === '·';
  const startsAtom = !isEnclosed && (startsPart || last === ':' || last === '*');
  const startsConstraint = !call && (startsPart || last === '&&' || last === '||' || last === '!');
  return [
    ...termItems(cursor, analysis),
    ...(startsAtom ? atomItems(cursor, analysis) : []),
    ...(startsAtom && allowsRest && !startsConstraint ? [keywordItem('true')] : []),
    ...(startsFormula
      ? [snippetItem({ label: 'exists', detail: 'Existential variables', body: 'exists ${1:z}. ' })]
      : []),
    ...(startsConstraint ? ['true', 'false'].map(keywordItem) : []),
    ...(call?.isBound && (last === ';' || last === ',') ? [keywordItem('inf')] : []),
  ];
}

function termItems(cursor: Cursor, analysis: Analysis, admits: (role: Role) => boolean = () => true): CompletionItem[] {
  const values = valuesAt(cursor, analysis).filter(({ binder }) => admits(roleOf(binder)));
  return [...values.map((declared) => nameItem(declared, analysis)), ...callItems('function', cursor, analysis)];
}

function isInParentheses(tokens: readonly Token[]): boolean {
  return tokens.reduce((depth, { kind }) => depth + depthChange(kind), 0) > 0;
}

/** Whether the word at the cursor has them already. */
function hasArguments({ word }: Cursor, { file }: Analysis): boolean {
  return /^[\p{L}\p{N}_']*\(/u.test(file.text.slice(word.end));
}

const OPERAND_ENDS: ReadonlySet<TokenKind | undefined> = new Set([...TERM_ENDS, 'emp', 'true', 'false'] as const);

/** The innermost first, without those that they shadow. */
function valuesAt({ locals, word }: Cursor, { file, scope }: Analysis): Declared[] {
  const section = file.sections.findLast(({ start }) => start < word.end)!;
  const values = new Map<string, Declared>();
  for (const declared of [...locals.map((binder) => ({ binder, section })), ...scope.values.all()]) {
    if (!values.has(declared.binder.name)) values.set(declared.binder.name, declared);
  }
  return [...values.values()];
}

function atomItems(cursor: Cursor, analysis: Analysis): CompletionItem[] {
  const block = {
    label: BLOCK.name,
    kind: CompletionItemKind.Function,
    detail: printSignature(BLOCK),
    documentation: { kind: MarkupKind.Markdown, value: BLOCK_DOCUMENTATION },
    ...(hasArguments(cursor, analysis) ? {} : callSnippet(BLOCK)),
  };
  return [block, ...callItems('predicate', cursor, analysis), keywordItem('emp')];
}

function callItems(role: Role, cursor: Cursor, analysis: Analysis): CompletionItem[] {
  const isBare = !hasArguments(cursor, analysis);
  return analysis.scope.callables
    .all()
    .filter(({ binder }) => roleOf(binder) === role)
    .map((declared) => ({
      ...nameItem(declared, analysis),
      ...(isBare ? callSnippet(signatureOf(declared.binder)) : {}),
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
