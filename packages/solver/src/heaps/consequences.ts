// A shortcut: says what holds of a joined value in every case. The disjunction of the cases implies it all. But once it is said,
// a count, a pointer or a word of flags that twenty `if`s change takes no 2^20 cases.

import {
  atMost,
  distinctTerms,
  equal,
  gcd,
  holds,
  isConstant,
  maximum,
  minimum,
  minus,
  plus,
  sum,
  termsIn,
  termVariables,
  times,
  variable,
  type Constraint,
  type Term,
} from '#logic';
import type { Fresh } from '../basics/fresh.js';
import type { Knowledge } from './knowledge.js';

export class Consequences {
  /** What the cases knew before they parted. */
  readonly common: Knowledge;
  /** The variables that a case has named since. They keep their values in all, so that the terms of two can be compared. */
  private readonly definitions: readonly Constraint[];
  private readonly shared: Knowledge;
  /** They are made when first needed, and serve all the joined values. */
  private casesWithDefinitions?: readonly Knowledge[];
  /** They come first, so that the arithmetic keeps their variables and solves for the selectors. */
  private readonly limits: Constraint[] = [];
  private readonly facts: Constraint[] = [];
  /** For each case but the first, a variable that is 1 in it and 0 in the others. They are made when first needed. */
  private selectors: Term[] = [];

  constructor(
    private readonly cases: readonly Knowledge[],
    private readonly fresh: Fresh,
  ) {
    const lineages = cases.map((knowledge) => knowledge.lineage());
    this.common = lineages[0]!.findLast((earlier, index) => lineages.every((lineage) => lineage[index] === earlier))!;
    this.definitions = [...new Set(cases.flatMap((knowledge) => knowledge.definitionsSince(this.common)))];
    this.shared = this.common.defining(this.definitions);
  }

  /** In each case, `joined` is the term at its index. */
  addFor(joined: Term, terms: readonly Term[]): void {
    const steps = terms.slice(1).map((term) => this.shared.distance(term, terms[0]!));
    if (steps.every((step) => step !== undefined)) this.addSteps(joined, terms[0]!, steps);
    else this.facts.push(...this.alignmentOf(joined, terms), ...this.boundsOf(joined, terms));
  }

  /** For what the caller knows to hold in every case. */
  add(facts: readonly Constraint[]): void {
    this.facts.push(...facts);
  }

  /** What the selectors are in the case at an index. The disjunction must say so. */
  selecting(index: number): Constraint[] {
    return this.selectors.map((selector, position) => equal(selector, Number(position + 1 === index)));
  }

  /** All that holds in every case, and then the disjunction. */
  knowledgeWith(disjunction: Constraint): Knowledge {
    const { limits, selectors, facts } = this;
    const naturals = selectors.map((selector) => atMost(0, selector));
    return this.shared.with([...limits, ...naturals, atMost(sum(selectors), 1), ...facts, disjunction]);
  }

  /** The cases after the first lie at these distances from it. */
  private addSteps(joined: Term, first: Term, steps: readonly bigint[]): void {
    if (this.selectors.length === 0) this.selectors = steps.map(() => this.fresh.integer());
    const distance = sum(steps.map((step, index) => times(step, this.selectors[index]!)));
    const unit = steps.reduce(gcd, 0n);
    if (steps.length > 1 && unit > 0n) {
      // One variable between two limits is a digit, as a sum of several selectors is not.
      const count = this.fresh.integer();
      this.limits.push(atMost(steps.reduce(minimum, 0n) / unit, count, steps.reduce(maximum, 0n) / unit));
      this.facts.push(equal(times(unit, count), distance));
    }
    this.facts.push(equal(joined, plus(first, distance)));
  }

  /** That it lies a multiple of some number from one of the terms. */
  private alignmentOf(joined: Term, terms: readonly Term[]): Constraint[] {
    const cases = (this.casesWithDefinitions ??= this.cases.map((knowledge) => knowledge.defining(this.definitions)));
    for (const base of terms) {
      const unit = cases.map((knowledge, index) => knowledge.divisorOf(minus(terms[index]!, base))).reduce(gcd);
      if (unit > 1n) return [equal(joined, plus(base, times(unit, this.fresh.integer())))];
    }
    return [];
  }

  /** Which of the terms bound it, and which of those that they were compared with. */
  private boundsOf(joined: Term, terms: readonly Term[]): Constraint[] {
    const below = (bound: Term, value: Term): Constraint => atMost(bound, value);
    const above = (bound: Term, value: Term): Constraint => atMost(value, bound);
    return distinctTerms([...terms, ...this.comparedWith(terms)]).flatMap((bound) =>
      [below, above].flatMap((lies) => {
        const claims = this.cases.map((knowledge, index) => ({ knowledge, claim: lies(bound, terms[index]!) }));
        const isLikely = claims.every(({ knowledge, claim }) => holds(claim, knowledge.solution()!));
        const isProved = isLikely && claims.every(({ knowledge, claim }) => knowledge.implies(claim));
        return isProved ? [lies(bound, joined)] : [];
      }),
    );
  }

  /** The numbers and the other variables in the cases' own inequalities about the terms, such as `e` in `p + 8 <= e`. */
  private comparedWith(terms: readonly Term[]): Term[] {
    const own = terms.reduce((names, term) => termVariables(term, names), new Set<string>());
    const isAboutOwn = (side: Term): boolean => [...termVariables(side)].some((name) => own.has(name));
    const othersIn = ({ summands }: Term): Term[] =>
      summands.flatMap(({ factor }) => (typeof factor === 'string' && !own.has(factor) ? [variable(factor)] : []));
    return this.cases
      .flatMap((knowledge) => knowledge.since(this.common))
      .map((constraint) => termsIn(constraint, (relation) => relation !== '==' && relation !== '!='))
      .filter((sides) => sides.length === 2 && sides.some(isAboutOwn))
      .flat()
      .flatMap((side) => (isConstant(side) ? [side] : othersIn(side)));
  }
}
