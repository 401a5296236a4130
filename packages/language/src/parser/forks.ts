// A fork is a place where the parser can go several ways: a choice, an optional part, or a repetition. The next token
// mostly decides. Where several ways can start with it, all but one need a guard, and the first way whose guard agrees
// is taken. A fork that is left undecided, or a guard that decides nothing, is an error of the grammar.

import { elementsIn, partsOf, TokenSets, type Element, type Grammar, type Rule } from './grammar.js';
import type { TokenKind } from './scanner.js';

/** The kind of the token so many ahead, from 0, or `undefined` past either end. */
export type Peek = (ahead: number) => TokenKind | undefined;

/** A question about the tokens around a position. `text` tells unreserved keywords apart, as their kind is `NAME`. */
export type Lookahead = (peek: Peek, text: (ahead: number) => string | undefined) => boolean;

/** By a rule's name, or by that and a keyword or symbol in the rule, as in `Constraint '||'`: whether it starts here. */
export type Guards = Readonly<Record<string, Lookahead>>;

export interface Way {
  /** Absent for the way that leaves an optional part or a repetition. */
  readonly element: Element | undefined;
  /** The keys of its guards, of which one must agree. Empty if it has none. */
  readonly guards: readonly string[];
}

/** Works out each fork for each token when it is first met, as a short run meets few of them. */
export class Forks {
  private readonly sets: TokenSets;
  private readonly known = new Map<Element, Map<string, readonly Way[]>>();

  constructor(
    private readonly grammar: Grammar,
    private readonly guards: Guards,
  ) {
    this.sets = new TokenSets(grammar);
  }

  /** The ways to try in turn at a fork of the rule. The last one is taken without asking. */
  waysOn(fork: Element, token: string, rule: Rule): readonly Way[] {
    let byToken = this.known.get(fork);
    if (!byToken) this.known.set(fork, (byToken = new Map()));
    let ways = byToken.get(token);
    if (!ways) {
      const entering = this.waysInto(fork, token, rule);
      // In a grammar without faults, a way that has no guard never competes with leaving.
      const mayLeave = entering.some(({ guards }) => guards.length > 0) && this.mayLeave(fork, token);
      byToken.set(token, (ways = mayLeave ? [...entering, LEAVING] : entering));
    }
    return ways;
  }

  /** Where the grammar and the guards disagree. */
  faults(): string[] {
    const { grammar, sets } = this;
    const faults = new Set<string>();
    const unused = new Set(Object.keys(this.guards));
    for (const rule of Object.values(grammar.rules)) {
      for (const fork of elementsIn(rule.body)) {
        if (fork.kind !== 'choice' && fork.kind !== 'optional' && fork.kind !== 'repeated') continue;
        if (partsOf(fork).some((part) => sets.mayBeEmpty(part)))
          faults.add(`In ${rule.name}, an alternative, an optional part or a repeated part can be empty.`);
        for (const token of new Set([...sets.first(fork), ...grammar.unreservedWords])) {
          const ways = [...this.waysInto(fork, token, rule), ...(this.mayLeave(fork, token) ? [LEAVING] : [])];
          if (ways.length < 2) continue;
          const keys = ways.flatMap((way) => [...new Set(way.guards)]);
          for (const key of keys) unused.delete(key);
          if (ways.filter(({ guards }) => guards.length === 0).length < 2 && new Set(keys).size === keys.length)
            continue;
          const names = ways.map(({ element }) => (element ? describe(element, sets) : 'what follows'));
          faults.add(`In ${rule.name}, '${token}' can start ${names.join(' or ')}, and no guard tells which.`);
        }
      }
    }
    return [...faults, ...[...unused].map((key) => `The guard ${key} decides nothing.`)];
  }

  /** Those with a guard come first. */
  private waysInto(fork: Element, token: string, rule: Rule): Way[] {
    const ways = partsOf(fork).flatMap((element): Way[] => {
      const keys = this.guardsOn(element, token, rule);
      return keys.length === 0 ? [] : [{ element, guards: keys.every((key) => key !== undefined) ? keys : [] }];
    });
    return ways.sort((a, b) => Number(b.guards.length > 0) - Number(a.guards.length > 0));
  }

  private mayLeave(fork: Element, token: string): boolean {
    return fork.kind !== 'choice' && this.kindsOf(token).some((kind) => this.sets.followedBy(kind).has(fork));
  }

  /** The outermost guard on each path from the element down to the token, or `undefined` for a path with none. */
  private guardsOn(element: Element, token: string, rule: Rule): (string | undefined)[] {
    if (!this.kindsOf(token).some((kind) => this.sets.first(element).has(kind))) return [];
    const callee = element.kind === 'call' ? this.grammar.rules[element.rule] : undefined;
    const key = element.kind === 'token' ? `${rule.name} '${element.token}'` : callee?.name;
    if (key !== undefined && Object.hasOwn(this.guards, key)) return [key];
    if (element.kind === 'token') return [undefined];
    return this.sets.atEdge(element, 'start').flatMap((part) => this.guardsOn(part, token, callee ?? rule));
  }

  /** A word that is not reserved is also a name. */
  private kindsOf(token: string): string[] {
    return this.grammar.unreservedWords.includes(token) ? [token, 'NAME'] : [token];
  }
}

const LEAVING: Way = { element: undefined, guards: [] };

/** By the rule or token that it starts with. */
function describe(element: Element, sets: TokenSets): string {
  if (element.kind === 'token') return `'${element.token}'`;
  if (element.kind === 'call') return element.rule;
  const parts = sets.atEdge(element, 'start').filter(({ kind }) => kind !== 'wrap');
  return parts.map((part) => describe(part, sets)).join('/');
}
