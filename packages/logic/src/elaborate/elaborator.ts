import { constraintVariables } from '../constraint.js';
import type { Formula, Origin, PredicateLookup, Problem, WrittenAtom, WrittenQuery } from '../declaration.js';
import { extentOf } from '../definition.js';
import type { Layout } from '../layout.js';
import { LIMITS } from '../limits.js';
import { queryFrom, type Antecedent, type AnyQuery, type Atom, type Consequent, type SymbolicHeap } from '../query.js';
import { attempt, Rejection } from '../rejection.js';
import { termVariables, type Term } from '../term.js';
import { expand, nameSupply, tooManyAlternatives, type Expansion } from './expand.js';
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
  readonly query: AnyQuery | undefined;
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
      const { value, problems } = attempt(written.antecedents[0]!.origin, () =>
        elaborate(written, predicates, checked),
      );
      return value ?? { query: undefined, problems };
    },
  };
}

function elaborate(written: WrittenQuery, predicates: PredicateLookup, checked: CheckedPredicates): Elaboration {
  const { antecedents: left, consequents: right = [] } = written;
  const [assumed, claimed] = [variablesOf(left, checked), variablesOf(right, checked)];
  if (!assumed || !claimed) return { query: undefined, problems: [] };
  const free = new Set([...assumed, ...claimed]);

  const antecedents = expandAll(left, free, predicates, checked).map(({ formula, expansion }): Antecedent => {
    if (expansion.rest) throw misplacedRest(expansion.rest);
    const own = expansion.existentials.filter(({ within }) => within === undefined).map(({ name }) => name);
    return { variables: [...free, ...own], antecedent: toSymbolicHeap(formula, expansion, checked) };
  });
  const taken = [...free, ...antecedents.flatMap(({ antecedent }) => antecedent.existentials)];
  const consequents = expandAll(right, taken, predicates, checked).map(({ formula, expansion }): Consequent => ({
    consequent: toSymbolicHeap(formula, expansion, checked),
    witnesses: findWitnesses(expansion),
  }));
  const problems = [...claimed]
    .filter((name) => !assumed.has(name))
    .map((name) => {
      const user = right.find((formula) => variablesOf([formula], checked)!.has(name))!;
      return consequentOnly(name, user, predicates, checked);
    });
  return { query: queryFrom(antecedents, consequents), problems };
}

/** The existentials get names that are not `taken`. Each written alternative has its own, so two may share a name. */
function expandAll(
  formulas: readonly Formula[],
  taken: Iterable<string>,
  predicates: PredicateLookup,
  checked: CheckedPredicates,
): { formula: Formula; expansion: Expansion }[] {
  const isRecursive = (id: string): boolean => checked.get(id)?.meaning?.list !== undefined;
  const all: { formula: Formula; expansion: Expansion }[] = [];
  for (const formula of formulas) {
    const expansions = expand(formula, new Map(), { predicates, isRecursive, freshName: nameSupply(taken) });
    if (all.push(...expansions.map((expansion) => ({ formula, expansion }))) > LIMITS.alternatives)
      throw tooManyAlternatives(formula.origin);
  }
  return all;
}

function misplacedRest(origin: Origin): Rejection {
  const message =
    'The atom `true` may stand only in a consequent. To assume more cells, name them, as in `span(a, b)`.';
  return new Rejection('misplaced-true', message, origin);
}

function toSymbolicHeap(
  formula: Formula,
  { existentials, constraints, atoms, rest }: Expansion,
  checked: CheckedPredicates,
): SymbolicHeap {
  return {
    existentials: existentials.map(({ name }) => name),
    constraints,
    atoms: atoms.map((atom) => toAtom(atom, checked)),
    spatial: formula.atoms !== undefined,
    ...(rest && { hasRest: true }),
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
