/** The limits that only this front end needs. `docs/language.md` states them. */
export const TEXT_LIMITS = {
  /** Characters in one declaration. */
  declarationLength: 2 * 1024 * 1024,
  /** Bits in a product of numbers. Without it, a few constants that square one another would fill the memory. */
  productBits: 65_536,
} as const;
