import type { Model, Run } from '#logic';
import { printSymbol } from '../names.js';
import type { ModelRequest } from '../read/commands.js';

/** The answer to `get-model`. SMT-LIB has no form for a heap, which therefore comes as comments. */
export function printModel({ stack, heap }: Model, { constants }: ModelRequest): string {
  const definitions = constants.map(({ symbol, name, sort: { name: sort, recordConstructor } }) => {
    const number = stack.get(name) ?? 0n;
    const value = recordConstructor === undefined ? number : `(${printSymbol(recordConstructor)} ${number})`;
    return `  (define-fun ${printSymbol(symbol)} () ${printSymbol(sort)} ${value})`;
  });
  const runs = heap.length === 0 ? ['the heap is empty'] : heap.map(describeRun);
  return ['(', ...definitions, ...runs.map((run) => `  ; ${run}`), ')\n'].join('\n');
}

function describeRun({ start, size, repeat, cells, moving }: Run): string {
  const offsets = [...new Set([...cells.keys(), ...moving])];
  const contents = offsets.map((offset) => {
    const growth = repeat > 1n && moving.includes(offset) ? ` (plus ${size} in each copy)` : '';
    return `${start + offset} |-> ${cells.get(offset) ?? 0n}${growth}`;
  });
  if (BigInt(offsets.length) < size) contents.push(offsets.length === 0 ? 'all 0' : 'the rest 0');
  const range = size === 1n ? `cell ${start}` : `cells ${start} to ${start + size - 1n}`;
  return `${range}: ${contents.join(', ')}${repeat > 1n ? `; ${repeat} copies in a row` : ''}`;
}
