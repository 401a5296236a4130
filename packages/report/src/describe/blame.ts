import {
  constraintVariables,
  isEntailment,
  originOf,
  printAtom,
  sideOf,
  termsOfAtom,
  termVariables,
  variable,
  type Addresses,
  type AnyEntailment,
  type AnyQuery,
  type Atom,
  type Entailment,
  type Fault,
  type Invalid,
  type List,
  type Model,
  type Origin,
  type Part,
} from '#logic';
import { listed } from '../basics/words.js';
import { alternativeName, partIn, shownCase } from './alternatives.js';
import { brokenLinkOf } from './links.js';
import {
  cellRange,
  failingRange,
  failingSize,
  namedCells,
  overlaps,
  ownersOf,
  rangeOf,
  type PlacedAtom,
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
  /** Why each other alternative of the consequent fails. */
  readonly others: readonly OtherFailure[];
}

export interface OtherFailure {
  readonly name: string;
  readonly reason: string;
  readonly origin: Origin;
}

export interface Remark {
  readonly origin: Origin;
  readonly message: string;
}

export interface Note extends Remark {
  readonly part: Part;
}

export function blameOf(whole: AnyQuery, invalid: Invalid): Blame {
  if (!isEntailment(whole)) throw new Error('only an entailment has a counter-model');
  const query = shownCase(whole, invalid);
  const { fault, model } = invalid;
  const part = partAtFault(fault);
  const owners = involvedOwners(query, invalid, part);
  const notes =
    owners.length > 0
      ? owners.map((owner) => noteOn(owner.atom, owner.index, `owns the ${cellsWords(query, owner)}`))
      : part
        ? mentions(query, part, model)
        : [];
  const [left, right] = (['antecedent', 'consequent'] as const).map((side) =>
    alternativeName(whole, side, invalid[side]),
  );
  return {
    reason: [
      left && `in the antecedent's ${left}, `,
      right && `no alternative of the consequent holds, and ${right} comes nearest: `,
      reasonOf(query, invalid),
    ].join(''),
    part: part && partIn(invalid, part),
    origin: originAtFault(query, fault),
    involved: notes.slice(0, MOST_INVOLVED).map((note) => ({ ...note, part: partIn(invalid, note.part) })),
    // Most callers want only the nearest, and a listing may have thousands of these.
    get others() {
      return otherFailures(whole, invalid);
    },
  };
}

/** A line for each other alternative, as far as anyone would read. */
export function otherRemarks({ others, origin: nearest }: Pick<Blame, 'others' | 'origin'>): Remark[] {
  const remarks = others.map(({ name, reason, origin }) => ({ origin, message: `${name} fails: ${reason}` }));
  if (remarks.length <= MOST_OTHERS + 1) return remarks;
  const message = `${remarks.length - MOST_OTHERS} more alternatives fail too`;
  return [...remarks.slice(0, MOST_OTHERS), { origin: nearest, message }];
}

const MOST_OTHERS = 15;

function otherFailures(whole: AnyEntailment, { antecedent, others = [] }: Invalid): OtherFailure[] {
  return others.map((other) => {
    const query = shownCase(whole, { antecedent, consequent: other.consequent });
    return {
      name: alternativeName(whole, 'consequent', other.consequent)!,
      reason: reasonOf(query, other),
      origin: originAtFault(query, other.fault),
    };
  });
}

export function originAtFault(query: Entailment, fault: Fault): Origin {
  const part = partAtFault(fault);
  return part ? originOf(query, part) : query.consequent.origin;
}

/** Marking more atoms than this points at none of them. */
const MOST_INVOLVED = 3;

/** The variables of the atom or constraint at fault, and of the atoms that are involved. */
export function variablesInvolved(query: AnyQuery, { part, involved }: Blame): Set<string> {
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
  const ownersIn = (ranges: readonly Addresses[]): PlacedAtom[] =>
    owners.filter((owner) => ranges.some((range) => overlaps(owner, range)));
  const named = namedCells(fault).map(cellRange);
  if (fault.kind === 'leak') return ownersIn([failingRange(fault)!]);
  const link = brokenLinkOf(query, fault, model);
  if (link?.cell !== undefined) return ownersIn([link.cell, ...named.map(({ start }) => start)].map(cellRange));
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

function variablesOf(query: AnyQuery, part: Part): Set<string> {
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
