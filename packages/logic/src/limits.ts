/** Input past one of these is an error. `docs/limits.md` states them. */
export const LIMITS = {
  /** Bytes in a file. */
  fileSize: 8 * 1024 * 1024,
  /** Levels of parentheses, negations and divisions, and of abbreviations that call one another. */
  nesting: 100,
  /** Atoms, constraints and calls in one formula, after expanding abbreviations. */
  atoms: 25_000,
  /** Summands in all the terms of one formula, after expanding abbreviations. */
  summands: 1_000_000,
  /** Alternatives of one side of a query, or rules of a list, after expanding abbreviations. */
  alternatives: 256,
  /** Cases of a chunk, after spelling out `||`, flags and states. */
  cases: 64,
  /** Header and footer cells of a chunk. */
  chunkCells: 64,
  /** Values of a state. */
  states: 8,
  /** The least size of a chunk, and its alignment. */
  leastSize: 65_536n,
} as const;
