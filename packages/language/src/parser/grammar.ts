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

  /** For each element, the tokens that can come after it within a declaration. */
  follows(): ReadonlyMap<Element, ReadonlySet<string>> {
    const elements = Object.values(this.grammar.rules).flatMap(({ body }) => elementsIn(body));
    const follows = new Map(elements.map((element) => [element, new Set<string>()]));
    // What follows an element also follows the parts at its end.
    const add = (element: Element, token: string): void => {
      if (follows.get(element)!.has(token)) return;
      follows.get(element)!.add(token);
      for (const part of this.atEdge(element, 'end')) add(part, token);
    };
    const addFirst = (element: Element, next: Element): void =>
      this.first(next).forEach((token) => add(element, token));
    for (const element of elements) {
      if (element.kind === 'repeated') addFirst(element.element, element.element);
      if (element.kind !== 'sequence') continue;
      element.elements.forEach((part, index) => {
        addFirst(part, { kind: 'sequence', elements: element.elements.slice(index + 1) });
      });
    }
    return follows;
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
    if (element.kind === 'call') return this.mayBeEmpty(this.grammar.rules[element.rule]!.body);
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
