import { constraintVariables } from '../constraint.js';
import type { Formula, PredicateLookup, Problem, WrittenAtom, WrittenQuery } from '../declaration.js';
import { extentOf } from '../definition.js';
import type { Layout } from '../layout.js';
import type { Atom, Query, SymbolicHeap } from '../query.js';
import { attempt } from '../rejection.js';
import { termVariables, type Term } from '../term.js';
import { expand, nameSupply, type Context, type Expansion } from './expand.js';
import { checkPredicates, variablesOf, type CheckedPredicate, type CheckedPredicates } from './predicates.js';
import { findWitnesses } from './witnesses.js';

/** Gives meaning to a front end's declarations. */
export interface Elaborator {
  /** The predicate's own problems, and not those of the ones it calls. */
  problemsOf(predicate: string): readonly Problem[];
  /** For a well-formed heap list. */
  layoutOf(predicate: string): Layout | undefined;
  /** Gives neither a query nor a problem where a predicate that it uses is faulty or absent. */
  elaborate(written: WrittenQuery): Elaboration;
  /** For another elaborator: the outcome for a sound predicate that mentions no file-level variable. */
  lend(predicate: string): CheckedPredicate | undefined;
}

export interface Elaboration {
  readonly query: Query | undefined;
  readonly problems: readonly Problem[];
}

/** `lenderOf` gives an elaborator that has the same predicate under the same key, but for the names of its variables. */
export function createElaborator(
  predicates: PredicateLookup,
  lenderOf?: (predicate: string) => Elaborator | undefined,
): Elaborator {
  const checked = checkPredicates(predicates, (id) => lenderOf?.(id)?.lend(id));
  return {
    lend: (id) => (checked.get(id)?.meaning?.variables.size === 0 ? checked.get(id) : undefined),
    problemsOf: (id) => checked.get(id)?.problems ?? [],
    layoutOf: (id) => checked.get(id)?.meaning?.list?.layout,
    elaborate(written) {
      const { value, problems } = attempt(written.antecedent.origin, () => elaborate(written, predicates, checked));
      return value ?? { query: undefined, problems };
    },
  };
}

function elaborate(written: WrittenQuery, predicates: PredicateLookup, checked: CheckedPredicates): Elaboration {
  const assumed = variablesOf([written.antecedent], checked);
  const claimed = variablesOf(written.consequent ? [written.consequent] : [], checked);
  if (!assumed || !claimed) return { query: undefined, problems: [] };
  const free = new Set([...assumed, ...claimed]);
  const isRecursive = (id: string): boolean => checked.get(id)?.meaning?.list !== undefined;
  const context: Context = { predicates, isRecursive, freshName: nameSupply(free) };

  const left = expand(written.antecedent, new Map(), context);
  const antecedent = toSymbolicHeap(written.antecedent, left, checked);
  const own = left.existentials.filter(({ within }) => within === undefined).map(({ name }) => name);
  const variables = [...free, ...own];
  if (!written.consequent) return { query: { kind: 'sat', variables, antecedent }, problems: [] };

  const right = expand(written.consequent, new Map(), context);
  const consequent = toSymbolicHeap(written.consequent, right, checked);
  const problems = [...claimed]
    .filter((name) => !assumed.has(name))
    .map((name) => consequentOnly(name, written.consequent!, predicates, checked));
  return { query: { kind: 'entail', variables, antecedent, consequent, witnesses: findWitnesses(right) }, problems };
}

function toSymbolicHeap(
  formula: Formula,
  { existentials, constraints, atoms }: Expansion,
  checked: CheckedPredicates,
): SymbolicHeap {
  return {
    existentials: existentials.map(({ name }) => name),
    constraints,
    atoms: atoms.map((atom) => toAtom(atom, checked)),
    spatial: formula.atoms !== undefined,
    origin: formula.origin,
  };
}

function toAtom(atom: WrittenAtom, checked: CheckedPredicates): Atom {
  if (atom.kind !== 'call') return atom;
  const { definition, layout } = checked.get(atom.predicate)!.meaning!.list!;
  const values = [...atom.arguments, ...atom.bounds];
  return { kind: 'list', definition, layout, ...extentOf(definition, values), arguments: values, origin: atom.origin };
}

function consequentOnly(
  name: string,
  consequent: Formula,
  predicates: PredicateLookup,
  checked: CheckedPredicates,
): Problem {
  const warning = { severity: 'warning', code: 'consequent-only-variable' } as const;
  const start = `Only the consequent mentions \`${name}\``;
  const effect = 'so the entailment must hold for every value of it';
  // An `exists` cannot bind what the body of a predicate mentions.
  const call = consequent.atoms
    ?.filter((atom) => atom.kind === 'call')
    .find(({ predicate }) => checked.get(predicate)!.meaning!.variables.has(name));
  if (call) {
    const callee = `\`${predicates.get(call.predicate)!.name}\``;
    const message = `${start}, through ${callee}, ${effect}. To choose its value, make it a parameter of ${callee}.`;
    return { ...warning, message, origin: call.origin };
  }
  const user =
    consequent.constraints.find(({ constraint }) => constraintVariables(constraint).has(name)) ??
    consequent.atoms?.find((atom) => termsOf(atom).some((term) => termVariables(term).has(name)));
  const message = `${start}, ${effect}. For some value, write \`exists ${name}.\``;
  return { ...warning, message, origin: (user ?? consequent).origin };
}

function termsOf(atom: WrittenAtom): Term[] {
  if (atom.kind === 'points-to') return [atom.address, atom.value];
  return atom.kind === 'block'
    ? [atom.start, atom.end]
    : [...atom.arguments, ...atom.bounds.filter((bound) => bound !== 'inf')];
}
