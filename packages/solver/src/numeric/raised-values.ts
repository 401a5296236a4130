// Small values that satisfy a growing set of literals, found by only ever raising variables.

import { ascending, literalHolds, termVariables, times, type Literal, type Values } from '#logic';
import { leastAbove } from './shrink.js';

/** A literal, and the variable that is raised when it is false. */
interface Rule {
  readonly literal: Literal;
  readonly name: string;
  readonly coefficient: bigint;
}

/** A new literal that its own consequences break this often is taken to be on a cycle that never settles. */
const MOST_RELAPSES = 3;

/** On difference bounds it finds the least solution if there is one. On anything else it may fail where there is one. */
export class RaisedValues implements Values {
  private readonly values = new Map<string, bigint>();
  /** By variable, the rules that raising it may break. */
  private readonly watchers = new Map<string, Rule[]>();
  private readonly undo: (() => void)[] = [];

  /** `effort` bounds the rules looked at in all. Variables outside `addresses` are raised first, as less hangs on them. */
  constructor(
    private effort: number,
    private readonly addresses: ReadonlySet<string>,
  ) {}

  get exhausted(): boolean {
    return this.effort < 0;
  }

  get(name: string): bigint {
    return this.values.get(name) ?? 0n;
  }

  /** Keeps what `change` did only if it succeeds. */
  attempt(change: () => boolean): boolean {
    const mark = this.undo.length;
    if (--this.effort >= 0 && change()) return true;
    while (this.undo.length > mark) this.undo.pop()!();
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
    if (literal.kind === 'zero') {
      return (
        this.require({ kind: 'natural', term: literal.term }) &&
        this.require({ kind: 'natural', term: times(-1n, literal.term) })
      );
    }
    const rules: Rule[] = [];
    for (const { coefficient, factor: name } of literal.term.summands) {
      if (typeof name !== 'string' || (coefficient < 0n && literal.kind === 'natural')) continue;
      if (this.addresses.has(name)) rules.push({ literal, name, coefficient });
      else rules.unshift({ literal, name, coefficient });
    }
    // An alignment is mended at the upper end.
    if (literal.kind === 'multiple') rules.sort((a, b) => ascending(this.get(b.name), this.get(a.name)));
    if (rules.length <= 1) return this.add(rules[0] ?? { literal, name: '', coefficient: 0n });
    return rules.some((rule) => this.attempt(() => this.add(rule)));
  }

  private add(added: Rule): boolean {
    for (const name of breakers(added.literal)) {
      const watching = this.watchers.get(name) ?? [];
      if (watching.push(added) === 1) this.watchers.set(name, watching);
      this.undo.push(() => watching.pop());
    }
    if (literalHolds(added.literal, this)) return --this.effort >= 0;
    const queue = new Set([added]);
    let relapses = 0;
    for (const rule of queue) {
      queue.delete(rule);
      if (--this.effort < 0) return false;
      if (literalHolds(rule.literal, this)) continue;
      if (rule.coefficient === 0n || (rule === added && relapses++ > MOST_RELAPSES)) return false;
      const old = this.get(rule.name);
      this.values.set(rule.name, leastAbove(rule.literal, rule.name, rule.coefficient, this));
      this.undo.push(() => this.values.set(rule.name, old));
      if (!literalHolds(rule.literal, this)) return false;
      for (const watcher of this.watchers.get(rule.name) ?? []) queue.add(watcher);
    }
    return true;
  }
}

function breakers({ kind, term }: Literal): Iterable<string> {
  if (kind === 'multiple' || term.summands.some(({ factor }) => typeof factor !== 'string')) return termVariables(term);
  return term.summands.filter(({ coefficient }) => coefficient < 0n).map(({ factor }) => factor as string);
}
