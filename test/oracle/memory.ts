import { valueOf, type Frame } from './arithmetic.js';
import type { Owner } from './rules.js';
import type { Continuation } from './search.js';

/** In place of a value: the cell may hold anything. One heap with such cells stands for all the ways to fill them. */
export const ANY = -1;

export interface Cell {
  readonly address: number;
  readonly value: number;
}

/** Cells that are claimed one atom at a time, and given back when the search backtracks. */
export class Memory {
  /** By address. */
  readonly values: (number | undefined)[] = [];
  readonly addresses: number[] = [];

  /** Runs `next` with the cells claimed, unless one is taken already. */
  claim(cells: readonly Cell[], next: Continuation): boolean {
    for (const { address } of cells) if (this.values[address] !== undefined) return false;
    for (const { address, value } of cells) {
      this.values[address] = value;
      this.addresses.push(address);
    }
    const done = next();
    for (let count = cells.length; count > 0; count--) this.values[this.addresses.pop()!] = undefined;
    return done;
  }

  cells(): Cell[] {
    return this.addresses.map((address) => ({ address, value: this.values[address]! }));
  }
}

/** The cells of a points-to atom or a block, or `undefined` if it is false on every heap. */
export function cellsOf(atom: Owner, frame: Frame): Cell[] | undefined {
  if (atom.kind === 'cell') {
    const address = valueOf(atom.address, frame);
    if (address < 0) return undefined;
    if (!atom.value) return [{ address, value: ANY }];
    const value = valueOf(atom.value, frame);
    return value < 0 ? undefined : [{ address, value }];
  }
  const start = valueOf(atom.start, frame);
  const end = valueOf(atom.end, frame);
  if (start < 0 || end <= start) return undefined;
  const cells: Cell[] = [];
  for (let address = start; address < end; address++) cells.push({ address, value: ANY });
  return cells;
}
