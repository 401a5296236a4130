// Procedures: code with contracts and invariants. A front end gives them with formulas as written, and the elaborator
// turns those into consequents. Expressions are lowered to steps and terms, so that nothing here knows their syntax.

import type { Constraint } from './constraint.js';
import type { Formula, Origin } from './declaration.js';
import type { Atom, Claim, Consequent, List, Specification } from './query.js';
import type { Term } from './term.js';

/** What a front end makes of a file that may have procedures. */
export interface SpecificationWithProcedures extends Specification {
  /** Those with a body, in the order of the text. */
  readonly procedures: readonly ProcedureClaim[];
}

/** A procedure with a body, in its file. */
export interface ProcedureClaim extends Pick<Claim, 'origin' | 'nameOrigin'> {
  readonly name: string;
  readonly kind: 'proc';
  readonly expected: 'valid' | 'invalid';
  /** `undefined` if the procedure, or something that it uses, has an error. It is put together when first asked for. */
  readonly program: Program | undefined;
}

export type AnyClaim = Claim | ProcedureClaim;

/** The queries and the procedures, in the order of the text. */
export function allClaims(specification: Specification | SpecificationWithProcedures): readonly AnyClaim[] {
  if (!('procedures' in specification)) return specification.claims;
  return [...specification.claims, ...specification.procedures].sort((a, b) => a.origin.start - b.origin.start);
}

/** A procedure to verify, with all those that it may come to call. No own name of the first is one of their `variables`. */
export interface Program {
  readonly kind: 'proc';
  /** A key of `procedures`. */
  readonly main: string;
  readonly procedures: ReadonlyMap<string, Procedure>;
}

export function mainOf({ main, procedures }: Program): Procedure {
  return procedures.get(main)!;
}

/** Its own names are distinct from one another, and from the file's variables that it mentions. */
export interface Procedure extends Code<Alternatives> {
  /** The file-level variables that it mentions, also through predicates. */
  readonly variables: readonly string[];
  /** For each of its own names that got a subscript to be distinct, how the user spelt it. */
  readonly spellings: readonly (readonly [name: string, written: string])[];
  /** They only serve to print its states. */
  readonly abbreviations: readonly Abbreviation[];
}

/** A predicate that stands for several cells and blocks, and has no existential. Its bounds are `inf`. */
export interface Abbreviation {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly constraints: readonly Constraint[];
  readonly atoms: readonly Exclude<Atom, List>[];
}

export type Alternatives = readonly Consequent[];

/**
 * Its own names are made by `ownName`, and `variables` are the file-level variables that its code and its `decreases`
 * mention. A formula that has no spatial part means `emp`.
 */
export interface WrittenProcedure extends Code<readonly Formula[]> {
  readonly variables: readonly string[];
}

export interface Code<Formulas> {
  readonly name: string;
  readonly parameters: readonly string[];
  /** The names after `forall`. */
  readonly ghosts: readonly string[];
  /** The name by which `ensures` speaks of the returned value. */
  readonly result: string;
  readonly word: Word | undefined;
  /** A clause that is left out is one formula with nothing in it. */
  readonly requires: Formulas;
  readonly ensures: Formulas;
  /** Absent if the procedure is assumed. */
  readonly body: readonly Statement<Formulas>[] | undefined;
  /** The site of the body's closing brace, where a run returns 0. */
  readonly end: number;
  /** Statements and results name places by their index here, so that a result outlives edits that move its procedure. */
  readonly sites: readonly Site[];
}

export interface Word {
  readonly bits: number;
  /** The variables of the file that declares it, and of all that it imports. They are below 2 to that power too. */
  readonly variables: readonly string[];
}

export interface Site {
  readonly origin: Origin;
  /** As written, on one line. Of `if` and `while`, only the keyword and the condition. */
  readonly text: string;
}

export type Statement<Formulas = Alternatives> = { readonly site: number } & (
  | /** A declaration, an assignment, a store or a call. */
    { readonly kind: 'do'; readonly steps: readonly Step[] }
  | { readonly kind: 'return'; readonly steps: readonly Step[]; readonly value: Term }
  | { readonly kind: 'break' | 'continue' }
  | { readonly kind: 'assert'; readonly formula: Formulas }
  | {
      readonly kind: 'if';
      readonly condition: Condition;
      readonly whenTrue: readonly Statement<Formulas>[];
      readonly whenFalse: readonly Statement<Formulas>[];
    }
  | {
      readonly kind: 'while';
      readonly condition: Condition;
      readonly invariant: Formulas;
      readonly decreases: { readonly term: Term; readonly site: number } | undefined;
      readonly body: readonly Statement<Formulas>[];
    }
);

/** `and` and `or` stop at the first operand that settles them. */
export type Condition =
  | { readonly kind: 'test'; readonly steps: readonly Step[]; readonly constraint: Constraint }
  | { readonly kind: 'not'; readonly operand: Condition }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] };

/**
 * One thing that a statement does, in order. `site` is the part of it that does so. A `temporary` starts with `$`, is given
 * a value once in its statement, and is gone after it.
 */
