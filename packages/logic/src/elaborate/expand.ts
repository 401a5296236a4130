// Replaces abbreviations by their bodies, giving every existential a name of its own.

import { compare, conjunctsOf, mapComparisons, TRUE } from '../constraint.js';
import type { Bound, Call, Conjunct, Formula, Origin, PredicateLookup, WrittenAtom } from '../declaration.js';
import { LIMITS } from '../limits.js';
import { Rejection } from '../rejection.js';
import { asVariable, substitute, termVariables, variable, type Term } from '../term.js';

/** What came from an abbreviation has the origin of the outermost call. */
export interface Expansion {
  readonly existentials: Existential[];
  readonly constraints: Conjunct[];
  /** The calls that are left are those of recursive predicates. */
  readonly atoms: WrittenAtom[];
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

export function expand(formula: Formula, scope: Scope, context: Context): Expansion {
  const expander = new Expander(context);
  expander.add(formula, scope, undefined);
  return expander.expansion;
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
  readonly expansion: Expansion = { existentials: [], constraints: [], atoms: [] };
  private parts = 0;
  private summands = 0;

  constructor(private readonly context: Context) {}

  add(formula: Formula, outer: Scope, caller: { name: string; origin: Origin } | undefined): void {
    const scope = new Map(outer);
    for (const { name: written, origin } of formula.existentials) {
      const name = this.context.freshName(written);
      scope.set(written, variable(name));
      this.expansion.existentials.push({
        name,
        written,
        within: caller?.name,
        origin: this.count(caller?.origin ?? origin),
      });
    }
    for (const conjunct of formula.constraints) this.addConstraint(conjunct, scope, caller?.origin ?? conjunct.origin);
    for (const atom of formula.atoms ?? []) this.addAtom(atom, scope, this.count(caller?.origin ?? atom.origin));
  }

  private addConstraint({ constraint }: Conjunct, scope: Scope, origin: Origin): void {
    const infinite = (term: Term): boolean =>
      scope.size > 0 && [...termVariables(term)].some((name) => scope.get(name) === 'inf');
    const instance = mapComparisons(constraint, ({ left, relation, right }) =>
      infinite(left) || infinite(right)
        ? TRUE
        : compare(this.term(left, scope, origin), relation, this.term(right, scope, origin)),
    );
    for (const part of conjunctsOf(instance))
      this.expansion.constraints.push({ constraint: part, origin: this.count(origin) });
  }

  private addAtom(atom: WrittenAtom, scope: Scope, origin: Origin): void {
    const term = (written: Term): Term => this.term(written, scope, origin);
    const { atoms } = this.expansion;
    if (atom.kind === 'points-to')
      atoms.push({ ...atom, address: term(atom.address), value: term(atom.value), origin });
    else if (atom.kind === 'block') atoms.push({ ...atom, start: term(atom.start), end: term(atom.end), origin });
    else {
      const predicate = this.context.predicates.get(atom.predicate)!;
      const bounds = predicate.bounds.map((_, index): Bound => {
        const bound = atom.bounds[index] ?? 'inf';
        return bound === 'inf' || scope.get(asVariable(bound) ?? '') === 'inf' ? 'inf' : term(bound);
      });
      const call: Call = { ...atom, arguments: atom.arguments.map(term), bounds, origin };
      if (this.context.isRecursive(atom.predicate)) atoms.push(call);
      else {
        const values = [...call.arguments, ...bounds];
        const inner = new Map(
          [...predicate.parameters, ...predicate.bounds].map(({ name }, index) => [name, values[index]!]),
        );
        this.add(predicate.rules[0]!, inner, { name: predicate.name, origin });
      }
    }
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
          ? `nest more than ${LIMITS.nesting} remainders`
          : `have more than ${LIMITS.summands} summands`;
      throw new Rejection(
        'too-large',
        `The terms of this formula ${limit} once its abbreviations are expanded.`,
        origin,
      );
    }
    for (const { factor } of term.summands) {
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

function finite(bound: Bound | undefined): Term | undefined {
  return bound === 'inf' ? undefined : bound;
}
