// Chooses the engines for one alternative of an antecedent, and has the checker judge every model that they find.

import {
  freeExistentials,
  instanceOf,
  isBranching,
  isEvidentlyNatural,
  minus,
  queryFrom,
  refutation,
  satisfiesAntecedent,
  sidesOf,
  type Antecedent,
  type AnyQuery,
  type Atom,
  type Consequent,
  type Constraint,
  type Entailment,
  type Invalid,
  type Model,
  type Query,
} from '#logic';
import type { Options } from './api.js';
import { isIncomplete } from './basics/deadline.js';
import { firstOf } from './basics/first.js';
import { refutations, type Proof } from './by-cases.js';
import { findModel, searchCounterModels, type Ending, type Method } from './by-formulas.js';
import { FIRST_TRY, LAST_RESORT } from './matching/cases.js';
import { isPaperAtom } from './preorders/paper.js';
import { NOTHING_SETTLED } from './simplify/goals.js';
import type { Environment } from './z3/environment.js';

/** The matcher's time grows with the square of the atoms, and the shortcuts' with their number. */
const MOST_MATCHED_ATOMS = 200;

/** What is known once there is no further counter-model. */
export interface Conclusion {
  /** Left out where it was not found out on the way. */
  readonly vacuous?: boolean;
  readonly proofs?: readonly Proof[];
}

/** The engines that search formulas take only such queries. */
export function isSimple(query: AnyQuery): query is Query {
  const isSimpleAtom = (atom: Atom): boolean => {
    if (atom.kind !== 'list') return atom.kind === 'points-to' || atom.span === undefined;
    const { isSimple: simple, leastState } = atom.layout;
    return simple && (leastState === undefined || isEvidentlyNatural(minus(instanceOf(atom).initial, leastState)));
  };
  return (
    !isBranching(query) &&
    (query.kind === 'sat' || freeExistentials(query).length === 0) &&
    sidesOf(query).every(({ atoms, hasRest }) => !hasRest && atoms.every(isSimpleAtom))
  );
}

/** Whether the paper's own rules decide all of it. */
export function isPaperQuery(query: AnyQuery): boolean {
  return (
    isSimple(query) &&
    (query.kind === 'sat' || query.consequent.existentials.length === 0) &&
    sidesOf(query).every(({ atoms }) => atoms.every(isPaperAtom))
  );
}

export function modelOf(left: Antecedent, environment: Environment): Model | undefined {
  const query = queryFrom([left], []);
  const model = isSimple(query)
    ? findModel(query, environment)
    : firstOf(refutations({ ...left, alternatives: [], policy: LAST_RESORT }, environment));
  return model && checked(left, model);
}

export interface Pursuit {
  readonly engine: Options['engine'];
  readonly environment: Environment;
  /** Given by a caller that goes on after a model, and that adds to them a constraint which rules it out. */
  readonly exclusions?: readonly Constraint[];
}

export function* counterModels(
  left: Antecedent,
  right: readonly Consequent[],
  pursuit: Pursuit,
): Generator<Invalid, Conclusion> {
  const found = candidates(left, right, pursuit);
  try {
    for (let next = found.next(); ; next = found.next()) {
      if (next.done) return next.value;
      const invalid = refutation(right, checked(left, next.value));
      if (!invalid) throw new Error(`the checker rejects a counter-model of the ${pursuit.engine} engine`);
      yield invalid;
    }
  } finally {
    found.return({});
  }
}

/** Yields models of the antecedent. The exclusions may speak of the determined existentials of a sole consequent. */
export function* models(
  left: Antecedent,
  right: readonly Consequent[],
  { environment, exclusions = [] }: Pursuit,
): Generator<Model, void> {
  const query = queryFrom([left], right);
  const witnesses = right.length === 1 ? right[0]!.witnesses : [];
  const found =
    isSimple(query) && query.kind === 'entail' && (witnesses.length === 0 || !environment.simplify)
      ? searchCounterModels(query, 'models', exclusions, environment)
      : refutations({ ...left, alternatives: [], witnesses, policy: { ...LAST_RESORT, exclusions } }, environment);
  for (const model of found) yield checked(left, model);
}

function* candidates(left: Antecedent, right: readonly Consequent[], pursuit: Pursuit): Generator<Model, Conclusion> {
  const { engine, environment, exclusions } = pursuit;
  const query = queryFrom([left], right);
  const byFormulas = (method: Method): Generator<Model, Ending> =>
    searchCounterModels(query as Entailment, method, exclusions ?? [], environment);
  function* byCases(limits: typeof LAST_RESORT, settled = NOTHING_SETTLED): Generator<Model, Conclusion> {
    const witnesses = exclusions && right.length === 1 ? right[0]!.witnesses : [];
    const question = {
      ...left,
      alternatives: right.map(({ consequent }) => ({
        ...consequent,
        atoms: consequent.atoms.filter((_, index) => !settled.right.has(index)),
      })),
      aside: settled.left,
      witnesses,
      policy: { ...limits, exclusions },
    };
    // As the second opinion it leaves all arithmetic to Z3, which the first one mostly does without.
    return {
      proofs: yield* refutations(question, engine === 'preorders' ? { ...environment, simplify: false } : environment),
    };
  }

  if (!isSimple(query)) return yield* byCases(LAST_RESORT);
  if (engine === 'preorders' && isPaperQuery(query)) return { vacuous: (yield* byFormulas('rules')) === 'vacuous' };
  const isLarge = sidesOf(query).some(({ atoms }) => atoms.length > MOST_MATCHED_ATOMS);
  if (!isLarge && query.antecedent.spatial && (engine === 'preorders' || environment.simplify)) {
    const quick = engine === 'direct' ? yield* byFormulas('shortcuts') : NOTHING_SETTLED;
    if (typeof quick === 'string') return { vacuous: quick === 'vacuous' };
    try {
      // An atom that determines an existential says something of the others too, and so must stay.
      yield* byCases(FIRST_TRY, right[0]!.consequent.existentials.length === 0 ? quick : NOTHING_SETTLED);
      return engine === 'direct' ? { vacuous: false } : {};
    } catch (error) {
      if (!isIncomplete(error)) throw error;
    }
  }
  return { vacuous: (yield* byFormulas('walk')) === 'vacuous' };
}

function checked(left: Antecedent, model: Model): Model {
  if (!satisfiesAntecedent(left, model)) throw new Error('the checker rejects a model of the antecedent');
  return model;
}
