/** The limits that only this front end needs. `docs/limits.md` states them. */
export const TEXT_LIMITS = {
  /** In one file. Within the limit on its size, there could be enough of either to fill the memory. */
  tokens: 1_000_000,
  declarations: 100_000,
  /** In one declaration. Finding each takes another pass over it. */
  syntaxErrors: 20,
  /** Bits in a product of numbers, a shift or a mask. Without it, a few constants that square one another would fill the memory. */
  productBits: 65_536,
  /** Summands that the masks, shifts and calls of functions in one declaration make. Each can multiply a term's size. */
  expansion: 50_000,
  /** Bits of a `word`. */
  wordBits: 1024,
} as const;