export type Step =
  /** The value must be natural, and fit the word. It comes before the step that uses the value. */
  | { readonly kind: 'range'; readonly site: number; readonly value: Term; readonly use: Use }
  | { readonly kind: 'read'; readonly site: number; readonly address: Term; readonly temporary: string }
  | { readonly kind: 'write'; readonly site: number; readonly address: Term; readonly value: Term }
  /** A local exists from the step that `declares` it to the end of that block. */
  | { readonly kind: 'set'; readonly local: string; readonly value: Term; readonly declares: boolean }
  /** The arguments are checked for their range by the call itself, at `argumentSites`, as the callee's word counts too. */
  | {
      readonly kind: 'call';
      readonly site: number;
      /** A key of `Program.procedures`. */
      readonly callee: string;
      readonly arguments: readonly Term[];
      readonly argumentSites: readonly number[];
      readonly temporary: string;
    };

export type Use =
  'assigned' | 'stored' | 'passed' | 'returned' | 'compared' | 'divided' | 'masked' | 'shifted' | 'address';

/** A name for a parameter, a local, a `forall` name or `result`, while it is written. `id` tells those of one name apart. */
export function ownName(name: string, id: number): string {
  return `%${id}:${name}`;
}

/** The statements of a block and of the blocks within it, in the order of the text. */
export function statementsIn<Formulas>(block: readonly Statement<Formulas>[]): Statement<Formulas>[] {
  return block.flatMap((statement) => [statement, ...blocksOf(statement).flatMap(statementsIn)]);
}

export function blocksOf<Formulas>(statement: Statement<Formulas>): (readonly Statement<Formulas>[])[] {
  if (statement.kind === 'if') return [statement.whenTrue, statement.whenFalse];
  return statement.kind === 'while' ? [statement.body] : [];
}

/** The statement's own steps, without those of its blocks. */
export function stepsOf(statement: Statement<unknown>): readonly Step[] {
  const within = (condition: Condition): readonly Step[] =>
    condition.kind === 'test'
      ? condition.steps
      : condition.kind === 'not'
        ? within(condition.operand)
        : condition.operands.flatMap(within);
  return 'steps' in statement ? statement.steps : 'condition' in statement ? within(statement.condition) : [];
}

/** There is none at the closing brace. */
export function statementAt({ body = [] }: Procedure, site: number): Statement | undefined {
  return statementsIn(body).find((statement) => statement.site === site);
}

/** The locals that the statements declare themselves, and not in their blocks. */
export function declaredBy(statements: readonly Statement[]): string[] {
  return statements.flatMap(stepsOf).flatMap((step) => (step.kind === 'set' && step.declares ? [step.local] : []));
}

/** The locals of a block that are in scope once the statement at a site within it has declared its own. */
export function localsAt(block: readonly Statement[], site: number): string[] {
  const index = block.findIndex((statement) => statementsIn([statement]).some((inner) => inner.site === site));
  if (index < 0) return [];
  return [
    ...declaredBy(block.slice(0, index + 1)),
    ...blocksOf(block[index]!).flatMap((inner) => localsAt(inner, site)),
  ];
}

/** The invariant or the assertion, if the statement has one. */
export function formulasOf<Formula>(statement: Statement<readonly Formula[]>): readonly Formula[] {
  return statement.kind === 'assert' ? statement.formula : statement.kind === 'while' ? statement.invariant : [];
}

/** The keys of the procedures that the body calls. */
export function calleesOf({ body = [] }: Pick<Code<unknown>, 'body'>): string[] {
  return [
    ...new Set(
      statementsIn(body)
        .flatMap(stepsOf)
        .flatMap((step) => (step.kind === 'call' ? [step.callee] : [])),
    ),
  ];
}

/** The program of one procedure, or `undefined` if something that it may come to call is missing. */
export function programOf(main: string, lookUp: (key: string) => Procedure | undefined): Program | undefined {
  const keys = new Set([main]);
  const procedures = new Map<string, Procedure>();
  for (const key of keys) {
    const procedure = lookUp(key);
    if (!procedure) return undefined;
    procedures.set(key, procedure);
    for (const callee of calleesOf(procedure)) keys.add(callee);
  }
  return { kind: 'proc', main, procedures };
}

/** The file's variables that the procedure or its callees mention. */
export function variablesOf({ procedures }: Program): string[] {
  return [...new Set([...procedures.values()].flatMap(({ variables }) => variables))];
}

/** The narrowest word that holds each variable. A callee's counts at any depth, as its contract is proved only for such values. */
export function bitsOfVariables(program: Program): Map<string, number> {
  const words = [...program.procedures.values()].flatMap(({ word }) => word ?? []);
  return new Map(
    variablesOf(program).flatMap((name) => {
      const widths = words.filter(({ variables }) => variables.includes(name)).map(({ bits }) => bits);
      return widths.length === 0 ? [] : [[name, widths.reduce((one, other) => Math.min(one, other))]];
    }),
  );
}

/** The lists in all contracts, invariants and assertions. */
export function listsInProgram({ procedures }: Program): List[] {
  return [...procedures.values()]
    .flatMap(({ requires, ensures, body = [] }) => [...requires, ...ensures, ...statementsIn(body).flatMap(formulasOf)])
    .flatMap(({ consequent }) => consequent.atoms.filter((atom) => atom.kind === 'list'));
}

/** The names of the procedures without a body that the program relies on. */
export function assumptionsOf({ procedures }: Program): string[] {
  return [...procedures.values()].filter(({ body }) => !body).map(({ name }) => name);
}
