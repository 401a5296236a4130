import type { Term } from '../term.js';

/** `term == 0`, `term >= 0`, or `term % modulus == 0`. */
export type Literal =
  | { readonly kind: 'zero' | 'natural'; readonly term: Term }
  | { readonly kind: 'multiple'; readonly term: Term; readonly modulus: bigint };
