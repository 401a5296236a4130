import { constraintVariables } from '../constraint.js';
import {
  termsOfWrittenAtom,
  type Formula,
  type Origin,
  type PredicateLookup,
  type Problem,
  type WrittenQuery,
} from '../declaration.js';
import type { Layout } from '../layout.js';
import type { Procedure, WrittenProcedure } from '../program.js';
import { queryFrom, type Antecedent, type AnyQuery, type Consequent } from '../query.js';
import { attempt, Rejection } from '../rejection.js';
import { termVariables } from '../term.js';
import { expandAll, toSymbolicHeap } from './heaps.js';
import { checkPredicates, fileVariablesOf, type CheckedPredicate, type CheckedPredicates } from './predicates.js';
import { elaborateProcedure } from './procedures.js';
import { determineExistentials } from './witnesses.js';

/** Gives meaning to a front end's declarations. */
export interface Elaborator {
  /** The predicate's own problems, and not those of the ones it calls. */
  problemsOf(predicate: string): readonly Problem[];
  /** For a well-formed heap list. */
  layoutOf(predicate: string): Layout | undefined;
  /** Gives neither a query nor a problem where a predicate that it uses is faulty or absent. */
  elaborate(written: WrittenQuery): Elaboration;
  /** Likewise. It needs no callee: `programOf` puts those together. */
  elaborateProcedure(written: WrittenProcedure): { procedure: Procedure | undefined; problems: readonly Problem[] };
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
    elaborateProcedure(written) {
      const { value, problems } = attempt(written.requires[0]!.origin, () =>
        elaborateProcedure(written, predicates, checked),
      );
      return { procedure: value, problems };
    },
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
  const [assumed, claimed] = [fileVariablesOf(left, checked), fileVariablesOf(right, checked)];
  if (!assumed || !claimed) return { query: undefined, problems: [] };
  const free = new Set([...assumed, ...claimed]);

  const antecedents = expandAll(left, new Map(), free, predicates, checked).map(
    ({ formula, expansion }): Antecedent => {
      if (expansion.rest) throw misplacedRest(expansion.rest);
      const own = expansion.existentials.filter(({ within }) => within === undefined).map(({ name }) => name);
      return { variables: [...free, ...own], antecedent: toSymbolicHeap(formula, expansion, checked) };
    },
  );
  const taken = [...free, ...antecedents.flatMap(({ antecedent }) => antecedent.existentials)];
  const consequents = expandAll(right, new Map(), taken, predicates, checked).map(
    ({ formula, expansion }): Consequent => ({
      consequent: toSymbolicHeap(formula, expansion, checked),
      witnesses: determineExistentials(expansion),
    }),
  );
  const problems = [...claimed]
    .filter((name) => !assumed.has(name))
    .map((name) => {
      const user = right.find((formula) => fileVariablesOf([formula], checked)!.has(name))!;
      return consequentOnly(name, user, predicates, checked);
    });
  return { query: queryFrom(antecedents, consequents), problems };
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
    consequent.atoms?.find((atom) => termsOfWrittenAtom(atom).some((term) => termVariables(term).has(name)));
  const message = `${start}, ${effect}. For some value, write \`exists ${name}.\``;
  return { ...warning, message, origin: (user ?? consequent).origin };
}

function misplacedRest(origin: Origin): Rejection {
  const message =
    'The atom `true` may stand only in a consequent. To assume more cells, name them, as in `span(a, b)`.';
  return new Rejection('misplaced-true', message, origin);
}
