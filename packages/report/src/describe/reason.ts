// Why a counter-model is one, as a lower-case clause.

import {
  chunksMention,
  constraintVariables,
  endOf,
  endsOf,
  evaluate,
  freeExistentials,
  holds,
  inRadix,
  instanceOf,
  isConstant,
  isFalse,
  limitOf,
  overlay,
  ownerOf,
  parameterVariable,
  printAtom,
  printConstraint,
  printTerm,
  radixOf,
  SIZE,
  START,
  startOf,
  STATE,
  substituteConstraint,
  termsOfAtom,
  termVariables,
  variable,
  type Atom,
  type Constraint,
  type Entailment,
  type Fault,
  type Invalid,
  type List,
  type Model,
  type Term,
} from '#logic';
import { listed } from '../basics/words.js';
import { withNumbers, wrongEnding, wrongNumber } from './link-reason.js';
import { rangeOf } from './memory.js';
import { namedAddress, numberIn, valued } from './names.js';

type Refutation = Pick<Invalid, 'fault' | 'model'>;

/** What the consequent is to the user: one side of an entailment, or a clause of a procedure. */
type Subject = 'consequent' | 'clause';

/** The model's values for free existentials are only the nearest, so a fault that hangs on them is given as an example. */
export function reasonOf(query: Entailment, failure: Refutation, subject: Subject = 'consequent'): string {
  const words = faultWords(query, failure, subject);
  const free = freeExistentials(query);
  const decisive = free.length > 0 ? variablesBehind(failure.fault, query) : undefined;
  if (!free.some((name) => decisive!.has(name))) return words;
  const values = listed(free.map((name) => valued(variable(name), query, failure.model)));
  return `${free.length === 1 ? `no value of ${free[0]} works` : `no values of ${listed(free)} work`}; with ${values}, ${words}`;
}

/** The variables with other values of which the fault might be gone. */
function variablesBehind(fault: Fault, { consequent: { atoms, constraints } }: Entailment): Set<string> {
  if (fault.kind === 'constraint') return constraintVariables(constraints[fault.constraint]!.constraint);
  const names = new Set<string>();
  if (fault.kind === 'witness') return names;
  const atom = fault.kind === 'leak' ? undefined : atoms[fault.atom]!;
  const terms = endsOf(atom ? [atom, ...('other' in fault ? [atoms[fault.other]!] : [])] : atoms);
  if (fault.kind === 'value' || fault.kind === 'ending') terms.push(...termsOfAtom(atom!));
  if (fault.kind === 'chunk') terms.push(...termsBehindChunks(atom as List));
  for (const term of terms) termVariables(term, names);
  return names;
}

/** The arguments that only the empty rule reads are not among them. */
function termsBehindChunks(list: List): Term[] {
  const handed = list.arguments.filter((_, index) => list.layout.parameters[index]!.role !== 'fixed');
  const asked = instanceOf(list).cases.flatMap(({ literals }) => literals.map(({ term }) => term));
  return [...handed.filter((argument) => argument !== 'inf'), ...asked];
}

function faultWords(query: Entailment, { fault, model }: Refutation, subject: Subject): string {
  const { atoms, constraints } = query.consequent;
  const at = (address: bigint): string =>
    namedAddress(address, query, model, 'atom' in fault ? atoms[fault.atom] : undefined);
  switch (fault.kind) {
    case 'constraint': {
      const { constraint } = constraints[fault.constraint]!;
      return isFalse(constraint) ? `the ${subject}'s constraint is false` : falseConstraint(constraint, query, model);
    }
    case 'witness': {
      const value = model.stack.get(fault.variable);
      return `the existential ${fault.variable} would have to be ${value === undefined ? 'negative' : numberIn(query, value)}, but variables are natural numbers`;
    }
    case 'shape':
      return badShape(atoms[fault.atom]!, query, model);
    case 'leak': {
      const count = fault.end - fault.address;
      const cells =
        count === 1n
          ? `the cell at ${at(fault.address)} is`
          : `the ${numberIn(query, count)} cells from ${at(fault.address)} are`;
      if (subject === 'clause') return `${cells} leaked, as no atom owns ${count === 1n ? 'it' : 'them'}`;
      const why = query.antecedent.spatial ? '' : ', and an antecedent with no spatial part allows any heap';
      return `${cells} left over: no atom of the consequent owns ${count === 1n ? 'it' : 'them'}${why}`;
    }
    case 'missing':
      return `${printAtom(atoms[fault.atom]!)} needs the cell at ${at(fault.address)}, which is not in the heap`;
    case 'overlap':
      return `${printAtom(atoms[fault.other]!)} and ${printAtom(atoms[fault.atom]!)} both own the cell at ${at(fault.address)}`;
    case 'value': {
      const atom = atoms[fault.atom] as Atom & { kind: 'points-to' };
      const words = `the cell at ${valued(atom.address, query, model)} holds ${numberIn(query, fault.actual)}, not ${valued(atom.value, query, model)}`;
      return words + blockRemark(fault.address, 'it', query, model);
    }
    case 'chunk': {
      const { defect } = fault;
      const cell = defect.kind === 'cell' || defect.kind === 'number' ? 'that cell' : 'its header';
      const words = badChunk(fault, atoms[fault.atom] as List, query, model);
      if (defect.kind === 'place' || (defect.kind === 'overrun' && defect.size === undefined)) return words;
      if (defect.kind === 'number' && fault.address === fault.chunk) return words;
      return words + blockRemark(fault.address, cell, query, model);
    }
    case 'ending': {
      const list = atoms[fault.atom]!;
      const reaches = `${printAtom(list)} reaches its end at ${valued(endOf(list), query, model)}`;
      const wanted = lastStatesOf(list as List, fault, model);
      if (wanted.length > 0) return `${reaches}${inState(fault.states)}, but must end${inState(wanted)}`;
      return (
        wrongEnding(query, fault, model) ??
        `${reaches}${inState(fault.states)}${withNumbers(query, fault)}, where its empty rule is false`
      );
    }
  }
}

