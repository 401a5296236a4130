// Replaces abbreviations by their bodies, giving every existential a name of its own.

import { compare, conjunctsOf, mapComparisons, TRUE } from '../constraint.js';
import type { Bound, Call, Conjunct, Formula, Origin, PredicateLookup, WrittenAtom } from '../declaration.js';
import { LIMITS } from '../limits.js';
import { Rejection } from '../rejection.js';
import {
  asVariable,
  isConstant,
  minus,
  plus,
  sameTerm,
  substitute,
  termVariables,
  variable,
  type Term,
} from '../term.js';
import { isSpan } from './span.js';

/** What came from an abbreviation has the origin of the outermost call. */
export interface Expansion {
  readonly existentials: Existential[];
  readonly constraints: Conjunct[];
  /** The calls that are left are those of recursive predicates. */
  readonly atoms: WrittenAtom[];
  /** The atom `true`, if it has one. */
  rest: Origin | undefined;
}

export interface Existential {
  readonly name: string;
  readonly written: string;
  /** The abbreviation that declares it, unless the formula itself does. */
  readonly within: string | undefined;
  readonly origin: Origin;
}

export interface Context {
  readonly predicates: PredicateLookup;
  readonly isRecursive: (predicate: string) => boolean;
  readonly freshName: (wanted: string) => string;
}

type Scope = ReadonlyMap<string, Bound>;

/** The formula holds where one of its expansions does. There are several if it calls predicates with alternatives. */
export function expand(formula: Formula, scope: Scope, context: Context): Expansion[] {
  const expander = new Expander(context);
  expander.add(formula, scope, undefined);
  return expander.expansions;
}

