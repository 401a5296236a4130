// Formulas with their abbreviations written out. Recursive predicates stay as calls, to be unfolded on demand.

import type { Formula, Predicate, Predicates } from '#logic';
import {
  asSlot,
  compileConstraint,
  compileTerm,
  numberExpression,
  slotExpression,
  slotsOf,
  type Condition,
  type Expression,
  type Scope,
} from './arithmetic.js';

/** A frame holds the free variables, then the parameters, then the existentials. A call passes the first two. */
export interface Rule {
  readonly existentials: readonly { readonly name: string; readonly slot: number }[];
  readonly conditions: readonly Condition[];
  readonly atoms: readonly RuleAtom[];
  /** False if the formula has no spatial part. */
  readonly spatial: boolean;
  /** It has the atom `true`. */
  readonly hasRest: boolean;
}

export type RuleAtom = Owner | Call;

export type Owner =
  /** `value` is absent where it is an existential that nothing else mentions. */
  | { readonly kind: 'cell'; readonly address: Expression; readonly value: Expression | undefined }
  | { readonly kind: 'block'; readonly start: Expression; readonly end: Expression };

export interface Call {
  readonly kind: 'call';
  readonly callee: Definition;
  readonly arguments: readonly Expression[];
}

export interface Definition {
  readonly rules: Rule[];
  /** The slots of the parameters after `;`. */
  readonly bounds: readonly number[];
}

/** The variables that the formulas mention, themselves or through predicates. */
export function freeVariables(formulas: readonly Formula[], predicates: Predicates): string[] {
  const reached = new Set(formulas);
  for (const formula of reached) {
    for (const id of calleesOf(formula)) predicates.get(id)!.rules.forEach((rule) => reached.add(rule));
  }
  return [...new Set([...reached].flatMap(({ variables }) => variables))];
}

export function compileFormula(formula: Formula, freeNames: readonly string[], predicates: Predicates): Rule {
  const definitions = new Map<string, Definition>();
  return compileRule(formula, freeNames, []);

  function compileRule(rule: Formula, variables: readonly string[], parameters: readonly string[]): Rule {
    const existentials: Rule['existentials'][number][] = [];
    const conditions: Condition[] = [];
    const atoms: RuleAtom[] = [];
    let hasRest = false;
    const slots = [...variables, ...parameters].map((_, slot) => slotExpression(slot));
    const fileScope = bind(variables, slots, (name) => {
      throw new Error(`${name} is not in scope`);
    });
    writeOut(rule, bind(parameters, slots.slice(variables.length), fileScope));
    return dropUnusedExistentials({ existentials, conditions, atoms, spatial: rule.atoms !== undefined, hasRest });

    function writeOut(part: Formula, outer: Scope): void {
      const names = part.existentials.map(({ name }) => name);
      const fresh = names.map((name) => {
        const slot = slots.length + existentials.length;
        existentials.push({ name, slot });
        return slotExpression(slot);
      });
      const scope = bind(names, fresh, outer);
      hasRest ||= part.rest !== undefined;
      for (const { constraint } of part.constraints) conditions.push(compileConstraint(constraint, scope));
      for (const atom of part.atoms ?? []) {
        if (atom.kind === 'points-to') {
          atoms.push({
            kind: 'cell',
            address: compileTerm(atom.address, scope),
            value: compileTerm(atom.value, scope),
          });
        } else if (atom.kind === 'block') {
          atoms.push({ kind: 'block', start: compileTerm(atom.start, scope), end: compileTerm(atom.end, scope) });
        } else {
          const predicate = predicates.get(atom.predicate)!;
          const bounds = predicate.bounds.map((_, index) => atom.bounds[index] ?? 'inf');
          const values = [...atom.arguments, ...bounds].map((argument) =>
            argument === 'inf' ? numberExpression(Infinity) : compileTerm(argument, scope),
          );
          if (predicate.rules.length === 1) writeOut(predicate.rules[0], bind(namesOf(predicate), values, fileScope));
          else {
            const passedOn = freeVariables(predicate.rules, predicates).map(fileScope);
            atoms.push({ kind: 'call', callee: definitionOf(atom.predicate), arguments: [...passedOn, ...values] });
          }
        }
      }
    }
  }

  function definitionOf(id: string): Definition {
    if (!definitions.has(id)) {
      const predicate = predicates.get(id)!;
      const variables = freeVariables(predicate.rules, predicates);
      const bounds = predicate.bounds.map((_, index) => variables.length + predicate.parameters.length + index);
      definitions.set(id, { rules: [], bounds });
      definitions
        .get(id)!
        .rules.push(...predicate.rules.map((rule) => compileRule(rule, variables, namesOf(predicate))));
    }
    return definitions.get(id)!;
  }
}

export function slotsOfAtom(atom: RuleAtom): number[] {
  if (atom.kind === 'call') return atom.arguments.flatMap(slotsOf);
  if (atom.kind === 'block') return [atom.start, atom.end].flatMap(slotsOf);
  return [...slotsOf(atom.address), ...(atom.value ? slotsOf(atom.value) : [])];
}

/** The slots that a caller should give values to: the bounds, and those by which the rules place their atoms. */
export function inputsOf(definition: Definition): Set<number> {
  const places = definition.rules
    .flatMap(({ atoms }) => atoms)
    .flatMap((atom) => {
      if (atom.kind !== 'call') return endsOf(atom);
      return atom.callee === definition ? [] : atom.arguments.filter((_, index) => inputsOf(atom.callee).has(index));
    });
  return new Set([...definition.bounds, ...places.flatMap(slotsOf)]);
}

export function endsOf(atom: Owner): [start: Expression, end: Expression] {
  if (atom.kind === 'block') return [atom.start, atom.end];
  return [atom.address, { ...atom.address, constant: atom.address.constant + 1 }];
}

/** `exists v. x |-> v` allows any value, so there is no need to try each. */
function dropUnusedExistentials(rule: Rule): Rule {
  const uses = [...rule.conditions.flatMap(({ slots }) => slots), ...rule.atoms.flatMap(slotsOfAtom)];
  const isAnyValue = (value: Expression) =>
    rule.existentials.some(({ slot }) => slot === asSlot(value) && uses.indexOf(slot) === uses.lastIndexOf(slot));
  const atoms = rule.atoms.map((atom) =>
    atom.kind === 'cell' && isAnyValue(atom.value!) ? { ...atom, value: undefined } : atom,
  );
  const used = new Set([...rule.conditions.flatMap(({ slots }) => slots), ...atoms.flatMap(slotsOfAtom)]);
  return { ...rule, atoms, existentials: rule.existentials.filter(({ slot }) => used.has(slot)) };
}

function bind(names: readonly string[], values: readonly Expression[], outer: Scope): Scope {
  return (name) => (names.includes(name) ? values[names.indexOf(name)] : outer(name));
}

function namesOf(predicate: Predicate): string[] {
  return [...predicate.parameters, ...predicate.bounds].map(({ name }) => name);
}

function calleesOf(formula: Formula): string[] {
  return (formula.atoms ?? []).flatMap((atom) => (atom.kind === 'call' ? [atom.predicate] : []));
}
