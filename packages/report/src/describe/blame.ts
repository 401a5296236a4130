import {
  constraintVariables,
  endOf,
  originOf,
  printAtom,
  startOf,
  termVariables,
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
import { listed } from '../words.js';
import { cellRange, failingRange, failingSize, overlaps, ownersOf, rangeOf, type PlacedAtom } from './memory.js';
import { rangeWords } from './names.js';
import { reasonOf } from './reason.js';

/** What is wrong with the consequent in a counter-model. */
export interface Blame {
  readonly reason: string;
  /** Cells that are left over are no one part's fault. */
  readonly part: Part | undefined;
  /** Of the part, or else of the whole consequent. */
  readonly origin: Origin;
  /** The antecedent atoms that bear on the fault. */
  readonly involved: readonly Note[];
  /** The antecedent atoms that share cells with the atom at fault, or else the involved ones. */
  readonly faced: readonly Origin[];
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
  const owners = ownersOf(query.antecedent, model);
  const range = part?.kind === 'atom' ? rangeOf(query.consequent.atoms[part.index]!, model) : undefined;
  const faced = range ? owners.filter((owner) => overlaps(owner, range)) : [];
  const touched = ownersOfFault(query, invalid, owners);
  const owning = touched.length > 0 ? touched : faced;
  const notes = owning.length > 0 ? owning.map(ownerNote) : part ? mentions(query, part, model) : [];
  return {
    reason: reasonOf(query, invalid),
    part,
    origin: part ? originOf(query, part) : query.consequent.origin,
    involved: notes.slice(0, MOST_NOTES),
    faced: faced.length > 0 ? faced.map(({ atom }) => atom.origin) : notes.map(({ origin }) => origin),
  };
}

const MOST_NOTES = 8;

function partAtFault(fault: Fault): Part | undefined {
  if (fault.kind === 'leak') return undefined;
  if (fault.kind === 'witness') return fault.by;
  if (fault.kind === 'constraint') return { side: 'consequent', kind: 'constraint', index: fault.constraint };
  return { side: 'consequent', kind: 'atom', index: fault.atom };
}

/** The owners of the failing cells and of their chunk, or the neighbours of a cell that is missing. */
function ownersOfFault(query: Entailment, { fault, model }: Invalid, owners: readonly PlacedAtom[]): PlacedAtom[] {
  const ranges = [failingRange(fault)];
  if (fault.kind === 'chunk') {
    const size = failingSize(fault, query.consequent.atoms[fault.atom] as List, model);
    ranges.push({ start: fault.chunk, end: fault.chunk + (size ?? 1n) });
  }
  if (fault.kind === 'missing') ranges.push(cellRange(fault.address - 1n), cellRange(fault.address + 1n));
  return owners.filter((owner) => ranges.some((range) => range && overlaps(owner, range)));
}

function ownerNote(owner: PlacedAtom): Note {
  const cells = owner.end - owner.start === 1n ? 'cell' : 'cells';
  return noteOn(owner.atom, owner.index, `owns the ${cells} ${rangeWords(owner)}`);
}

/** Where the fault concerns no cell of the heap: the antecedent atoms that share variables with the part. */
function mentions(query: Entailment, { kind, index }: Part, model: Model): Note[] {
  const { atoms, constraints } = query.consequent;
  const wanted = kind === 'atom' ? variablesOf(atoms[index]!) : constraintVariables(constraints[index]!.constraint);
  return query.antecedent.atoms.flatMap((atom, position) => {
    const shared = [...variablesOf(atom)].filter((name) => wanted.has(name));
    const values = shared.map((name) => `${name} = ${model.stack.get(name)}`);
    return shared.length > 0 ? [noteOn(atom, position, `has ${listed(values)}`)] : [];
  });
}

function variablesOf(atom: Atom): Set<string> {
  const others = atom.kind === 'list' ? atom.arguments : atom.kind === 'points-to' ? [atom.value] : [];
  const names = new Set<string>();
  for (const term of [startOf(atom), endOf(atom), ...others]) if (term !== 'inf') termVariables(term, names);
  return names;
}

function noteOn(atom: Atom, index: number, words: string): Note {
  return {
    part: { side: 'antecedent', kind: 'atom', index },
    origin: atom.origin,
    message: `${printAtom(atom)} ${words}`,
  };
}
