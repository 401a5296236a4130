// Runs the grammar over the tokens of one declaration, by recursive descent. It never goes back, so a syntax error is at
// the very token that is wrong.
//
// To find further errors, it notes that the innermost resumable rule around a failure is to end where the text makes
// sense again, and parses the declaration once more.

import { components, LIMITS } from '#logic';
import type { Span } from '../base/finding.js';
import { TEXT_LIMITS } from '../base/limits.js';
import { normaliseName } from '../base/names.js';
import type { Binder, Declaration, Reference } from '../generated/ast.js';
import type { GRAMMAR } from '../generated/rules.js';
import { Forks, type Guards, type Lookahead, type Way } from './forks.js';
import { elementsIn, START_RULE, type Element, type Grammar, type Rule, type Slot } from './grammar.js';
import { adopt, assign, createNode, type Node } from './nodes.js';
import type { Token, TokenKind } from './scanner.js';

/** What the parser must know besides the grammar, by the names of rules. */
export interface Decisions {
  readonly guards: Guards;
  /** Each is one level towards the limit on nesting. All recursion must pass through one, or the stack could overflow. */
  readonly nestingRules: readonly string[];
  /** Whether the rule can be taken to end before this token, after a syntax error in it. */
  readonly resumptions: Readonly<Record<string, Resumption>>;
}

/** It is asked only outside any braces that the rule has opened. */
export type Resumption = (...questions: [...Parameters<Lookahead>, Progress]) => boolean;

/** How far a broken rule has come before some token. */
export interface Progress extends Pick<Failure, 'rules'>, Pick<Token, 'startsLine'> {
  /** Its tokens so far. */
  readonly length: number;
  /** Those that it has left open. */
  readonly parentheses: number;
}

export interface Tree {
  /** With failures, it lacks the nodes and properties that were not read. */
  readonly root: Declaration | undefined;
  /** In the order of the text, as are the next two. */
  readonly names: (Binder | Reference)[];
  /** The unreserved words that were read as keywords. */
  readonly keywords: readonly Span[];
  readonly failures: readonly Failure[];
}

export interface Failure {
  /** The index of the token that no rule accepts, or the number of tokens if they end too soon. */
  readonly at: number;
  /** The token that was due, if only one would do. */
  readonly expected: TokenKind | undefined;
  /** The names of the rules that were open, outermost first. */
  readonly rules: readonly RuleName[];
  /** The index of the first token of each of them. */
  readonly starts: readonly number[];
  /** The resumable rule that ended just before the token, if one did. */
  readonly after: RuleName | undefined;
  readonly tooDeep: boolean;
}

export type RuleName = (typeof GRAMMAR.rules)[keyof typeof GRAMMAR.rules]['name'];

/** A rule with what the decisions say of it, which is asked a dozen times for each token. */
interface DecidedRule {
  readonly rule: Rule;
  /** How many levels of nesting it opens. */
  readonly levels: 0 | 1;
  readonly isResumable: boolean;
}

export class Parser {
  readonly forks: Forks;
  readonly unreservedWords: ReadonlySet<string>;
  /** By their keys in the grammar. */
  readonly rules: ReadonlyMap<string, DecidedRule>;

  constructor(
    readonly grammar: Grammar,
    readonly decisions: Decisions,
  ) {
    this.forks = new Forks(grammar, decisions.guards);
    this.unreservedWords = new Set(grammar.unreservedWords);
    this.rules = new Map(
      Object.entries(grammar.rules).map(([key, rule]) => {
        const levels = decisions.nestingRules.includes(rule.name) ? 1 : 0;
        return [key, { rule, levels, isResumable: Object.hasOwn(decisions.resumptions, rule.name) }];
      }),
    );
  }

  /** Throws if the decisions do not fit the grammar. The build asks this, so that no run has to. */
  checked(): this {
    const { forks, grammar, decisions } = this;
    const faults = [...forks.faults(), ...checkRuleNames(grammar, decisions), ...checkRecursion(grammar, decisions)];
    if (faults.length > 0) throw new Error(['slah.langium and decisions.ts disagree.', ...faults].join('\n'));
    return this;
  }

