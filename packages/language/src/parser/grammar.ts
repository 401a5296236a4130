// The grammar as plain data, which `npm run generate` makes from slah.langium, and the tokens that can start, end and
// follow each part of it.

export interface Grammar {
  readonly reservedWords: readonly string[];
  readonly unreservedWords: readonly string[];
  /** Operators and punctuation. */
  readonly symbols: readonly string[];
  /** For each type of node, its properties that are lists. */
  readonly lists: Readonly<Record<string, readonly string[]>>;
  /** By name. A rule with parameters has a copy for each way in which it is called, such as `Factors<Star>`. */
  readonly rules: Readonly<Record<string, Rule>>;
}

export interface Rule {
  readonly name: string;
  /** Of the node that it builds. */
  readonly type: string;
  readonly body: Element;
}

export type Element =
  /** `token` is a keyword, a symbol, or a terminal such as `NAME`. */
  | { readonly kind: 'token'; readonly token: string; readonly slot?: Slot }
  | { readonly kind: 'call'; readonly rule: string; readonly slot?: Slot }
  /** Makes the node so far a child of a new one. */
  | { readonly kind: 'wrap'; readonly type: string; readonly slot: Slot }
  | { readonly kind: 'sequence' | 'choice'; readonly elements: readonly Element[] }
  | { readonly kind: 'optional' | 'repeated'; readonly element: Element };

/** Where a value goes in the node that is being built. */
export interface Slot {
  readonly property: string;
  readonly operator: '=' | '+=' | '?=';
}

export const START_RULE = 'Declaration';

/** Answers questions about a grammar. Langium has made sure that no rule starts with itself. */
export class TokenSets {
  private readonly firsts = new Map<Element, ReadonlySet<string>>();
  private readonly followed = new Map<string, Set<Element>>();
  private readonly emptyRules = new Map<string, boolean>();
  private neighbours: [Element, Element][] | undefined;

  constructor(private readonly grammar: Grammar) {}

  /** The tokens that can start the element. */
  first(element: Element): ReadonlySet<string> {
    let tokens = this.firsts.get(element);
    if (!tokens) {
      const inner = this.atEdge(element, 'start').flatMap((part) => [...this.first(part)]);
      tokens = new Set(element.kind === 'token' ? [element.token] : inner);
      this.firsts.set(element, tokens);
    }
    return tokens;
  }

  /** The tokens that can end the element. */
  last(element: Element): ReadonlySet<string> {
    const reached = new Set([element]);
    for (const each of reached) for (const part of this.atEdge(each, 'end')) reached.add(part);
    return new Set([...reached].flatMap((each) => (each.kind === 'token' ? [each.token] : [])));
  }

  /** The elements that the token can come after, within a declaration. */
  followedBy(token: string): ReadonlySet<Element> {
    let before = this.followed.get(token);
    if (!before) {
      this.neighbours ??= Object.values(this.grammar.rules).flatMap(({ body }) => this.neighboursIn(body));
      before = new Set(this.neighbours.filter(([, next]) => this.first(next).has(token)).map(([element]) => element));
      // What follows an element also follows the parts at its end.
      for (const element of before) for (const part of this.atEdge(element, 'end')) before.add(part);
      this.followed.set(token, before);
    }
    return before;
  }

  /** The pairs of parts, at any depth, of which the second can come just after the first. */
  private neighboursIn(element: Element, pairs: [Element, Element][] = []): [Element, Element][] {
    if (element.kind === 'repeated') pairs.push([element.element, element.element]);
    const parts = partsOf(element);
    parts.forEach((part, index) => {
      this.neighboursIn(part, pairs);
      for (let next = index + 1; element.kind === 'sequence' && next < parts.length; next++) {
        pairs.push([part, parts[next]!]);
        if (!this.mayBeEmpty(parts[next]!)) break;
      }
    });
    return pairs;
  }

  /** The direct parts of an element, or the body that it calls, in which its first or its last token can lie. */
  atEdge(element: Element, edge: 'start' | 'end'): readonly Element[] {
    if (element.kind === 'call') return [this.grammar.rules[element.rule]!.body];
    if (element.kind !== 'sequence') return partsOf(element);
    const parts = edge === 'start' ? element.elements : element.elements.toReversed();
    const required = parts.findIndex((part) => !this.mayBeEmpty(part));
    return required < 0 ? parts : parts.slice(0, required + 1);
  }

  mayBeEmpty(element: Element): boolean {
    if (element.kind === 'token') return false;
    if (element.kind === 'call') {
      if (!this.emptyRules.has(element.rule))
        this.emptyRules.set(element.rule, this.mayBeEmpty(this.grammar.rules[element.rule]!.body));
      return this.emptyRules.get(element.rule)!;
    }
    if (element.kind === 'sequence') return element.elements.every((part) => this.mayBeEmpty(part));
    return element.kind !== 'choice' || element.elements.some((part) => this.mayBeEmpty(part));
  }
}

/** The element and all that is nested in it, without following calls. */
export function elementsIn(element: Element): Element[] {
  return [element, ...partsOf(element).flatMap(elementsIn)];
}

export function partsOf(element: Element): readonly Element[] {
  if ('elements' in element) return element.elements;
  return 'element' in element ? [element.element] : [];
}
