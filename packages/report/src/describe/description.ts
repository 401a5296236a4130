// The one description of a result, from which the hover, the view and the terminal draw.

import {
  printOrder,
  variable,
  type AnyQuery,
  type Choice,
  type Model,
  type Order,
  type Outcome,
  type Preorder,
} from '#logic';
import { alternativeName, shownCase } from './alternatives.js';
import { blameOf, type Blame } from './blame.js';
import { frameOf, witnessesOf, type Frame, type Witnesses } from './evidence.js';
import { heapRowsOf, type HeapRow } from './heap-rows.js';
import { markedRange } from './links.js';
import { valued } from './names.js';

/** What is said of a whole query, or of an entailment under one preorder. */
export type Shown = Outcome | Preorder;

export interface Description {
  /** Such as `b = t0 < t0 + 1 < t < e`, for a preorder. */
  readonly order: string | undefined;
  /** Why it is invalid or unknown, as a lower-case clause. */
  readonly reason: string | undefined;
  readonly blame: Blame | undefined;
  readonly model: ModelDescription | undefined;
  readonly frame: Frame | undefined;
  readonly witnesses: readonly Witnesses[];
}

export interface ModelDescription {
  readonly title: 'Model' | 'Counter-model';
  /** The alternative of a `sat` query that it satisfies. For an entailment, the reason says that. */
  readonly alternative: string | undefined;
  /** Such as "t0 = 1", for each of the query's variables. */
  readonly variables: readonly string[];
  /** The same for the existentials of the consequent and of abbreviations. */
  readonly existentials: readonly string[];
  readonly heap: readonly HeapRow[];
}

export function describe(query: AnyQuery, shown: Shown): Description {
  const blame = shown.verdict === 'invalid' ? blameOf(query, shown) : undefined;
  return {
    order: 'order' in shown ? orderWords(query, shown) : undefined,
    reason: shown.verdict === 'unknown' ? shown.reason : blame?.reason,
    blame,
    model: 'model' in shown ? describeModel(query, shown) : undefined,
    frame: 'vacuous' in shown ? frameOf(shown) : undefined,
    witnesses: 'vacuous' in shown ? witnessesOf(query, shown) : [],
  };
}

/** What a verdict says, where it has no reason. */
export function meaningOf(shown: Shown, model?: ModelDescription): string {
  if (shown.verdict === 'sat') return `${model?.alternative ?? 'the formula'} has a model`;
  if (shown.verdict === 'unsat') return 'the formula has no model';
  if (!('vacuous' in shown)) return 'the entailment holds under this preorder';
  return shown.vacuous ? 'the antecedent has no model' : 'every model of the antecedent satisfies the consequent';
}

/** For a `Result.shared`. */
export function sharedWords(shared: string): string {
  return `the cross-check is no independent opinion here: ${shared}`;
}

/** Each alternative of the antecedent has preorders of its own. */
export function orderWords(query: AnyQuery, { order, antecedent }: Preorder, text = orderText(order)): string {
  const name = alternativeName(query, 'antecedent', antecedent);
  return name ? `${name}: ${text}` : text;
}

export function orderText(order: Order): string {
  return order.length === 0 ? 'no addresses' : printOrder(order);
}

export function describeModel(whole: AnyQuery, shown: Shown & Choice & { readonly model: Model }): ModelDescription {
  const { model } = shown;
  const query = shownCase(whole, shown);
  const own = new Set(query.variables);
  const existentials = [
    ...query.antecedent.existentials,
    ...(query.kind === 'entail' ? query.consequent.existentials : []),
  ];
  const bindings = (names: readonly string[]): string[] =>
    names.filter((name) => model.stack.has(name)).map((name) => valued(variable(name), query, model));
  return {
    title: shown.verdict === 'sat' ? 'Model' : 'Counter-model',
    alternative: shown.verdict === 'sat' ? alternativeName(whole, 'antecedent', shown.antecedent) : undefined,
    variables: bindings(query.variables),
    existentials: bindings(existentials.filter((name) => !own.has(name))),
    heap: heapRowsOf(
      query,
      shown,
      model,
      shown.verdict === 'invalid' ? markedRange(query, shown.fault, model) : undefined,
    ),
  };
}
