import {
  constraintVariables,
  originOf,
  printAtom,
  sideOf,
  termsOfAtom,
  termVariables,
  variable,
  type Atom,
  type Entailment,
  type Fault,
  type Invalid,
  type List,
  type Model,
  type Origin,
  type Part,
  type Query,
} from '#logic';
import { listed } from '../basics/words.js';
import {
  cellRange,
  failingRange,
  failingSize,
  namedCells,
  overlaps,
  ownersOf,
  rangeOf,
  type PlacedAtom,
  type Range,
} from './memory.js';
import { cellsWords, valued } from './names.js';
import { reasonOf } from './reason.js';

/** What is wrong with the consequent in a counter-model. */
export interface Blame {
  readonly reason: string;
  /** Cells that are left over are no one part's fault. */
  readonly part: Part | undefined;
  /** Of the part, or else of the whole consequent. */
  readonly origin: Origin;
  /** The few antecedent atoms that bear on the fault. */
  readonly involved: readonly Note[];
}

export interface Note {
  readonly part: Part;
  readonly origin: Origin;
  readonly message: string;
}

export function blameOf(query: Query, invalid: Invalid): Blame {
  if (query.kind !== 'entail') throw new Error('only an entailment has a counter-model');
  const { fault, model } = invalid;
  const part = partAtFault(fault);
  const owners = involvedOwners(query, invalid, part);
  const notes =
    owners.length > 0
      ? owners.map((owner) => noteOn(owner.atom, owner.index, `owns the ${cellsWords(query, owner)}`))
      : part
        ? mentions(query, part, model)
        : [];
  return {
    reason: reasonOf(query, invalid),
    part,
    origin: part ? originOf(query, part) : query.consequent.origin,
    involved: notes.slice(0, MOST_INVOLVED),
  };
}

/** Marking more atoms than this points at none of them. */
const MOST_INVOLVED = 3;

/** The variables of the atom or constraint at fault, and of the atoms that are involved. */
export function variablesInvolved(query: Query, { part, involved }: Blame): Set<string> {
  const parts = [...involved.map((note) => note.part), ...(part ? [part] : [])];
  return new Set(parts.flatMap((each) => [...variablesOf(query, each)]));
}

function partAtFault(fault: Fault): Part | undefined {
  if (fault.kind === 'leak') return undefined;
  if (fault.kind === 'witness') return fault.by;
  if (fault.kind === 'constraint') return { side: 'consequent', kind: 'constraint', index: fault.constraint };
  return { side: 'consequent', kind: 'atom', index: fault.atom };
}

/** The owners of the cells that the reason names, and of the rest of their chunk if those are few. */
function involvedOwners(query: Entailment, { fault, model }: Invalid, part: Part | undefined): PlacedAtom[] {
  const owners = ownersOf(query.antecedent, model);
  const ownersIn = (ranges: readonly Range[]): PlacedAtom[] =>
    owners.filter((owner) => ranges.some((range) => overlaps(owner, range)));
  const named = namedCells(fault).map(cellRange);
  if (fault.kind === 'leak') return ownersIn([failingRange(fault)!]);
  if (fault.kind === 'chunk') {
    const size = failingSize(fault, query.consequent.atoms[fault.atom] as List, model) ?? 1n;
    const whole = ownersIn([...named, { start: fault.chunk, end: fault.chunk + size }]);
    return whole.length <= MOST_INVOLVED ? whole : ownersIn(named);
  }
  // Nothing owns a cell that is missing, so its neighbours stand for it.
  const touched = ownersIn(fault.kind === 'missing' ? [{ start: fault.address - 1n, end: fault.address + 2n }] : named);
  if (touched.length > 0 || part?.kind !== 'atom') return touched;
  const faced = ownersIn([rangeOf(query.consequent.atoms[part.index]!, model)]);
  return fault.kind === 'ending' ? faced.slice(-1) : faced;
}

/** Where the fault concerns no cell of the heap: the antecedent atoms that share variables with the part. */
function mentions(query: Entailment, part: Part, model: Model): Note[] {
  const wanted = variablesOf(query, part);
  return query.antecedent.atoms.flatMap((atom, index) => {
    const names = variablesOf(query, { side: 'antecedent', kind: 'atom', index });
    const values = [...names].filter((name) => wanted.has(name)).map((name) => valued(variable(name), query, model));
    return values.length > 0 ? [noteOn(atom, index, `has ${listed(values)}`)] : [];
  });
}

function variablesOf(query: Query, part: Part): Set<string> {
  const { atoms, constraints } = sideOf(query, part);
  if (part.kind === 'constraint') return constraintVariables(constraints[part.index]!.constraint);
  return new Set(termsOfAtom(atoms[part.index]!).flatMap((term) => [...termVariables(term)]));
}

function noteOn(atom: Atom, index: number, words: string): Note {
  return {
    part: { side: 'antecedent', kind: 'atom', index },
    origin: atom.origin,
    message: `${printAtom(atom)} ${words}`,
  };
}
