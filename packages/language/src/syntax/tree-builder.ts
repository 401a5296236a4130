// Runs the Langium grammar over the tokens of one declaration. Langium's own tree builder also makes a concrete syntax
// tree, which takes most of its time and memory; this one only gives each node its span.

import { createToken, type IParserErrorMessageProvider, type IToken, type TokenType } from 'chevrotain';
import {
  AbstractLangiumParser,
  AstUtils,
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  createParser,
  EmptyFileSystem,
  GrammarAST,
  GrammarUtils,
  inject,
  type AstNode,
  type LangiumCoreServices,
} from 'langium';
import type { Binder, Declaration, Reference } from '../generated/ast.js';
import { SlahGeneratedModule, SlahGeneratedSharedModule } from '../generated/module.js';
import { normaliseName } from '../names.js';
import { SlahLookahead } from './lookahead.js';
import { adopt, assign, createNode, type Node } from './nodes.js';
import type { Token, TokenKind } from './scanner.js';

export interface Tree {
  /** After a failure, the nodes up to it, which may lack properties. */
  readonly root: Declaration | undefined;
  /** In the order of the text. */
  readonly names: (Binder | Reference)[];
  readonly failure: Failure | undefined;
}

export interface Failure {
  /** Where the first token starts that no rule accepts, unless the tokens end too soon. */
  readonly offset: number | undefined;
  /** The token that was due, if only one would do. */
  readonly expected: TokenKind | undefined;
  /** The rules that were open, outermost first. */
  readonly rules: readonly string[];
}

/** With a `tree`, it stands for all the tokens of that tree. */
export interface Parsed extends Token {
  readonly tree?: Tree;
}

export function buildTree(tokens: readonly Parsed[], rule: string): Tree {
  sharedBuilder ??= createBuilder();
  return sharedBuilder.build(tokens, rule);
}

let sharedBuilder: TreeBuilder | undefined;

type Arguments = Record<string, boolean>;
type Rule = (values: Arguments) => unknown;

function createBuilder(): TreeBuilder {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), SlahGeneratedSharedModule);
  const services = inject(createDefaultCoreModule({ shared }), SlahGeneratedModule, {
    parser: {
      ParserConfig: () => ({ recoveryEnabled: false, maxLookahead: 1, lookaheadStrategy: new SlahLookahead() }),
      ParserErrorMessageProvider: () => EXPECTED_TOKEN,
    },
  });
  const builder = createParser(services.Grammar, new TreeBuilder(services), services.parser.Lexer.definition);
  builder.finalize();
  return builder;
}

/** The words are found later, from the tokens. */
const EXPECTED_TOKEN: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => expected.name,
  buildNotAllInputParsedMessage: () => '',
  buildNoViableAltMessage: () => '',
  buildEarlyExitMessage: () => '',
};

const STRAY = createToken({ name: 'STRAY' });

class TreeBuilder extends AbstractLangiumParser {
  private readonly assignments = new Map<GrammarAST.AbstractElement, GrammarAST.Assignment | undefined>();
  private names: (Binder | Reference)[] = [];
  /** The innermost open rule's type, and its node, which is made when there is something to put in it. */
  private type = '';
  private node: Node | undefined;
  private consumedUpTo = 0;

  constructor(services: LangiumCoreServices) {
    super(services);
    for (const element of AstUtils.streamAst(services.Grammar).filter(GrammarAST.isAbstractElement)) {
      this.assignments.set(element, AstUtils.getContainerOfType(element, GrammarAST.isAssignment));
    }
  }

  build(tokens: readonly Parsed[], rule: string): Tree {
    const input = tokens.map(({ kind, text, start, end, tree }): IToken => {
      const tokenType = this.lexer.definition[kind] ?? STRAY;
      return {
        image: text,
        startOffset: start,
        endOffset: end,
        tokenType,
        tokenTypeIdx: tokenType.tokenTypeIdx!,
        payload: tree,
      };
    });
    this.wrapper.input = input;
    [this.names, this.node] = [[], undefined];
    this.wrapper.rule(this.getRule(rule)!);
    if (this.node) (this.node as Node).end = this.consumedUpTo;
    const [error] = this.wrapper.errors;
    const failure = error && {
      offset: input.includes(error.token) ? error.token.startOffset : undefined,
      expected: (error.message as TokenKind) || undefined,
      rules: error.context.ruleStack,
    };
    this.wrapper.input = [];
    return { root: this.node as Declaration | undefined, names: this.names, failure };
  }

  rule(rule: GrammarAST.ParserRule, implementation: Rule): Rule {
    const type = GrammarUtils.getTypeName(rule);
    const method = this.wrapper.DEFINE_RULE(rule.name, (values) => {
      this.type = type;
      implementation(values);
    });
    this.allRules.set(rule.name, method);
    return method;
  }

  consume(index: number, tokenType: TokenType, feature: GrammarAST.AbstractElement): void {
    const { image, startOffset, endOffset, payload } = this.wrapper.wrapConsume(index, tokenType);
    if (this.isRecording()) return;
    this.consumedUpTo = endOffset!;
    if (payload) return this.graft(payload as Tree);
    const node = (this.node ??= createNode(this.type, startOffset));
    if (tokenType.name === 'NAME') this.names.push(node as AstNode as Binder | Reference);
    const assignment = this.assignments.get(feature);
    if (!assignment) return;
    if (feature.$type === 'Keyword') assign(node, assignment, tokenType.name);
    else assign(node, assignment, tokenType.name === 'NAME' ? normaliseName(image) : image);
  }

  subrule(index: number, rule: Rule, _fragment: boolean, feature: GrammarAST.AbstractElement, values: Arguments): void {
    if (this.isRecording()) return void this.wrapper.wrapSubrule(index, rule, values);
    const { type, node: outer } = this;
    this.node = undefined;
    try {
      this.wrapper.wrapSubrule(index, rule, values);
    } finally {
      const inner = this.node as Node | undefined;
      const assignment = this.assignments.get(feature);
      if (inner) inner.end = this.consumedUpTo;
      this.type = type;
      this.node =
        inner && assignment ? adopt(outer ?? createNode(type, inner.start), assignment, inner) : (inner ?? outer);
    }
  }

  /** The grammar's actions all make the node so far the first operand of a new one. */
  action(type: string, { feature, operator }: GrammarAST.Action): void {
    if (this.node) this.node = adopt(createNode(type, this.node.start), { feature: feature!, operator }, this.node);
  }

  private graft({ root, names }: Tree): void {
    this.node = root as AstNode as Node;
    for (const name of names) this.names.push(name);
  }
}
