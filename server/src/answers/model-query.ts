// A model as the text of a `sat` query.

import {
  addressTerms,
  ascending,
  constant,
  endOfRun,
  evaluate,
  inRadix,
  keepingNames,
  printNumber,
  printOperand,
  printTerm,
  radixOf,
  readCell,
  startOf,
  termVariables,
  type Heap,
  type Invalid,
  type Model,
  type Query,
  type Radix,
  type Term,
} from '#logic';

export interface ModelQuery {
  readonly name: string;
  readonly query: Query;
  readonly found: Invalid | { readonly model: Model };
  /** The variables that the file declares. The query binds the others itself. */
  readonly declared: ReadonlySet<string>;
  /** The values of the constants that the file can name. */
  readonly constants: ReadonlyMap<string, bigint>;
}

/** The lines of a query that pins every variable and spells out the heap, but for the middle of a very long list. */
export function writeModelQuery({ name, query, found, declared, constants }: ModelQuery): string[] {
  const { stack, heap } = found.model;
  const bound = query.variables.filter(
    (variable) => !declared.has(variable) || query.antecedent.existentials.includes(variable),
  );
  const radix = radixOf(query);
  const values = query.variables.map((variable) => `${variable} == ${printNumber(stack.get(variable)!, radix)}`);
  const { cells, elided } = cellsToSpell(query, found);
  const means = (word: string, value: bigint): boolean => constants.get(word) === value && !bound.includes(word);
  const termAt = addressNames(query, found.model);
  const atoms = writeHeap(heap, cells, radix, (address) => keepingNames(termAt(address), means));
  return [
    ...(elided
      ? [`// Of a chunk that repeats more than ${MOST_COPIES} times, the further copies are left as a block.`]
      : []),
    `sat ${name} {`,
    ...(bound.length > 0 ? [`  exists ${bound.join(', ')}.`] : []),
    ...wrap(values.length > 0 ? values : ['true'], '  ', '&&'),
    ...wrap(atoms.length > 0 ? atoms : ['emp'], '    : ', '*'),
    '}',
  ];
}

const MOST_COPIES = 8n;
const LINE_LENGTH = 100;

/** The cells with a value of their own, and those that hold 0 where that matters. Lowest first. */
function cellsToSpell(query: Query, found: ModelQuery['found']): { cells: bigint[]; elided: boolean } {
  const { stack, heap } = found.model;
  const cells = new Set<bigint>();
  let elided = false;
  for (const run of heap) {
    const offsets = [...run.cells.keys(), ...run.moving];
    elided ||= offsets.length > 0 && run.repeat > MOST_COPIES;
    for (let copy = 0n; copy < run.repeat && copy < MOST_COPIES; copy++) {
      for (const offset of offsets) cells.add(run.start + copy * run.size + offset);
    }
  }
  for (const atom of query.antecedent.atoms) if (atom.kind === 'points-to') cells.add(evaluate(startOf(atom), stack));
  if ('fault' in found && (found.fault.kind === 'chunk' || found.fault.kind === 'value'))
    cells.add(found.fault.address);
  return { cells: [...cells].sort(ascending), elided };
}

/** The user's own terms for addresses. */
function addressNames(query: Query, { stack }: Model): (address: bigint) => Term {
  const variables = new Set(query.variables);
  const terms = addressTerms(query).filter((term) => [...termVariables(term)].every((name) => variables.has(name)));
  const names = new Map(terms.reverse().map((term) => [evaluate(term, stack), term]));
  return (address) => names.get(address) ?? inRadix(constant(address), radixOf(query));
}

function writeHeap(heap: Heap, cells: readonly bigint[], radix: Radix, nameOf: (address: bigint) => Term): string[] {
  const atoms: string[] = [];
  const block = (start: bigint, end: bigint): void => {
    if (start < end) atoms.push(`blk(${printTerm(nameOf(start))}, ${printTerm(nameOf(end))})`);
  };
  let next = 0;
  for (const run of heap) {
    let position = run.start;
    for (; next < cells.length && cells[next]! < endOfRun(run); next++) {
      const cell = cells[next]!;
      if (cell < position) continue;
      block(position, cell);
      atoms.push(`${printOperand(nameOf(cell))} |-> ${printNumber(readCell(heap, cell)!, radix)}`);
      position = cell + 1n;
    }
    block(position, endOfRun(run));
  }
  return atoms;
}

function wrap(parts: readonly string[], lead: string, operator: string): string[] {
  const lines = [lead + parts[0]];
  for (const part of parts.slice(1)) {
    const longer = `${lines.at(-1)} ${operator} ${part}`;
    if (longer.length <= LINE_LENGTH) lines[lines.length - 1] = longer;
    else lines.push(`    ${operator} ${part}`);
  }
  return lines;
}
