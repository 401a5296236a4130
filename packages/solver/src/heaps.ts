// What the verifier of procedures needs of the solver: symbolic heaps, the cut, and entailments from a heap.

export { inChains } from './abstraction/chains.js';
export { auditLists } from './audit/cross-check.js';
export { isIncomplete, orUnknown, Undecided } from './basics/deadline.js';
export { traced } from './basics/trace.js';
export { assumeAtoms } from './heaps/assume.js';
export { coarsen, forgettingCell } from './heaps/coarsen.js';
export { cutAt, open, owns, withoutPiece } from './heaps/cut.js';
export { Heap } from './heaps/heap.js';
export { canJoin, joinCases } from './heaps/join.js';
export { cell, termsOfPiece, type Cell, type Piece } from './heaps/piece.js';
export type { Realisation } from './heaps/realise.js';
export { decideCases, LAST_RESORT } from './matching/cases.js';
export { applyMatch, type Match } from './matching/matcher.js';
export { describePieces } from './matching/remainder.js';
export { environmentFor, type Environment } from './z3/environment.js';
export type { Z3 } from './z3/z3.js';
export { now } from './basics/clock.js';
export { withoutKnownDivisions } from './heaps/divisions.js';
