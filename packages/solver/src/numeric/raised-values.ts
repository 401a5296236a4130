// Small values that satisfy a growing set of literals, found by only ever raising variables.

import { ascending, evaluate, isLinear, termVariables, times, type Literal, type Values } from '#logic';
import { leastAbove } from './shrink.js';

interface Variable {
  value: bigint;
  /** Others are raised first, as less hangs on them. */
  isAddress: boolean;
  /** The rules that raising it may break. */
  readonly watchers: Rule[];
}

/** A literal, and the summand whose variable is raised when it is false. */
interface Rule {
  readonly literal: Literal;
  /** Those of the summands, which spares looking them up. Absent if the literal has a division. */
  readonly variables: readonly Variable[] | undefined;
  /** -1 if nothing can be raised. */
  readonly summand: number;
  /** The propagation in whose queue it waits. */
  waitsIn: number;
}

/** A new literal that its own consequences break this often is taken to be on a cycle that never settles. */
const MOST_RELAPSES = 3;

/** On difference bounds it finds the least solution if there is one. On anything else it may fail where there is one. */
export class RaisedValues implements Values {
  private readonly variables = new Map<string, Variable>();
  /** Each change: a variable had this value, or without one it got a watcher. */
  private readonly changes: { readonly variable: Variable; readonly old: bigint | undefined }[] = [];
  private propagations = 0;

  /** `effort` bounds the rules looked at in all. */
  constructor(
    private effort: number,
    addresses: Iterable<string>,
  ) {
    for (const name of addresses) this.variable(name).isAddress = true;
  }

  get exhausted(): boolean {
    return this.effort < 0;
  }

  get(name: string): bigint {
    return this.variables.get(name)?.value ?? 0n;
  }

  /** Keeps what `change` did only if it succeeds. */
  attempt(change: () => boolean): boolean {
    const mark = this.changes.length;
    if (--this.effort >= 0 && change()) return true;
    while (this.changes.length > mark) {
      const { variable, old } = this.changes.pop()!;
      if (old === undefined) variable.watchers.pop();
      else variable.value = old;
    }
    return false;
  }

  /** Keeps nothing. */
  wouldWork(change: () => boolean): boolean {
    let works = false;
    this.attempt(() => {
      works = change();
      return false;
    });
    return works;
  }

  /** Makes the literal hold from now on. After a failure, only the end of an enclosing `attempt` restores the values. */
  require(literal: Literal): boolean {
    const { kind, term } = literal;
    if (kind === 'zero')
      return this.require({ kind: 'natural', term }) && this.require({ kind: 'natural', term: times(-1n, term) });
    const { summands } = term;
    const variables = isLinear(term) ? summands.map(({ factor }) => this.variable(factor as string)) : undefined;
    const rules: Rule[] = [];
    for (let summand = 0; summand < summands.length; summand++) {
      const { coefficient, factor } = summands[summand]!;
      if (typeof factor !== 'string' || (coefficient < 0n && kind === 'natural')) continue;
      const rule = { literal, variables, summand, waitsIn: 0 };
      if (this.raisedBy(rule).isAddress) rules.push(rule);
      else rules.unshift(rule);
    }
    if (rules.length <= 1) return this.add(rules[0] ?? { literal, variables, summand: -1, waitsIn: 0 });
    // An alignment is mended at the upper end.
    if (kind === 'multiple') rules.sort((a, b) => ascending(this.raisedBy(b).value, this.raisedBy(a).value));
    return rules.some((rule) => this.attempt(() => this.add(rule)));
  }

  private add(added: Rule): boolean {
    this.watch(added);
    if (this.holds(added)) return --this.effort >= 0;
    const propagation = ++this.propagations;
    const queue = [added];
    let relapses = 0;
    for (let next = 0; next < queue.length; next++) {
      const rule = queue[next]!;
      rule.waitsIn = 0;
      if (--this.effort < 0) return false;
      if (this.holds(rule)) continue;
      if (rule.summand < 0 || (rule === added && relapses++ > MOST_RELAPSES)) return false;
      const variable = this.raisedBy(rule);
      const { coefficient, factor } = rule.literal.term.summands[rule.summand]!;
      this.changes.push({ variable, old: variable.value });
      variable.value = leastAbove(rule.literal, factor as string, coefficient, this);
      if (!this.holds(rule)) return false;
      variable.watchers.forEach((watcher) => {
        if (watcher.waitsIn !== propagation) queue.push(watcher);
        watcher.waitsIn = propagation;
      });
    }
    return true;
  }

  private watch(rule: Rule): void {
    const { kind, term } = rule.literal;
    const variables = rule.variables ?? [...termVariables(term)].map((name) => this.variable(name));
    for (let index = 0; index < variables.length; index++) {
      if (rule.variables && kind === 'natural' && term.summands[index]!.coefficient > 0n) continue;
      variables[index]!.watchers.push(rule);
      this.changes.push({ variable: variables[index]!, old: undefined });
    }
  }

  private holds({ literal, variables }: Rule): boolean {
    const { term } = literal;
    let value = variables ? term.constant : evaluate(term, this);
    for (let index = 0; variables && index < variables.length; index++)
      value += term.summands[index]!.coefficient * variables[index]!.value;
    return literal.kind === 'multiple' ? value % literal.modulus === 0n : value >= 0n;
  }

  private raisedBy({ literal, variables, summand }: Rule): Variable {
    return variables?.[summand] ?? this.variable(literal.term.summands[summand]!.factor as string);
  }

  private variable(name: string): Variable {
    let variable = this.variables.get(name);
    if (!variable) this.variables.set(name, (variable = { value: 0n, isAddress: false, watchers: [] }));
    return variable;
  }
}