function falseConstraint(constraint: Constraint, query: Entailment, model: Model): string {
  const terms =
    constraint.kind === 'compare'
      ? [constraint.left, constraint.right].filter((term) => !isConstant(term) || /^\D/.test(printTerm(term)))
      : [...constraintVariables(constraint)].map(variable);
  const values = [...new Set(terms.map((term) => valued(term, query, model)))];
  return `the constraint ${printConstraint(constraint)} is false${values.length > 0 ? ` for ${listed(values)}` : ''}`;
}

function badShape(atom: Atom, query: Entailment, model: Model): string {
  const { start, end } = rangeOf(atom, model);
  const [from, to] = [valued(startOf(atom), query, model), valued(endOf(atom), query, model)];
  if (end < start) return `${printAtom(atom)} ends at ${to}, before its start ${from}`;
  if (end === start) return `${printAtom(atom)} starts and ends at ${from}, but a block cannot be empty`;
  return `${printAtom(atom)} would own the negative address ${from}`;
}

function badChunk(fault: Fault & { kind: 'chunk' }, list: List, query: Entailment, model: Model): string {
  const { chunk, address, defect } = fault;
  const at = (cell: bigint): string => namedAddress(cell, query, model, list);
  const number = (value: bigint): string => numberIn(query, value);
  const limit = (value: bigint): string => valued(inRadix(limitOf([list.layout], value), radixOf(query)), query, model);
  const subject = `the chunk at ${at(chunk)}`;
  switch (defect.kind) {
    case 'small':
      return defect.size < 0n
        ? `${subject} ends at ${number(chunk + defect.size)}, before it starts`
        : `${subject} has size ${number(defect.size)}, below the least size ${limit(defect.least)}`;
    case 'large': {
      const { size, bound } = defect;
      const isDeclared = isConstant(bound) && !bound.spelling;
      return `${subject} has size ${number(size)}, above the bound ${isDeclared ? limit(bound.constant) : valued(bound, query, model)}`;
    }
    case 'misaligned': {
      const { size, least, step } = defect;
      const multiple = `a multiple of ${limit(step)}`;
      return `${subject} has size ${number(size)}, which is not ${least % step === 0n ? multiple : `${limit(least)} plus ${multiple}`}`;
    }
    case 'overrun':
      return defect.size === undefined
        ? `${subject} has no room for its header before the list's end ${valued(list.end, query, model)}`
        : `${subject} has size ${number(defect.size)} and so ends at ${number(chunk + defect.size)}, past the list's end ${valued(list.end, query, model)}`;
    case 'cell': {
      const wanted =
        defect.expected === undefined ? `which ${list.layout.name} does not allow` : `not ${number(defect.expected)}`;
      const holds = `holds ${number(defect.actual)}`;
      return address === chunk
        ? `${subject} ${holds} in its ${defect.role}, ${wanted}`
        : `${subject} has a ${defect.role} cell at ${at(address)} that ${holds}, ${wanted}`;
    }
    case 'state':
      return `${subject} is reached${inState(defect.states)}, where ${list.layout.name} allows no such chunk`;
    case 'number':
      return wrongNumber(query, fault, defect, model);
    case 'place': {
      const names = new Map([
        [START, variable('address')],
        [SIZE, variable('size')],
      ]);
      const condition = printConstraint(substituteConstraint(defect.constraint, (name) => names.get(name)));
      const size = constraintVariables(defect.constraint).has(SIZE) ? `, of size ${number(defect.size)},` : '';
      return `${subject}${size} may not lie at this address: ${list.layout.name} needs ${condition}`;
    }
    case 'arguments': {
      const matters = (index: number): boolean =>
        list.layout.parameters[index]!.role === 'fixed' && chunksMention(list.layout, parameterVariable(index));
      const values = list.arguments.flatMap((argument, index) =>
        argument === 'inf' || !matters(index)
          ? []
          : [`${list.layout.parameters[index]!.name} is ${number(evaluate(argument, model.stack))}`],
      );
      return `${subject} is not one that ${printAtom(list)} allows${values.length > 0 ? ` when its ${listed(values, 'and its')}` : ''}`;
    }
  }
}

/** The states in which the list could have ended with the numbers that it has. */
function lastStatesOf(list: List, fault: Fault & { kind: 'ending' }, model: Model): bigint[] {
  const { ending, numbers, states } = instanceOf(list);
  const handed = numbers.map(({ before }, index) => [before, fault.numbers![index]!] as const);
  const endsIn = (state: bigint): boolean => holds(ending, overlay(new Map([...handed, [STATE, state]]), model.stack));
  return fault.states.length === 0 ? [] : [...new Set(states.flatMap(({ values }) => values))].filter(endsIn);
}

function inState(states: readonly bigint[]): string {
  return states.length === 0 ? '' : ` in state ${listed(states.map(String), 'or')}`;
}

/** A newcomer's commonest surprise is that a block says nothing of its contents. */
function blockRemark(address: bigint, subject: string, query: Entailment, model: Model): string {
  const owner = ownerOf(query.antecedent.atoms, model, address);
  return owner?.kind === 'block' ? `; ${subject} lies in ${printAtom(owner)}, which may hold anything` : '';
}
