// The sorts and symbols that are declared, level by level.

import { variable, type Term } from '#logic';
import { distinctNames, slahName } from '../basics/names.js';
import type { Local } from './proposition.js';
import { Refusal } from './refusal.js';
import { itemsOf, shortForm, symbolOf, type Expression, type Token } from './syntax.js';
import { isTheorySort } from './theories.js';
import { BOOL, INT, type Sort, type Value } from './value.js';

export type Declaration =
  | Constant
  /** A record's constructor or selector. */
  | { readonly kind: 'cast'; readonly from: Sort; readonly to: Sort }
  | { readonly kind: 'predicate'; readonly id: string; readonly parameters: readonly Parameter[] }
  /** A `define-fun` that is not one heap, and is written out where it is used. */
  | { readonly kind: 'macro'; readonly parameters: readonly Parameter[]; readonly body: Expression };

export interface Constant {
  readonly kind: 'constant';
  readonly symbol: string;
  /** Its name as a variable of the logic. */
  readonly name: string;
  /** All its uses share this, which makes a query smaller. */
  readonly term: Term;
  readonly sort: Sort;
}

export interface Parameter extends Local {
  readonly sort: Sort;
}

/** What `(! TERM :named NAME)` stands for. */
export interface Label {
  /** `undefined` if the name is given twice, or under a binder, where the term has no meaning by itself. */
  readonly value: Value | undefined;
  /** The constants that the command around it mentions. */
  readonly mentioned: ReadonlySet<string>;
}

export class Signature {
  /** What `declare-heap` says that cells hold. */
  cellSort: Sort | undefined;
  /** The names of all constants so far, those that were popped included. */
  readonly constantNames = new Set<string>();

  /** A constant may have the name of a function, as it often has that of a record's field. */
  private readonly nullaries = new Map<string, Declaration>();
  private readonly functions = new Map<string, Declaration>();
  private readonly sorts = new Map([INT, BOOL].map((sort) => [sort.name, sort]));
  private readonly labels = new Map<string, Label>();
  /** The symbols of commands that failed. Their error is reported, so a use of them earns no second one. */
  private readonly excused = new Set<string>();
  private readonly undoing: (() => void)[] = [];
  private readonly namesBySymbol = new Map<string, string>();
  private readonly reserved = new Set<string>();
  private readonly freshName = distinctNames((name) => this.reserved.has(name) || this.constantNames.has(name));
  private ids = 0;

  /** Announces constants, so that those whose symbols are valid names keep them, in whatever order they are declared. */
  reserveNames(symbols: readonly string[]): void {
    for (const symbol of symbols) this.reserved.add(symbol);
  }

  excuse(symbols: readonly string[]): void {
    for (const symbol of symbols) this.excused.add(symbol);
  }

  /** Gives a function that takes back all that is declared after this call. */
  mark(): () => void {
    const { length } = this.undoing;
    return () => {
      while (this.undoing.length > length) this.undoing.pop()!();
    };
  }

  declare(name: Token, declaration: Declaration): void {
    this.add(arityOf(declaration) === 0 ? this.nullaries : this.functions, name, declaration);
  }

  /** Falls back on a declaration of the other arity, for a better message. */
  lookUp(symbol: string, applied: boolean): Declaration | undefined {
    const { nullaries, functions } = this;
    return applied
      ? (functions.get(symbol) ?? nullaries.get(symbol))
      : (nullaries.get(symbol) ?? functions.get(symbol));
  }

  declareLabel(symbol: string, label: Label): void {
    const earlier = this.labels.get(symbol);
    this.labels.set(symbol, earlier ? { ...label, value: undefined } : label);
    this.undoing.push(() => (earlier ? this.labels.set(symbol, earlier) : this.labels.delete(symbol)));
  }

  labelOf(symbol: string): Label | undefined {
    return this.labels.get(symbol);
  }

  constants(): Constant[] {
    return [...this.nullaries.values()].filter((declaration) => declaration.kind === 'constant');
  }

  declareSort(name: Token, sort: Sort): void {
    this.add(this.sorts, name, sort);
  }

  declareCells(sort: Sort): void {
    this.cellSort = sort;
    this.undoing.push(() => (this.cellSort = undefined));
  }

  declareConstant(token: Token, sort: Sort): void {
    const symbol = token.text;
    const wanted = slahName(symbol);
    const keepsSymbol = wanted === symbol && !this.constantNames.has(symbol);
    const name = this.namesBySymbol.get(symbol) ?? (keepsSymbol ? symbol : this.freshName(wanted));
    this.declare(token, { kind: 'constant', symbol, name, term: variable(name), sort });
    this.namesBySymbol.set(symbol, name);
    this.constantNames.add(name);
  }

  findSort(expression: Expression): Sort | undefined {
    return expression.kind === 'symbol' ? this.sorts.get(expression.text) : undefined;
  }

  sortOf(expression: Expression): Sort {
    const sort = this.findSort(expression);
    if (sort) return sort;
    if (expression.kind === 'symbol' && !isTheorySort(expression.text)) throw this.undeclared(expression);
    const message = `The sort \`${shortForm(expression)}\` is not supported. There are \`Int\`, \`Bool\` and records with one \`Int\` field.`;
    throw new Refusal('unsupported', message, expression.origin);
  }

  /** Reads `((NAME SORT) …)`. */
  parametersOf(list: Expression): Parameter[] {
    return pairsOf(list, 'SORT').map(([{ text, origin }, sort]) => ({
      ...this.freshLocal({ symbol: text, origin }),
      sort: this.sortOf(sort),
    }));
  }

  freshLocal({ symbol, origin }: Omit<Local, 'id'>): Local {
    return { id: this.freshId(), symbol, origin };
  }

  freshId(): string {
    return `$${this.ids++}`;
  }

  undeclared(name: Token): Refusal {
    const code = this.excused.has(name.text) ? 'consequence' : 'undeclared-name';
    return new Refusal(code, `\`${shortForm(name)}\` is not declared.`, name.origin);
  }

  private add<Entry>(table: Map<string, Entry>, name: Token, entry: Entry): void {
    if (table.has(name.text)) throw duplicate(name);
    table.set(name.text, entry);
    this.undoing.push(() => table.delete(name.text));
  }
}

export function arityOf(declaration: Declaration): number {
  if (declaration.kind === 'constant') return 0;
  return declaration.kind === 'cast' ? 1 : declaration.parameters.length;
}

/** Reads `((NAME WHAT) …)`, with distinct names. */
export function pairsOf(list: Expression, what: string): [Token, Expression][] {
  const seen = new Set<string>();
  return itemsOf(list, `((NAME ${what}) …)`).map((pair) => {
    const [first, second] = itemsOf(pair, `(NAME ${what})`, 2);
    const name = symbolOf(first!);
    if (seen.has(name.text)) throw duplicate(name);
    seen.add(name.text);
    return [name, second!];
  });
}

export function duplicate(name: Token): Refusal {
  return new Refusal('duplicate-name', `\`${shortForm(name)}\` is already declared.`, name.origin);
}
