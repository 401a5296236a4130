// Checks each predicate once, when it is first needed and after its callees, and recognises the recursive ones.

import { flatMap } from '../arrays.js';
import type { Call, Formula, Predicate, PredicateLookup, Problem } from '../declaration.js';
import { components } from '../graph.js';
import { LIMITS } from '../limits.js';
import { attempt, Rejection } from '../rejection.js';
import { nameSupply } from './expand.js';
import { meaningOfList, type ListMeaning } from './lists.js';

export interface CheckedPredicate {
  readonly problems: readonly Problem[];
  /** Absent if the predicate, or one that it calls, is faulty. */
  readonly meaning?: Meaning;
}

export interface Meaning {
  /** The file-level variables that it mentions, also through its calls. */
  readonly variables: ReadonlySet<string>;
  /** The length of its longest chain of calls. */
  readonly depth: number;
  /** Absent for an abbreviation. */
  readonly list?: ListMeaning;
}

export type CheckedPredicates = Pick<ReadonlyMap<string, CheckedPredicate>, 'get'>;

/** `known` gives the outcome for a predicate that needs no check here. */
export function checkPredicates(predicates: PredicateLookup, known: CheckedPredicates['get']): CheckedPredicates {
  const checked = new Map<string, CheckedPredicate>();
  const needsCheck = (id: string): boolean => {
    const outcome = checked.get(id) ?? known(id);
    if (outcome) checked.set(id, outcome);
    return !outcome && predicates.get(id) !== undefined;
  };
  return {
    get(id) {
      if (!needsCheck(id)) return checked.get(id);
      const callees = new Map<string, string[]>([[id, []]]);
      for (const caller of callees.keys()) {
        const ids = callsOf(predicates.get(caller)!.rules)
          .map(({ predicate }) => predicate)
          .filter(needsCheck);
        callees.set(caller, ids);
        for (const callee of ids) if (!callees.has(callee)) callees.set(callee, []);
      }
      checkInOrder(components(callees), predicates, checked);
      return checked.get(id);
    },
  };
}

function checkInOrder(
  groups: readonly string[][],
  predicates: PredicateLookup,
  checked: Map<string, CheckedPredicate>,
): void {
  for (const group of groups) {
    const members = new Set(group);
    for (const id of group) {
      const predicate = predicates.get(id)!;
      const { value: meaning, problems } = attempt(predicate.origin, () => {
        checkRules(id, predicate, members, predicates);
        return meaningOf(id, predicate, predicates, checked);
      });
      checked.set(id, { problems, meaning });
    }
  }
}

/** The file-level variables of some formulas, or `undefined` if they call a faulty predicate other than `self`. */
export function fileVariablesOf(
  formulas: readonly Formula[],
  checked: CheckedPredicates,
  self?: string,
): Set<string> | undefined {
  const variables = new Set(flatMap(formulas, (formula) => formula.variables));
  for (const callee of new Set(callsOf(formulas).map(({ predicate }) => predicate))) {
    if (callee === self) continue;
    const meaning = checked.get(callee)?.meaning;
    if (!meaning) return undefined;
    for (const name of meaning.variables) variables.add(name);
  }
  return variables;
}

export function callsOf(formulas: readonly Formula[]): Call[] {
  return flatMap(formulas, ({ atoms }) => (atoms ?? []).filter((atom) => atom.kind === 'call'));
}

function checkRules(
  id: string,
  { name, rules }: Predicate,
  group: ReadonlySet<string>,
  predicates: PredicateLookup,
): void {
  const calls = callsOf(rules);
  const mutual = calls.find(({ predicate }) => predicate !== id && group.has(predicate));
  if (mutual) {
    const other = predicates.get(mutual.predicate)!.name;
    const message = `\`${name}\` and \`${other}\` are defined through one another, in a cycle. Mutual recursion is not supported: a heap list calls only itself, and may hand a state from chunk to chunk instead.`;
    throw new Rejection('mutual-recursion', message, mutual.origin);
  }
  const pure = rules.find(({ atoms }) => atoms === undefined);
  if (pure)
    throw new Rejection(
      'pure-rule',
      'Every rule needs a spatial part. Add `: emp` if this one owns no cell.',
      pure.origin,
    );
}

function meaningOf(
  id: string,
  predicate: Predicate,
  predicates: PredicateLookup,
  checked: CheckedPredicates,
): Meaning | undefined {
  const variables = fileVariablesOf(predicate.rules, checked, id);
  if (!variables) return undefined;
  const calls = callsOf(predicate.rules);
  const depth =
    1 + calls.reduce((deepest, call) => Math.max(deepest, checked.get(call.predicate)?.meaning?.depth ?? 0), 0);
  if (depth > LIMITS.nesting) {
    throw new Rejection('too-deep', `Abbreviations call one another more than ${LIMITS.nesting} levels deep here.`);
  }
  if (!calls.some((call) => call.predicate === id)) return { variables, depth };
  const isRecursive = (callee: string): boolean => callee === id || checked.get(callee)?.meaning?.list !== undefined;
  return {
    variables,
    depth: 1,
    list: meaningOfList(id, [...variables], { predicates, isRecursive, freshName: nameSupply(variables) }),
  };
}
