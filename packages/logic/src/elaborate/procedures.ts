// Gives a procedure's formulas their meaning, and its own names the spelling that the user gave them.

import { constraintVariables, substituteConstraint } from '../constraint.js';
import { termsOfWrittenAtom, type Formula, type PredicateLookup } from '../declaration.js';
import {
  formulasOf,
  statementsIn,
  stepsOf,
  type Alternatives,
  type Condition,
  type Procedure,
  type Statement,
  type Step,
  type WrittenProcedure,
} from '../program.js';
import { Rejection } from '../rejection.js';
import { substitute, termVariables, variable, type Substitution } from '../term.js';
import { abbreviationsIn } from './abbreviations.js';
import { nameSupply } from './expand.js';
import { expandAll, toSymbolicHeap } from './heaps.js';
import { fileVariablesOf, type CheckedPredicates } from './predicates.js';
import { determineExistentials } from './witnesses.js';

type Written = Statement<readonly Formula[]>;

/** `undefined` if a predicate that it uses is faulty. */
export function elaborateProcedure(
  written: WrittenProcedure,
  predicates: PredicateLookup,
  checked: CheckedPredicates,
): Procedure | undefined {
  const statements = statementsIn(written.body ?? []);
  const formulas = [...written.requires, ...written.ensures, ...statements.flatMap(formulasOf)];
  const mentioned = fileVariablesOf(formulas, checked);
  if (!mentioned) return undefined;
  const variables = [...new Set([...mentioned, ...written.variables])];

  // A name gets a subscript only where the procedure also has another of that spelling.
  const locals = statements.flatMap(stepsOf).flatMap((step) => (step.kind === 'set' ? [step.local] : []));
  const freshName = nameSupply(variables);
  const own = new Set([...written.parameters, ...written.ghosts, written.result, ...locals]);
  const spellingOf = (name: string): string => name.slice(name.indexOf(':') + 1);
  const names = new Map([...own].map((name) => [name, freshName(spellingOf(name))]));
  const scope = new Map([...names].map(([name, spelt]) => [name, variable(spelt)]));
  const rename: Substitution = (name) => scope.get(name);

  const choice = (alternatives: readonly Formula[], mayHaveRest = false): Alternatives => {
    // An existential needs another name only if its formula also mentions one that has its own.
    const taken = [
      ...fileVariablesOf(alternatives, checked)!,
      ...[...ownNamesIn(alternatives)].flatMap((name) => names.get(name) ?? []),
    ];
    return expandAll(
      alternatives,
      scope,
      [...taken, ...written.ghosts.map((name) => names.get(name)!)],
      predicates,
      checked,
    ).map(({ formula, expansion }) => {
      if (expansion.rest && !mayHaveRest) {
        const message =
          'A contract or an invariant says exactly which cells it has, so it cannot have the atom `true`. Calls and loops leave the other cells alone by themselves.';
        throw new Rejection('misplaced-true', message, expansion.rest);
      }
      return {
        consequent: { ...toSymbolicHeap(formula, expansion, checked), spatial: true },
        witnesses: determineExistentials(expansion),
      };
    });
  };
  const step = (one: Step): Step => {
    if (one.kind === 'call') return { ...one, arguments: one.arguments.map((term) => substitute(term, rename)) };
    return {
      ...one,
      ...('address' in one && { address: substitute(one.address, rename) }),
      ...('value' in one && { value: substitute(one.value, rename) }),
      ...('local' in one && { local: names.get(one.local)! }),
    };
  };
  const condition = (one: Condition): Condition => {
    if (one.kind === 'test')
      return { ...one, steps: one.steps.map(step), constraint: substituteConstraint(one.constraint, rename) };
    return one.kind === 'not'
      ? { ...one, operand: condition(one.operand) }
      : { ...one, operands: one.operands.map(condition) };
  };
  const statement = (one: Written): Statement => {
    switch (one.kind) {
      case 'do':
        return { ...one, steps: one.steps.map(step) };
      case 'return':
        return { ...one, steps: one.steps.map(step), value: substitute(one.value, rename) };
      case 'assert':
        return { ...one, formula: choice(one.formula, true) };
      case 'if':
        return {
          ...one,
          condition: condition(one.condition),
          whenTrue: one.whenTrue.map(statement),
          whenFalse: one.whenFalse.map(statement),
        };
      case 'while': {
        const decreases = one.decreases && { ...one.decreases, term: substitute(one.decreases.term, rename) };
        return {
          ...one,
          condition: condition(one.condition),
          invariant: choice(one.invariant),
          decreases,
          body: one.body.map(statement),
        };
      }
      default:
        return one;
    }
  };
  return {
    ...written,
    variables,
    spellings: [...names]
      .map(([id, name]) => [name, spellingOf(id)] as const)
      .filter(([name, spelt]) => name !== spelt),
    parameters: written.parameters.map((name) => names.get(name)!),
    ghosts: written.ghosts.map((name) => names.get(name)!),
    result: names.get(written.result)!,
    requires: choice(written.requires),
    ensures: choice(written.ensures),
    body: written.body?.map(statement),
    abbreviations: abbreviationsIn(formulas, predicates, checked),
  };
}

function ownNamesIn(formulas: readonly Formula[]): Set<string> {
  const names = new Set<string>();
  for (const { constraints, atoms = [] } of formulas) {
    for (const { constraint } of constraints) constraintVariables(constraint, names);
    for (const term of atoms.flatMap(termsOfWrittenAtom)) termVariables(term, names);
  }
  return names;
}
