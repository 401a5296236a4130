// Where things lie in a concrete heap. Nothing here takes time for each cell.

import {
  ascending,
  cellVariable,
  endOf,
  endOfRun,
  evaluate,
  instanceOf,
  maximum,
  minimum,
  overlay,
  readCell,
  START,
  startOf,
  type Addresses,
  type Atom,
  type Fault,
  type Heap,
  type List,
  type Model,
  type Run,
  type SymbolicHeap,
} from '#logic';

export interface PlacedAtom extends Addresses {
  readonly atom: Atom;
  readonly index: number;
}

export interface Cell {
  readonly address: bigint;
  readonly value: bigint;
}

export function rangeOf(atom: Atom, { stack }: Model): Addresses {
  return { start: evaluate(startOf(atom), stack), end: evaluate(endOf(atom), stack) };
}

export function cellRange(address: bigint): Addresses {
  return { start: address, end: address + 1n };
}

export function overlaps(one: Addresses, other: Addresses): boolean {
  return maximum(one.start, other.start) < minimum(one.end, other.end);
}

export function isPadding(atom: Atom): boolean {
  return atom.kind === 'block' && atom.isPadding === true;
}

/** The atoms that own cells, lowest first. */
export function ownersOf({ atoms }: SymbolicHeap, model: Model): PlacedAtom[] {
  return atoms
    .map((atom, index) => ({ atom, index, ...rangeOf(atom, model) }))
    .filter(({ start, end }) => start < end)
    .sort((one, other) => ascending(one.start, other.start));
}

/** The addresses that a fault's reason names, lowest first. */
export function namedCells(fault: Fault): bigint[] {
  if (fault.kind === 'chunk' && fault.chunk !== fault.address) return [fault.chunk, fault.address];
  return 'address' in fault ? [fault.address] : [];
}

/** The cells to blame, if the fault lies in the heap. */
export function failingRange(fault: Fault): Addresses | undefined {
  if (fault.kind === 'leak') return { start: fault.address, end: fault.end };
  return 'address' in fault ? cellRange(fault.address) : undefined;
}

/** The size that its header gives to the chunk at fault, unless the list's cases read it in several ways. */
export function failingSize(
  { chunk, defect }: Fault & { kind: 'chunk' },
  list: List,
  model: Model,
): bigint | undefined {
  if ('size' in defect) return defect.size;
  const sizes = instanceOf(list).cases.flatMap(({ reading, least, step }) => {
    const header = new Map([
      [START, chunk],
      [cellVariable(reading.offset), readCell(model.heap, chunk + BigInt(reading.offset)) ?? 0n],
    ]);
    const scaled = evaluate(reading.value, overlay(header, model.stack));
    const size = scaled / reading.scale;
    return size * reading.scale === scaled && size >= least && (size - least) % step === 0n ? [size] : [];
  });
  return new Set(sizes).size === 1 ? sizes[0] : undefined;
}

/** The first `limit` cells in the range that do not hold 0. */
export function nonZeroCells(heap: Heap, range: Addresses, limit: number): Cell[] {
  const cells: Cell[] = [];
  for (const run of sliceWithin(
    heap,
    (each) => endOfRun(each) > range.start,
    ({ start }) => start >= range.end,
  )) {
    for (const address of listedAddresses(run, range)) {
      const value = readCell(heap, address)!;
      if (value !== 0n && cells.push({ address, value }) === limit) return cells;
    }
  }
  return cells;
}

/** Of sorted items, those from the first that `hasBegun` up to the first that `hasEnded`. */
export function sliceWithin<Item>(
  items: readonly Item[],
  hasBegun: (item: Item) => boolean,
  hasEnded: (item: Item) => boolean,
): Item[] {
  const firstThat = (holds: (item: Item) => boolean): number => {
    let [low, high] = [0, items.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (holds(items[middle]!)) high = middle;
      else low = middle + 1;
    }
    return low;
  };
  return items.slice(firstThat(hasBegun), firstThat(hasEnded));
}

function* listedAddresses(run: Run, range: Addresses): Generator<bigint> {
  const [start, end] = [maximum(range.start, run.start), minimum(range.end, endOfRun(run))];
  if (start >= end) return;
  const filled = [...run.cells].filter(([, value]) => value !== 0n).map(([offset]) => offset);
  const offsets = [...new Set([...filled, ...run.moving])].sort(ascending);
  if (offsets.length === 0) return;
  for (let copy = start - ((start - run.start) % run.size); copy < end; copy += run.size) {
    yield* offsets.map((offset) => copy + offset).filter((address) => start <= address && address < end);
  }
}

/** From each cut to the next higher one. */
export function rangesBetween(cuts: readonly bigint[]): Addresses[] {
  const sorted = [...new Set(cuts)].sort(ascending);
  return sorted.slice(1).map((end, index) => ({ start: sorted[index]!, end }));
}
