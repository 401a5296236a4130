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

/** By the next token, the ways to try in turn. The last one is taken without asking. */
export type Fork = ReadonlyMap<string, readonly Way[]>;

export interface Way {
  /** Absent for the way that leaves an optional part or a repetition. */
  readonly element: Element | undefined;
  /** The keys of its guards, of which one must agree. Empty if it has none. */
  readonly guards: readonly string[];
}

/** `faults` says where the grammar and the guards disagree. */
export function decideForks(grammar: Grammar, guards: Guards): { forks: Map<Element, Fork>; faults: string[] } {
  const sets = new TokenSets(grammar);
  const follows = sets.follows();
  const forks = new Map<Element, Fork>();
  const faults: string[] = [];
  const unused = new Set(Object.keys(guards));

  const accepts = (tokens: ReadonlySet<string>, token: string): boolean =>
    tokens.has(token) || (tokens.has('NAME') && grammar.unreservedWords.includes(token));

  /** The outermost guard on each path from the element down to the token, or `undefined` for a path with none. */
  const guardsOn = (element: Element, token: string, rule: Rule): (string | undefined)[] => {
    if (!accepts(sets.first(element), token)) return [];
    const callee = element.kind === 'call' ? grammar.rules[element.rule] : undefined;
    const key = element.kind === 'token' ? `${rule.name} '${element.token}'` : callee?.name;
    if (key !== undefined && Object.hasOwn(guards, key)) return [key];
    if (element.kind === 'token') return [undefined];
    return sets.atEdge(element, 'start').flatMap((part) => guardsOn(part, token, callee ?? rule));
  };

  const waysOn = (fork: Element, token: string, rule: Rule): Way[] => {
    const ways: Way[] = partsOf(fork).flatMap((element) => {
      const keys = guardsOn(element, token, rule);
      return keys.length === 0 ? [] : [{ element, guards: keys.every((key) => key !== undefined) ? keys : [] }];
    });
    if (fork.kind !== 'choice' && accepts(follows.get(fork)!, token)) ways.push({ element: undefined, guards: [] });
    if (ways.length < 2) return ways;
    const guarded = ways.filter((way) => way.guards.length > 0);
    const unguarded = ways.filter((way) => way.guards.length === 0);
    const keys = guarded.flatMap((way) => [...new Set(way.guards)]);
    for (const key of keys) unused.delete(key);
    if (unguarded.length > 1 || new Set(keys).size < keys.length) {
      const names = ways.map(({ element }) => (element ? describe(element, sets) : 'what follows'));
      faults.push(`In ${rule.name}, '${token}' can start ${names.join(' or ')}, and no guard tells which.`);
    }
    return [...guarded, ...unguarded];
  };

  for (const rule of Object.values(grammar.rules)) {
    for (const fork of elementsIn(rule.body)) {
      if (fork.kind !== 'choice' && fork.kind !== 'optional' && fork.kind !== 'repeated') continue;
      if (partsOf(fork).some((part) => sets.mayBeEmpty(part))) {
        faults.push(`In ${rule.name}, an alternative, an optional part or a repeated part can be empty.`);
      }
      const tokens = new Set([...sets.first(fork), ...grammar.unreservedWords]);
      forks.set(fork, new Map([...tokens].map((token) => [token, waysOn(fork, token, rule)])));
    }
  }
  return { forks, faults: [...new Set(faults), ...[...unused].map((key) => `The guard ${key} decides nothing.`)] };
}

/** By the rule or token that it starts with. */
function describe(element: Element, sets: TokenSets): string {
  if (element.kind === 'token') return `'${element.token}'`;
  if (element.kind === 'call') return element.rule;
  const parts = sets.atEdge(element, 'start').filter(({ kind }) => kind !== 'wrap');
  return parts.map((part) => describe(part, sets)).join('/');
}
