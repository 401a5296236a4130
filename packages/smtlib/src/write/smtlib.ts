// Queries as an SL-COMP file.

import {
  and,
  asVariable,
  conjunctsOf,
  constraintVariables,
  mapComparisons,
  TRUE,
  type Binder,
  type Call,
  type Claim,
  type Formula,
  type Predicates,
  type Term,
  type WrittenAtom,
  type WrittenQuery,
} from '#logic';
import { distinctNames, printSymbol, SMTLIB_WORDS } from '../basics/names.js';
import { applied, constraintTree, printTree, termTree, type Tree } from './expressions.js';

export interface WrittenClaim extends Pick<Claim, 'name' | 'expected'> {
  readonly written: WrittenQuery;
}

/** The claims must have elaborated without errors. Each becomes one `check-sat`. */
export function printSmtlib(predicates: Predicates, claims: readonly WrittenClaim[]): string {
  const writer = new Writer(predicates);
  const checks = claims.map((claim) => writer.check(claim));
  const sections: (readonly Tree[])[] = [
    [
      ['set-logic', 'QF_SLAH'],
      `(declare-datatypes ((Cell 0)) (((${CONSTRUCTOR} (${SELECTOR} Int)))))`,
      '(declare-heap (Int Cell))',
    ],
    ['; In QF_SLAH, constants and existentials are natural numbers.', ...writer.constants()],
    ...writer.definitions.map((definition) => [definition]),
    ...checks.map((check) => (checks.length > 1 ? ['(push 1)', ...check, '(pop 1)'] : check)),
  ];
  return sections.map((section) => section.map((tree) => `${printTree(tree)}\n`).join('')).join('\n');
}

// No `.slah` name has a hyphen, so these clash with none.
const CONSTRUCTOR = 'make-cell';
const SELECTOR = 'cell-value';

const EMPTY_HEAP = '(_ emp Int Cell)';
const ANY_HEAP = ['sep', 'true', EMPTY_HEAP];

/** The bounds that are `inf`. */
type Unbounded = ReadonlySet<string>;

class Writer {
  /** Each after those that it uses. */
  readonly definitions: Tree[] = [];
  private readonly variables = new Set<string>();
  private readonly symbols = new Map<string, string>();
  /** Variables and predicates share one namespace here. */
  private readonly fresh = distinctNames((name) => SMTLIB_WORDS.has(name));

  constructor(private readonly predicates: Predicates) {}

  check({ name, expected, written }: WrittenClaim): Tree[] {
    const { antecedents, consequents } = written;
    // Left unsaid, the heap of an entailment would be read as empty, or the entailment as a `sat` query.
    const side = (formulas: readonly Formula[]): Tree =>
      applied(
        'or',
        formulas.map((formula) => this.formula(formula, new Set(), consequents ? [ANY_HEAP] : [])),
        'false',
      );
    const status = expected === 'sat' || expected === 'invalid' ? 'sat' : 'unsat';
    return [
      ...(name === undefined ? [] : [['set-info', ':name', printSymbol(name)]]),
      ...(expected === undefined ? [] : [['set-info', ':status', status]]),
      ['assert', side(antecedents)],
      ...(consequents ? [['assert', ['not', side(consequents)]]] : []),
      '(check-sat)',
    ];
  }

  constants(): Tree[] {
    return [...this.variables].map((name) => ['declare-const', this.symbolOf(name), 'Int']);
  }

  private formula(formula: Formula, outer: Unbounded, anyHeap: readonly Tree[] = []): Tree {
    for (const name of formula.variables) this.variables.add(name);
    const unbounded = new Set([...outer].filter((bound) => formula.existentials.every(({ name }) => name !== bound)));
    const constraint = mapComparisons(and(formula.constraints.map((conjunct) => conjunct.constraint)), (comparison) =>
      [...constraintVariables(comparison)].some((name) => unbounded.has(name)) ? TRUE : comparison,
    );
    const pure = conjunctsOf(constraint).map((conjunct) => constraintTree(conjunct, this.symbolOf));
    const atoms = formula.atoms?.map((atom) => this.atom(atom, unbounded));
    if (formula.rest) atoms!.push(...(atoms!.length > 0 ? ['true'] : ANY_HEAP.slice(1)));
    const body = applied('and', [...pure, ...(atoms ? [applied('sep', atoms, EMPTY_HEAP)] : anyHeap)], 'true');
    return formula.existentials.length === 0 ? body : ['exists', this.binders(formula.existentials), body];
  }

  private atom(atom: WrittenAtom, unbounded: Unbounded): Tree {
    const term = (written: Term): Tree => termTree(written, this.symbolOf);
    if (atom.kind === 'points-to') return ['pto', term(atom.address), [CONSTRUCTOR, term(atom.value)]];
    if (atom.kind === 'block') return ['blk', term(atom.start), term(atom.end)];
    const bounds = this.predicates.get(atom.predicate)!.bounds.map((_, index) => {
      const bound = atom.bounds[index] ?? 'inf';
      return bound === 'inf' || unbounded.has(asVariable(bound) ?? '') ? undefined : bound;
    });
    const symbol = this.define(atom, bounds);
    const terms = [...atom.arguments, ...bounds.filter((bound) => bound !== undefined)];
    return terms.length === 0 ? symbol : [symbol, ...terms.map(term)];
  }

  /** SMT-LIB has no `inf`, so a predicate is defined once for each set of bounds that its calls leave out. */
  private define({ predicate: id }: Call, given: readonly (Term | undefined)[]): string {
    const { name, parameters, bounds, rules } = this.predicates.get(id)!;
    const unbounded = new Set(bounds.filter((_, index) => !given[index]).map((bound) => bound.name));
    const key = `${id} ${[...unbounded].join()}`;
    const known = this.symbols.get(key);
    if (known !== undefined) return known;

    const symbol = this.symbolOf(key, unbounded.size > 0 ? `${name}-unbounded` : name);
    const binders = this.binders([...parameters, ...bounds.filter((bound) => !unbounded.has(bound.name))]);
    const bodies = rules.map((rule) => this.formula(rule, unbounded));
    const isRecursive = rules.some(({ atoms }) => atoms?.some((atom) => atom.kind === 'call' && atom.predicate === id));
    const command = isRecursive ? 'define-fun-rec' : 'define-fun';
    this.definitions.push([command, symbol, binders, 'Bool', applied('or', bodies, 'false')]);
    return symbol;
  }

  private binders(binders: readonly Binder[]): Tree {
    return binders.map(({ name }) => [this.symbolOf(name), 'Int']);
  }

  /** A variable's key is its name. */
  private readonly symbolOf = (key: string, wanted = key): string => {
    const symbol = this.symbols.get(key) ?? printSymbol(this.fresh(wanted));
    this.symbols.set(key, symbol);
    return symbol;
  };
}
