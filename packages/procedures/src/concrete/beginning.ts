import { mainOf, refutation, statementAt, type Heap, type Program, type Stack } from '#logic';

/** Where a run begins, and in what state. */
export interface Beginning {
  readonly globals: Stack;
  readonly locals: Stack;
  readonly memory: Heap;
  /** Unless it is the entry: the head of a loop, or the step after a call. */
  readonly at?: { readonly site: number; readonly step?: number };
  /** The loops around that place, outermost first. */
  readonly loops: readonly Round[];
}

/** A loop under way: the memory that it has set aside, and the value of `decreases` when its round began. */
export interface Round {
  readonly aside: Heap;
  readonly measure: bigint | undefined;
}

/**
 * Whether its values are natural and fit the word, and the checker finds it to satisfy `requires` at the entry, or the
 * invariant at a loop's head.
 */
export function isAllowed(program: Program, { globals, locals, memory, at }: Beginning): boolean {
  const procedure = mainOf(program);
  const { requires, ghosts, word } = procedure;
  const stack = new Map([...globals, ...locals]);
  const isValue = ([name, value]: [string, bigint]): boolean => {
    const isInWord = locals.has(name) ? !ghosts.includes(name) : word?.variables.includes(name);
    return value >= 0n && (!word || !isInWord || value >> BigInt(word.bits) === 0n);
  };
  const statement = at && statementAt(procedure, at.site)!;
  const formula = statement ? statement.kind === 'while' && statement.invariant : requires;
  return [...stack].every(isValue) && !(formula && refutation(formula, { stack, heap: memory }));
}
