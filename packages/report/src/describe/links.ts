// The link or total that is at fault in a counter-model: what it is, what it should be, and which chunk stores it.

import {
  constant,
  endOfStretch,
  fewValuesOf,
  instanceOf,
  meaningOfLink,
  readChunk,
  STATE,
  substituteConstraint,
  System,
  variable,
  walkList,
  type Addresses,
  type Entailment,
  type Fault,
  type HandedNumber,
  type LinkMeaning,
  type List,
  type Model,
  type Query,
  type ReadChunk,
} from '#logic';
import { cellRange, failingRange, failingSize, rangeOf } from './memory.js';

export interface BrokenLink {
  readonly list: List;
  readonly number: HandedNumber;
  readonly meaning: LinkMeaning | undefined;
  /** The start of the chunk at fault, or the list's end. */
  readonly at: bigint;
  /** What the walk brings there, and what it would have to be, if only one value would do. */
  readonly given: bigint;
  readonly wanted: bigint | undefined;
  /** The last chunk that replaced the number. Without one, it is still the list's argument. */
  readonly setter: ReadChunk | undefined;
  /** The cell that stores the wrong link, if one does, and where that leads. */
  readonly cell: bigint | undefined;
  readonly target: bigint | undefined;
}

export function brokenLinkOf(query: Entailment, fault: Fault, model: Model): BrokenLink | undefined {
  if (fault.kind !== 'chunk' && fault.kind !== 'ending') return undefined;
  const list = query.consequent.atoms[fault.atom] as List;
  const wrong = fault.kind === 'ending' ? wrongAtEnd(list, fault, model) : fault.defect;
  if (!wrong || !('number' in wrong)) return undefined;
  const { given, wanted } = wrong;
  const number = list.layout.numbers[wrong.number]!;
  const at = fault.kind === 'chunk' ? fault.chunk : rangeOf(list, model).end;
  const meaning = meaningOfLink(list, wrong.number, model);
  const setter = number.role === 'total' ? undefined : lastSetter(list, wrong.number, model);

  // A wrong back link is stored by the chunk at fault, and a wrong free link by the free chunk before.
  const size = fault.kind === 'chunk' ? failingSize(fault, list, model) : undefined;
  const holder = number.role === 'free link' ? setter : size ? readChunk(list, model, at, size) : undefined;
  const stored = holder?.links.find((link) => link.number === wrong.number);
  const target = stored && meaning?.targetOf(stored.value, at);
  return { list, number, meaning, at, given, wanted, setter, cell: stored?.cell, target };
}

/** The cells to mark as at fault. A chunk that a free list skips is not to blame for the link that does so. */
export function markedRange(query: Query, fault: Fault, model: Model): Addresses | undefined {
  const cell = query.kind === 'entail' ? brokenLinkOf(query, fault, model)?.cell : undefined;
  return cell === undefined ? failingRange(fault) : cellRange(cell);
}

/** The first number with which alone the empty rule could be made true. */
function wrongAtEnd(
  list: List,
  { states, numbers = [] }: Fault & { kind: 'ending' },
  { stack }: Model,
): { number: number; given: bigint; wanted: bigint } | undefined {
  const instance = instanceOf(list);
  const all = instance.numbers.map(({ before }, index) => [before, numbers[index]!] as const);
  for (const [number, [name, given]] of all.entries()) {
    const others = new Map([...stack, [STATE, states[0] ?? 0n], ...all.toSpliced(number, 1)]);
    const ending = substituteConstraint(instance.ending, (each) =>
      others.has(each) ? constant(others.get(each)!) : undefined,
    );
    const [wanted] = fewValuesOf(variable(name), System.of([ending]), 1) ?? [];
    if (wanted !== undefined) return { number, given, wanted };
  }
  return undefined;
}

/** Of chunks that repeat, so many are read. Their kinds repeat within fewer. */
const MOST_READ_BACK = 64n;

function lastSetter(list: List, number: number, model: Model): ReadChunk | undefined {
  for (const stretch of walkList(list, model).toReversed()) {
    const { sizes, repeat } = stretch;
    let end = endOfStretch(stretch);
    for (let round = 0n; round < repeat && round < MOST_READ_BACK; round++) {
      for (const size of sizes.toReversed()) {
        end -= size;
        const chunk = readChunk(list, model, end, size);
        if (chunk?.kind.changes[number] === 'set') return chunk;
      }
    }
  }
  return undefined;
}
