// The sorts and symbols that are declared, level by level.

import { distinctNames, slahName } from '../names.js';
import type { Local } from './proposition.js';
import { Refusal } from './refusal.js';
import { itemsOf, sketch, symbolOf, type Expression, type Token } from './syntax.js';
import { BOOL, INT, type Sort } from './value.js';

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
  readonly sort: Sort;
}

export interface Parameter extends Local {
  readonly sort: Sort;
}

export class Signature {
  /** What `declare-heap` says that cells hold. */
  cellSort: Sort | undefined;
  /** The names of all constants so far, those that were popped included. */
  readonly constantNames = new Set<string>();
  /** The symbols of declarations that failed. It is no news that they are undeclared. */
  readonly suspects = new Set<string>();

  /** A constant may have the name of a function, as it often has that of a record's field. */
  private readonly nullaries = new Map<string, Declaration>();
  private readonly functions = new Map<string, Declaration>();
  private readonly sorts = new Map([INT, BOOL].map((sort) => [sort.name, sort]));
  private readonly undoing: (() => void)[] = [];
  private readonly namesBySymbol = new Map<string, string>();
  private readonly freshName: (wanted: string) => string;
  private ids = 0;

  /** Of `constantSymbols`, those that are valid names keep them, in whatever order they are declared. */
  constructor(private readonly constantSymbols: ReadonlySet<string>) {
    this.freshName = distinctNames((name) => this.constantSymbols.has(name));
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
    const [nullary, func] = [this.nullaries.get(symbol), this.functions.get(symbol)];
    return applied ? (func ?? nullary) : (nullary ?? func);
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
    const name = this.namesBySymbol.get(symbol) ?? (wanted === symbol ? symbol : this.freshName(wanted));
    this.declare(token, { kind: 'constant', symbol, name, sort });
    this.namesBySymbol.set(symbol, name);
    this.constantNames.add(name);
  }

  sortOf(expression: Expression): Sort {
    const sort = expression.kind === 'symbol' ? this.sorts.get(expression.text) : undefined;
    if (sort) return sort;
    if (expression.kind === 'symbol' && this.suspects.has(expression.text)) throw this.undeclared(expression);
    const message = `The sort \`${sketch(expression)}\` is not declared, or not supported. There are \`Int\`, \`Bool\` and records with one \`Int\` field.`;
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
    const code = this.suspects.has(name.text) ? 'consequence' : 'undeclared-name';
    return new Refusal(code, `\`${sketch(name)}\` is not declared.`, name.origin);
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
  return new Refusal('duplicate-name', `\`${sketch(name)}\` is already declared.`, name.origin);
}