  parse(tokens: readonly Token[]): Tree {
    const ends = new Map<string, number>();
    const failures: Failure[] = [];
    let previous = { at: -Infinity, resumedAt: -Infinity, rule: '' };
    for (let round = 1; ; round++) {
      const { root, names, keywords, failure, broken } = new Descent(this, tokens, ends).run();
      // A failure just after the one before, or where parsing resumed, is likely to have the same cause. That is not so if
      // the next item of a list starts there.
      const isInNextItem = broken?.start === previous.resumedAt && broken.rule === previous.rule;
      const latestEcho = isInNextItem ? previous.at : Math.max(previous.at + 1, previous.resumedAt);
      if (failure && failure.at > latestEcho) failures.push(failure);
      if (!failure || !broken || failure.tooDeep || round === TEXT_LIMITS.syntaxErrors) {
        return { root, names, keywords, failures };
      }
      const resumedAt = this.findEnd(tokens, broken, failure);
      if (ends.get(keyOf(broken)) === resumedAt) return { root, names, keywords, failures };
      ends.set(keyOf(broken), resumedAt);
      previous = { at: failure.at, resumedAt, rule: broken.rule };
    }
  }

  /** Whether some declaration starts with these tokens. */
  acceptsStart(tokens: readonly Token[]): boolean {
    const { failure } = new Descent(this, tokens, new Map()).run();
    return !failure || failure.at === tokens.length;
  }

  private findEnd(tokens: readonly Token[], { rule, start, finished }: Attempt, failure: Failure): number {
    const earliest = failure.at + (finished ? 1 : 0);
    const canEnd = this.decisions.resumptions[rule]!;
    let [braces, parentheses] = [0, 0];
    for (let at = start; at < tokens.length; at++) {
      const { kind, startsLine } = tokens[at]!;
      const progress = { length: at - start, parentheses, startsLine, rules: failure.rules };
      if (at >= earliest && braces <= 0 && canEnd(...lookAround(tokens, at), progress)) return at;
      braces += kind === '{' ? 1 : kind === '}' ? -1 : 0;
      parentheses = Math.max(0, parentheses + (kind === '(' ? 1 : kind === ')' ? -1 : 0));
    }
    return tokens.length;
  }
}

/** One use of a resumable rule. */
interface Attempt {
  readonly rule: string;
  /** The index of its first token. */
  readonly start: number;
  /** If so, the failure came just after it. */
  readonly finished?: boolean;
}

function keyOf({ rule, start }: Attempt): string {
  return `${rule} ${start}`;
}

/** One pass over the tokens. A method that gives `false` has set `failure`. */
class Descent {
  private readonly names: (Binder | Reference)[] = [];
  private readonly keywords: Span[] = [];
  private readonly openRules: Rule[] = [];
  private readonly starts: number[] = [];
  /** What each token is to a fork: its kind, or its text if that is a keyword somewhere. */
  private readonly keys: readonly string[];
  private at = 0;
  private nesting = 0;
  /** The innermost open rule's node, which is made when there is something to put in it. */
  private node: Node | undefined;
  private failure: Failure | undefined;
  /** The resumable rule that ended last, while no token has been read since, or else the innermost that failed. */
  private broken: Attempt | undefined;

  /** `ends` gives the index at which each attempt ends that is known to be broken. */
  constructor(
    private readonly parser: Parser,
    private readonly tokens: readonly Token[],
    private readonly ends: ReadonlyMap<string, number>,
  ) {
    this.keys = tokens.map(({ kind, text }) => (parser.unreservedWords.has(text) ? text : kind));
  }

  run(): Omit<Tree, 'failures'> & { failure: Failure | undefined; broken: Attempt | undefined } {
    if (this.call(START_RULE, undefined) && this.at < this.tokens.length) this.fail();
    const { node, names, keywords, failure, broken } = this;
    return { root: node as Declaration | undefined, names, keywords, failure, broken };
  }

  private match(element: Element): boolean {
    switch (element.kind) {
      case 'token':
        return this.consume(element.token, element.slot);
      case 'call':
        return this.call(element.rule, element.slot);
      case 'wrap':
        this.node &&= adopt(this.createNode(element.type, this.node.start), element.slot, this.node);
        return true;
      case 'sequence':
        for (const part of element.elements) if (!this.match(part)) return false;
        return true;
      case 'choice': {
        const way = this.choose(element);
        return way ? this.match(way) : this.fail();
      }
      case 'optional':
        return !this.choose(element) || this.match(element.element);
      case 'repeated':
        while (this.choose(element) || this.isDue(element.element)) if (!this.match(element.element)) return false;
        return true;
    }
  }

  /** A list of a resumable rule goes on up to a `}`, so a token that starts no item is the error of just one item. */
  private isDue(item: Element): boolean {
    const kind = this.tokens[this.at]?.kind;
    return item.kind === 'call' && this.parser.rules.get(item.rule)!.isResumable && kind !== undefined && kind !== '}';
  }