/** Hands out the wanted name while it is free, and then that name with a subscript: `z`, `z₂`, `z₃`. */
export function nameSupply(used: Iterable<string>): (wanted: string) => string {
  const taken = new Set(used);
  const counts = new Map<string, number>();
  return (wanted) => {
    let name = wanted;
    while (taken.has(name)) {
      const count = (counts.get(wanted) ?? 1) + 1;
      counts.set(wanted, count);
      const subscript = [...`${count}`].map((digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]).join('');
      name = wanted.replace(/['′]*$/u, (primes) => subscript + primes);
    }
    taken.add(name);
    return name;
  };
}

class Expander {
  expansions: Expansion[] = [{ existentials: [], constraints: [], atoms: [], rest: undefined }];
  private parts = 0;
  private summands = 0;

  constructor(private readonly context: Context) {}

  add(formula: Formula, outer: Scope, caller: { name: string; origin: Origin } | undefined): void {
    const scope = new Map(outer);
    for (const { name: written, origin } of formula.existentials) {
      const name = this.context.freshName(written);
      scope.set(written, variable(name));
      const existential = { name, written, within: caller?.name, origin: this.count(caller?.origin ?? origin) };
      for (const { existentials } of this.expansions) existentials.push(existential);
    }
    for (const conjunct of formula.constraints) this.addConstraint(conjunct, scope, caller?.origin ?? conjunct.origin);
    formula.atoms?.forEach((atom, index, atoms) => {
      const marked = caller && isPadding(atom, atoms[index - 1]) ? { ...atom, isPadding: true } : atom;
      this.addAtom(marked, scope, this.count(caller?.origin ?? atom.origin));
    });
    if (formula.rest) for (const expansion of this.expansions) expansion.rest ??= caller?.origin ?? formula.rest;
  }

  private addConstraint({ constraint }: Conjunct, scope: Scope, origin: Origin): void {
    const infinite = (term: Term): boolean =>
      scope.size > 0 && [...termVariables(term)].some((name) => scope.get(name) === 'inf');
    const instance = mapComparisons(constraint, ({ left, relation, right }) =>
      infinite(left) || infinite(right)
        ? TRUE
        : compare(this.term(left, scope, origin), relation, this.term(right, scope, origin)),
    );
    for (const part of conjunctsOf(instance)) {
      const conjunct = { constraint: part, origin: this.count(origin) };
      for (const { constraints } of this.expansions) constraints.push(conjunct);
    }
  }

  private addAtom(atom: WrittenAtom, scope: Scope, origin: Origin): void {
    const term = (written: Term): Term => this.term(written, scope, origin);
    const push = (expanded: WrittenAtom): void => this.expansions.forEach(({ atoms }) => atoms.push(expanded));
    if (atom.kind === 'points-to') push({ ...atom, address: term(atom.address), value: term(atom.value), origin });
    else if (atom.kind === 'block') push({ ...atom, start: term(atom.start), end: term(atom.end), origin });
    else {
      const predicate = this.context.predicates.get(atom.predicate)!;
      const bounds = predicate.bounds.map((_, index): Bound => {
        const bound = atom.bounds[index] ?? 'inf';
        return bound === 'inf' || scope.get(asVariable(bound) ?? '') === 'inf' ? 'inf' : term(bound);
      });
      const call: Call = { ...atom, arguments: atom.arguments.map(term), bounds, origin };
      if (this.context.isRecursive(atom.predicate)) push(call);
      else if (isSpan(predicate))
        push({ kind: 'block', start: call.arguments[0]!, end: call.arguments[1]!, span: predicate.name, origin });
      else {
        const values = [...call.arguments, ...bounds];
        const inner = new Map(
          [...predicate.parameters, ...predicate.bounds].map(({ name }, index) => [name, values[index]!]),
        );
        this.addAlternatives(predicate.rules, inner, { name: predicate.name, origin });
      }
    }
  }

  private addAlternatives(rules: readonly Formula[], scope: Scope, caller: { name: string; origin: Origin }): void {
    if (rules.length === 1) return this.add(rules[0]!, scope, caller);
    const before = this.expansions;
    const after: Expansion[] = [];
    for (const rule of rules) {
      this.expansions = before.map(({ existentials, constraints, atoms, rest }) => ({
        existentials: [...existentials],
        constraints: [...constraints],
        atoms: [...atoms],
        rest,
      }));
      this.add(rule, scope, caller);
      if (after.push(...this.expansions) > LIMITS.alternatives) throw tooManyAlternatives(caller.origin);
    }
    this.expansions = after;
  }

  private term(written: Term, scope: Scope, origin: Origin): Term {
    // Measured before it is built, as arguments that are used twice can double a term at each call.
    this.measure(written, scope, 0, origin);
    return scope.size === 0 ? written : substitute(written, (name) => finite(scope.get(name)));
  }

  private measure(term: Term, scope: Scope | undefined, depth: number, origin: Origin): void {
    this.summands += term.summands.length + 1;
    if (this.summands > LIMITS.summands || depth > LIMITS.nesting) {
      const limit =
        depth > LIMITS.nesting
          ? `nest more than ${LIMITS.nesting} divisions`
          : `have more than ${LIMITS.summands} summands`;
      throw new Rejection(
        'too-large',
        `The terms of this formula ${limit} once its abbreviations are expanded.`,
        origin,
      );
    }
    for (let index = 0; index < term.summands.length; index++) {
      const { factor } = term.summands[index]!;
      if (typeof factor !== 'string') this.measure(factor.dividend, scope, depth + 1, origin);
      else {
        const value = finite(scope?.get(factor));
        if (value) this.measure(value, undefined, depth, origin);
      }
    }
  }

  private count(origin: Origin): Origin {
    if (++this.parts <= LIMITS.atoms) return origin;
    const message = `This formula has more than ${LIMITS.atoms} atoms, constraints and calls once its abbreviations are expanded.`;
    throw new Rejection('too-large', message, origin);
  }
}

/** A field is taken to be at most 16 cells wide. */
const MOST_PADDING = 15n;

function isPadding(atom: WrittenAtom, before: WrittenAtom | undefined): boolean {
  if (atom.kind !== 'block' || before?.kind !== 'points-to') return false;
  const length = minus(atom.end, atom.start);
  return isConstant(length) && length.constant <= MOST_PADDING && sameTerm(plus(before.address, 1n), atom.start);
}

export function tooManyAlternatives(origin: Origin): Rejection {
  const message = `This makes more than ${LIMITS.alternatives} alternatives once the abbreviations are expanded.`;
  return new Rejection('too-large', message, origin);
}

function finite(bound: Bound | undefined): Term | undefined {
  return bound === 'inf' ? undefined : bound;
}
