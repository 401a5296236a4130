import { AstUtils, type AstNode, type LangiumDocument } from 'langium';
import { AbstractSemanticTokenProvider, type SemanticTokenAcceptor } from 'langium/lsp';
import { SemanticTokenModifiers, SemanticTokenTypes } from 'vscode-languageserver';
import type { Span } from '../base/finding.js';
import { RESERVED_WORDS } from '../base/names.js';
import { isOperator, tokenise, type Token } from '../parser/scanner.js';
import type { Role } from '../scopes/binders.js';
import { roleOf } from '../scopes/locals.js';
import { namesBlock } from '../scopes/scope.js';
import { originIn } from '../syntax/source-file.js';
import type { SlahServices } from './module.js';
import { occurrencesIn, type Occurrence } from './occurrences.js';
import { toRange, toSpan, touches } from './positions.js';

/** Colours names by what they mean, and the keywords, numbers and operators in any of their spellings. */
export class SlahSemanticTokenProvider extends AbstractSemanticTokenProvider {
  constructor(private readonly services: SlahServices) {
    super(services);
  }

  /** The root is a document's only node, and stands for all of its text. */
  protected override computeHighlighting(document: LangiumDocument, accept: SemanticTokenAcceptor): Promise<void> {
    return Promise.resolve(this.highlightElement(document.parseResult.value, accept));
  }

  protected highlightElement(root: AstNode, accept: SemanticTokenAcceptor): void {
    const document = AstUtils.getDocument(root);
    const { textDocument } = document;
    const analyser = this.services.analysis.Analyser;
    const analysis = analyser.analysisOf(document);
    const wanted = this.currentRange && toSpan(textDocument, this.currentRange);
    const colour = (span: Span, style: Style | undefined): void => {
      if (style) accept({ range: toRange(textDocument, span), ...style });
    };
    for (const section of analysis.file.sections.filter((each) => !wanted || touches(each, wanted))) {
      for (const token of tokenise(section.syntax.text)) colour(originIn(section, token), styleOfToken(token));
      for (const word of section.syntax.keywords) colour(originIn(section, word), { type: SemanticTokenTypes.keyword });
      for (const name of occurrencesIn(section, analysis))
        colour(name.origin, styleOfName(name, analyser.prelude.source));
    }
  }
}

interface Style {
  readonly type: SemanticTokenTypes;
  readonly modifier?: SemanticTokenModifiers[];
}

function styleOfToken({ kind }: Token): Style | undefined {
  if (RESERVED_WORDS.has(kind)) return { type: SemanticTokenTypes.keyword };
  if (kind === 'NUMBER') return { type: SemanticTokenTypes.number };
  return isOperator(kind) ? { type: SemanticTokenTypes.operator } : undefined;
}

function styleOfName({ node, declared }: Occurrence, prelude: string): Style | undefined {
  const isBlock = namesBlock(node);
  const role = isBlock ? 'predicate' : declared && roleOf(declared.binder);
  if (!role) return undefined;
  const modifier = [
    ...(node.$type === 'Binder' ? [SemanticTokenModifiers.declaration] : []),
    ...(role === 'constant' ? [SemanticTokenModifiers.readonly] : []),
    ...(isBlock || declared?.section.source === prelude ? [SemanticTokenModifiers.defaultLibrary] : []),
  ];
  return { type: TYPES[role], modifier };
}

const TYPES: Readonly<Record<Role, SemanticTokenTypes>> = {
  variable: SemanticTokenTypes.variable,
  constant: SemanticTokenTypes.variable,
  existential: SemanticTokenTypes.parameter,
  parameter: SemanticTokenTypes.parameter,
  bound: SemanticTokenTypes.typeParameter,
  function: SemanticTokenTypes.function,
  predicate: SemanticTokenTypes.function,
  procedure: SemanticTokenTypes.function,
  ghost: SemanticTokenTypes.typeParameter,
  local: SemanticTokenTypes.variable,
  result: SemanticTokenTypes.keyword,
  query: SemanticTokenTypes.class,
};