  private choose(fork: Element): Element | undefined {
    const key = this.keys[this.at];
    if (key === undefined) return undefined;
    const ways = this.parser.forks.waysOn(fork, key, this.openRules[this.openRules.length - 1]!);
    return ways.length < 2 ? ways[0]?.element : this.askGuards(ways);
  }

  private askGuards(ways: readonly Way[]): Element | undefined {
    const agrees = (guard: string): boolean =>
      this.parser.decisions.guards[guard]!(...lookAround(this.tokens, this.at));
    return ways.find((way) => way === ways.at(-1) || way.guards.some(agrees))!.element;
  }

  private consume(wanted: string, slot: Slot | undefined): boolean {
    const token = this.tokens[this.at];
    const isUnreserved = this.parser.unreservedWords.has(wanted);
    if (!token || (isUnreserved ? token.text : token.kind) !== wanted) return this.fail(wanted as TokenKind);
    this.at++;
    this.broken = undefined;
    const node = (this.node ??= this.createNode(this.openRules.at(-1)!.type, token.start));
    if (isUnreserved) this.keywords.push(token);
    if (wanted === 'NAME') this.names.push(node as Node & (Binder | Reference));
    if (slot) assign(node, slot, valueOf(token));
    return true;
  }

  private call(key: string, slot: Slot | undefined): boolean {
    const { rule, levels, isResumable } = this.parser.rules.get(key)!;
    if (this.nesting + levels > LIMITS.nesting) return this.fail(undefined, true);
    const { node: outer, at: start } = this;
    this.node = undefined;
    this.nesting += levels;
    this.openRules.push(rule);
    this.starts.push(start);
    if (isResumable) this.broken = undefined;
    const isWhole = this.match(rule.body);
    this.openRules.pop();
    this.starts.pop();
    this.nesting -= levels;
    const isResumed = isResumable && this.resume(rule.name, start);

    const inner = this.node as Node | undefined;
    if (inner) inner.end = this.tokens[this.at - 1]!.end;
    if (inner && (isResumed || !isWhole)) inner.partial = true;
    if (inner && slot)
      this.node = adopt(outer ?? this.createNode(this.openRules.at(-1)!.type, inner.start), slot, inner);
    else this.node = inner ?? outer;
    return isWhole || isResumed;
  }

  /** Ends a resumable rule, and tells whether it is known to be broken. If parsing fails again, the rule around it is. */
  private resume(rule: string, start: number): boolean {
    const end = this.ends.get(keyOf({ rule, start }));
    if (end !== undefined) [this.at, this.failure, this.broken] = [end, undefined, undefined];
    else if (this.failure) this.broken ??= { rule, start };
    else this.broken = { rule, start, finished: true };
    return end !== undefined;
  }

  private fail(expected?: TokenKind, tooDeep = false): false {
    const rules = this.openRules.map(({ name }) => name as RuleName);
    const after = this.broken?.rule as RuleName | undefined;
    this.failure = { at: this.at, expected, rules, starts: [...this.starts], after, tooDeep };
    return false;
  }

  private createNode(type: string, start: number): Node {
    return createNode(type, start, this.parser.grammar.lists[type]!);
  }
}

/** A keyword or symbol has its spelling in the grammar, however it was written. */
function valueOf({ kind, text }: Token): string {
  if (kind === 'NAME') return normaliseName(text);
  return kind === 'NUMBER' || kind === 'STRING' ? text : kind;
}

function lookAround(tokens: readonly Token[], at: number): Parameters<Lookahead> {
  return [(ahead) => tokens[at + ahead]?.kind, (ahead) => tokens[at + ahead]?.text];
}

function checkRuleNames({ rules }: Grammar, { nestingRules, resumptions }: Decisions): string[] {
  return [...nestingRules, ...Object.keys(resumptions)]
    .filter((name) => !Object.values(rules).some((rule) => rule.name === name))
    .map((name) => `There is no rule ${name}.`);
}

function checkRecursion({ rules }: Grammar, { nestingRules }: Decisions): string[] {
  const calleesOf = ({ name, body }: Rule): string[] =>
    nestingRules.includes(name) ? [] : elementsIn(body).flatMap((each) => (each.kind === 'call' ? [each.rule] : []));
  const calls = new Map(Object.entries(rules).map(([key, rule]) => [key, calleesOf(rule)]));
  return components(calls)
    .filter((group) => calls.get(group[0]!)!.some((callee) => group.includes(callee)))
    .map((group) => `The recursion through ${group.join(', ')} passes through no nesting rule.`);
}
